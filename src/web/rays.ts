// One pixel's rays: the tree in words, the view from the side, and a plot, all at one step.
import { messageOf, type Pixel, type Ray, Refusal } from "./answers";
import type { WorkerClient } from "./client";
import { clamp, download, find, latestOnly, part } from "./dom";
import type { Editor } from "./editor";
import { arrowOf, DEGREES_PER_KEY, DEGREES_PER_PIXEL, onGestures } from "./gestures";
import { isPresenting } from "./layout";
import type { Job } from "./orders";
import { outlinePlot } from "./outline_plot";
import { QuadraticPlotter } from "./quadratic_plot";
import { Stepper } from "./stepper";
import { foldedTree, revealRay } from "./tree";

/** One ray for so many pixels, in the scene behind the figure's rays. */
const COARSENESS = { dragged: 10, resting: 2, saved: 1 };
const RISE = { lowest: -110, highest: 70 };

const flatten = (ray: Ray): Ray[] => [ray, ...ray.children.flatMap(flatten)];
const svgFile = (svg: string) => new Blob([svg], { type: "image/svg+xml" });

export class Rays {
  readonly stepper = new Stepper(() => this.stepped());
  private at?: { job: Job; pixel: Pixel };
  /** Those that have a line in the tree. Each is a step. */
  private rays: Ray[] = [];
  /** The one whose arithmetic is plotted. */
  private current?: Ray;
  /** Until the user steps, a new pixel shows all of its rays. */
  private isStepping = false;
  private viewpoint: [turn: number, rise: number] = [0, 0];
  private plotter = new QuadraticPlotter();
  private readonly figure = part("figure");
  private readonly tree = part("tree");
  private readonly pin = find("object", HTMLInputElement);

  constructor(
    private readonly client: WorkerClient,
    private readonly editor: Editor,
  ) {
    this.connectFigure();
    for (const type of ["pointerover", "focusin"]) {
      this.tree.addEventListener(type, ({ target }) => {
        const number = target instanceof HTMLElement ? Number(target.dataset.ray) : 0;
        const ray = this.rays.find((each) => each.number === number);
        if (ray && !this.isStepping) this.pointAt(ray, true);
      });
    }
    this.pin.onchange = () => this.setPinned(this.pin.value);
    part("pin").onclick = () =>
      this.setPinned(this.pinned ? "" : (this.current?.hit?.object ?? ""));
    part("save-figure").onclick = () => this.saveFigure();
    part("save-plot").onclick = () => {
      const plot = part("plot").firstElementChild;
      if (plot) download("plot.svg", svgFile(new XMLSerializer().serializeToString(plot)));
    };
  }

  /** The name of the object that every ray is shown against, or "". */
  get pinned(): string {
    return this.pin.value.trim();
  }

  setPinned(name: string): void {
    this.pin.value = name;
    part("pin").ariaPressed = String(this.pinned !== "");
    this.plotter = new QuadraticPlotter();
    if (this.at) this.trace(this.at.job, this.at.pixel);
  }

  close(): void {
    this.at = undefined;
    this.isStepping = false;
    this.stepper.stop();
    this.setPinned("");
    this.editor.markObject();
  }

  readonly trace = latestOnly(async (job: Job, pixel: Pixel) => {
    const { lines, ray } = await this.askForTree(job, pixel);
    const isFirst = !this.at;
    const isNew = pixel.join() !== this.at?.pixel.join();
    if (isNew && !this.pinned) this.viewpoint = [0, 0];
    this.at = { job, pixel };
    const listed = new Set(lines.map((line) => line.ray));
    this.rays = flatten(ray).filter(({ number }) => listed.has(number));
    this.tree.replaceChildren(foldedTree(lines));
    if (isFirst && isPresenting()) this.isStepping = true;
    const keptStep = isFirst ? 1 : this.stepper.step;
    this.stepper.reset(this.rays.length, this.isStepping ? keptStep : this.rays.length);
    this.pointAt(this.isStepping ? this.rayAtStep() : ray, isNew);
    this.draw(COARSENESS.dragged, true);
  });

  /** A name that the scene lacks is no reason to show no rays. */
  private async askForTree(job: Job, pixel: Pixel) {
    part("pin-problem").textContent = "";
    try {
      return await this.client.ask(job, { name: "trace", numbers: pixel, word: this.pinned });
    } catch (error) {
      if (!this.pinned || !(error instanceof Refusal)) throw error;
      part("pin-problem").textContent = messageOf(error).text;
      return this.client.ask(job, { name: "trace", numbers: pixel });
    }
  }

  private connectFigure(): void {
    let start = this.viewpoint;
    const turnBy = (turn: number, rise: number, coarseness: number) => {
      this.viewpoint = [start[0] + turn, clamp(start[1] + rise, RISE.lowest, RISE.highest)];
      this.draw(coarseness);
    };
    onGestures(this.figure, {
      begin: () => (start = this.viewpoint),
      drag: (dx, dy) => turnBy(-DEGREES_PER_PIXEL * dx, DEGREES_PER_PIXEL * dy, COARSENESS.dragged),
      end: () => this.draw(COARSENESS.resting),
    });
    this.figure.onkeydown = (event) => {
      const arrow = arrowOf(event);
      if (!arrow || isPresenting()) return;
      event.preventDefault();
      start = this.viewpoint;
      turnBy(-DEGREES_PER_KEY * arrow[0], DEGREES_PER_KEY * arrow[1], COARSENESS.resting);
    };
  }

  private async svg(coarseness: number): Promise<string> {
    if (!this.at) throw new Error(); // the panel was closed meanwhile, so there is nothing to say
    const numbers = [...this.at.pixel, ...this.viewpoint, coarseness];
    return (await this.client.ask(this.at.job, { name: "figure", numbers })).svg;
  }

  private readonly draw = latestOnly(async (coarseness: number, thenFinely?: boolean) => {
    const svg = new DOMParser().parseFromString(await this.svg(coarseness), "image/svg+xml");
    this.figure.replaceChildren(svg.documentElement);
    this.showStep();
    if (thenFinely) setTimeout(() => this.draw(COARSENESS.resting));
  });

  private readonly saveFigure = latestOnly(async () => {
    download("rays.svg", svgFile(await this.svg(COARSENESS.saved)));
  });

  private rayAtStep(): Ray | undefined {
    return this.rays[this.stepper.step - 1];
  }

  private stepped(): void {
    this.isStepping = this.stepper.step < this.stepper.count || isPresenting();
    this.pointAt(this.rayAtStep(), true);
    if (this.current) revealRay(this.tree, this.current.number);
  }

  /** Hides whatever comes after the current step, and lights the current ray. */
  private showStep(): void {
    const next = this.rays[this.stepper.step]?.number ?? Infinity;
    for (const element of part("rays").querySelectorAll<HTMLElement>(
      "[data-ray], [data-label], [data-after]",
    )) {
      const { ray, label, after } = element.dataset;
      element.classList.toggle("later", next < Infinity && Number(ray ?? label ?? after) >= next);
      element.classList.toggle("lit", Number(ray) === this.current?.number);
    }
  }

  private pointAt(ray: Ray | undefined, marksText: boolean): void {
    this.current = ray;
    this.showStep();
    if (marksText) this.editor.markObject(ray?.hit?.line);
    const working = ray?.against ?? ray?.hit;
    if (!this.pinned) this.plotter = new QuadraticPlotter();
    const plot = working && (outlinePlot(working) ?? this.plotter.plot(working));
    part("plot").replaceChildren(...(plot ? [plot] : []));
    find("save-plot", HTMLButtonElement).disabled = !plot;
  }
}
