import type { Releasable } from "../base/owner.ts";

/** The pace of frames while something moves: 60 a second. */
export const FRAME_MILLISECONDS = 1000 / 60;

/** The end of one animation may start another. A chain longer than this has no end. */
const MAX_SETTLING_ROUNDS = 100;

export interface Animation {
  readonly milliseconds: number;
  /** Called once a frame with a progress that rises to exactly 1. */
  step(progress: number): void;
}

interface Running {
  readonly animation: Animation;
  start?: number;
}

/** What is moving in a scene. Progress follows the clock, so a slow board drops frames and keeps time. */
export class Animations {
  private readonly running = new Set<Running>();
  private readonly endless = new Set<{ readonly tick: (now: number) => void }>();

  constructor(private readonly onStart: () => void) {}

  get active(): boolean {
    return this.running.size > 0 || this.endless.size > 0;
  }

  /** Disposing of the result stops the animation where it is. */
  start(animation: Animation): Releasable {
    const running: Running = { animation };
    this.running.add(running);
    this.onStart();
    return { dispose: (): void => void this.running.delete(running) };
  }

  /** Calls `tick` with the clock's time before every frame, until disposed of. It keeps frames coming. */
  everyFrame(tick: (now: number) => void): Releasable {
    const ticker = { tick };
    this.endless.add(ticker);
    this.onStart();
    return { dispose: (): void => void this.endless.delete(ticker) };
  }

  advance(now: number): void {
    for (const { tick } of this.endless) tick(now);
    for (const running of this.running) {
      // The first frame already shows movement.
      running.start ??= now - FRAME_MILLISECONDS;
      this.step(running, Math.min(1, (now - running.start) / running.animation.milliseconds));
    }
  }

  /** Jumps every animation that has an end to it. */
  settle(): void {
    for (let round = 0; round < MAX_SETTLING_ROUNDS && this.running.size > 0; round++) {
      for (const running of [...this.running]) if (this.running.has(running)) this.step(running, 1);
    }
  }

  private step(running: Running, progress: number): void {
    if (progress === 1) this.running.delete(running);
    running.animation.step(progress);
  }
}
