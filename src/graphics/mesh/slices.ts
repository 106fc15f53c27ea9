/** Long work that yields wherever it may be interrupted. */
export type Work<Result> = Generator<void, Result, void>;

/** A quarter of a frame. */
const SLICE_MILLISECONDS = 4;

/** Does the work a slice at a time, so that frames and touches go on meanwhile. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  let started = performance.now();
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() - started < SLICE_MILLISECONDS) continue;
    await new Promise(setImmediate);
    started = performance.now();
  }
}
