// The playground in a lecture hall, on a course site and on a phone.
import assert from "node:assert/strict";
import { PAGE, settled } from "./page";
import { assertShows, linkOf, place, saved, SCENE, sees, textOf, widthOf, withPage } from "./using";

const ZOOMED_PROJECTOR = { viewport: { width: 853, height: 480 } };

withPage(
  "the picture keeps its room, and the panels can be resized",
  SCENE,
  async (page) => {
    await page.press("#picture", "Enter");
    await sees(page, "#figure svg");
    const before = await widthOf(page, "#picture");
    assert.ok(before > 280, `${before}`);
    const view = await widthOf(page, "#view");
    for (let i = 0; i < 3; i++) await page.press("#split-columns", "ArrowLeft");
    assert.ok((await widthOf(page, "#view")) > view + 50);
    await page.press("#picture", "p");
    assert.ok(await page.isHidden("#editor"));
    assert.ok((await widthOf(page, "#picture")) >= 853 / 2);
    await page.keyboard.press("?");
    assert.match(await page.innerText("#help"), /Page Up/);
  },
  ZOOMED_PROJECTOR,
);

withPage("a link opens a view, and a clicker steps through it", undefined, async (page) => {
  const view = "&stage=reflect&method=angle&pixel=80%2C60&object=tile&present=1";
  await page.goto(linkOf(SCENE, view));
  await sees(page, ".outline-plot", "quarter turns");
  await assertShows(page, SCENE, "--stage", "reflect");
  assert.ok((await widthOf(page, "#picture")) >= 640);
  await sees(page, "#step-count", /^1 of/);
  assert.ok(await page.isHidden("#tree .reflect"));
  await page.keyboard.press("PageDown");
  await page.keyboard.press("ArrowRight");
  await sees(page, "#step-count", /^3 of/);
  await sees(page, "#tree .reflect.lit");
  await sees(page, '#figure .lit[data-ray="3"]');
  await page.keyboard.press("PageUp");
  await page.click("#play-steps");
  await sees(page, "#step-count", /^4 of/);
  await page.evaluate(() => document.getElementById("link")?.click());
  assert.equal(page.url(), linkOf(SCENE, view));
});

withPage("Play runs a parameter, as one step to undo", SCENE, async (page) => {
  await page.click("#sliders .play");
  await page.waitForFunction(() => /"k": 1\.[1-9]/.test(document.body.innerText));
  await page.click("#undo");
  assert.equal(await textOf(page), SCENE);
});

withPage("a pinned object shows why rays miss it", SCENE, async (page) => {
  await page.mouse.click(...(await place(page, "#picture", 0.5, 0.4)));
  await sees(page, ".quadratic-plot", "two roots");
  await page.click("#pin");
  await page.fill("#pixel-x", "150");
  await page.press("#pixel-x", "Enter");
  await sees(page, ".quadratic-plot", "no real root");
  assert.match((await saved(page, "#save-plot")).toString(), /^<svg xmlns[^]*no real root/);

  await page.fill("#object", "tle");
  await page.press("#object", "Enter");
  await sees(page, "#pin-problem", 'did you mean "tile"');
  await page.fill("#object", "tile");
  await page.press("#object", "Enter");
  for (const [method, sign] of [
    ["3d", ".rejecting"],
    ["crossings", "text=crossings toward"],
    ["2d", ".rejecting"],
    ["angle", "text=0 quarter turns"],
  ] as const) {
    await page.selectOption("#method", method);
    await page.locator("#plot").locator(sign).waitFor({ state: "attached" });
    await sees(page, ".outline-plot", "outside");
  }
});

withPage(
  "a far-off hit's quadratic keeps its roots",
  SCENE.replace("[0, 3, 6]", '[0, 3000, 6000], "fov": 0.04'),
  async (page) => {
    await page.press("#picture", "Enter");
    await sees(page, ".quadratic-plot", /s = t − 670\d.*two roots/);
  },
);

withPage("it works in a sandboxed frame", undefined, async (page) => {
  await page.evaluate(
    (src) => {
      const frame = Object.assign(document.createElement("iframe"), {
        src,
        width: "1200",
        height: "700",
      });
      frame.sandbox.add("allow-scripts");
      document.body.replaceChildren(frame);
    },
    linkOf(SCENE, "&pixel=80,60"),
  );
  const frame = page.frameLocator("iframe");
  await frame.locator("#picture[data-state=done]").waitFor();
  await frame.locator(".quadratic-plot").waitFor();
  await frame.locator("#sliders [type=range]").fill("0.5");
  await frame.locator("#storage", { hasText: "no storage" }).waitFor();
  await frame.locator("#picture[data-state=done]").waitFor();
  assert.ok(page.url().startsWith(PAGE));
});

withPage(
  "on a phone a pinch zooms, and a swipe elsewhere scrolls",
  SCENE,
  async (page) => {
    const session = await page.context().newCDPSession(page);
    const touch = async (...frames: [number, number][][]) => {
      for (const [i, points] of [...frames, []].entries()) {
        const type = i === 0 ? "touchStart" : points.length ? "touchMove" : "touchEnd";
        const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
        await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    };
    const [x, y] = await place(page, "#picture", 0.5, 0.5);
    await touch(
      ...[30, 45, 60].map((half): [number, number][] => [
        [x - half, y],
        [x + half, y],
      ]),
    );
    await sees(page, ".cm-content", "[0, 1.75, 3]");
    await settled(page);
    await page.tap("#picture");
    await sees(page, "#figure svg");
    await touch(...[0, 40, 80, 120, 160].map((up): [number, number][] => [[x, 650 - up]]));
    await page.waitForFunction(() => scrollY > 50);
  },
  { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true },
);
