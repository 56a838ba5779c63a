// One worker: it holds a loaded scene, and answers the page's orders one at a time.
import { Refusal, type SceneFacts } from "./answers";
import { Disk } from "./disk";
import type { Order, Patch, Reply } from "./orders";
import { fileName } from "./paths";
import { Rt } from "./rt";

let rt: Rt | undefined;
let disk: Disk | undefined;
let job: Order["job"];
let loaded: SceneFacts | undefined;

function patchOf(rt: Rt, name: "tile" | "coarse", number: number): Patch {
  const pixels = rt.ask(name, [number]);
  return { x: pixels.part[0], y: pixels.part[1], image: rt.readPixels(pixels) };
}

function obey(rt: Rt, disk: Disk, order: Order): unknown {
  const { name, numbers = [], word, file, picture } = order;
  if (order.sources) disk.serve(order.sources);
  if (order.job) {
    job = order.job;
    loaded = undefined;
    disk.write(job.path, job.text);
  }
  const path = file ? `/checked/${fileName(file.name)}` : "";
  if (file) disk.write(path, file.bytes);
  if (name === "measure" || name === "recognise") return rt.ask(name, [], path, word);
  if (!job) throw new Error("there is no scene");
  if (name === "convert") {
    loaded = undefined;
    return rt.ask(name, [], job.path, job.variant);
  }
  loaded ??= rt.ask("load", job.settings, job.path, job.variant);
  if (name === "load") return { ...loaded, used: [...disk.used] };
  if (name === "tile" || name === "coarse") return numbers.map((n) => patchOf(rt, name, n));
  if (picture) rt.writePixels(loaded, picture);
  return rt.ask(name, numbers as never, path, word);
}

async function replyTo(order: Order): Promise<Reply> {
  try {
    rt ??= await Rt.start(order.code as BufferSource);
    disk ??= new Disk(rt.fileSystem);
    return { answer: obey(rt, disk, order) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.refused };
    return { crash: `the render stopped, most likely for want of memory (${String(error)})` };
  }
}

onmessage = async ({ data }: MessageEvent<Order>) => {
  postMessage(await replyTo(data));
};
