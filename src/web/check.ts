// A dropped picture against the render: the wipe, the heat map, and rt's verdict.
import { find, latestOnly, make, part } from "./dom";
import type { Hand } from "./hand";
import type { Shown } from "./renderer";

export function checker(hand: Hand, pick: (x: number, y: number) => void): (shown: Shown) => void {
  const wipe = find("wipe", HTMLInputElement);
  wipe.oninput = () => {
    part("frame").style.setProperty("--wipe", `${wipe.value}%`);
  };
  return latestOnly(async ({ job, picture }: Shown) => {
    part("verdict").replaceChildren(make("li", {}, "Comparing…"));
    const result = await hand.ask(job, "compare", [], picture.data);
    const lines = result.summary.split("\n").map((line) => {
      const [, heading = "", rest = line] =
        /^(where|likely cause|different|same[a-z ]*)(: .*)/.exec(line) ?? [];
      return make(
        "li",
        { className: heading === "likely cause" ? "cause" : "" },
        make("b", {}, heading),
        rest,
      );
    });
    const onclick = () => {
      pick(...result.worst_pixel);
    };
    if (!result.match)
      lines.push(make("li", {}, make("button", { onclick }, "Trace the worst pixel")));
    part("verdict").replaceChildren(...lines);
    find("given", HTMLImageElement).src = result.given;
    find("heat", HTMLImageElement).src = result.heat;
    find("reproduced", HTMLImageElement).src = result.reproduced ?? result.heat;
    part("reproduction").hidden = !result.reproduced;
    document.body.classList.add("checking");
  });
}
