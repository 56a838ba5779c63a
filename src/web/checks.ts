// Dropped pictures against the scene: a row with rt's verdict for each, and the wipe and heat map of one.
import { messageOf, type Pixel, type Size, type Verdict } from "./answers";
import { Cancelled, WorkerClient } from "./client";
import { find, latestOnly, make, part } from "./dom";
import type { Job } from "./orders";
import { bestMatch, type Files } from "./paths";
import { renderAlone, type Shown } from "./renderer";

interface Row {
  name: string;
  bytes: Uint8Array;
  size?: Size;
  /** Why it cannot be read. */
  problem?: string;
  /** For the scene as it is now. */
  verdict?: Verdict;
  failure?: string;
}

export interface CheckListener {
  /** The picture must now be rendered at `size`. */
  resized(): void;
  trace(pixel: Pixel): void;
  useAsTexture(name: string): void;
}

const WHOLE_SHADER = [find("stage", HTMLSelectElement).length - 1, 0] as const;

const isSameSize = (a?: Size, b?: Size) => a?.join() === b?.join();

const isWhole = ({ settings }: Job) =>
  settings[0] === WHOLE_SHADER[0] && settings[1] === WHOLE_SHADER[1];

export class Checks {
  /** The pictures, which a scene may yet turn out to need as textures. */
  pictures: Files = new Map();
  private rows: Row[] = [];
  private selected?: Row;
  private shown?: Shown;
  private standstill = "";
  private readonly client = new WorkerClient();

  constructor(private readonly listener: CheckListener) {}

  /** That of the picture under the wipe. */
  get size(): Size | undefined {
    return this.selected?.size;
  }

  async replace(pictures: Files): Promise<void> {
    const rows: Row[] = [...pictures].map(([name, bytes]) => ({ name, bytes }));
    for (const row of rows) {
      try {
        row.size = (await this.client.ask(undefined, { name: "measure", file: row })).size;
      } catch (error) {
        row.problem = messageOf(error).text.replaceAll("/checked/", "");
      }
    }
    this.keep(rows);
  }

  clear(): void {
    this.keep([]);
  }

  remove(names: string[]): void {
    this.keep(this.rows.filter((row) => !names.includes(row.name)));
  }

  /** The scene has changed, so no verdict holds. `why` is shown until there are new ones. */
  forget(why = ""): void {
    this.shown = undefined;
    this.standstill = why;
    for (const row of this.rows) row.verdict = row.failure = undefined;
    this.client.hurry(1000);
    this.show();
  }

  readonly run = latestOnly(async (shown: Shown) => {
    this.shown = shown;
    let render: { job: Job; picture: ImageData } | undefined;
    if (isWhole(shown.job)) render = shown;
    const others = this.rows.filter((row) => row !== this.selected);
    for (const row of this.selected ? [this.selected, ...others] : others) {
      if (this.shown !== shown) return;
      const withPictures = row === this.selected;
      if (!row.size || (row.verdict && (row.verdict.heat || !withPictures))) continue;
      try {
        if (!render || !isSameSize(row.size, [render.picture.width, render.picture.height])) {
          const job: Job = {
            ...shown.job,
            settings: [...WHOLE_SHADER, shown.job.settings[2], ...row.size],
          };
          render = { job, picture: await renderAlone(this.client, job) };
        }
        const question = {
          numbers: [withPictures ? 1 : 0],
          file: row,
          picture: render.picture.data,
        };
        const verdict = await this.client.ask(render.job, { name: "compare", ...question });
        if (this.shown === shown) row.verdict = verdict;
      } catch (error) {
        if (!(error instanceof Cancelled)) row.failure = messageOf(error).text;
      }
      this.show();
    }
  });

  private keep(rows: Row[]): void {
    this.rows = rows;
    this.pictures = new Map(rows.map((row) => [row.name, row.bytes]));
    if (!this.selected || !rows.includes(this.selected))
      this.selected = rows.find((row) => row.size);
    this.show();
  }

  private select(row: Row): void {
    const isResized = !isSameSize(row.size, this.size);
    this.selected = row;
    this.show();
    if (isResized) this.listener.resized();
    else if (this.shown) this.run(this.shown);
  }

  private buttonsFor(row: Row): HTMLElement[] {
    const buttons: HTMLElement[] = [];
    const add = (words: string, onclick: () => void) =>
      buttons.push(make("button", { onclick }, words));
    const worst = row.verdict?.match === false ? row.verdict.worst_pixel : null;
    if (row !== this.selected && row.size) add("Show", () => this.select(row));
    else if (worst) add("Trace the worst pixel", () => this.listener.trace(worst));
    if (bestMatch(row.name, this.shown?.facts.used ?? []) !== undefined)
      add("Use it as the texture of this name", () => this.listener.useAsTexture(row.name));
    return buttons;
  }

  private itemFor(row: Row): HTMLElement {
    const problem = row.problem ?? row.failure;
    const waiting = problem
      ? `not checked: ${problem}`
      : this.standstill || "waiting to be checked…";
    const lines = row.verdict?.lines ?? [{ text: waiting, is_cause: false }];
    const state = row.verdict?.match ? "matches" : row.verdict || problem ? "differs" : "";
    return make(
      "li",
      { className: state, ariaCurrent: String(row === this.selected) },
      make("b", {}, row.name),
      " ",
      ...this.buttonsFor(row),
      ...lines.map(({ text, is_cause }) => make("p", { className: is_cause ? "cause" : "" }, text)),
    );
  }

  private show(): void {
    const items = this.rows.map((row) => this.itemFor(row));
    if (items.length > 0 && this.shown && !isWhole(this.shown.job)) {
      const note = "A stage or mode is on in the picture. These verdicts use the whole shader.";
      items.unshift(make("li", { className: "note" }, note));
    }
    part("verdict").replaceChildren(...items);
    const verdict = this.selected?.verdict;
    for (const id of ["given", "heat", "reproduced"] as const) {
      const address = verdict?.[id];
      if (address && find(id, HTMLImageElement).src !== address)
        find(id, HTMLImageElement).src = address;
    }
    part("heat-figure").hidden = !verdict?.heat;
    part("reproduction").hidden = !verdict?.reproduced;
    document.body.classList.toggle("checking", Boolean(verdict?.given));
  }
}
