// rt's C, as WebAssembly: what it can be asked (see entry.c), and what it answers.
import createModule, { type Module } from "./wasm.js";

export type Vector = [number, number, number];

/** The numbers that each request takes. */
export interface Requests {
  load: [stage: number, mode: number, method: number];
  coarse: [step: number];
  tile: [index: number];
  trace: [x: number, y: number];
  figure: [x: number, y: number, turn: number, rise: number, step: number];
  compare: [];
  png: [];
  orbit: [
    ...position: Vector,
    ...at: Vector,
    ...up: Vector,
    turn: number,
    rise: number,
    zoom: number,
  ];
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

export interface Hit {
  object: string;
  quadratic?: Vector;
  roots?: number[];
  own_t?: number;
  uv?: [number, number];
  edges?: [number, number, number, number][];
  edge_tests?: number[];
  crossed?: number[];
}

export interface Ray {
  number: number;
  kind: string;
  hit: Hit | null;
  children: Ray[];
}

export interface Answers {
  load: Pixels & {
    warnings: string[];
    description?: string;
    size: [number, number];
    parameters: Record<string, number>;
    camera: Camera;
    tiles: number;
  };
  coarse: Pixels;
  tile: Pixels;
  trace: { text: string; ray: Ray };
  figure: { text: string };
  compare: {
    match: boolean;
    summary: string;
    worst_pixel: [number, number];
    given: string;
    heat: string;
    reproduced: string | null;
  };
  png: { png: string };
  orbit: { position: Vector };
}

/** rt's own refusal, as against a crash. */
export class Refusal extends Error {}

export class Rt {
  private constructor(private readonly module: Module) {}

  static async start(code: WebAssembly.Module): Promise<Rt> {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      done: (i: WebAssembly.Instance) => void,
    ) => {
      void WebAssembly.instantiate(code, imports).then(done);
      return {};
    };
    return new Rt(await createModule({ instantiateWasm }));
  }

  write(path: string, content: Uint8Array | string): void {
    this.module.FS.mkdirTree("/" + path.split("/").slice(0, -1).join("/"));
    this.module.FS.writeFile("/" + path, content);
  }

  ask<K extends keyof Requests>(
    name: K,
    numbers: Requests[K],
    path = "",
    reference = "",
  ): Answers[K] {
    const bytes = new Uint8Array(Float64Array.from(numbers).buffer);
    const types = ["string", "string", "string", "array"];
    const answer = this.module.ccall("rt_ask", "string", types, [name, path, reference, bytes]);
    if (!answer.startsWith("{\n")) throw new Refusal(answer);
    return JSON.parse(answer) as Answers[K];
  }

  /** Copies between rt's picture and RGBA, in either direction. */
  copy({ part, layout }: Pixels, rgba: Uint8ClampedArray, intoRt = false): void {
    const [left, top, width, height] = part;
    const [address, stride, channels] = layout;
    const heap = this.module.HEAPU8;
    for (let y = 0, at = 0; y < height; y++) {
      const start = address + ((top + y) * stride + left) * channels;
      const row = heap.subarray(start, start + width * channels);
      for (let own = 0; own < row.length; own += channels, at += 4) {
        if (intoRt) {
          row.set(rgba.subarray(at, at + channels), own);
          continue;
        }
        rgba[at] = row[own] as number;
        rgba[at + 1] = row[own + 1] as number;
        rgba[at + 2] = row[own + 2] as number;
        rgba[at + 3] = channels === 4 ? (row[own + 3] as number) : 255;
      }
    }
  }
}
