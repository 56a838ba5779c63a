// Fills the canvas: coarsely at once, and then tile by tile on every core.
import { Cancelled, Hand, type Job, type Patch } from "./hand";
import type { Answers } from "./rt";

export interface Shown {
  job: Job;
  facts: Answers["load"];
  picture: ImageData;
  complete: boolean;
}

export interface Listener {
  loaded(shown: Shown): void;
  progressed(share: number): void;
  finished(shown: Shown, seconds: number): void;
  failed(message: string): void;
}

const FIRST_PIXELS = 12000;
const [BATCH_MILLISECONDS, PAINT_MILLISECONDS] = [25, 250];
const GRACE_MILLISECONDS = 200;
const LONGEST_MINUTES = 10;

export class Renderer {
  /** The last scene that loaded. */
  shown?: Shown;
  private wanted?: Job;
  private running = false;
  private lastStart = -Infinity;
  private readonly first = new Hand();
  private readonly hands = [this.first];
  private readonly context: CanvasRenderingContext2D;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly listener: Listener,
  ) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    while (this.hands.length < Math.min(navigator.hardwareConcurrency, 32))
      this.hands.push(new Hand());
  }

  render(job: Job): void {
    this.wanted = job;
    this.canvas.dataset.state = "rendering";
    for (const hand of this.hands) hand.hurry(GRACE_MILLISECONDS);
    if (!this.running) void this.run();
  }

  private async run(): Promise<void> {
    this.running = true;
    for (let job; job !== this.wanted && (job = this.wanted);) {
      const before = this.shown;
      try {
        await this.draw(job);
      } catch (error) {
        if (error instanceof Cancelled || job !== this.wanted) continue;
        this.canvas.dataset.state = "error";
        this.listener.failed((error as Error).message);
        // The last good picture stays, so it is worth finishing.
        if (before === this.shown && before?.complete === false) {
          await this.sharpen(before, job).catch(() => undefined);
        }
      }
    }
    this.running = false;
  }

  private async draw(job: Job): Promise<void> {
    const start = performance.now();
    const isDragged = start - this.lastStart < 150;
    this.lastStart = start;
    const facts = await this.first.ask(job, "load", []);
    const [width, height] = facts.size;
    const step = Math.ceil(Math.sqrt((width * height) / FIRST_PIXELS));
    const [glimpse] = await this.first.ask(job, "coarse", [step]);
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.stretch(glimpse, step);
    const shown = (this.shown = {
      job,
      facts,
      picture: new ImageData(width, height),
      complete: false,
    });
    if (job !== this.wanted) return;
    this.listener.loaded(shown);
    // While a slider is dragged, no tile ever shows, so the glimpse had better be good.
    if (isDragged && step > 4 && performance.now() - start < 40) {
      this.stretch((await this.first.ask(job, "coarse", [4]))[0], 4);
    }
    await this.sharpen(shown, job);
    if (job !== this.wanted) return;
    this.canvas.dataset.state = "done";
    this.listener.finished(shown, (performance.now() - start) / 1000);
  }

  private stretch(patch: Patch | undefined, step: number): void {
    if (!patch) return;
    const { width, height } = patch.image;
    const small = Object.assign(document.createElement("canvas"), { width, height });
    small.getContext("2d")?.putImageData(patch.image, 0, 0);
    this.context.globalCompositeOperation = "copy";
    this.context.drawImage(small, 0, 0, width * step, height * step);
  }

  private keep(picture: ImageData, { x, y, image }: Patch): void {
    for (let row = 0, length = 4 * image.width; row < image.height; row++) {
      const bytes = image.data.subarray(row * length, (row + 1) * length);
      picture.data.set(bytes, 4 * ((y + row) * picture.width + x));
    }
  }

  /** Each hand takes as many tiles at a time as make a message worth sending. */
  private async sharpen(shown: Shown, asLongAs: Job): Promise<void> {
    const start = performance.now();
    const { tiles } = shown.facts;
    let next = 0;
    let done = 0;
    let painted = start;
    const unpainted: Patch[] = [];
    const work = async (hand: Hand) => {
      for (let batch = 1; next < tiles && asLongAs === this.wanted;) {
        const indices = Array.from({ length: Math.min(batch, tiles - next) }, () => next++);
        const sent = performance.now();
        const patches = await hand.ask(shown.job, "tile", indices);
        if (asLongAs !== this.wanted) return;
        const fitting = Math.ceil((batch * BATCH_MILLISECONDS) / (performance.now() - sent + 1));
        batch =
          Math.min(fitting, 4 * batch, Math.ceil((tiles - next) / (2 * this.hands.length)), 24) ||
          1;
        for (const patch of patches) this.keep(shown.picture, patch);
        unpainted.push(...patches);
        done += patches.length;
        // Each painting costs the workers time, where the browser draws without a graphics card.
        if (done === tiles || performance.now() - painted > PAINT_MILLISECONDS) {
          for (const { image, x, y } of unpainted.splice(0)) this.context.putImageData(image, x, y);
          this.listener.progressed(done / tiles);
          painted = performance.now();
        }
        const minutes = (performance.now() - start) / 60000;
        if (minutes > 0.1 && (minutes * tiles) / done > LONGEST_MINUTES) {
          throw new Error(
            `this scene is too heavy for the page: it would take over ${LONGEST_MINUTES} minutes`,
          );
        }
      }
    };
    await Promise.all(this.hands.map(work)).finally(() => (next = tiles));
    shown.complete = done === tiles;
  }
}
