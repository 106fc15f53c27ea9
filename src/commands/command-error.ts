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
