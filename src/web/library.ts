// The scenes that the page has: the samples, and those that were opened. Each is stored as
//   text:NAME    its text; for a sample, only once it is edited
//   files:NAME   its models and textures
//   opened:NAME  when it was opened, for the order of the menu
// Storage format 1 had only text:NAME, for the samples and for "your own scene", and one set of
// files for them all, under `files`. Those keys are read where they are.
import { embedded } from "./dom";
import { decodeText, packFiles, unpackFiles } from "./encoding";
import type { Files } from "./paths";
import { forget, keysAfter, noteOpened, recall, remember } from "./storage";

export const OWN = "your own scene";

const EMPTY_SCENE = '{"objects": []}';
const BUILT_IN = [...unpackFiles(embedded("files"))];
const isSampleFile = (path: string) => path.endsWith(".json");

export const SAMPLES = new Map(
  BUILT_IN.filter(([path]) => isSampleFile(path)).map(([path, bytes]) => [
    path.slice(0, -".json".length),
    decodeText(bytes),
  ]),
);

export const SAMPLE_MODELS: Files = new Map(BUILT_IN.filter(([path]) => !isSampleFile(path)));

const isFormat1Name = (name: string) => name === OWN || SAMPLES.has(name);
const openedAt = (name: string) => Number(recall(`opened:${name}`) ?? 0);

/** The latest first. "your own scene" is always there, as a place to start typing. */
export function recentNames(): string[] {
  const names = new Set([...keysAfter("text:").filter((name) => !SAMPLES.has(name)), OWN]);
  return [...names].sort((a, b) => openedAt(b) - openedAt(a) || a.localeCompare(b));
}

export const isTaken = (name: string): boolean =>
  isFormat1Name(name) || recall(`text:${name}`) !== undefined;

function freeName(wanted: string): string {
  const [, stem = wanted, extension = ""] = /^(.+?)(?: \(\d+\))?(\.\w+)?$/.exec(wanted) ?? [];
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${stem} (${copy})${extension}`;
  return name;
}

const textOf = (name: string) => recall(`text:${name}`) ?? SAMPLES.get(name) ?? EMPTY_SCENE;

function packedFilesOf(name: string): string {
  return recall(`files:${name}`) ?? (isFormat1Name(name) ? recall("files") : undefined) ?? "{}";
}

/** Keeps a scene under a name of its own, unless the very same scene is kept already. */
export function addScene(wanted: string, text: string, files: Files): string {
  const packed = packFiles(files);
  const isSame = (name: string) =>
    textOf(name) === text && (files.size === 0 || packedFilesOf(name) === packed);
  return [...SAMPLES.keys(), ...recentNames()].find(isSame) ?? addCopy(wanted, text, files);
}

function addCopy(wanted: string, text: string, files: Files): string {
  const name = freeName(wanted);
  remember(`text:${name}`, text);
  remember(`opened:${name}`, String(Date.now()));
  if (files.size > 0) remember(`files:${name}`, packFiles(files));
  return name;
}

export function deleteScene(name: string): void {
  for (const part of ["text", "files", "opened"]) forget(`${part}:${name}`);
  if (name === OWN && !keysAfter("text:").some(isFormat1Name)) forget("files");
}

/** The scene that this tab has open. */
export class OpenScene {
  text: string;
  files: Files;
  /** Its files, as this tab last saw them stored. */
  private packedFiles: string;

  constructor(public name: string) {
    this.text = textOf(name);
    this.packedFiles = packedFilesOf(name);
    this.files = unpackFiles(this.packedFiles);
    noteOpened(name);
  }

  get isSample(): boolean {
    return SAMPLES.has(this.name);
  }

  get isChangedElsewhere(): boolean {
    return textOf(this.name) !== this.text || packedFilesOf(this.name) !== this.packedFiles;
  }

  /**
   * If another tab has changed the stored scene, both versions are kept, and this one is renamed.
   * So is a sample that is given files, since Reset could not take those back.
   */
  save(text: string, files = this.files): void {
    const hasNewFiles = files !== this.files;
    const keepsItsName = !this.isChangedElsewhere && !(hasNewFiles && this.isSample);
    this.text = text;
    this.files = files;
    if (keepsItsName) {
      remember(`text:${this.name}`, text);
      if (hasNewFiles) remember(`files:${this.name}`, packFiles(files));
    } else {
      this.name = addCopy(this.name, text, files);
    }
    this.packedFiles = packedFilesOf(this.name);
    noteOpened(this.name);
  }

  /** The name must be free. The old keys go first, so that a full store has room for the new. */
  rename(name: string): void {
    if (!this.isChangedElsewhere) deleteScene(this.name);
    this.name = addCopy(name, this.text, this.files);
    this.packedFiles = packedFilesOf(this.name);
    noteOpened(this.name);
  }
}
