// The page's side of one worker. A worker that is stuck or has crashed is replaced.
import { Refusal, type Requests } from "./answers";
import { embedded } from "./dom";
import { fromBase64 } from "./encoding";
import type { Job, Order, Question, Reply, Results } from "./orders";

const PATIENCE_SECONDS = 20;
const PATIENCE_FOR_A_CHECK = 120;
const TOO_HEAVY = "this scene is too heavy for the page; simplify it, or use rt itself";

const SCRIPT = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
const BYTES = fromBase64(embedded("wasm"));

export const compiled = WebAssembly.compile(BYTES);

/** A sandboxed frame has no origin, and so cannot share compiled code with its workers. */
const isSandboxed = self.origin === "null" && self !== top;

export class Cancelled extends Error {}

export class WorkerClient {
  private worker = new Worker(SCRIPT);
  private holds?: { job?: Job };
  private queue: Promise<unknown> = Promise.resolve();
  private abandon?: (error: Error) => void;

  /** Questions are answered in turn. One that needs no scene needs no job. */
  ask<K extends keyof Requests>(
    job: Job | undefined,
    question: Question & { name: K },
  ): Promise<Results[K]> {
    const result = this.queue.then(() => this.send(job, question));
    this.queue = result.catch(() => undefined);
    return result as Promise<Results[K]>;
  }

  /** Gives what it is doing now so many milliseconds to finish. */
  hurry(milliseconds: number): void {
    const current = this.abandon;
    setTimeout(() => {
      if (current === this.abandon) current?.(new Cancelled());
    }, milliseconds);
  }

  private async orderFor(job: Job | undefined, question: Question): Promise<Order> {
    const order: Order = { ...question };
    if (!this.holds) order.code = isSandboxed ? BYTES : await compiled;
    const held = this.holds?.job;
    if (job && job !== held) {
      const { sources, ...scene } = job;
      order.job = scene;
      if (sources !== held?.sources) order.sources = sources;
    }
    this.holds = { job: job ?? held };
    return order;
  }

  private async send(job: Job | undefined, question: Question): Promise<unknown> {
    const order = await this.orderFor(job, question);
    const seconds = order.name === "compare" ? PATIENCE_FOR_A_CHECK : PATIENCE_SECONDS;
    const watchdog = setTimeout(() => this.abandon?.(new Error(TOO_HEAVY)), 1000 * seconds);
    return new Promise((resolve, reject) => {
      const abandon = (error: Error) => {
        this.worker.terminate();
        this.worker = new Worker(SCRIPT);
        this.holds = undefined;
        reject(error);
      };
      this.abandon = abandon;
      this.worker.onmessage = ({ data: { answer, refusal, crash } }: MessageEvent<Reply>) => {
        if (crash) abandon(new Error(crash));
        else if (refusal) reject(new Refusal(refusal));
        else resolve(answer);
      };
      this.worker.postMessage(order);
    }).finally(() => {
      clearTimeout(watchdog);
      this.abandon = undefined;
    });
  }
}
