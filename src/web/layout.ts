// Which panels show, how large they are, and the theme.
import { clamp, part } from "./dom";
import { arrowOf, onGestures } from "./gestures";
import { recall, remember } from "./storage";

/** In percent of the window, for each press of an arrow key. */
const KEY_STEP = 3;

const root = document.documentElement;
const panels = part("panels");

export const isPresenting = (): boolean => root.classList.contains("present");

export function setPresenting(isOn: boolean): void {
  root.classList.toggle("present", isOn);
  part("present").ariaPressed = String(isOn);
  panels.style.removeProperty("--columns");
}

export type Panel = "rays" | "check";

/** Without a name it closes the drawer. */
export function showPanel(name?: Panel): void {
  part("drawer").hidden = !name;
  panels.classList.toggle("with-drawer", Boolean(name));
  for (const id of ["rays", "check"]) {
    part(id).hidden = id !== name;
    part(`${id}-tools`).hidden = id !== name;
    part(`tab-${id}`).ariaPressed = String(id === name);
  }
}

export function toggleTheme(): void {
  remember("theme", root.classList.toggle("dark") ? "dark" : "light");
}

/** The style sheet keeps each size within bounds that leave the picture its room. */
function connectSplitter(id: "columns" | "rows", axis: 0 | 1): void {
  const splitter = part(`split-${id}`);
  const shareAt = (x: number, y: number) => {
    const box = panels.getBoundingClientRect();
    return 100 * (axis === 0 ? (x - box.left) / box.width : (y - box.top) / box.height);
  };
  const place = (percent: number) => {
    panels.style.setProperty(`--${id}`, `${clamp(percent, 0, 100)}%`);
    splitter.ariaValueNow = String(Math.round(percent));
  };
  onGestures(splitter, { drag: (_dx, _dy, event) => place(shareAt(event.clientX, event.clientY)) });
  splitter.onkeydown = (event) => {
    const step = arrowOf(event)?.[axis];
    if (!step) return;
    event.preventDefault();
    const { left, top } = splitter.getBoundingClientRect();
    place(shareAt(left, top) + KEY_STEP * step);
  };
}

connectSplitter("columns", 0);
connectSplitter("rows", 1);

const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
root.classList.toggle("dark", (recall("theme") ?? (prefersDark ? "dark" : "light")) === "dark");
