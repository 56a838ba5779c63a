// What the browser remembers between visits. What it cannot store is still held until the page closes.

const PREFIX = "rt:";

const unstored = new Map<string, string>();

function fromBrowser<T>(read: (storage: Storage) => T): T | undefined {
  try {
    return read(localStorage);
  } catch {
    return undefined; // it is switched off, as in a sandboxed frame
  }
}

export const isStorageOff = (): boolean => fromBrowser((storage) => storage.length) === undefined;

export function recall(key: string): string | undefined {
  return unstored.get(key) ?? fromBrowser((storage) => storage.getItem(PREFIX + key)) ?? undefined;
}

/** Returns false if the browser would not store it. Its older value is then left there. */
export function remember(key: string, value: string): boolean {
  try {
    localStorage.setItem(PREFIX + key, value);
    unstored.delete(key);
    return true;
  } catch {
    unstored.set(key, value);
    return false;
  }
}

export function forget(key: string): void {
  unstored.delete(key);
  fromBrowser((storage) => {
    storage.removeItem(PREFIX + key);
  });
}

/** Tries again to store what did not fit, and returns the keys that still do not. */
export function retryUnstored(): string[] {
  return [...unstored].filter(([key, value]) => !remember(key, value)).map(([key]) => key);
}

/** What follows `start`, in each key that begins so. */
export function keysAfter(start: string): string[] {
  const stored = (fromBrowser((storage) => Object.keys(storage)) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  const keys = new Set([...stored, ...unstored.keys()]);
  return [...keys].filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
}

/** Each tab has its own open scene. A new tab begins with the one that was last open anywhere. */
export function lastOpened(): string | undefined {
  return fromBrowser(() => sessionStorage.getItem(`${PREFIX}sample`)) ?? recall("sample");
}

export function noteOpened(name: string): void {
  fromBrowser((storage) => {
    sessionStorage.setItem(`${PREFIX}sample`, name);
    storage.setItem(`${PREFIX}sample`, name);
  });
}
