// Opens the playground in Chromium, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const ROOT = process.env.ROOT ?? ".";
export const PAGE = `file://${ROOT}/out/playground.html`;
export const SAMPLES = readdirSync(`${ROOT}/scenes`)
  .filter((name) => name.endsWith(".json"))
  .map((name) => name.slice(0, -5));

export function launch(): Promise<Browser> {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  return chromium.launch({ executablePath });
}

export const settled = (page: Page, state = "done") =>
  page.waitForSelector(`#picture[data-state=${state}]`, { timeout: 120000 });

export async function visit(browser: Browser, scene?: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(PAGE))
      faults.push(request.url());
  });
  await page.goto(
    PAGE + (scene === undefined ? "" : `#scene=${Buffer.from(scene).toString("base64url")}`),
  );
  return { page, faults };
}

/** Runs the native rt, on a file or on the text of a scene, and returns the picture's file. */
export function native(scene: string, ...options: string[]): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "rt-web-"));
  const isText = scene.includes("{");
  const output = join(folder, options.includes("png") ? "a.png" : "a.ppm");
  execFileSync(`${ROOT}/rt`, [isText ? "-" : scene, "-q", "-o", output, ...options], {
    input: isText ? scene : "",
    stdio: "pipe",
  });
  const bytes = readFileSync(output);
  rmSync(folder, { recursive: true });
  return bytes;
}
