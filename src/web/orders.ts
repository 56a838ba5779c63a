// The messages between the page and a worker.
import type { Answers, Message, Requests, SceneFacts } from "./answers";
import type { Files } from "./paths";

/** All that a picture depends on. It is never changed, so it can be told by identity. */
export interface Job {
  readonly text: string;
  readonly path: string;
  readonly variant: string;
  readonly settings: Requests["load"];
  /** Where its models and textures are looked for, in turn. */
  readonly sources: readonly Files[];
}

export interface Question {
  name: keyof Requests;
  numbers?: number[];
  word?: string;
  /** A picture to measure or compare. */
  file?: { name: string; bytes: Uint8Array };
  /** The finished render, which the workers made between them. */
  picture?: Uint8ClampedArray;
}

/** A question, with whatever the worker does not hold yet. */
export interface Order extends Question {
  code?: BufferSource | WebAssembly.Module;
  sources?: readonly Files[];
  job?: Omit<Job, "sources">;
}

export interface Reply {
  answer?: unknown;
  refusal?: Message;
  crash?: string;
}

export interface Patch {
  x: number;
  y: number;
  image: ImageData;
}

/** With the paths of the files that the scene read. */
export type Loaded = SceneFacts & { used: string[] };

/** "tile" and "coarse" take any number of their numbers, and give a patch for each. */
export type Results = Omit<Answers, "tile" | "coarse" | "load"> & {
  tile: Patch[];
  coarse: Patch[];
  load: Loaded;
};
