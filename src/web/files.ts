// The samples, and the files that people drop on the page.
import { embedded } from "./dom";
import type { Files } from "./hand";
import { decode, fromBase64, recall, remember, toBase64 } from "./keeping";

const MOST_REMEMBERED_BYTES = 2e6;
const PICTURE = /\.(png|ppm|pgm|pnm|jpe?g|bmp|tga|tiff?|gif|webp|exr)$/i;

const unpack = (json: string) =>
  Object.entries(JSON.parse(json) as Record<string, string>).map(
    ([name, code]) => [name, fromBase64(code)] as const,
  );

const BUILT_IN = unpack(embedded("files"));

export const SAMPLES = new Map(
  BUILT_IN.filter(([name]) => name.endsWith(".json")).map(([name, bytes]) => [
    name.slice(0, -5),
    decode(bytes),
  ]),
);

export interface Drop {
  scene?: string;
  reference?: string;
}

export class Shelf {
  private readonly dropped = new Map<string, Uint8Array>(unpack(recall("files") ?? "{}"));
  private laidOut?: { key: string; files: Files };

  /** A picture is a texture if something names it, and otherwise the one to check. */
  async take(files: File[], sceneText: string): Promise<Drop> {
    const drop: Drop = {};
    for (const file of files) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (/\.(json|nff)$/i.test(file.name)) drop.scene = decode(bytes);
      else if (PICTURE.test(file.name) || /\.(obj|mtl)$/i.test(file.name))
        this.dropped.set(file.name, bytes);
      else
        throw new Error(
          `${file.name} is not a scene, a model or a picture; rt-convert reads courses' scenes`,
        );
    }
    const model = files.find((file) => /\.obj$/i.test(file.name))?.name;
    if (model && !drop.scene && !sceneText.includes(model)) {
      drop.scene = `{\n  "objects": [\n    {"type": "mesh", "file": ${JSON.stringify(model)}}\n  ]\n}\n`;
    }
    const mentions = this.mentions(drop.scene ?? sceneText).toLowerCase();
    drop.reference = files.find(
      ({ name }) => PICTURE.test(name) && !mentions.includes(name.toLowerCase()),
    )?.name;
    this.laidOut = undefined;
    const needed = [...this.dropped].filter(
      ([name]) => !PICTURE.test(name) || mentions.includes(name.toLowerCase()),
    );
    if (needed.reduce((sum, [, bytes]) => sum + bytes.length, 0) < MOST_REMEMBERED_BYTES) {
      remember(
        "files",
        JSON.stringify(Object.fromEntries(needed.map(([name, bytes]) => [name, toBase64(bytes)]))),
      );
    }
    return drop;
  }

  /** A dropped file has no folder, so it is also put wherever the scene looks for it. */
  filesFor(sceneText: string): Files {
    const paths = this.dropped.size
      ? (this.mentions(sceneText).match(/[\w.-]+([/\\]+[\w.-]+)+/g) ?? [])
      : [];
    const places = paths.flatMap((path) => {
      const steps = path.split(/[/\\]+/).filter((step) => !/^\.+$/.test(step));
      const bytes = this.dropped.get(steps.at(-1) ?? "");
      return bytes ? [[steps.join("/"), bytes] as const] : [];
    });
    const key = places.map(([path]) => path).join();
    if (this.laidOut?.key !== key) {
      // What lies beside a model in a folder, such as its materials, must lie there too.
      const beside = places.flatMap(([path]) =>
        [...this.dropped].map(
          ([name, bytes]) => [path.replace(/[^/]*$/, () => name), bytes] as const,
        ),
      );
      this.laidOut = { key, files: new Map([...BUILT_IN, ...this.dropped, ...beside]) };
    }
    return this.laidOut.files;
  }

  private mentions(sceneText: string): string {
    const libraries = [...this.dropped].filter(([name]) => /\.mtl$/i.test(name));
    return [sceneText, ...libraries.map(([, bytes]) => decode(bytes))].join("\n");
  }
}
