// Reading what people drop or choose, and sorting it into scenes, models and pictures.
import type { WorkerClient } from "./client";
import { decodeText } from "./encoding";
import { fileName } from "./paths";

const PICTURE =
  /\.(png|p[bgpnaf]m|jpe?g|jfif|bmp|tga|tiff?|gif|webp|exr|hdr|heic|avif|psd|qoi|jxl)$/i;
const MODEL = /\.(obj|mtl|stl)$/i;
const SCENE = /\.(json|nff|xml|test)$/i;
const PERHAPS_SCENE = /(\.txt|^[^.]*)$/i;
const SYSTEM_FILE = /(^|\/)(\.|__MACOSX\/)/;

/** Enough of a text to tell a course's commands from a README. */
const RECOGNISED_LETTERS = 100000;

export type Dropped = [path: string, file: File];

export interface Drop {
  scenes: Map<string, string>;
  models: Map<string, Uint8Array>;
  pictures: Map<string, Uint8Array>;
  leftOut: string[];
}

async function filesUnder(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => {
      (entry as FileSystemFileEntry).file(resolve, reject);
    });
    return [[entry.fullPath.replace(/^\//, ""), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Dropped[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (batch.length === 0) return found;
    for (const child of batch) found.push(...(await filesUnder(child)));
  }
}

/** Chromium's newer way into a folder. The older one fails on a page that is opened from a file. */
interface Handle {
  name: string;
  getFile?(): Promise<File>;
  values?(): AsyncIterable<Handle>;
}

async function filesBehind(handle: Handle | null | undefined, folder = ""): Promise<Dropped[]> {
  if (handle?.getFile) return [[folder + handle.name, await handle.getFile()]];
  const found: Dropped[] = [];
  for await (const child of handle?.values?.() ?? [])
    found.push(...(await filesBehind(child, `${folder}${handle?.name}/`)));
  return found;
}

export const chosenFiles = (files: FileList | null): Dropped[] =>
  [...(files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);

/** It must be called while the drop's event lasts. */
export async function droppedFiles(transfer: DataTransfer): Promise<Dropped[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles(transfer.files);
  const items = [...transfer.items] as { getAsFileSystemHandle?(): Promise<Handle | null> }[];
  const handles = items.map((item) => item.getAsFileSystemHandle?.().catch(() => null));
  try {
    return (await Promise.all(entries.map(filesUnder))).flat();
  } catch {
    const found = await Promise.all(handles.map(async (handle) => filesBehind(await handle)));
    if (found.flat().length > 0) return found.flat();
    throw new Error("This browser cannot read a dropped folder here. Drop the files in it.");
  }
}

/** A folder of code has JSON of its own, such as package.json. */
const looksLikeScene = (path: string, text: string) =>
  !/\.(json|xml)$/i.test(path) || /"(objects|globalData|groups)"|<scene/i.test(text);

export async function sortFiles(files: Dropped[], client: WorkerClient): Promise<Drop> {
  const drop: Drop = { scenes: new Map(), models: new Map(), pictures: new Map(), leftOut: [] };
  const bytesOf = async (file: File) => new Uint8Array(await file.arrayBuffer());
  const sorted = files
    .filter(([path]) => !SYSTEM_FILE.test(path))
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  for (const [wanted, file] of sorted) {
    // Files from several folders may come with one name and no folder.
    let path = wanted;
    for (let copy = 2; drop.pictures.has(path); copy++) path = `(${copy})/${wanted}`;
    if (PICTURE.test(path) || (file.type.startsWith("image/") && !path.endsWith(".svg"))) {
      drop.pictures.set(path, await bytesOf(file));
    } else if (MODEL.test(path)) {
      drop.models.set(path, await bytesOf(file));
    } else if (SCENE.test(path) || PERHAPS_SCENE.test(fileName(path))) {
      const text = decodeText(await bytesOf(file)).replace(/\r\n?/g, "\n");
      const word = text.slice(0, RECOGNISED_LETTERS);
      const isScene = SCENE.test(path)
        ? files.length === 1 || looksLikeScene(path, text)
        : /^\s*\{/.test(text) ||
          (await client.ask(undefined, { name: "recognise", word })).is_scene;
      if (isScene) drop.scenes.set(path, text);
      else drop.leftOut.push(path);
    } else {
      drop.leftOut.push(path);
    }
  }
  return drop;
}
