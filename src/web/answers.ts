// What rt's C can be asked (see entry.c), and what it answers.

export type Vector = [number, number, number];
export type Size = [width: number, height: number];
export type Pixel = [x: number, y: number];

/** The numbers that each request takes. Some take a file's path, or a word, as well. */
export interface Requests {
  load: [stage: number, mode: number, method: number, ...sizeOrZeros: Size];
  recognise: [];
  convert: [];
  measure: [];
  coarse: [step: number];
  tile: [index: number];
  trace: Pixel;
  figure: [...pixel: Pixel, turn: number, rise: number, coarseness: number];
  compare: [withPictures: 0 | 1];
  png: [];
  orbit: [
    ...position: Vector,
    ...lookAt: Vector,
    ...up: Vector,
    turn: number,
    rise: number,
    zoom: number,
  ];
}

/** An error or a warning. The line is 0 unless it is about the scene's own text. */
export interface Message {
  text: string;
  line: number;
  column: number;
}

export interface Pixels {
  part: [x: number, y: number, width: number, height: number];
  layout: [address: number, width: number, channels: number];
}

export interface Camera {
  position: Vector;
  look_at: Vector;
  up: Vector;
  height?: number;
}

export interface SceneFacts extends Pixels {
  warnings: Message[];
  description?: string;
  size: Size;
  parameters: Record<string, number>;
  camera: Camera;
  names: string[];
  is_from_course: boolean;
  tiles: number;
}

/** A ray's arithmetic against one shape. */
export interface Working {
  object: string;
  outcome?: "hit" | "no_root" | "behind" | "outside" | "clipped" | "hidden";
  /** a, b and c, for the ray's own t. */
  quadratic?: Vector;
  /** The same, as it was solved: for s = t - t0. */
  solved?: [a: number, b: number, c: number, t0: number];
  roots?: number[];
  own_t?: number;
  uv?: [number, number];
  edges?: [number, number, number, number][];
  edge_tests?: number[];
  crossed?: number[];
  quarter_turns?: number[];
}

export interface Ray {
  number: number;
  kind: string;
  hit: (Working & { line: number }) | null;
  against?: Working;
  children: Ray[];
}

export interface TreeLine {
  text: string;
  indent: number;
  /** 0 for a line about the whole pixel. */
  ray: number;
  is_arithmetic: boolean;
  /** The ray's kind, on its first line. */
  begins?: string;
}

export interface Verdict {
  match: boolean;
  lines: { text: string; is_cause: boolean }[];
  worst_pixel: Pixel | null;
  given?: string;
  heat?: string;
  reproduced?: string | null;
}

export interface Answers {
  load: SceneFacts;
  recognise: { is_scene: boolean };
  convert: { text: string; models: Record<string, string> };
  measure: { size: Size };
  coarse: Pixels;
  tile: Pixels;
  trace: { lines: TreeLine[]; ray: Ray };
  figure: { svg: string };
  compare: Verdict;
  png: { png: string };
  orbit: { position: Vector };
}

/** rt's own refusal, as against a crash. */
export class Refusal extends Error {
  constructor(readonly refused: Message) {
    super(refused.text);
  }
}

export function messageOf(error: unknown): Message {
  if (error instanceof Refusal) return error.refused;
  return { text: error instanceof Error ? error.message : String(error), line: 0, column: 0 };
}
