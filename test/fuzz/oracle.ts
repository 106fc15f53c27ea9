/** What counts as a finding, other than what a sanitizer or the engine stops the process for. */
import { getHeapStatistics } from "node:v8";
import { Refusal } from "../../src/base/refusal.ts";
import type { Target } from "./target.ts";

/** No input is over 32 KiB, and a board is ten times as slow. */
const SLOW_SECONDS = 2;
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

/** Undefined if the input is read, or refused. A sanitizer makes time and memory meaningless. */
export async function findingIn(target: Target, input: Buffer, isSanitized: boolean): Promise<unknown> {
  const [started, before] = [processorSeconds(), bytesInUse()];
  try {
    await target.run(input);
  } catch (error) {
    if (!(error instanceof Refusal)) hidden ??= error;
  }
  const thrown = hidden;
  hidden = undefined;
  if (thrown || isSanitized) return thrown;
  const [seconds, bytes] = [processorSeconds() - started, bytesInUse() - before];
  if (seconds > SLOW_SECONDS) return `slow: ${seconds.toFixed(1)} s`;
  return bytes > HUGE_BYTES ? `huge: ${Math.round(bytes / 2 ** 20)} MiB` : undefined;
}

/** For an error that is thrown outside the input's own call. */
export function noteUncaught(error: unknown): void {
  hidden ??= error;
}
