/** What counts as a finding, other than what a sanitizer or the engine stops the process for. */
import { getHeapStatistics } from "node:v8";
import { Refusal } from "../../src/base/refusal.ts";
import type { Target } from "./target.ts";

/** No input is over 32 KiB, and a board is ten times as slow. */
const SLOW_SECONDS = 1;
/** Twice the smallest board's memory. */
const HUGE_BYTES = 256 * 2 ** 20;

let hidden: unknown;

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function bytesInUse(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

/** The innermost call that is neither Node's nor the engine's. */
export function placeOf(error): string {
  return (
    /[^\s(]*\/[^\s(]*\.[cm]?[jt]s:\d+/.exec(
      String(error?.stack).split("\n    at ").slice(1).join(" "),
    )?.[0] ?? ""
  );
}

/** The product may put a library's error into words, but a slip of its own is one however it is worded. */
export function noteCaught(error: unknown): void {
  const isSlip = [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
  if (isSlip && !placeOf(error).includes("node_modules")) hidden ??= error;
}

/** A target that waits for nothing leaves Node with no more to do. */
function runToItsEnd(target: Target, input: Buffer): Promise<unknown> {
  return new Promise((resolve, reject) => {
    process.removeAllListeners("beforeExit").once("beforeExit", () => reject("stalled: it never finishes"));
    Promise.resolve(target.run(input)).then(resolve, reject);
  });
}

async function tryOnce(target: Target, input: Buffer) {
  const [started, before] = [processorSeconds(), bytesInUse()];
  try {
    await runToItsEnd(target, input);
  } catch (error) {
    if (!(error instanceof Refusal)) hidden ??= error;
  }
  const thrown = hidden;
  hidden = undefined;
  return { thrown, seconds: processorSeconds() - started, bytes: bytesInUse() - before };
}

/** Undefined if the input is read, or refused. A sanitizer makes time and memory meaningless. */
export async function findingIn(target: Target, input: Buffer, isSanitized: boolean): Promise<unknown> {
  const first = await tryOnce(target, input);
  if (first.thrown || isSanitized) return first.thrown;
  if (first.bytes > HUGE_BYTES) return `huge: ${Math.round(first.bytes / 2 ** 20)} MiB`;
  // The first time, it may have had to load or compile something.
  const { seconds } = first.seconds > SLOW_SECONDS ? await tryOnce(target, input) : first;
  return seconds > SLOW_SECONDS ? `slow: ${seconds.toFixed(1)} s` : undefined;
}

/** For an error that is thrown outside the input's own call. */
export function noteUncaught(error: unknown): void {
  hidden ??= error;
}
