import { open } from "node:fs/promises";
import { type Clock, every } from "../../base/clock.ts";
import { Refusal } from "../../base/refusal.ts";
import { BUNDLE_LIMITS } from "../bundle/limits.ts";

/** The most that may be unpacked, and room for the headers of an archive that is not compressed. */
export const MAX_ARCHIVE_BYTES: number = BUNDLE_LIMITS.bytes + 64 * 2 ** 20;
/** Other updates wait behind a transfer. The slowest mobile link brings several times this much in a minute. */
export const STALL_SECONDS = 60;
const MIN_BYTES_IN_THAT_TIME = 64 * 1024;

export interface CopyOptions {
  readonly clock: Clock;
  readonly signal: AbortSignal;
  readonly onProgress: (bytes: number) => void;
}

export class TooLarge extends Refusal {
  constructor() {
    super(`it is over ${MAX_ARCHIVE_BYTES / 2 ** 20} MiB; leave out or shrink its largest files`);
  }
}

/** Holds one piece at a time. The stream is never closed, since its owner may want to answer on it. */
export async function copyToFile(
  stream: AsyncIterable<Uint8Array>,
  path: string,
  { clock, signal, onProgress }: CopyOptions,
): Promise<void> {
  const file = await open(path, "wx");
  let [bytes, bytesBefore] = [0, 0];
  let interrupt: ((reason: unknown) => void) | undefined;
  const abort = (): void => interrupt?.(signal.reason);
  let stall: Refusal | undefined;
  const watch = every(clock, STALL_SECONDS * 1000, () => {
    if (bytes - bytesBefore < MIN_BYTES_IN_THAT_TIME) {
      stall = new Refusal(`next to nothing has arrived for ${STALL_SECONDS} s; try again`);
      interrupt?.(stall);
    }
    bytesBefore = bytes;
  });
  signal.addEventListener("abort", abort);
  try {
    const pieces = stream[Symbol.asyncIterator]();
    for (;;) {
      signal.throwIfAborted();
      if (stall) throw stall;
      // A race against one lasting promise would keep every piece in memory until the end.
      const { done, value } = await new Promise<IteratorResult<Uint8Array>>((resolve, reject) => {
        interrupt = reject;
        pieces.next().then(resolve, reject);
      });
      if (done) return;
      bytes += value.length;
      if (bytes > MAX_ARCHIVE_BYTES) throw new TooLarge();
      await file.writeFile(value);
      onProgress(bytes);
    }
  } finally {
    signal.removeEventListener("abort", abort);
    watch.dispose();
    await file.close();
  }
}
