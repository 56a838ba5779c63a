// The page's own dialogs, since a sandboxed frame may show neither prompt() nor confirm().
import { find, part } from "./dom";

export function showDialog(id: string): void {
  find(id, HTMLDialogElement).showModal();
}

for (const button of document.querySelectorAll<HTMLElement>("dialog .dismiss"))
  button.onclick = () => button.closest("dialog")?.close();

export interface Prompt {
  question: string;
  /** The button's word. */
  action: string;
  /** What the text box begins with. Without this there is none. */
  text?: string;
  /** Acts on the answer, or else returns what is wrong with it. */
  accept: (text: string) => string | undefined;
}

export function askUser({ question, action, text, accept }: Prompt): void {
  const box = find("prompt-text", HTMLInputElement);
  const submit = () => {
    const problem = accept(box.value.trim());
    part("prompt-problem").textContent = problem ?? "";
    if (!problem) find("prompt", HTMLDialogElement).close();
  };
  part("prompt-question").textContent = question;
  part("prompt-problem").textContent = "";
  part("prompt-accept").textContent = action;
  part("prompt-accept").onclick = submit;
  box.hidden = text === undefined;
  box.value = text ?? "";
  box.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    submit();
  };
  showDialog("prompt");
  box.select();
}
