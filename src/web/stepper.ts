// The Step control: its slider, its Play button, and the keys of a clicker.
import { clamp, find, part } from "./dom";

const SECONDS_PER_STEP = 1.5;

export class Stepper {
  private readonly slider = find("step", HTMLInputElement);
  private timer?: ReturnType<typeof setInterval>;

  constructor(private readonly moved: () => void) {
    this.slider.oninput = () => this.goTo(this.step);
    part("play-steps").onclick = () => {
      if (this.timer === undefined) this.play();
      else this.stop();
    };
  }

  /** From 1. */
  get step(): number {
    return this.slider.valueAsNumber;
  }

  get count(): number {
    return Number(this.slider.max);
  }

  /** For a new tree. It does not count as a move. */
  reset(count: number, step: number): void {
    this.slider.max = String(count);
    this.slider.valueAsNumber = clamp(step, 1, count);
    part("step-count").textContent = `${this.step} of ${count}`;
  }

  goTo(step: number): void {
    this.stop();
    this.reset(this.count, step);
    this.moved();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    part("play-steps").ariaPressed = "false";
  }

  private play(): void {
    this.goTo(this.step === this.count ? 1 : this.step);
    part("play-steps").ariaPressed = "true";
    this.timer = setInterval(() => {
      this.reset(this.count, this.step + 1);
      this.moved();
      if (this.step === this.count) this.stop();
    }, 1000 * SECONDS_PER_STEP);
  }
}
