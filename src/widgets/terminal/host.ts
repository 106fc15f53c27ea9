import type { Releasable } from "../../base/owner.ts";
import type { CommandError } from "../../commands/command-error.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import type { TerminalRequest } from "../../theme/terminal/terminal-line.ts";
import type { TerminalSession } from "./session.ts";

export interface SessionPlan {
  /** Views that give the same key share a session, which ends with the last of them. */
  readonly key: string;
  readonly request: TerminalRequest;
  readonly settings: TerminalSettings;
  /** Its window's number, if it has one of its own. */
  readonly window: number | undefined;
}

export interface Lease extends Releasable {
  readonly session: TerminalSession;
}

/** What terminals need of the kiosk. It goes on through a reload of the theme. */
export interface TerminalHost {
  /** Why the device's settings do not let it run. `isAtScreen` also asks for a PIN to guard a shell. */
  faultOf(request: TerminalRequest, isAtScreen: boolean): CommandError | undefined;
  /** Asks for the PIN if it would run a shell. */
  admit(request: TerminalRequest): Promise<boolean>;
  lease(plan: SessionPlan): Promise<Lease>;
  clipboard: string;
  /** Gives text to an allowed program. A refusal is logged. */
  print(line: string, text: string): void;
  soundBuzzer(): void;
  /** Until the result is disposed of. */
  useLayout(name: string): Releasable;
}
