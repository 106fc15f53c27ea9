import { setImmediate as nextTurn } from "node:timers/promises";

/** Short against a frame, and long against the cost of a turn of the event loop. */
const SLICE_MILLISECONDS = 1;

/** Keeps a flood of input from holding up frames and touches. */
export class Pace {
  private started = 0;

  /** Await this between pieces of work. */
  async breathe(): Promise<void> {
    if (performance.now() - this.started < SLICE_MILLISECONDS) return;
    await nextTurn();
    this.started = performance.now();
  }
}
