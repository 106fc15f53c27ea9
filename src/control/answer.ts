import { causeOf, Refusal } from "../base/refusal.ts";
import type { Call } from "../commands/command.ts";
import { CommandError, type CommandErrorCode } from "../commands/command-error.ts";
import type { Commanded } from "./controlled.ts";

export interface Failure {
  readonly ok: false;
  readonly code: CommandErrorCode;
  readonly message: string;
}

/** How a command came out. Every wire carries this, each in its own form. */
export type Answer = { readonly ok: true; readonly result: unknown } | Failure;

/** What is not the sender's fault goes to the log, and the sender learns no more than that. */
export function failureOf(error: unknown, log: (message: string) => void): Failure {
  if (error instanceof Refusal)
    return {
      ok: false,
      code: error instanceof CommandError ? error.code : "bad-argument",
      message: error.message,
    };
  log(`a command failed: ${causeOf(error)}`);
  return { ok: false, code: "internal", message: "the kiosk could not do that; its log has the cause" };
}

export async function answerOf(work: () => unknown, log: (message: string) => void): Promise<Answer> {
  try {
    return { ok: true, result: (await work()) ?? null };
  } catch (error) {
    return failureOf(error, log);
  }
}

export function runLine(line: string, call: Call, { commands, log }: Commanded): Promise<Answer> {
  return answerOf(() => {
    const { command, values } = commands.parse(line, call.right);
    commands.received.emit(command);
    return command.run(values, call);
  }, log);
}
