import { EASINGS } from "../base/easing.ts";
import { clamp } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import type { Animations } from "./animations.ts";

const COAST_MILLISECONDS = 900;
const GLIDE_MILLISECONDS = 200;
/** `EASINGS.out` starts at this many times its mean speed. */
const FIRST_SPEED = 3;

/** How far something is scrolled along one axis, in pixels. Speeds are in pixels a millisecond. */
export class Scroller implements Releasable {
  private position = 0;
  private motion: Releasable | undefined;

  constructor(
    /** The largest offset. */
    public limit: number,
    private readonly animations: Animations,
    private readonly moved: () => void,
  ) {}

  get offset(): number {
    return this.position;
  }

  get isMoving(): boolean {
    return this.motion !== undefined;
  }

  jumpTo(offset: number): void {
    this.stop();
    this.set(offset);
  }

  glideBy(distance: number): void {
    this.animate(distance, GLIDE_MILLISECONDS, EASINGS.out);
  }

  /** Goes on at the speed at which a finger let go, and slows to rest, sooner if an end is in the way. */
  coast(speed: number): void {
    const distance = this.within((speed * COAST_MILLISECONDS) / FIRST_SPEED);
    this.animate(distance, (FIRST_SPEED * distance) / speed, EASINGS.out);
  }

  /** At a steady speed, until it is stopped or reaches an end. */
  creep(speed: number): void {
    const distance = this.within(Math.sign(speed) * this.limit);
    this.animate(distance, distance / speed, (progress) => progress);
  }

  stop(): void {
    this.motion?.dispose();
    this.motion = undefined;
  }

  dispose(): void {
    this.stop();
  }

  private within(distance: number): number {
    return clamp(this.position + distance, 0, this.limit) - this.position;
  }

  private animate(distance: number, milliseconds: number, ease: (progress: number) => number): void {
    this.stop();
    const [from, length] = [this.position, this.within(distance)];
    if (Math.abs(length) < 1) return;
    this.motion = this.animations.start({
      milliseconds,
      step: (progress): void => {
        if (progress === 1) this.motion = undefined;
        this.set(from + length * ease(progress));
      },
    });
  }

  private set(offset: number): void {
    const position = Math.round(clamp(offset, 0, this.limit));
    if (position === this.position) return;
    this.position = position;
    this.moved();
  }
}
