import type { Releasable } from "../../base/owner.ts";
import type { Answer } from "../../control/answer.ts";

export interface LinkOptions {
  readonly token: string | undefined;
  /** How long an answer may take. */
  readonly seconds: number;
  readonly onEvent: (name: string, data: unknown) => void;
}

/** One way to a kiosk. A command that fails is an answer, and a kiosk that cannot be reached is a refusal. */
export interface Link extends Releasable {
  send(line: string): Promise<Answer>;
  /** Undoes what would outlast the link. */
  finish?(): Promise<void>;
  /** After a Subscribe: it resolves with the reason once no more events can come. */
  readonly lost: Promise<string> | undefined;
}
