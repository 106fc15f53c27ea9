import type { Clock } from "../../base/clock.ts";
import { clamp } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import { type Animations, easeOut } from "../../scene/animations.ts";

/** A finger's speed is that of its last moments, so one that rests before it lifts flings nothing. */
const SPEED_MILLISECONDS = 100;
/** Less is too short to measure, as when a console sends a whole drag at once. */
const MIN_SPEED_MILLISECONDS = 10;
const COAST_MILLISECONDS = 900;
/** `easeOut` starts at this many times its mean speed. */
const STARTING_SPEED = 3;

/** How far a strip is scrolled along one axis, in screen pixels. It follows a finger, and coasts after it. */
export class Scroller implements Releasable {
  offset = 0;
  /** The largest offset. */
  range = 0;
  private trail: { readonly time: number; readonly place: number }[] = [];
  private coasting: Releasable | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly animations: Animations,
    private readonly moved: () => void,
  ) {}

  jumpTo(offset: number): void {
    this.dispose();
    this.show(offset);
  }

  /** Returns whether that has stopped it coasting. */
  grab(place: number): boolean {
    const wasCoasting = this.coasting !== undefined;
    this.dispose();
    this.trail = [{ time: this.clock.now(), place }];
    return wasCoasting;
  }

  drag(place: number): void {
    this.show(this.offset + (this.trail.at(-1)?.place ?? place) - place);
    this.trail = [...this.recent(), { time: this.clock.now(), place }];
  }

  fling(): void {
    const recent = this.recent();
    const [first, last] = [recent[0], recent.at(-1)];
    if (!first || !last || last.time - first.time < MIN_SPEED_MILLISECONDS) return;
    const speed = (first.place - last.place) / (last.time - first.time);
    const start = this.offset;
    const distance = clamp(start + (speed * COAST_MILLISECONDS) / STARTING_SPEED, 0, this.range) - start;
    if (distance === 0) return;
    const step = (progress: number): void => {
      if (progress === 1) this.coasting = undefined;
      this.show(start + distance * easeOut(progress));
    };
    // A run that the end cuts short takes less time, and so still starts at the finger's speed.
    this.coasting = this.animations.start({ milliseconds: (STARTING_SPEED * distance) / speed, step });
  }

  dispose(): void {
    this.coasting?.dispose();
    this.coasting = undefined;
  }

  private recent(): Scroller["trail"] {
    return this.trail.filter(({ time }) => this.clock.now() - time <= SPEED_MILLISECONDS);
  }

  private show(offset: number): void {
    this.offset = clamp(Math.round(offset), 0, this.range);
    this.moved();
  }
}
