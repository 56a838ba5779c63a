// Small helpers for the page. Words only ever go in as text, never as markup.

export function find<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

export const part = (id: string): HTMLElement => find(id, HTMLElement);

/** What pack.py put into the page. */
export const embedded = (id: string): string => part(id).textContent;

export const clamp = (n: number, low: number, high: number): number =>
  Math.min(Math.max(n, low), high);

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function onClicks(actions: Record<string, () => void>): void {
  for (const [id, action] of Object.entries(actions)) part(id).onclick = () => action();
}

/** A passing word, until the next render ends. */
export function say(message: string): void {
  part("status").textContent = message;
}

/** A word that stays until it is closed, or another scene is opened. */
export function tell(message: string): void {
  part("notice-text").textContent = message;
  part("notice").hidden = !message;
}

export function tellFailure(error: unknown): void {
  if (error instanceof Error && error.message) tell(error.message);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Of the calls made while one is under way, only the last is run. A failure is told to the user. */
export function latestOnly<A extends unknown[]>(task: (...values: A) => Promise<void>) {
  let waiting: A | undefined;
  let isRunning = false;
  const run = async () => {
    isRunning = true;
    while (waiting) {
      const values = waiting;
      waiting = undefined;
      await task(...values).catch(tellFailure);
    }
    isRunning = false;
  };
  return (...values: A): void => {
    waiting = values;
    if (!isRunning) void run();
  };
}
