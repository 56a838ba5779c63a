// The figures of one hit: a polygon's inside test, or a quadric's quadratic. rt supplies the numbers.
import type { Hit } from "./rt";

const [WIDTH, HEIGHT, MARGIN] = [400, 300, 42];

type Attributes = Record<string, string | number>;

function shape(tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const brief = (n: number) => String(Number(n.toPrecision(3)));
const label = (x: number, y: number, words: string, kind = "") =>
  shape("text", { x, y, class: kind }, words);
const line = (x1: number, y1: number, x2: number, y2: number, kind: string) =>
  shape("line", { x1, y1, x2, y2, class: kind });

function outline({ edges = [], uv = [0, 0], edge_tests, crossed }: Hit): SVGElement[] {
  const us = edges.map((edge) => edge[0]);
  const vs = edges.map((edge) => edge[1]);
  const [left, right, low, high] = [
    Math.min(...us),
    Math.max(...us),
    Math.min(...vs),
    Math.max(...vs),
  ];
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / (right - left),
    (HEIGHT - 2 * MARGIN) / (high - low),
  );
  const x = (u: number) => WIDTH / 2 + scale * (u - (left + right) / 2);
  const y = (v: number) => HEIGHT / 2 - scale * (v - (low + high) / 2);
  const parts = edges.map(([a, b, c, d], i) =>
    line(x(a), y(b), x(c), y(d), crossed?.[i] ? "edge crossed" : "edge"),
  );
  for (const [i, [a, b, c, d]] of edges.entries()) {
    const test = edge_tests?.[i];
    if (test !== undefined && edges.length <= 12)
      parts.push(label(x((a + c) / 2), y((b + d) / 2) + 5, brief(test)));
  }
  if (crossed) parts.push(line(x(uv[0]), y(uv[1]), WIDTH, y(uv[1]), "half-line"));
  const count = crossed?.filter(Boolean).length ?? 0;
  const verdict = crossed
    ? `crossings toward +u: ${count}, so inside`
    : edge_tests?.length
      ? "no edge test is positive, so inside"
      : "the point is inside";
  return [
    ...parts,
    shape("circle", { cx: x(uv[0]), cy: y(uv[1]), r: 6, class: "kept" }),
    label(WIDTH / 2, HEIGHT - 6, verdict),
  ];
}

function quadratic({ quadratic: [a, b, c] = [0, 0, 0], roots = [], own_t = 0 }: Hit): SVGElement[] {
  const [first, last] = [Math.min(...roots), Math.max(...roots)];
  const spare = 0.45 * (last - first || Math.abs(first) || 1);
  const ts = Array.from(
    { length: 61 },
    (_, i) => first - spare + ((last - first + 2 * spare) * i) / 60,
  );
  const f = (t: number) => (a * t + b) * t + c;
  const [low, high] = [Math.min(0, ...ts.map(f)), Math.max(0, ...ts.map(f))];
  const x = (t: number) => 10 + ((WIDTH - 20) * (t - first + spare)) / (last - first + 2 * spare);
  const y = (value: number) =>
    HEIGHT - MARGIN - ((HEIGHT - 1.4 * MARGIN) * (value - low)) / (high - low || 1);
  const signed = (n: number) => `${n < 0 ? "−" : "+"} ${brief(Math.abs(n))}`;
  return [
    line(0, y(0), WIDTH, y(0), "axis"),
    shape("polyline", { points: ts.map((t) => `${x(t)},${y(f(t))}`).join(" "), class: "edge" }),
    // The curve leaves the axis on a's side, so the other side is free.
    ...roots.flatMap((t, i) => [
      shape("circle", { cx: x(t), cy: y(0), r: 6, class: t === own_t ? "kept" : "dropped" }),
      label(x(t) + (i ? 44 : -44), y(0) + (a > 0 ? 24 : -34), `t = ${brief(t)}`),
      label(x(t) + (i ? 44 : -44), y(0) + (a > 0 ? 46 : -12), t === own_t ? "kept" : "dropped"),
    ]),
    label(WIDTH / 2, HEIGHT - 6, `${brief(a)} t² ${signed(b)} t ${signed(c)}`),
  ];
}

export function plot(hit: Hit): SVGElement | undefined {
  const [kind, parts] = hit.edges
    ? ["outline", outline(hit)]
    : hit.roots
      ? ["quadratic", quadratic(hit)]
      : [];
  if (!kind || !parts) return undefined;
  return shape(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      class: `${kind}-plot`,
      role: "img",
      "aria-label": `the ${kind}`,
    },
    ...parts,
  );
}
