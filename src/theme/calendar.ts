/**
 * When periods begin and end. All is in wall time: a local date and time, counted in milliseconds as if it
 * were UTC. Every day then has 24 hours, and only base/wall-time.ts knows of zones. Days count from 1970.
 */
import { DAY, type DateRange, LEAP_YEAR, type OpeningHours, type Period } from "./timing.ts";

const THURSDAY = 4;

/** From `begin` up to `end`, which is not part of it. */
export interface Stretch {
  readonly begin: number;
  readonly end: number;
}

/** Times that come back, such as a schedule's entry or a shop's hours. */
export interface Recurrence {
  /** The stretches that begin on a day. */
  on(day: number): Stretch[];
  /** The most midnights that one of them runs past. */
  readonly reach: number;
}

export function dayOf(wall: number): number {
  return Math.floor(wall / DAY);
}

/** Of a date written like 20261224. */
export function dayOfDate(date: number): number {
  return Date.UTC(Math.floor(date / 10_000), (Math.floor(date / 100) % 100) - 1, date % 100) / DAY;
}

function holds({ first, last, isYearly }: DateRange, day: number): boolean {
  const midnight = new Date(day * DAY);
  const year = isYearly ? 0 : midnight.getUTCFullYear();
  const date = year * 10_000 + (midnight.getUTCMonth() + 1) * 100 + midnight.getUTCDate();
  return first <= last ? date >= first && date <= last : date >= first || date <= last;
}

export function matchesDay({ days, dates }: Pick<Period, "days" | "dates">, day: number): boolean {
  const weekday = (((day + THURSDAY) % 7) + 7) % 7;
  return (days?.includes(weekday) ?? true) && (dates?.some((range) => holds(range, day)) ?? true);
}

function stretchOn(day: number, { from, to }: Period): Stretch {
  return { begin: day * DAY + from, end: day * DAY + to };
}

export function recurrenceOf(period: Period): Recurrence {
  return { on: (day) => (matchesDay(period, day) ? [stretchOn(day, period)] : []), reach: dayOf(period.to) };
}

function lengthOf({ first, last, isYearly }: DateRange): number {
  const year = isYearly ? LEAP_YEAR * 10_000 : 0;
  const days = dayOfDate(year + last) - dayOfDate(year + first);
  return days < 0 ? days + 366 : days;
}

/** Of the entries for a day, those with the shortest range of dates count: a holiday, a season, then the rest. */
export function openingsOf(hours: readonly OpeningHours[]): Recurrence {
  const isOtherwiseOpen = hours.every(({ isClosed }) => isClosed);
  const on = (day: number): Stretch[] => {
    const breadthOf = ({ dates = [] }: Period): number =>
      Math.min(...dates.filter((range) => holds(range, day)).map(lengthOf));
    const matching = hours.filter((entry) => matchesDay(entry, day));
    if (matching.length === 0 && isOtherwiseOpen) return [stretchOn(day, { from: 0, to: DAY })];
    const narrowest = Math.min(...matching.map(breadthOf));
    const counting = matching.filter((entry) => breadthOf(entry) === narrowest);
    return counting.some(({ isClosed }) => isClosed) ? [] : counting.map((entry) => stretchOn(day, entry));
  };
  return { on, reach: 1 };
}

/** Those that touch the days from `first` to `last`, and perhaps some that end before them. */
export function stretchesOf({ on, reach }: Recurrence, first: number, last: number = first): Stretch[] {
  const stretches: Stretch[] = [];
  for (let day = first - reach; day <= last; day++) stretches.push(...on(day));
  return stretches;
}

export function isActive(times: Recurrence, wall: number): boolean {
  return stretchesOf(times, dayOf(wall)).some(({ begin, end }) => begin <= wall && wall < end);
}

/** The latest end up to `wall`, within so many days. Stretches that join have no end between them. */
export function lastEnd(times: Recurrence, wall: number, days: number): number | undefined {
  for (let day = dayOf(wall); day >= dayOf(wall) - days - times.reach; day--) {
    const ended = times.on(day).find(({ end }) => end <= wall && !isActive(times, end));
    if (ended) return ended.end;
  }
  return undefined;
}

/** The first beginning or end after `wall`, within so many days. */
export function nextChange(times: Recurrence, wall: number, days: number): number | undefined {
  const wasActive = isActive(times, wall);
  const today = dayOf(wall);
  let next = Number.POSITIVE_INFINITY;
  for (let day = today - times.reach; day <= today + days && day * DAY < next; day++) {
    for (const { begin, end } of times.on(day)) {
      const change = wasActive ? end : begin;
      if (change > wall && !(wasActive && isActive(times, end))) next = Math.min(next, change);
    }
  }
  return Number.isFinite(next) ? next : undefined;
}
