// Joins the parts of the page.
import { checker } from "./check";
import { arrowOf, find, latestOnly, make, onOrbit, part, say } from "./dom";
import { Editor } from "./editor";
import { SAMPLES, Shelf } from "./files";
import { code, Hand } from "./hand";
import { download, fromBase64, linkedScene, linkTo, recall, remember } from "./keeping";
import { moveCamera, Sliders } from "./knobs";
import { Rays } from "./rays";
import { Renderer } from "./renderer";
import { type Camera, Rt } from "./rt";
import { isNff } from "./syntax";

const OWN = "your own scene";

const canvas = find("picture", HTMLCanvasElement);
const menu = find("samples", HTMLSelectElement);
const [stage, mode, method] = [
  find("stage", HTMLSelectElement),
  find("mode", HTMLSelectElement),
  find("method", HTMLSelectElement),
];
const pixelBoxes = [find("pixel-x", HTMLInputElement), find("pixel-y", HTMLInputElement)] as const;
const editor = new Editor(edited);
const sliders = new Sliders(editor);
const shelf = new Shelf();
const inspector = new Hand();
const rays = new Rays(inspector, editor);
const check = checker(inspector, pick);

let reference = "";
let pixel: [number, number] | undefined;
let camera: Camera | undefined;

const scenePath = () => (isNff(editor.text) ? "scene.nff" : "scene.json");

const renderer = new Renderer(canvas, {
  loaded({ job, facts }) {
    camera = facts.camera;
    part("description").textContent = facts.description ?? "";
    part("frame").style.setProperty("--aspect", String(facts.size[0] / facts.size[1]));
    sliders.show(facts);
    editor.report(job.path, "warning", facts.warnings);
  },
  progressed(share) {
    find("progress", HTMLProgressElement).value = share % 1;
  },
  finished(shown, seconds) {
    say(`${canvas.width} × ${canvas.height} in ${seconds.toFixed(2)} s`);
    if (shown.job.reference) check(shown);
    if (pixel && !part("rays").hidden) pick(...pixel);
  },
  failed(message) {
    say(renderer.shown ? "showing the last good picture" : "");
    editor.report(scenePath(), "error", [message]);
    if (reference && message.includes(reference)) reference = "";
  },
});

function render(): void {
  const { text } = editor;
  const knobs: [number, number, number] = [
    stage.selectedIndex,
    mode.selectedIndex,
    method.selectedIndex,
  ];
  inspector.hurry(1000);
  renderer.render({ text, path: scenePath(), knobs, reference, files: shelf.filesFor(text) });
}

// Each sample keeps its own edits. A link is left behind at the first, or a reload would undo them.
function edited(): void {
  if (location.hash) history.replaceState(null, "", location.href.replace(/#.*/, ""));
  render();
  remember("sample", menu.value);
  if (!remember(`text:${menu.value}`, editor.text))
    say("the browser cannot keep this text; save it");
}

function open(
  name: string,
  text = recall(`text:${name}`) ?? SAMPLES.get(name) ?? '{"objects": []}',
): void {
  menu.value = name;
  editor.open(text);
  sliders.clear();
  camera = pixel = undefined;
  part("cursor").hidden = true;
  showPanel(reference ? "check" : undefined);
}

function openLink(): boolean {
  try {
    const text = linkedScene();
    if (text === undefined) return false;
    open(OWN, text);
    render();
  } catch {
    open(OWN);
    canvas.dataset.state = "error";
    editor.report("", "error", ["this link is damaged or cut short; ask for it again"]);
  }
  return true;
}

function showPanel(name?: "rays" | "check"): void {
  part("drawer").hidden = !name;
  part("tab-check").hidden = !reference;
  for (const id of ["rays", "check"]) {
    part(id).hidden = part(`${id}-tools`).hidden = id !== name;
    part(`tab-${id}`).ariaPressed = String(id === name);
  }
}

function pick(x: number, y: number): void {
  const within = (n: number, side: number) => Math.min(Math.max(Math.floor(n) || 0, 0), side - 1);
  pixel = [within(x, canvas.width), within(y, canvas.height)];
  [pixelBoxes[0].valueAsNumber, pixelBoxes[1].valueAsNumber] = pixel;
  const cursor = Object.assign(part("cursor"), { hidden: false });
  cursor.style.left = `${(100 * (pixel[0] + 0.5)) / canvas.width}%`;
  cursor.style.top = `${(100 * (pixel[1] + 0.5)) / canvas.height}%`;
  showPanel("rays");
  if (renderer.shown) rays.trace(renderer.shown.job, ...pixel);
}

const pickAgain = () => {
  pick(...(pixel ?? [canvas.width / 2, canvas.height / 2]));
};

function pixelUnder(event: MouseEvent, picture: Element): [number, number] {
  const box = picture.getBoundingClientRect();
  const along = (offset: number, size: number, pixels: number) =>
    Math.min(Math.max(Math.floor((offset / size) * pixels), 0), pixels - 1);
  return [
    along(event.clientX - box.left, box.width, canvas.width),
    along(event.clientY - box.top, box.height, canvas.height),
  ];
}

const nameObject = latestOnly(async (at?: [number, number]) => {
  const traced = at && renderer.shown && (await inspector.ask(renderer.shown.job, "trace", at));
  part("hover").textContent = traced
    ? `${at.join(", ")}: ${traced.ray.hit?.object ?? "background"}`
    : "";
});

function connectPicture(rt: Rt): void {
  let start: Camera | undefined;
  const move = (from: Camera | undefined, turn: number, rise: number, zoom: number) => {
    if (from && canvas.dataset.state !== "error")
      camera = moveCamera(rt, editor, from, turn, rise, zoom);
  };
  onOrbit(canvas, {
    begin: () => (start = camera),
    turn: (turn, rise) => {
      move(start, turn, rise, 1);
    },
    click: (event) => {
      pick(...pixelUnder(event, canvas));
    },
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      move(
        camera,
        0,
        0,
        1.1 ** Math.min(Math.max(event.deltaY / (event.deltaMode ? 3 : 100), -2), 2),
      );
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    const arrow = event.shiftKey && arrowOf(event);
    const zoom = { "+": 1 / 1.1, "=": 1 / 1.1, "-": 1.1 }[event.key];
    if (event.key === "Enter" || (arrow && !pixel)) pickAgain();
    else if (arrow && pixel) pick(pixel[0] + 10 * arrow[0], pixel[1] + 10 * arrow[1]);
    else if (zoom && !event.ctrlKey && !event.metaKey) move(camera, 0, 0, zoom);
    else return;
    event.preventDefault();
  });
  canvas.addEventListener("pointermove", (event) => {
    nameObject(event.buttons ? undefined : pixelUnder(event, canvas));
  });
  canvas.addEventListener("pointerleave", () => {
    nameObject();
  });
}

const take = latestOnly(async (files: File[]) => {
  const drop = await shelf.take(files, editor.text);
  reference = drop.reference ?? (drop.scene === undefined ? reference : "");
  document.body.classList.remove("checking");
  if (drop.scene !== undefined) open(OWN, drop.scene);
  if (drop.reference) showPanel("check");
  edited();
});

const savePng = latestOnly(async () => {
  const { shown } = renderer;
  if (!shown?.complete) throw new Error("wait until the picture is finished");
  const { png } = await inspector.ask(shown.job, "png", [], shown.picture.data);
  download("scene.png", new Blob([fromBase64(png.replace(/.*,/, ""))], { type: "image/png" }));
});

function connectButtons(): void {
  const chooser = find("chooser", HTMLInputElement);
  const stopChecking = () => {
    if (!reference) return;
    reference = "";
    document.body.classList.remove("checking");
    render();
  };
  const actions: Record<string, () => void> = {
    open: () => {
      chooser.click();
    },
    reset: () => {
      editor.change([
        { from: 0, to: editor.text.length, insert: SAMPLES.get(menu.value) ?? editor.text },
      ]);
    },
    "save-png": savePng,
    "save-scene": () => {
      download(scenePath(), new Blob([editor.text]));
    },
    "tab-rays": pickAgain,
    "tab-check": () => {
      showPanel("check");
    },
    licences: () => {
      find("notices", HTMLDialogElement).showModal();
    },
    link: () => {
      history.replaceState(null, "", linkTo(editor.text));
      Promise.resolve()
        .then(() => navigator.clipboard.writeText(location.href))
        .then(
          () => {
            say("the link is copied");
          },
          () => {
            say("copy the link from the address bar");
          },
        );
    },
    close: () => {
      stopChecking();
      showPanel();
      part("cursor").hidden = true;
      editor.markObject(undefined);
    },
    theme: () => {
      remember("theme", document.documentElement.classList.toggle("dark") ? "dark" : "light");
    },
  };
  for (const [id, action] of Object.entries(actions))
    part(id).onclick = () => {
      action();
    };
  for (const knob of [stage, mode, method]) knob.onchange = render;
  for (const box of pixelBoxes)
    box.onchange = () => {
      pick(pixelBoxes[0].valueAsNumber, pixelBoxes[1].valueAsNumber);
    };
  for (const id of ["heat", "reproduced"])
    part(id).onclick = (event) => {
      pick(...pixelUnder(event, part(id)));
    };
  menu.onchange = () => {
    stopChecking();
    open(menu.value);
    edited();
  };
  chooser.onchange = () => {
    take([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  addEventListener("hashchange", openLink);
  addEventListener("dragover", (event) => {
    event.preventDefault();
  });
  addEventListener(
    "drop",
    (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation(); // or the editor would paste the file's text
      take([...event.dataTransfer.files]);
    },
    true,
  );
}

const theme =
  recall("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
document.documentElement.classList.toggle("dark", theme === "dark");
for (const value of [...SAMPLES.keys(), OWN])
  menu.append(
    make("option", { value }, value.replace(/^0/, "").replace("-", ". ").replaceAll("-", " ")),
  );
connectButtons();
void code.then((module) => Rt.start(module)).then(connectPicture);
if (!openLink()) {
  const last = recall("sample") ?? "06-sweep";
  open(SAMPLES.has(last) ? last : OWN);
  render();
}
