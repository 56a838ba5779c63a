// Links, downloads, and what the browser remembers between visits.
import { make } from "./dom";

export function toBase64(bytes: Uint8Array): string {
  const letters = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

export function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

export function linkTo(text: string): string {
  return `${location.href.replace(/#.*/, "")}#scene=${toBase64(new TextEncoder().encode(text))}`;
}

/** The scene in the page's address, if there is one. Throws if the link is damaged. */
export function linkedScene(): string | undefined {
  const code = /^#scene=(.*)/.exec(location.hash)?.[1];
  return code === undefined ? undefined : decode(fromBase64(decodeURIComponent(code)));
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60000);
}

// Storage may be full, or switched off.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`rt:${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): boolean {
  try {
    localStorage.setItem(`rt:${key}`, value);
    return true;
  } catch {
    return false;
  }
}
