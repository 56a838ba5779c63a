// Small helpers for the page. Words only ever go in as text, never as markup.

export function find<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

export const part = (id: string): HTMLElement => find(id, HTMLElement);

/** What pack.py put into the page. */
export const embedded = (id: string): string => part(id).textContent;

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function say(message: string): void {
  part("status").textContent = message;
}

/** Of the calls made while one is under way, only the last is run. A failure goes to the status. */
export function latestOnly<A extends unknown[]>(task: (...values: A) => Promise<void>) {
  let waiting: A | undefined;
  let running = false;
  const run = async () => {
    for (running = true; waiting;) {
      const values = waiting;
      waiting = undefined;
      await task(...values).catch((error: unknown) => {
        if (error instanceof Error && error.message) say(error.message);
      });
    }
    running = false;
  };
  return (...values: A): void => {
    waiting = values;
    if (!running) void run();
  };
}

export interface Gestures {
  begin?(): void;
  /** In degrees, since begin(). */
  turn(turn: number, rise: number): void;
  end?(): void;
  click?(event: PointerEvent): void;
}

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const arrowOf = (event: KeyboardEvent) => ARROWS[event.key];

/** Dragging and the arrow keys both orbit. A press that hardly moves is a click. */
export function onOrbit(element: HTMLElement, gestures: Gestures): void {
  let press: PointerEvent | undefined;
  let dragging = false;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    press = event;
    dragging = false;
    element.setPointerCapture(event.pointerId);
    gestures.begin?.();
  });
  element.addEventListener("pointermove", (event) => {
    if (!press) return;
    const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
    dragging ||= Math.hypot(dx, dy) > 4;
    if (dragging) gestures.turn(-0.35 * dx, 0.35 * dy);
  });
  element.addEventListener("pointerup", (event) => {
    if (press && dragging) gestures.end?.();
    else if (press) gestures.click?.(event);
    press = undefined;
  });
  element.addEventListener("pointercancel", () => (press = undefined));
  element.addEventListener("keydown", (event) => {
    const arrow = arrowOf(event);
    if (!arrow || event.shiftKey) return;
    event.preventDefault();
    gestures.begin?.();
    gestures.turn(-10 * arrow[0], 10 * arrow[1]);
    gestures.end?.();
  });
}
