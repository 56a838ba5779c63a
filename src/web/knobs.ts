// The sliders, and the camera's moves. Both work by editing the text.
import { make, part } from "./dom";
import type { Editor } from "./editor";
import type { Answers, Camera, Rt } from "./rt";
import { isNff, setMembers } from "./syntax";

/** A range about 0 that holds the value, and whatever the description says to try. */
function rangeFor(name: string, value: number, description: string) {
  const hints = [
    ...description.matchAll(new RegExp(`\\b${name}=(-?[\\d.]*\\d)(?::(-?[\\d.]*\\d))?`, "g")),
  ];
  const tried = hints
    .flatMap((hint) => [hint[1], hint[2]])
    .filter((n) => n !== undefined)
    .map(Number);
  const reach = Math.max(2 * Math.abs(value), ...tried.map(Math.abs)) || 1;
  const unit = 10 ** Math.floor(Math.log10(reach));
  const max = Math.max(unit * Math.ceil(reach / unit), tried.length ? 0 : 1);
  const isPositive = tried.length > 0 && Math.min(value, ...tried) >= 0;
  return {
    min: String(isPositive ? 0 : -max),
    max: String(max),
    step: String(unit / (unit >= 100 ? unit : 100)),
  };
}

export class Sliders {
  private rows = new Map<string, { slider: HTMLInputElement; box: HTMLInputElement }>();

  constructor(private readonly editor: Editor) {}

  clear(): void {
    this.rows = new Map();
    part("sliders").replaceChildren();
  }

  show({ parameters, description = "" }: Answers["load"]): void {
    if (Object.keys(parameters).join() !== [...this.rows.keys()].join()) this.clear();
    for (const [name, value] of Object.entries(parameters)) {
      const range = rangeFor(name, value, description);
      const { slider, box } = this.rows.get(name) ?? this.add(name, range);
      if (value < Number(slider.min) || value > Number(slider.max)) Object.assign(slider, range);
      for (const input of [slider, box])
        if (input !== document.activeElement) input.value = String(value);
    }
  }

  private add(name: string, range: object) {
    const slider = make("input", { type: "range", ariaLabel: name, ...range });
    const box = make("input", { type: "number", step: "any", ariaLabel: `the value of ${name}` });
    for (const [input, other] of [
      [slider, box],
      [box, slider],
    ] as const) {
      input.oninput = () => {
        if (!input.value) return;
        other.value = input.value;
        this.editor.change(setMembers(this.editor.text, "parameters", { [name]: input.value }));
      };
    }
    part("sliders").append(
      make("div", { className: "slider" }, make("code", {}, name), slider, box),
    );
    this.rows.set(name, { slider, box });
    return { slider, box };
  }
}

/** Writes the camera that a move leads to, and returns it. rt works out where that is. */
export function moveCamera(
  rt: Rt,
  editor: Editor,
  from: Camera,
  turn: number,
  rise: number,
  zoom: number,
): Camera {
  const { position } = rt.ask("orbit", [
    ...from.position,
    ...from.look_at,
    ...from.up,
    turn,
    rise,
    from.height ? 1 : zoom,
  ]);
  // Four digits of the way to the target, so that a far-off scene keeps its place.
  const reach = Math.max(...position.map((n, i) => Math.abs(n - (from.look_at[i] ?? 0))));
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(reach)), 0), 40);
  const numbers = (vector: number[]) => vector.map((n) => Number(n.toFixed(decimals)));
  const height = from.height && Number((from.height * zoom).toPrecision(4));
  const { text } = editor;
  const nff = isNff(text)
    ? /\bfrom(\s+\S+){3}/.exec(text.replace(/#.*/g, (c) => " ".repeat(c.length)))
    : null;
  if (nff) {
    editor.change([
      {
        from: nff.index,
        to: nff.index + nff[0].length,
        insert: `from ${numbers(position).join(" ")}`,
      },
    ]);
  } else if (!isNff(text)) {
    const values = {
      position: `[${numbers(position).join(", ")}]`,
      ...(height && zoom !== 1 ? { height: String(height) } : {}),
    };
    editor.change(setMembers(text, "camera", values));
  }
  return { ...from, position, height };
}
