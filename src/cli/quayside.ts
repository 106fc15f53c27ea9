import { CommanderError } from "commander";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { log } from "./output.ts";
import { createProgram } from "./program.ts";

const REFUSED = 1;
const BAD_USAGE = 2;

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  log(error instanceof Refusal ? error.message : `quayside: ${causeOf(error)}`);
  return REFUSED;
}

export async function runCommand(): Promise<void> {
  // A reader that has seen enough, or a terminal that has gone, must not take the kiosk with it.
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error) => {
    if (errorCode(error) !== "EPIPE") process.exitCode = exitStatusFor(error);
  });

  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = exitStatusFor(error);
  }
}
