import type { Clock } from "../../base/clock.ts";
import type { Place } from "../../base/diagnostics.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Font } from "../../graphics/text/font.ts";
import type { ScriptResources } from "../../theme/scripts.ts";
import type { Allowance } from "./allowance.ts";
import type { Callback } from "./readers.ts";
import type { Subscription } from "./subscription.ts";

/** Starts listening, and passes on each event. */
export type Source = (tell: (event: unknown) => void) => Releasable;

/** What the API's methods need of the script that calls them. */
export interface Session {
  readonly clock: Clock;
  readonly allowance: Allowance;
  readonly resources: ScriptResources;
  /** Of the call that is being answered. */
  readonly place: Place;
  font(name: string): Font;
  log(line: string): void;
  /** It ends with `subject`. With `latest`, events that wait together become one call, with what that gives then. */
  listen(listener: Callback, subject: object, source: Source, latest?: () => unknown): Subscription;
  /** Calls a function of the script, as soon as no script is running. `line` is blamed if no other can be found. */
  invoke(action: Callback, line: number): void;
  forget(action: Callback): void;
  /** Gives the script a promise. Its jobs run one after another, in the order in which it asked. */
  promise(job: () => Promise<object>): unknown;
}
