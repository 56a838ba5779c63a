// What the buttons that save, share, rename and delete do.
import { askUser } from "./dialogs";
import { download, say } from "./dom";
import { fromBase64 } from "./encoding";
import { deleteScene, isTaken, recentNames, SAMPLES } from "./library";
import { linkTo, showAddress } from "./links";
import { showMenu, warnOfUnstoredWork } from "./menu";
import { currentView, openKept } from "./opening";
import { scenePath } from "./syntax";
import type { Workspace } from "./workspace";

export async function savePng({ renderer: { shown }, client }: Workspace): Promise<void> {
  if (!shown?.complete) throw new Error("Wait until the picture is finished.");
  const { png } = await client.ask(shown.job, { name: "png", picture: shown.picture.data });
  download("scene.png", new Blob([fromBase64(png.replace(/.*,/, ""))], { type: "image/png" }));
}

export function saveScene({ scene, editor }: Workspace): void {
  const hasExtension = /\.\w+$/.test(scene.name);
  download(hasExtension ? scene.name : scenePath(editor.text), new Blob([editor.text]));
}

export async function copyLink(workspace: Workspace): Promise<void> {
  const link = linkTo(workspace.editor.text, currentView(workspace));
  const caveat = workspace.scene.files.size > 0 ? ", but it does not hold the dropped files" : "";
  showAddress(link);
  try {
    await navigator.clipboard.writeText(link);
    say(`the link is copied${caveat}`);
  } catch {
    if (self === top) say(`copy the link from the address bar${caveat}`);
    else
      askUser({
        question: `Copy this link${caveat}.`,
        action: "Done",
        text: link,
        accept: () => undefined,
      });
  }
}

export function resetSample({ scene, editor, sliders }: Workspace): void {
  sliders.stop();
  editor.change([
    { from: 0, to: editor.text.length, insert: SAMPLES.get(scene.name) ?? editor.text },
  ]);
}

export function renameScene({ scene }: Workspace): void {
  const accept = (name: string) => {
    if (name === scene.name) return undefined;
    if (!name) return "A scene needs a name.";
    if (isTaken(name)) return "Another scene has that name.";
    scene.rename(name);
    showMenu(scene);
    warnOfUnstoredWork();
    return undefined;
  };
  askUser({ question: "The scene's new name", action: "Rename", text: scene.name, accept });
}

export function confirmDelete(workspace: Workspace): void {
  const { name } = workspace.scene;
  const accept = () => {
    deleteScene(name);
    openKept(workspace, recentNames()[0] as string);
    warnOfUnstoredWork();
    return undefined;
  };
  askUser({
    question: `Delete “${name}” and its files? This cannot be undone.`,
    action: "Delete",
    accept,
  });
}
