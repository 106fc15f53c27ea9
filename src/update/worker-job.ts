/** Long work on a thread of its own, which keeps it from the frame loop and gives its memory back at the end. */
import { parentPort, Worker, workerData } from "node:worker_threads";
import { packagePath } from "../base/package.ts";
import { causeOf, Refusal } from "../base/refusal.ts";

export interface JobOptions {
  /** Told the share that is done, from 0 to 1. It never falls. */
  readonly onProgress?: ((share: number) => void) | undefined;
  /** Stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export type Progress = (share: number) => void;
type Report<Result> = { readonly share: number } | { readonly result: Result } | { readonly refusal: string };

/** No progress bar shows a finer step. */
const PROGRESS_STEP = 0.005;
/** Spent buffers are freed when the young heap is collected, so a small one keeps few of them about. */
const YOUNG_HEAP_MIB = 1;

/** Runs one of the build's worker scripts. The thread has ended when this settles. */
export async function runJob<Job, Result>(script: string, job: Job, options: JobOptions): Promise<Result> {
  const { onProgress, signal } = options;
  signal?.throwIfAborted();
  const worker = new Worker(packagePath(`build/dist/${script}.js`), {
    execArgv: [],
    workerData: job,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB },
  });
  let abort = (): void => undefined;
  try {
    return await new Promise<Result>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      worker.on("message", (report: Report<Result>) => {
        if ("refusal" in report) reject(new Refusal(report.refusal));
        else if ("result" in report) resolve(report.result);
        else if (!signal?.aborted) onProgress?.(report.share);
      });
      worker.on("error", (error) => reject(new Refusal(`${causeOf(error)}; try again`)));
      worker.on("exit", () => reject(new Refusal("the file could not be read to its end; copy it again")));
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    await worker.terminate();
  }
}

/** The worker script's side of `runJob`. */
export async function serveJob<Job, Result>(
  work: (job: Job, progress: Progress) => Result | Promise<Result>,
): Promise<void> {
  const report = (message: Report<Result>): void => parentPort?.postMessage(message);
  let reported = 0;
  const progress: Progress = (share) => {
    if (!(share >= reported + PROGRESS_STEP && share < 1)) return;
    reported = share;
    report({ share });
  };
  try {
    const result = await work(workerData as Job, progress);
    report({ share: 1 });
    report({ result });
  } catch (error) {
    report({ refusal: causeOf(error) });
  }
}
