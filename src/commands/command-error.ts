import { Refusal } from "../base/refusal.ts";

export type CommandErrorCode =
  | "unknown-command"
  | "bad-argument"
  | "not-found"
  | "denied"
  | "limit"
  | "unsupported"
  | "unauthorized"
  | "back-off"
  | "bad-checksum"
  | "internal";

/** A refused command. Programs rely on the code; people read the message. */
export class CommandError extends Refusal {
  constructor(
    readonly code: CommandErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** The same refusal, with the name of what was refused before it. */
export function refusalOf(subject: string, fault: CommandError | undefined): CommandError | undefined {
  return fault && new CommandError(fault.code, `${subject}: ${fault.message}`);
}
