// Matching the path that a scene asks for with the files that were dropped, which often lack folders.

export type Files = ReadonlyMap<string, Uint8Array>;

/** Systems differ in letter case, in slashes, and in how they spell an accent. */
const stepsOf = (path: string) =>
  path
    .normalize("NFC")
    .toLowerCase()
    .split(/[/\\]+/);

export const fileName = (path: string): string => path.replace(/.*[/\\]/, "");

function commonTail(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && count < b.length && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** Of the paths with the same file name, the one that shares most folders with `wanted`. */
export function bestMatch(wanted: string, paths: Iterable<string>): string | undefined {
  let best: string | undefined;
  let longest = 0;
  for (const path of paths) {
    const length = commonTail(stepsOf(wanted), stepsOf(path));
    if (length <= longest) continue;
    best = path;
    longest = length;
  }
  return best;
}
