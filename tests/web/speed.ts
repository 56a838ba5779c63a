// For make bench: the playground's times after an edit, against the native program's.
import { launch, native, ROOT, SAMPLES, settled, visit } from "./page";

const REPEATS = 7;

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Runs in the page. The seconds from the next key to the first picture, and to the last. */
function timeNextEdit(): { times: Promise<[number, number]> } {
  const canvas = document.getElementById("picture") as HTMLCanvasElement;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  let [start, first] = [0, 0];
  const seconds = () => (performance.now() - start) / 1000;
  addEventListener("keydown", () => (start = performance.now()), { once: true, capture: true });
  context.drawImage = (...values: unknown[]) => {
    first ||= seconds();
    CanvasRenderingContext2D.prototype.drawImage.apply(context, values as never);
  };
  const times = new Promise<[number, number]>((resolve) => {
    new MutationObserver((_, observer) => {
      if (canvas.dataset.state !== "done") return;
      observer.disconnect();
      resolve([first, seconds()]);
    }).observe(canvas, { attributes: true });
  });
  return { times }; // wrapped, so that the caller can wait for the set-up alone
}

async function main(): Promise<void> {
  const browser = await launch();
  const { page } = await visit(browser);
  console.log(
    "\n| sample in the playground | first picture, s | finished, s | over native |\n| --- | --- | --- | --- |",
  );
  for (const sample of SAMPLES) {
    await page.selectOption("#samples", sample);
    await settled(page);
    await page.focus(".cm-content");
    const [firsts, lasts, ratios]: [number[], number[], number[]] = [[], [], []];
    for (let i = 0; i < REPEATS; i++) {
      const watch = await page.evaluateHandle(timeNextEdit);
      await page.keyboard.press("Space");
      const [first, last] = await watch.evaluate(({ times }) => times);
      const start = performance.now();
      native(`${ROOT}/scenes/${sample}.json`, "--format", "png");
      ratios.push((1000 * last) / (performance.now() - start));
      firsts.push(first);
      lasts.push(last);
    }
    console.log(
      `| ${[sample, ...[firsts, lasts, ratios].map((v) => median(v).toFixed(2))].join(" | ")} |`,
    );
  }
  await browser.close();
}

void main();
