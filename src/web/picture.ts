// What the pointer and the keys do on the picture: orbit, zoom, wipe, and pick a pixel.
import type { Camera, Pixel } from "./answers";
import { cameraChanges, type Move, movedCamera } from "./camera";
import { compiled } from "./client";
import { clamp, find, part, say } from "./dom";
import { type Editor, Gesture } from "./editor";
import { arrowOf, DEGREES_PER_KEY, DEGREES_PER_PIXEL, onGestures } from "./gestures";
import { isPresenting } from "./layout";
import { Rt } from "./rt";

const ZOOM_STEP = 1.1;
const WHEEL_PAUSE_MILLISECONDS = 500;
const PIXEL_STEP = 10;

export const canvas = find("picture", HTMLCanvasElement);

export interface PictureListener {
  pick(pixel: Pixel): void;
  /** Moves the traced pixel, or traces the middle one if there is none. */
  nudge(by: Pixel): void;
  hover(pixel?: Pixel): void;
}

function shareAcross(event: MouseEvent, element: Element): [number, number] {
  const box = element.getBoundingClientRect();
  return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
}

export function withinPicture([x, y]: Pixel): Pixel {
  return [
    clamp(Math.floor(x) || 0, 0, canvas.width - 1),
    clamp(Math.floor(y) || 0, 0, canvas.height - 1),
  ];
}

/** `element` shows the picture, or its heat map. */
export function pixelUnder(event: MouseEvent, element: Element): Pixel {
  const [across, down] = shareAcross(event, element);
  return withinPicture([across * canvas.width, down * canvas.height]);
}

export function showCursor(pixel?: Pixel): void {
  const cursor = part("cursor");
  cursor.hidden = !pixel;
  if (!pixel) return;
  cursor.style.left = `${(100 * (pixel[0] + 0.5)) / canvas.width}%`;
  cursor.style.top = `${(100 * (pixel[1] + 0.5)) / canvas.height}%`;
}

const wipe = find("wipe", HTMLInputElement);
const showWipe = () => part("frame").style.setProperty("--wipe", `${wipe.value}%`);
wipe.oninput = showWipe;

export class PictureControls {
  /** Of the scene as it is now. There is none in a course's own format, which cannot be edited so. */
  camera?: Camera;
  private rt?: Rt;
  private gesture = new Gesture();
  private lastWheel = 0;

  constructor(
    private readonly editor: Editor,
    private readonly listener: PictureListener,
  ) {
    void compiled.then(async (code) => (this.rt = await Rt.start(code)));
    this.connectPointer();
    canvas.addEventListener("wheel", (event) => this.zoomByWheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => {
      if (this.obeyKey(event)) event.preventDefault();
    });
    const follow = (event: PointerEvent) => listener.pick(pixelUnder(event, canvas));
    onGestures(part("cursor"), { drag: (_dx, _dy, event) => follow(event), click: follow });
  }

  private move(from: Camera | undefined, move: Partial<Move>): void {
    if (!this.rt || canvas.dataset.state === "error") return;
    if (!from) {
      say("to move the camera, first press To JSON");
      return;
    }
    const { turn = 0, rise = 0, zoom = 1 } = move;
    this.camera = movedCamera(this.rt, from, { turn, rise, zoom });
    this.editor.change(cameraChanges(this.editor.text, this.camera, zoom !== 1), this.gesture);
  }

  private connectPointer(): void {
    let start: Camera | undefined;
    let isWiping = false;
    onGestures(canvas, {
      begin: () => {
        start = this.camera;
        isWiping = !part("tab-check").hidden;
        this.gesture = new Gesture();
      },
      drag: (dx, dy, event) => {
        if (isWiping) {
          wipe.valueAsNumber = 100 * shareAcross(event, canvas)[0];
          showWipe();
        } else {
          this.move(start, { turn: -DEGREES_PER_PIXEL * dx, rise: DEGREES_PER_PIXEL * dy });
        }
      },
      pinch: (factor) => this.move(start, { zoom: 1 / factor }),
      click: (event) => this.listener.pick(pixelUnder(event, canvas)),
    });
    canvas.addEventListener("pointermove", (event) => {
      this.listener.hover(event.buttons ? undefined : pixelUnder(event, canvas));
    });
    canvas.addEventListener("pointerleave", () => this.listener.hover());
  }

  private zoomByWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.timeStamp - this.lastWheel > WHEEL_PAUSE_MILLISECONDS) this.gesture = new Gesture();
    this.lastWheel = event.timeStamp;
    const notch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3;
    this.move(this.camera, { zoom: ZOOM_STEP ** clamp(event.deltaY / notch, -2, 2) });
  }

  /** Returns whether the key meant anything. In a presentation, plain arrows are for the steps. */
  private obeyKey(event: KeyboardEvent): boolean {
    const arrow = arrowOf(event);
    const zoom = { "+": 1 / ZOOM_STEP, "=": 1 / ZOOM_STEP, "-": ZOOM_STEP }[event.key];
    if (!event.repeat) this.gesture = new Gesture();
    if (event.key === "Enter") {
      this.listener.nudge([0, 0]);
    } else if (arrow && event.shiftKey) {
      const step = event.altKey ? 1 : PIXEL_STEP;
      this.listener.nudge([step * arrow[0], step * arrow[1]]);
    } else if (arrow && !isPresenting()) {
      this.move(this.camera, {
        turn: -DEGREES_PER_KEY * arrow[0],
        rise: DEGREES_PER_KEY * arrow[1],
      });
    } else if (zoom && !event.ctrlKey && !event.metaKey) {
      this.move(this.camera, { zoom });
    } else {
      return false;
    }
    return true;
  }
}
