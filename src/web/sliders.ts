// A slider and a Play button for each of the scene's parameters. They work by editing the text.
import type { SceneFacts } from "./answers";
import { make, part } from "./dom";
import { type Editor, Gesture } from "./editor";
import { setMembers } from "./syntax";

const SWEEP_SECONDS = 6;
const FRAME_MILLISECONDS = 60;

/** A range about 0 that holds the value, and whatever the description says to try, as in k=-1:1. */
function rangeFor(name: string, value: number, description: string) {
  const pattern = new RegExp(`\\b${name}=(-?[\\d.]*\\d)(?::(-?[\\d.]*\\d))?`, "g");
  const tried = [...description.matchAll(pattern)]
    .flatMap((hint) => [hint[1], hint[2]])
    .filter((number) => number !== undefined)
    .map(Number);
  const reach = Math.max(2 * Math.abs(value), ...tried.map(Math.abs)) || 1;
  const unit = 10 ** Math.floor(Math.log10(reach));
  const max = Math.max(unit * Math.ceil(reach / unit), tried.length > 0 ? 0 : 1);
  const isPositive = tried.length > 0 && Math.min(value, ...tried) >= 0;
  return {
    min: String(isPositive ? 0 : -max),
    max: String(max),
    step: String(Math.min(unit / 100, 1)),
  };
}

interface Row {
  slider: HTMLInputElement;
  box: HTMLInputElement;
  play: HTMLButtonElement;
}

export class Sliders {
  private rows = new Map<string, Row>();
  private gesture = new Gesture();
  private playing?: { row: Row; timer: ReturnType<typeof setInterval> };

  constructor(private readonly editor: Editor) {}

  clear(): void {
    this.stop();
    this.rows = new Map();
    part("sliders").replaceChildren();
  }

  stop(): void {
    if (!this.playing) return;
    clearInterval(this.playing.timer);
    this.playing.row.play.ariaPressed = "false";
    this.playing = undefined;
  }

  show({ parameters, description = "" }: SceneFacts): void {
    if (Object.keys(parameters).join() !== [...this.rows.keys()].join()) this.clear();
    for (const [name, value] of Object.entries(parameters)) {
      const range = rangeFor(name, value, description);
      const { slider, box } = this.rows.get(name) ?? this.add(name, range);
      if (value < Number(slider.min) || value > Number(slider.max)) Object.assign(slider, range);
      // A number that is being typed, such as "1.", is left as it is.
      const isBeingTyped = box === document.activeElement && !box.value;
      if (box.valueAsNumber !== value && !isBeingTyped) box.value = String(value);
      slider.value = String(value);
    }
  }

  private write(name: string, row: Row, value: string): void {
    if (row.box.value !== value) row.box.value = value;
    row.slider.value = value;
    this.editor.change(
      setMembers(this.editor.text, "parameters", { [name]: String(Number(value)) }),
      this.gesture,
    );
  }

  /** It runs to and fro from where it stands, until it is stopped. */
  private play(name: string, row: Row): void {
    const { slider } = row;
    const [low, high] = [Number(slider.min), Number(slider.max)];
    const start = (slider.valueAsNumber - low) / (high - low);
    this.gesture = new Gesture();
    const { time } = this.gesture;
    const advance = () => {
      const sweeps = (start + (Date.now() - time) / (1000 * SWEEP_SECONDS)) % 2;
      slider.valueAsNumber = low + (high - low) * Math.min(sweeps, 2 - sweeps);
      this.write(name, row, slider.value);
    };
    this.playing = { row, timer: setInterval(advance, FRAME_MILLISECONDS) };
    row.play.ariaPressed = "true";
  }

  private add(name: string, range: object): Row {
    const row = {
      slider: make("input", { type: "range", ariaLabel: name, ...range }),
      box: make("input", { type: "number", step: "any", ariaLabel: `the value of ${name}` }),
      play: make("button", { className: "play", ariaLabel: `Play ${name}`, ariaPressed: "false" }),
    };
    for (const input of [row.slider, row.box]) {
      input.oninput = () => {
        this.stop();
        if (input.value) this.write(name, row, input.value);
      };
      input.onchange = input.onpointerdown = () => (this.gesture = new Gesture());
    }
    row.play.onclick = () => {
      const wasPlaying = this.playing?.row === row;
      this.stop();
      if (!wasPlaying) this.play(name, row);
    };
    const label = make("code", {}, name);
    part("sliders").append(
      make("div", { className: "slider" }, label, row.play, row.slider, row.box),
    );
    this.rows.set(name, row);
    return row;
  }
}
