// The pieces of a plot. Each carries its own colours, so a saved plot looks as it does on the page.

export const WIDTH = 400;
export const HEIGHT = 300;

export const INK = "#1d232b";
export const FAINT = "#6b7480";
export const BLUE = "#0068a3";
export const ORANGE = "#c25400";
export const PAPER = "#ffffff";

type Attributes = Record<string, string | number>;

export function shape(
  tag: string,
  attributes: Attributes,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export const brief = (n: number, digits = 3): string =>
  String(Number(n.toPrecision(digits))).replace(/^-/, "−");

const LETTER_WIDTH = 0.56; // of the type's size, on average
const TYPE_SIZE = 20;

/** Centred on x, but kept within the plot, and in smaller type if it is long. */
export function label(x: number, y: number, words: string, fill = INK): SVGElement {
  const size = Math.min(TYPE_SIZE, (WIDTH - 8) / (LETTER_WIDTH * words.length));
  const half = (LETTER_WIDTH * size * words.length) / 2;
  const middle = Math.min(Math.max(x, half), WIDTH - half);
  const halo = {
    stroke: PAPER,
    "stroke-width": 5,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  return shape(
    "text",
    { x: middle, y, fill, "font-size": size, "text-anchor": "middle", ...halo },
    words,
  );
}

export function line(from: [number, number], to: [number, number], style: Attributes): SVGElement {
  return shape("line", {
    x1: from[0],
    y1: from[1],
    x2: to[0],
    y2: to[1],
    "stroke-linecap": "round",
    ...style,
  });
}

export function dot(x: number, y: number, isKept: boolean): SVGElement {
  const look = isKept ? { class: "kept", fill: ORANGE } : { class: "dropped", fill: PAPER };
  return shape("circle", { cx: x, cy: y, r: 7, stroke: ORANGE, "stroke-width": 2.5, ...look });
}

export function plotOf(kind: string, parts: SVGElement[]): SVGElement {
  const attributes = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    class: `${kind}-plot`,
    role: "img",
    "aria-label": `the ${kind}`,
    "font-family": "sans-serif",
  };
  return shape(
    "svg",
    attributes,
    shape("rect", { width: WIDTH, height: HEIGHT, rx: 6, fill: PAPER }),
    ...parts,
  );
}
