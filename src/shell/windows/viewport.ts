import { EASINGS } from "../../base/easing.ts";
import { clamp, type Point, type Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import { type Animations, FRAME_MILLISECONDS } from "../../scene/animations.ts";
import type { Feel } from "../../theme/feel.ts";

/** The part of the desk that is on screen, in screen pixels. It is the same on every desk. */
export class Viewport implements Point, Releasable {
  x = 0;
  y = 0;
  /** Where it is drawn: this trails the true place while it slides there. */
  shown: Point = { x: 0, y: 0 };
  readonly moved = new Signal();
  /** Of a whole desk. */
  readonly extent: Size;
  private sliding: Releasable | undefined;

  constructor(
    private readonly screen: Size,
    private readonly feel: Feel,
    private readonly animations: Animations,
  ) {
    this.extent = { width: screen.width * feel.deskSize.width, height: screen.height * feel.deskSize.height };
  }

  /** It stops at the edges of the desk. */
  moveTo(to: Point, slides = true): void {
    const x = clamp(Math.round(to.x), 0, this.extent.width - this.screen.width);
    const y = clamp(Math.round(to.y), 0, this.extent.height - this.screen.height);
    if (x === this.x && y === this.y) return;
    [this.x, this.y] = [x, y];
    if (slides) this.slideFrom(this.shown);
    else this.show(this);
  }

  /** To the screenful that holds a point of the desk. */
  moveToPageOf({ x, y }: Point): void {
    const { width, height } = this.screen;
    this.moveTo({ x: width * Math.floor(x / width), y: height * Math.floor(y / height) });
  }

  /** By percentages of the screen. From 1000 they are thousandths of that, and wrap round; 1000 itself is a screen. */
  scroll(across: number, down: number, slides = true): void {
    const along = (from: number, amount: number, side: number, extent: number): number => {
      const wraps = Math.abs(amount) >= 1000;
      const percent = Math.abs(amount) === 1000 ? amount / 10 : amount / (wraps ? 1000 : 1);
      const [to, last] = [from + (side * percent) / 100, extent - side];
      if (wraps && to < 0 && from === 0) return last;
      return wraps && to > last && from === last ? 0 : to;
    };
    const x = along(this.x, across, this.screen.width, this.extent.width);
    const y = along(this.y, down, this.screen.height, this.extent.height);
    this.moveTo({ x, y }, slides);
  }

  /** Draws it coming to its place from another, if the feel animates desks. `step` follows it from 0 to 1. */
  slideFrom({ x, y }: Point, step?: (share: number) => void): void {
    const { animatesDesks, deskSteps } = this.feel;
    if (!animatesDesks || deskSteps === 0) {
      this.show(this);
      return;
    }
    const place = (share: number): void => {
      this.shown = { x: Math.round(x + (this.x - x) * share), y: Math.round(y + (this.y - y) * share) };
      step?.(share);
      this.moved.emit();
    };
    this.dispose();
    place(0);
    const animation = this.animations.start({
      milliseconds: deskSteps * FRAME_MILLISECONDS,
      step: (progress) => place(EASINGS.out(progress)),
    });
    this.sliding = {
      dispose: (): void => {
        animation.dispose();
        step?.(1);
      },
    };
  }

  dispose(): void {
    this.sliding?.dispose();
    this.sliding = undefined;
  }

  private show({ x, y }: Point): void {
    this.dispose();
    this.shown = { x, y };
    this.moved.emit();
  }
}
