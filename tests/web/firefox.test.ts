// Checks that the playground renders the same pixels in Firefox as the native rt does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { withFirefox } from "./firefox";
import { native, PAGE, ROOT } from "./page";

/** Together, these samples have polygons, quadrics, glass, CSG, meshes and textures. */
const SAMPLES = ["09-whitted", "11-csg", "12-mesh", "13-textures"];

// These scripts run in the page.
const CHOOSE_SAMPLE = `
  const menu = document.getElementById("samples");
  menu.value = arguments[0];
  menu.dispatchEvent(new Event("change"));`;
const READ_STATE = `return document.getElementById("picture").dataset.state;`;
const READ_PIXELS = `
  const canvas = document.getElementById("picture");
  const rgba = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  return new Uint8Array(rgba.filter((_, i) => i % 4 < 3)).toBase64();`;

void test("samples have the native bytes in Firefox", () =>
  withFirefox(async (send) => {
    const run = (script: string, ...args: string[]) =>
      send("WebDriver:ExecuteScript", { script, args });
    await send("WebDriver:Navigate", { url: PAGE });
    for (const sample of SAMPLES) {
      await run(CHOOSE_SAMPLE, sample);
      while ((await run(READ_STATE)) === "rendering") await sleep(100);
      assert.equal(await run(READ_STATE), "done", sample);
      const shown = Buffer.from((await run(READ_PIXELS)) as string, "base64");
      const file = native(`${ROOT}/scenes/${sample}.json`);
      assert.ok(file.length - shown.length < 80, `the sizes differ: ${sample}`);
      assert.ok(shown.equals(file.subarray(-shown.length)), `the bytes differ: ${sample}`);
    }
  }));
