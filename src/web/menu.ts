// The menu of scenes, and the notice that storage is full.
import { find, make, part } from "./dom";
import { type OpenScene, recentNames, SAMPLES } from "./library";
import { isStorageOff, retryUnstored } from "./storage";

export const menu = find("samples", HTMLSelectElement);

const sampleLabel = (name: string) =>
  name.replace(/^0/, "").replace("-", ". ").replaceAll("-", " ");

let listed = "";

export function showMenu(open: OpenScene): void {
  const recent = recentNames();
  if (!open.isSample && !recent.includes(open.name)) recent.unshift(open.name);
  if (JSON.stringify(recent) !== listed) {
    listed = JSON.stringify(recent);
    const samples = [...SAMPLES.keys()].map((value) =>
      make("option", { value }, sampleLabel(value)),
    );
    menu.replaceChildren(
      make("optgroup", { label: "Samples" }, ...samples),
      make(
        "optgroup",
        { label: "Recent" },
        ...recent.map((value) => make("option", { value }, value)),
      ),
    );
  }
  menu.value = open.name;
  part("reset").hidden = !open.isSample;
  part("rename").hidden = open.isSample;
  part("delete").hidden = open.isSample;
}

let hasUnstoredWork = false;

/** The notice stays for as long as anything would be lost by closing the page. */
export function warnOfUnstoredWork(): void {
  const keys = retryUnstored().filter((key) => /^(text|files):/.test(key));
  const names = [...new Set(keys.map((key) => `“${key.slice(key.indexOf(":") + 1)}”`))].join(", ");
  hasUnstoredWork = keys.length > 0 && !isStorageOff();
  const notice = part("storage");
  notice.hidden = keys.length === 0;
  notice.textContent = isStorageOff()
    ? "This page has no storage here, so it cannot keep your edits. Use Copy link or Save scene."
    : `The browser's storage is full, so it cannot keep all of ${names} once this page closes. ` +
      "Use Save scene, or delete a recent scene.";
}

addEventListener("beforeunload", (event) => {
  if (hasUnstoredWork) event.preventDefault();
});
