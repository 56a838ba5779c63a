// What a drop means: which scene opens, which files are kept with it, and which pictures are checked.
import type { WorkerClient } from "./client";
import type { Drop } from "./drops";
import { addScene, SAMPLE_MODELS } from "./library";
import { bestMatch, fileName, type Files } from "./paths";
import { scenePath } from "./syntax";

export interface Intake {
  /** The kept scene to open, if the drop had any. */
  open?: string;
  /** Otherwise, the open scene's files from now on. */
  files?: Files;
  /** The pictures that no scene reads as a texture. */
  toCheck: Files;
}

const only = (files: Files, keep: (path: string) => boolean) =>
  new Map([...files].filter(([path]) => keep(path)));

/** The paths that a scene reads from these sources, or nothing if it has an error. */
async function filesRead(client: WorkerClient, text: string, sources: Files[]) {
  const job = { text, path: scenePath(text), variant: "", sources };
  try {
    const { used } = await client.ask({ ...job, settings: [0, 0, 0, 1, 1] }, { name: "load" });
    return new Set(used);
  } catch {
    return undefined;
  }
}

function sceneForModel(path: string): string {
  const mesh = `{"type": "mesh", "file": ${JSON.stringify(fileName(path))}}`;
  return `{\n  "objects": [\n    ${mesh}\n  ]\n}\n`;
}

async function takeScenes(client: WorkerClient, drop: Drop): Promise<Intake> {
  const all: Files = new Map([...drop.models, ...drop.pictures]);
  const textures = new Set<string>();
  const sound: string[] = [];
  const broken: string[] = [];
  for (const [path, text] of drop.scenes) {
    const read = await filesRead(client, text, [all, SAMPLE_MODELS]);
    for (const used of read ?? []) textures.add(used);
    // A scene with an error may need any of the models, once it is mended.
    const isKept = (file: string) =>
      read?.has(file) === true || (drop.models.has(file) && (!read || drop.scenes.size === 1));
    (read ? sound : broken).push(addScene(fileName(path), text, only(all, isKept)));
  }
  return {
    open: sound[0] ?? broken[0],
    toCheck: only(drop.pictures, (path) => !textures.has(path)),
  };
}

/** A file takes the place of the one of its name. */
export function withReplaced(files: Files, added: Files): Files {
  return new Map([...only(files, (path) => bestMatch(path, added.keys()) === undefined), ...added]);
}

/**
 * A picture is a texture if it comes with a scene or a model that reads it. One that comes alone is
 * a texture only if the open scene lacks it, which main.ts learns when that scene next loads.
 */
export async function takeDrop(
  client: WorkerClient,
  drop: Drop,
  open: { text: string; files: Files },
): Promise<Intake> {
  if (drop.scenes.size > 0) return takeScenes(client, drop);
  if (drop.models.size === 0) return { toCheck: drop.pictures };
  const files = withReplaced(open.files, drop.models);
  const read = await filesRead(client, open.text, [drop.pictures, files, SAMPLE_MODELS]);
  const isWanted = (path: string) =>
    read ? read.has(path) : open.text.toLowerCase().includes(fileName(path).toLowerCase());
  const models = [...drop.models.keys()];
  const meshes = models.filter((path) => /\.obj$/i.test(path));
  if (meshes.length > 0 && !meshes.some(isWanted)) {
    const scenes = new Map(
      meshes.map((path) => [path.replace(/obj$/i, "json"), sceneForModel(path)]),
    );
    return takeScenes(client, { ...drop, scenes });
  }
  const isTexture = (path: string) => read?.has(path) === true;
  return {
    files: withReplaced(files, only(drop.pictures, isTexture)),
    toCheck: only(drop.pictures, (path) => !isTexture(path)),
  };
}
