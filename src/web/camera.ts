// Moving the camera, by editing the text.
import type { Camera, Vector } from "./answers";
import type { Rt } from "./rt";
import { type Change, isNff, setMembers } from "./syntax";

/** In degrees, and as a factor on the distance. */
export interface Move {
  turn: number;
  rise: number;
  zoom: number;
}

/** rt works out where that is. An orthographic view zooms by its height. */
export function movedCamera(rt: Rt, from: Camera, { turn, rise, zoom }: Move): Camera {
  const reach = from.height ? 1 : zoom;
  const { position } = rt.ask("orbit", [
    ...from.position,
    ...from.look_at,
    ...from.up,
    turn,
    rise,
    reach,
  ]);
  return { ...from, position, height: from.height && Number((from.height * zoom).toPrecision(4)) };
}

/** To four digits of the way to the target, so that a far-off scene keeps its place. */
function briefPosition({ position, look_at }: Camera): Vector {
  const reach = Math.max(...position.map((n, i) => Math.abs(n - (look_at[i] ?? 0))));
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(reach)), 0), 40);
  return position.map((n) => Number(n.toFixed(decimals))) as Vector;
}

export function cameraChanges(text: string, camera: Camera, isZoomed: boolean): Change[] {
  const position = briefPosition(camera);
  if (isNff(text)) {
    const withoutComments = text.replace(/#.*/g, (comment) => " ".repeat(comment.length));
    const line = /\bfrom(\s+\S+){3}/.exec(withoutComments);
    const insert = `from ${position.join(" ")}`;
    return line ? [{ from: line.index, to: line.index + line[0].length, insert }] : [];
  }
  const values: Record<string, string> = { position: `[${position.join(", ")}]` };
  if (camera.height && isZoomed) values.height = String(camera.height);
  return setMembers(text, "camera", values);
}
