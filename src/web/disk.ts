// A worker's file system. A file is put there only when rt asks for it, wherever it asks.
import { bestMatch, type Files } from "./paths";
import type { FileSystem } from "./wasm.js";

/** Deep, so that a scene's paths may begin with a few "..". */
const FOLDER = "/a/b/c/d/e/scene";

function absolute(path: string): string {
  const steps: string[] = [];
  for (const step of (path.startsWith("/") ? path : `${FOLDER}/${path}`).split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return `/${steps.join("/")}`;
}

export class Disk {
  /** The paths, as the sources have them, of the files that rt has been given. */
  readonly used = new Set<string>();
  private sources: readonly Files[] = [];
  private readonly written = new Set<string>();

  constructor(private readonly fs: FileSystem) {
    fs.mkdirTree(FOLDER);
    fs.chdir(FOLDER);
    for (const call of ["open", "stat"] as const) {
      const original = fs[call];
      fs[call] = (path, ...rest) => {
        if (typeof path === "string") this.provide(absolute(path));
        return original(path, ...rest);
      };
    }
  }

  /** From now on files come from the first of these that has one of the right name. */
  serve(sources: readonly Files[]): void {
    for (const path of this.written) this.fs.unlink(path);
    this.written.clear();
    this.used.clear();
    this.sources = sources;
  }

  write(path: string, content: Uint8Array | string): void {
    const place = absolute(path);
    this.fs.mkdirTree(place.slice(0, place.lastIndexOf("/")));
    this.written.add(place);
    this.fs.writeFile(place, content);
  }

  private provide(place: string): void {
    if (this.written.has(place)) return;
    for (const files of this.sources) {
      const path = bestMatch(place, files.keys());
      const bytes = path === undefined ? undefined : files.get(path);
      if (path === undefined || !bytes) continue;
      this.used.add(path);
      this.write(place, bytes);
      return;
    }
  }
}
