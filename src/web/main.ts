// Connects the page's buttons, keys and drops to what they do, and opens the first scene.
import { confirmDelete, copyLink, renameScene, resetSample, savePng, saveScene } from "./commands";
import { showDialog } from "./dialogs";
import { find, onClicks, part, tell, tellFailure } from "./dom";
import { chosenFiles, droppedFiles } from "./drops";
import { connectKeys } from "./keys";
import { isPresenting, setPresenting, showPanel, toggleTheme } from "./layout";
import { menu, showMenu } from "./menu";
import { openAddress, openAsJson, openFiles, openKept } from "./opening";
import { pixelUnder } from "./picture";
import { options, pixelBoxes, variant, Workspace } from "./workspace";

const workspace = new Workspace();
const chooser = find("chooser", HTMLInputElement);

const togglePresenting = () => setPresenting(!isPresenting());
const help = () => showDialog("help");

function undo(): void {
  workspace.sliders.stop();
  workspace.editor.undo();
}

function closeDrawer(): void {
  const wasChecking = workspace.checks.pictures.size > 0;
  workspace.closeDrawer();
  if (wasChecking) workspace.render();
}

function step(by: number): boolean {
  if (!workspace.pixel || part("rays").hidden) return false;
  const { stepper } = workspace.rays;
  stepper.goTo(stepper.step + by);
  return true;
}

onClicks({
  open: () => chooser.click(),
  undo,
  reset: () => resetSample(workspace),
  rename: () => renameScene(workspace),
  delete: () => confirmDelete(workspace),
  "to-json": () => void openAsJson(workspace).catch(tellFailure),
  "save-png": () => void savePng(workspace).catch(tellFailure),
  "save-scene": () => saveScene(workspace),
  link: () => void copyLink(workspace),
  present: togglePresenting,
  leave: togglePresenting,
  theme: toggleTheme,
  "show-help": help,
  licences: () => showDialog("notices"),
  "notice-close": () => tell(""),
  "tab-rays": () => workspace.nudge([0, 0]),
  "tab-check": () => showPanel("check"),
  close: closeDrawer,
});
connectKeys({ undo, redo: () => workspace.editor.redo(), step, togglePresenting, help });

for (const control of [...Object.values(options), variant])
  control.onchange = () => workspace.render();
for (const box of pixelBoxes)
  box.onchange = () => workspace.pick([pixelBoxes[0].valueAsNumber, pixelBoxes[1].valueAsNumber]);
for (const id of ["heat", "reproduced"])
  part(id).onclick = (event) => workspace.pick(pixelUnder(event, part(id)));

menu.onchange = () => openKept(workspace, menu.value);
chooser.onchange = () => {
  openFiles(workspace, chosenFiles(chooser.files));
  chooser.value = "";
};

addEventListener("storage", () => showMenu(workspace.scene));
addEventListener("hashchange", () => {
  if (location.hash.startsWith("#scene=")) openAddress(workspace);
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener(
  "drop",
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation(); // or the editor would paste the file's text
    openFiles(workspace, droppedFiles(event.dataTransfer));
  },
  true,
);

openAddress(workspace);
