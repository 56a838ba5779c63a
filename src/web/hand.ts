// The page's hold on one worker. A worker that is stuck or has crashed is replaced.
import { embedded } from "./dom";
import { fromBase64 } from "./keeping";
import type { Answers, Requests } from "./rt";

export type Files = ReadonlyMap<string, Uint8Array>;

/** All that a picture depends on. It is never changed, so it can be told by identity. */
export interface Job {
  readonly text: string;
  readonly path: string;
  readonly knobs: Requests["load"];
  readonly reference: string;
  readonly files: Files;
}

export interface Order {
  code?: WebAssembly.Module;
  files?: Files;
  job?: Omit<Job, "files">;
  picture?: Uint8ClampedArray;
  name: keyof Requests;
  numbers: number[];
}

export interface Reply {
  answer?: unknown;
  failure?: { message: string; isRefusal: boolean };
}

export interface Patch {
  x: number;
  y: number;
  image: ImageData;
}

type Result<K extends keyof Requests> = K extends "tile" | "coarse" ? Patch[] : Answers[K];

const PATIENCE_SECONDS = 20;
const SCRIPT = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));

export const code = WebAssembly.compile(fromBase64(embedded("wasm")));

export class Cancelled extends Error {}

export class Hand {
  private worker = new Worker(SCRIPT);
  private holds: { code?: WebAssembly.Module; files?: Files; job?: Job } = {};
  private queue: Promise<unknown> = Promise.resolve();
  private abandon?: (error: Error) => void;

  /** "tile" and "coarse" take any number of their numbers, and give a patch for each. */
  ask<K extends keyof Requests>(job: Job, name: K, numbers: number[], picture?: Uint8ClampedArray) {
    const result = this.queue.then(() => this.send(job, { name, numbers, picture }));
    this.queue = result.catch(() => undefined);
    return result as Promise<Result<K>>;
  }

  /** Gives what it is doing now so many milliseconds to finish. */
  hurry(milliseconds: number): void {
    const current = this.abandon;
    setTimeout(() => {
      if (current === this.abandon) current?.(new Cancelled());
    }, milliseconds);
  }

  private async send(job: Job, order: Order): Promise<unknown> {
    const { files, ...scene } = job;
    if (!this.holds.code) order.code = await code;
    if (this.holds.files !== files) order.files = files;
    if (this.holds.job !== job) order.job = scene;
    this.holds = { code: await code, files, job };
    const seconds = PATIENCE_SECONDS * (order.name === "compare" ? 6 : 1);
    const tooHeavy = new Error(
      "this scene is too heavy for the page; simplify it, or use rt itself",
    );
    const watchdog = setTimeout(() => this.abandon?.(tooHeavy), 1000 * seconds);
    return new Promise((resolve, reject) => {
      const abandon = (this.abandon = (error: Error) => {
        this.worker.terminate();
        this.worker = new Worker(SCRIPT);
        this.holds = {};
        reject(error);
      });
      this.worker.onmessage = ({ data: { answer, failure } }: MessageEvent<Reply>) => {
        if (failure) this.holds.job = undefined;
        if (!failure) resolve(answer);
        else (failure.isRefusal ? reject : abandon)(new Error(failure.message));
      };
      this.worker.postMessage(order);
    }).finally(() => {
      clearTimeout(watchdog);
      this.abandon = undefined;
    });
  }
}
