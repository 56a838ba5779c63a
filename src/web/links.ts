// Addresses that hold a scene, and the view of it.
import { decodeText, fromBase64, toBase64 } from "./encoding";

export const VIEW_KEYS = [
  "stage",
  "mode",
  "method",
  "variant",
  "pixel",
  "object",
  "present",
] as const;

export type View = Partial<Record<(typeof VIEW_KEYS)[number], string>>;

const withoutHash = () => location.href.replace(/#.*/, "");

export function linkTo(text: string, view: View): string {
  const rest = Object.entries(view)
    .filter(([, value]) => value)
    .map(([key, value]) => `&${key}=${encodeURIComponent(value)}`);
  return `${withoutHash()}#scene=${toBase64(new TextEncoder().encode(text))}${rest.join("")}`;
}

/** What the page's address holds, if it has a scene. Throws if the link is damaged. */
export function readLink(): { text: string; view: View } | undefined {
  const [first = "", ...rest] = location.hash.split("&");
  if (!first.startsWith("#scene=")) return undefined;
  const text = decodeText(fromBase64(decodeURIComponent(first.slice("#scene=".length))));
  return { text, view: Object.fromEntries(new URLSearchParams(rest.join("&"))) };
}

/** Without an address, it takes the link away. */
export function showAddress(address = withoutHash()): void {
  try {
    if (address !== location.href) history.replaceState(null, "", address);
  } catch {
    // A sandboxed frame may not change its address, and nobody sees it there.
  }
}
