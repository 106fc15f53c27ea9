import type { Right } from "./command.ts";
import type { EventName } from "./events.ts";

/** The connection that a command came over, where that lasts longer than the command. */
export interface Peer {
  /** In place of those before. */
  subscribe(events: readonly EventName[]): void;
  /** Throws a `CommandError`. */
  logIn(token: string): Right;
  lock(): void;
  showPrompt(shown: boolean): void;
}
