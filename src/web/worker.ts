// One worker: it holds a loaded scene, and answers the page's orders one at a time.
import type { Order, Reply } from "./hand";
import { type Answers, type Pixels, Refusal, Rt } from "./rt";

let starting: Promise<Rt> | undefined;
let loaded: Answers["load"] | undefined;

function patchOf(rt: Rt, pixels: Pixels) {
  const [x, y, width, height] = pixels.part;
  const image = new ImageData(width, height);
  rt.copy(pixels, image.data);
  return { x, y, image };
}

function obey(rt: Rt, { files, job, picture, name, numbers }: Order): Reply {
  for (const [path, content] of files ?? []) rt.write(path, content);
  if (job) {
    rt.write(job.path, job.text);
    loaded = rt.ask("load", job.knobs, job.path, job.reference);
  }
  if (name === "load") return { answer: loaded };
  if (name === "tile" || name === "coarse") {
    return { answer: numbers.map((n) => patchOf(rt, rt.ask(name, [n]))) };
  }
  if (picture && loaded) rt.copy(loaded, picture, true);
  return { answer: rt.ask(name, numbers as never) };
}

onmessage = async ({ data }: MessageEvent<Order>) => {
  try {
    if (data.code) starting = Rt.start(data.code);
    if (starting) postMessage(obey(await starting, data));
  } catch (error) {
    const isRefusal = error instanceof Refusal;
    const message = isRefusal
      ? error.message
      : `the render stopped, most likely for want of memory (${String(error)})`;
    postMessage({ failure: { message, isRefusal } } satisfies Reply);
  }
};
