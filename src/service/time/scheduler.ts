import type { Clock } from "../../base/clock.ts";
import type { Releasable } from "../../base/owner.ts";
import { formatWallTime, instantOf, wallTimeAt } from "../../base/wall-time.ts";
import {
  dayOf,
  isActive,
  nextChange,
  openingsOf,
  type Recurrence,
  recurrenceOf,
  stretchesOf,
} from "../../theme/calendar.ts";
import type { CommandLine, Theme } from "../../theme/theme.ts";
import { DAY, isMoment, type ScheduleEntry } from "../../theme/timing.ts";
import { type Claim, type Claims, claimsAt, identityOf, looseEnds, variableOf } from "./claims.ts";

/** Timers do not follow the date, and nothing tells a process that another has set the clock. */
const LOOK_MILLISECONDS = 60_000;
/** A moment that the clock has jumped over still runs if it is no later than this. */
const MAX_LATENESS_MILLISECONDS = 300_000;
/** Far enough to find a 29 February. */
const LOOK_AHEAD_DAYS = 4 * 366;

export interface SchedulerHost {
  readonly clock: Clock;
  isClockSet(): boolean;
  run(line: CommandLine, entry: ScheduleEntry): void;
  setOpen(isOpen: boolean): void;
}

/** While the clock stays within these instants, and at this offset from UTC, nothing is due. */
interface Lull {
  readonly since: number;
  readonly until: number;
  readonly offset: number;
}

export interface Start {
  /** A `GotoDesk`. */
  readonly desk?: CommandLine | undefined;
  /** Each a `Set`. */
  readonly settings: readonly CommandLine[];
}

export interface ScheduleReport {
  readonly active: readonly object[];
  readonly next: readonly object[];
}

/** Runs a theme's schedule and keeps its opening hours. What has run is remembered through reloads. */
export class Scheduler implements Releasable {
  private theme: Theme | undefined;
  private claims: Claims = new Map();
  /** The wall time at which each moment last ran. */
  private readonly moments = new Map<string, number>();
  private lastWall: number | undefined;
  private lull: Lull | undefined;
  private timer: Releasable | undefined;

  constructor(private readonly host: SchedulerHost) {}

  /** The `GotoDesk` of an active span. */
  get home(): CommandLine | undefined {
    const claim = this.claims.get("desk");
    return claim?.ended === undefined ? claim?.line : undefined;
  }

  /** What a theme that started now would run, as far as its first frame depends on it. */
  startOf(theme: Theme): Start {
    if (!this.host.isClockSet()) return { settings: [] };
    const claims = claimsAt(theme, wallTimeAt(this.host.clock.date().getTime()));
    const lines = [...claims.values()].filter(({ isStale }) => !isStale).map(({ line }) => line);
    return {
      desk: lines.find((line) => line === claims.get("desk")?.line),
      settings: lines.filter(variableOf),
    };
  }

  /** At a reload only `Set` runs a second time, since any other command may be what reloaded the theme. */
  follow(theme: Theme, isReload: boolean): void {
    this.theme = theme;
    const kept = new Map<string, Claim>();
    for (const [subject, claim] of this.claims) {
      // Another theme's `after` is not this one's to run, but its variables are not left behind.
      const entry = isReload ? claim.entry : { ...claim.entry, after: [] };
      if (variableOf(claim.line)) kept.set(subject, { ...claim, entry, identity: "" });
      else if (isReload) kept.set(subject, claim);
    }
    this.claims = kept;
    if (!isReload) {
      this.moments.clear();
      this.lastWall = undefined;
    }
    this.workOut();
  }

  /** Runs what is due, and waits for what is next. */
  workOut(): void {
    const { theme, host } = this;
    const { schedule = [], hours = [] } = theme?.timing ?? {};
    const isNeeded = schedule.length + hours.length > 0;
    this.dispose();
    this.lull = undefined;
    if (theme && host.isClockSet()) {
      const date = host.clock.date();
      const [now, wall] = [date.getTime(), wallTimeAt(date.getTime())];
      const openings = openingsOf(hours);
      const due = [...this.newClaims(theme, wall), ...this.dueMoments(schedule, wall, now)];
      const until = instantOf(nextEdge([openings, ...schedule.map(recurrenceOf)], wall));
      this.lull = { since: now, until, offset: date.getTimezoneOffset() };
      if (isNeeded) this.wait(until - now);
      for (const { line, entry } of due) host.run(line, entry);
      host.setOpen(isActive(openings, wall));
    } else {
      if (isNeeded) this.wait(LOOK_MILLISECONDS);
      host.setOpen(true);
    }
    if (!isNeeded) this.lastWall = undefined;
  }

  /** The spans that are active, and the next change of each entry and of the hours, soonest first. */
  report(): ScheduleReport {
    const { schedule = [], hours = [] } = this.theme?.timing ?? {};
    const wall = wallTimeAt(this.host.clock.date().getTime());
    const active: object[] = [];
    const next: { readonly time: string; readonly does: string }[] = [];
    const changeOf = (times: Recurrence): string | null => {
      const change = nextChange(times, wall, LOOK_AHEAD_DAYS);
      return change === undefined ? null : formatWallTime(wallTimeAt(instantOf(change)));
    };
    for (const entry of schedule) {
      const times = recurrenceOf(entry);
      const [isOn, time] = [isActive(times, wall), changeOf(times)];
      const named = { name: entry.name, line: entry.at.line };
      const beginning = isMoment(entry) ? "run" : "begin";
      if (isOn) active.push({ ...named, until: time });
      if (time) next.push({ time, does: isOn ? "end" : beginning, ...named });
    }
    const openings = openingsOf(hours);
    const time = changeOf(openings);
    if (time) next.push({ time, does: isActive(openings, wall) ? "close" : "open" });
    return {
      active,
      next: next.sort((one, other) => Date.parse(`${one.time}Z`) - Date.parse(`${other.time}Z`)),
    };
  }

  dispose(): void {
    this.timer?.dispose();
  }

  private wait(milliseconds: number): void {
    this.timer = this.host.clock.after(Math.min(milliseconds, LOOK_MILLISECONDS), () => this.look());
  }

  private look(): void {
    const { lull } = this;
    const date = this.host.clock.date();
    const now = date.getTime();
    if (lull && now >= lull.since && now < lull.until && date.getTimezoneOffset() === lull.offset)
      this.wait(lull.until - now);
    else this.workOut();
  }

  private newClaims(theme: Theme, wall: number): Pick<Claim, "entry" | "line">[] {
    const before = this.claims;
    this.claims = claimsAt(theme, wall);
    const fresh = [...this.claims]
      .filter(([subject, { identity, isStale }]) => !isStale && before.get(subject)?.identity !== identity)
      .map(([, claim]) => claim);
    return [...looseEnds(before, this.claims, theme), ...fresh];
  }

  private dueMoments(schedule: readonly ScheduleEntry[], wall: number, now: number): Claim[] {
    const since = Math.max(this.lastWall ?? wall - 1, wallTimeAt(now - MAX_LATENESS_MILLISECONDS - 1));
    this.lastWall = wall;
    const due = schedule.filter(isMoment).flatMap((entry) => {
      const stretches = stretchesOf(recurrenceOf(entry), dayOf(since), dayOf(wall));
      const time = stretches.findLast(({ begin }) => begin > since && begin <= wall)?.begin;
      if (time === undefined) return [];
      return entry.commands.map((line) => ({ entry, line, time, identity: identityOf(entry, line) }));
    });
    const fresh = due.filter(({ identity, time }) => this.moments.get(identity) !== time);
    for (const { identity, time } of fresh) this.moments.set(identity, time);
    return fresh.sort((one, other) => one.time - other.time);
  }
}

/** The next time at which anything may begin or end, which is midnight at the latest. */
function nextEdge(recurrences: readonly Recurrence[], wall: number): number {
  const today = dayOf(wall);
  const edges = recurrences
    .flatMap((times) => stretchesOf(times, today))
    .flatMap(({ begin, end }) => [begin, end]);
  return Math.min((today + 1) * DAY, ...edges.filter((edge) => edge > wall));
}
