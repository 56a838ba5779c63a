// One pixel's rays: the tree in words, the view from the side, and the figure of each hit.
import { find, latestOnly, make, onOrbit, part } from "./dom";
import type { Editor } from "./editor";
import type { Hand, Job } from "./hand";
import { download } from "./keeping";
import { plot } from "./plots";
import type { Ray } from "./rt";

const [DRAGGED_STEP, RESTING_STEP, MOST_LINES] = [10, 2, 4000];

const flatten = (ray: Ray): Ray[] => [ray, ...ray.children.flatMap(flatten)];

/** Each of rt's lines is a ray's number, an indent and words. Deeper lines fold under their ray. */
function fold(text: string): HTMLElement {
  const top = make("div", {});
  const open: HTMLElement[] = [top];
  const lines = text.split("\n").map((line) => /^(\d*)( *)(.*)/.exec(line) ?? ["", "", "", ""]);
  for (const [i, [, ray, indent = "", words = ""]] of lines.slice(0, MOST_LINES).entries()) {
    const depth = indent.length / 2;
    const folds = (lines[i + 1]?.[2]?.length ?? 0) > indent.length;
    const isWorking = words.startsWith("| ");
    const className = isWorking
      ? "working"
      : (/^(eye|reflect|refract|light)\b/.exec(words)?.[0] ?? "");
    const row = make(folds ? "summary" : "div", { className }, words.slice(isWorking ? 2 : 0));
    if (ray) row.dataset.ray = ray;
    const holder = folds ? make("details", { open: depth === 0 }, row) : row;
    open[depth]?.append(holder);
    open[depth + 1] = holder;
  }
  if (lines.length > MOST_LINES) top.append("The rest is left out; rt trace prints it all.");
  return top;
}

export class Rays {
  private at?: { job: Job; x: number; y: number };
  private rays: Ray[] = [];
  private lit = "";
  private viewpoint: [number, number] = [0, 0];
  private readonly figure = part("figure");
  private readonly stepper = find("step", HTMLInputElement);

  constructor(
    private readonly hand: Hand,
    private readonly editor: Editor,
  ) {
    let start = this.viewpoint;
    onOrbit(this.figure, {
      begin: () => (start = this.viewpoint),
      turn: (turn, rise) => {
        this.viewpoint = [start[0] + turn, Math.min(Math.max(start[1] + rise, -110), 70)];
        this.draw(DRAGGED_STEP);
      },
      end: () => {
        this.draw(RESTING_STEP);
      },
    });
    for (const type of ["pointerover", "focusin"]) {
      part("tree").addEventListener(type, ({ target }) => {
        if (target instanceof HTMLElement && target.dataset.ray) this.point(target.dataset.ray);
      });
    }
    this.stepper.oninput = () => {
      const current = this.reveal();
      if (current) this.point(current);
    };
    part("save-figure").onclick = () => {
      this.save();
    };
  }

  readonly trace = latestOnly(async (job: Job, x: number, y: number) => {
    const { text, ray } = await this.hand.ask(job, "trace", [x, y]);
    const isNew = x !== this.at?.x || y !== this.at.y;
    if (isNew) this.viewpoint = [0, 0];
    this.at = { job, x, y };
    this.rays = flatten(ray);
    part("tree").replaceChildren(fold(text));
    this.point(String(ray.number), isNew);
    this.draw(DRAGGED_STEP, true);
  });

  private readonly draw = latestOnly(async (step: number, thenFinely?: boolean) => {
    const svg = await this.svg(step);
    const wasAtEnd = this.stepper.value === this.stepper.max;
    this.figure.replaceChildren(
      new DOMParser().parseFromString(svg, "image/svg+xml").documentElement,
    );
    this.stepper.max = String(this.figure.querySelectorAll("[data-ray]").length);
    if (wasAtEnd) this.stepper.value = this.stepper.max;
    this.reveal();
    this.light(this.lit);
    if (thenFinely) this.draw(RESTING_STEP);
  });

  private readonly save = latestOnly(async () => {
    download("rays.svg", new Blob([await this.svg(1)], { type: "image/svg+xml" }));
  });

  private async svg(step: number): Promise<string> {
    if (!this.at) throw new Error("click a pixel first");
    return (
      await this.hand.ask(this.at.job, "figure", [this.at.x, this.at.y, ...this.viewpoint, step])
    ).text;
  }

  /** Hides the rays after the current step, and returns that step's ray. */
  private reveal(): string | undefined {
    const arrows = [...this.figure.querySelectorAll<SVGElement>("[data-ray]")];
    const count = Number(this.stepper.value);
    for (const [i, arrow] of arrows.entries()) arrow.classList.toggle("later", i >= count);
    this.figure.classList.toggle("stepping", count < arrows.length);
    part("step-count").textContent = `${count} of ${arrows.length}`;
    return arrows[count - 1]?.dataset.ray;
  }

  private light(number: string): void {
    this.lit = number;
    for (const element of part("rays").querySelectorAll<HTMLElement>("[data-ray]")) {
      element.classList.toggle("lit", element.dataset.ray === number);
    }
  }

  private point(number: string, markText = true): void {
    this.light(number);
    const ray = this.rays.find((r) => String(r.number) === number);
    if (markText) this.editor.markObject(ray?.hit?.object);
    if (ray?.kind === "shadow") return;
    const picture = ray?.hit && plot(ray.hit);
    part("plot").replaceChildren(...(picture ? [picture] : []));
  }
}
