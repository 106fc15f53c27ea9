import { causeOf } from "../base/refusal.ts";
import type { Call } from "../commands/command.ts";

/** A console and a button wait for a command that takes time. A script does not, so its failure is logged here. */
export function answerTo(
  call: Call,
  work: Promise<unknown>,
  log: (message: string) => void,
): Promise<unknown> {
  return call.right === "admin" || call.byHand ? work : work.catch((error: unknown) => log(causeOf(error)));
}
