/** What `[[schedule]]`, `[[hours]]` and `[idle]` say. Times are milliseconds from a local midnight. */
import type { Place } from "../base/diagnostics.ts";
import type { Skin } from "./skin.ts";
import type { CommandLine } from "./theme.ts";

export const DAY = 86_400_000;
/** It has a 29 February, so every yearly date is one of its days. */
export const LEAP_YEAR = 2000;

/** Both ends count. Dates are written as numbers: 1224 for every year's, and 20261224 for one year's. */
export interface DateRange {
  readonly first: number;
  readonly last: number;
  readonly isYearly: boolean;
}

/** A stretch of time that begins on each of some days. */
export interface Period {
  /** Sunday is 0. Without them, every day. */
  readonly days?: readonly number[] | undefined;
  readonly dates?: readonly DateRange[] | undefined;
  readonly from: number;
  /** Past `DAY` if it ends on a later day. A moment's is its `from`. */
  readonly to: number;
}

export interface ScheduleEntry extends Period {
  readonly name: string;
  readonly at: Place;
  readonly commands: readonly CommandLine[];
  /** For when a span ends. */
  readonly after: readonly CommandLine[];
}

export interface OpeningHours extends Period {
  readonly isClosed: boolean;
}

export interface IdlePlan {
  /** In milliseconds. */
  readonly after: number;
  /** A `GotoDesk`. Without it, home is the first desk. */
  readonly home: CommandLine | undefined;
  readonly attract: Skin | undefined;
  readonly commands: readonly CommandLine[];
}

export interface Timing {
  readonly schedule: readonly ScheduleEntry[];
  readonly hours: readonly OpeningHours[];
  readonly wakesWhileClosed: boolean;
  readonly idle: IdlePlan | undefined;
}

export function isMoment({ from, to }: Period): boolean {
  return from === to;
}

export function commandLinesOf({ schedule, idle }: Timing): CommandLine[] {
  const scheduled = schedule.flatMap(({ commands, after }) => [...commands, ...after]);
  return [...scheduled, ...(idle?.home ? [idle.home] : []), ...(idle?.commands ?? [])];
}
