import type { Clock } from "../base/clock.ts";
import type { Animations } from "./animations.ts";
import { Scroller } from "./scroller.ts";

/** A finger's speed is that of its last moments, so one that rests before it lifts flings nothing. */
const SPEED_MILLISECONDS = 100;
/** Less is too short to measure, as when a console sends a whole drag at once. */
const MIN_SPEED_MILLISECONDS = 10;

/** Follows a finger along a strip, and coasts after it. */
export class FingerScroller extends Scroller {
  private trail: { readonly time: number; readonly place: number }[] = [];

  constructor(
    private readonly clock: Clock,
    animations: Animations,
    moved: () => void,
  ) {
    super(0, animations, moved);
  }

  /** Returns whether that has stopped it coasting. */
  grab(place: number): boolean {
    const wasCoasting = this.isMoving;
    this.stop();
    this.trail = [{ time: this.clock.now(), place }];
    return wasCoasting;
  }

  drag(place: number): void {
    this.jumpTo(this.offset + (this.trail.at(-1)?.place ?? place) - place);
    this.trail = [...this.recent(), { time: this.clock.now(), place }];
  }

  fling(): void {
    const recent = this.recent();
    const [first, last] = [recent[0], recent.at(-1)];
    if (first && last && last.time - first.time >= MIN_SPEED_MILLISECONDS)
      this.coast((first.place - last.place) / (last.time - first.time));
  }

  private recent(): FingerScroller["trail"] {
    return this.trail.filter(({ time }) => this.clock.now() - time <= SPEED_MILLISECONDS);
  }
}
