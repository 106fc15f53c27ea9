import { EASINGS } from "../../base/easing.ts";
import type { Releasable } from "../../base/owner.ts";
import { type Animations, FRAME_MILLISECONDS } from "../../scene/animations.ts";

/** Old files ask for ten steps of 100 ms. On a touch screen anything slower feels broken. */
const MAX_MILLISECONDS = 500;

export function slideMilliseconds(steps: number, delay: number): number {
  return Math.min(steps * Math.max(delay, FRAME_MILLISECONDS), MAX_MILLISECONDS);
}

/** Moves a number between 0 and 1, for a folder that slides out or a dock that withdraws. */
export class Slide implements Releasable {
  private animation: Releasable | undefined;

  /** `milliseconds` is for the whole way. */
  constructor(
    public extent: number,
    private readonly milliseconds: number,
    private readonly animations: Animations,
    private readonly moved: () => void,
  ) {}

  /** Carries on from wherever an unfinished slide has got to. */
  to(target: 0 | 1, atOnce = false): void {
    this.animation?.dispose();
    const start = this.extent;
    const milliseconds = atOnce ? 0 : this.milliseconds * Math.abs(target - start);
    const step = (progress: number): void => {
      this.extent = progress === 1 ? target : start + (target - start) * EASINGS.out(progress);
      this.moved();
    };
    if (milliseconds > 0) this.animation = this.animations.start({ milliseconds, step });
    else step(1);
  }

  dispose(): void {
    this.animation?.dispose();
  }
}
