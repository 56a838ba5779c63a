// The open scene on the page: its text, its picture, its traced pixel and its checks, kept in step.
import type { Pixel } from "./answers";
import { Checks } from "./checks";
import { WorkerClient } from "./client";
import { find, latestOnly, make, part, say, tell } from "./dom";
import { Editor } from "./editor";
import { withReplaced } from "./intake";
import { showPanel } from "./layout";
import { OpenScene, SAMPLE_MODELS } from "./library";
import { showAddress } from "./links";
import { showMenu, warnOfUnstoredWork } from "./menu";
import type { Job } from "./orders";
import type { Files } from "./paths";
import { canvas, PictureControls, showCursor, withinPicture } from "./picture";
import { Rays } from "./rays";
import { Renderer, type Shown } from "./renderer";
import { Sliders } from "./sliders";
import { scenePath } from "./syntax";

export const options = {
  stage: find("stage", HTMLSelectElement),
  mode: find("mode", HTMLSelectElement),
  method: find("method", HTMLSelectElement),
};
export const variant = find("variant", HTMLInputElement);
export const pixelBoxes = [
  find("pixel-x", HTMLInputElement),
  find("pixel-y", HTMLInputElement),
] as const;

export class Workspace {
  scene!: OpenScene;
  pixel?: Pixel;
  /** It answers everything but tiles and checks. */
  readonly client = new WorkerClient();
  readonly editor = new Editor(() => this.edited());
  readonly sliders = new Sliders(this.editor);
  readonly rays = new Rays(this.client, this.editor);
  readonly checks = new Checks({
    resized: () => this.render(),
    trace: (pixel) => this.pick(pixel),
    useAsTexture: (name) => this.keepAsTextures([name]),
  });
  readonly renderer = new Renderer(canvas, {
    loaded: (shown) => this.loaded(shown),
    progressed: (share) => (find("progress", HTMLProgressElement).value = share % 1),
    finished: (shown, seconds) => {
      say(`${canvas.width} × ${canvas.height} in ${seconds.toFixed(2)} s`);
      this.checks.run(shown);
    },
    failed: (message) => {
      say(this.renderer.shown ? "showing the last good picture" : "");
      this.editor.report("error", [message]);
      this.checks.forget("not checked, since the scene has an error");
    },
  });
  private readonly controls = new PictureControls(this.editor, {
    pick: (pixel) => this.pick(pixel),
    nudge: (by) => this.nudge(by),
    hover: (pixel) => this.nameObject(pixel),
  });
  private sources: Job["sources"] = [];

  /** It must be called before anything else. The caller then sets any view, and renders. */
  open(name: string): void {
    this.scene = new OpenScene(name);
    this.editor.open(this.scene.text);
    this.sliders.clear();
    this.controls.camera = undefined;
    variant.value = "";
    tell("");
    this.closeDrawer();
    showMenu(this.scene);
  }

  get job(): Job {
    const { text } = this.editor;
    // Workers are sent the files again only if this list is a new one.
    const sources = [this.scene.files, SAMPLE_MODELS, this.checks.pictures];
    if (sources.some((files, i) => files !== this.sources[i])) this.sources = sources;
    const { stage, mode, method } = options;
    return {
      text,
      path: scenePath(text),
      variant: variant.value.trim(),
      settings: [
        stage.selectedIndex,
        mode.selectedIndex,
        method.selectedIndex,
        ...(this.checks.size ?? [0, 0]),
      ],
      sources: this.sources,
    };
  }

  render(): void {
    part("tab-check").hidden = this.checks.pictures.size === 0;
    this.client.hurry(1000);
    this.checks.forget();
    this.renderer.render(this.job);
  }

  /** A link is left behind at the first edit, or a reload would open it again. */
  save(files?: Files): void {
    const { name, isChangedElsewhere } = this.scene;
    showAddress();
    this.scene.save(this.editor.text, files);
    if (isChangedElsewhere)
      tell(`Another tab has changed “${name}”, so this tab's version is now “${this.scene.name}”.`);
    showMenu(this.scene);
    warnOfUnstoredWork();
  }

  pick(wanted: Pixel): void {
    const pixel = withinPicture(wanted);
    this.pixel = pixel;
    [pixelBoxes[0].valueAsNumber, pixelBoxes[1].valueAsNumber] = pixel;
    showCursor(pixel);
    showPanel("rays");
    if (this.renderer.shown) this.rays.trace(this.renderer.shown.job, pixel);
  }

  nudge([dx, dy]: Pixel): void {
    const { pixel } = this;
    this.pick(pixel ? [pixel[0] + dx, pixel[1] + dy] : [canvas.width / 2, canvas.height / 2]);
  }

  closeDrawer(): void {
    this.pixel = undefined;
    this.checks.clear();
    this.rays.close();
    showCursor();
    showPanel();
  }

  private edited(): void {
    this.save();
    this.render();
  }

  private keepAsTextures(names: string[]): void {
    const textures = [...this.checks.pictures].filter(([name]) => names.includes(name));
    this.checks.remove(names);
    if (this.checks.pictures.size === 0) showPanel(this.pixel ? "rays" : undefined);
    this.save(withReplaced(this.scene.files, new Map(textures)));
    this.render();
  }

  private loaded({ job, facts }: Shown): void {
    // A dropped picture that the scene reads, for want of another, is a texture.
    const isTexture = (path: string) =>
      this.checks.pictures.has(path) && !this.scene.files.has(path) && !SAMPLE_MODELS.has(path);
    if (facts.used.some(isTexture)) this.keepAsTextures(facts.used.filter(isTexture));
    this.controls.camera = facts.is_from_course ? undefined : facts.camera;
    part("course").hidden = !facts.is_from_course && !job.variant;
    part("description").textContent = facts.description ?? "";
    part("view").style.setProperty("--aspect", String(facts.size[0] / facts.size[1]));
    part("objects").replaceChildren(...facts.names.map((value) => make("option", { value })));
    this.sliders.show(facts);
    this.editor.report("warning", facts.warnings);
    if (this.pixel && part("check").hidden) this.pick(this.pixel);
  }

  private readonly nameObject = latestOnly(async (pixel?: Pixel) => {
    const job = this.renderer.shown?.job;
    const traced =
      pixel &&
      job &&
      (await this.client.ask(job, { name: "trace", numbers: pixel }).catch(() => undefined));
    part("hover").textContent = traced
      ? `${pixel.join(", ")}: ${traced.ray.hit?.object ?? "background"}`
      : "";
  });
}
