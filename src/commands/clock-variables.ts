import { type Clock, every } from "../base/clock.ts";
import type { Value, Variables } from "./variables.ts";

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Intl would give these too, but its first use costs several megabytes. */
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

interface ClockVariable {
  /** How often it is looked at. Even the date is checked each minute, in case the clock has been set. */
  readonly period: number;
  readonly read: (date: Date) => Value;
}

const CLOCK_VARIABLES: Readonly<Record<string, ClockVariable>> = {
  time: { period: MINUTE, read: (date) => `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}` },
  time12: {
    period: MINUTE,
    read: (date) =>
      `${date.getHours() % 12 || 12}:${twoDigits(date.getMinutes())} ${date.getHours() < 12 ? "am" : "pm"}`,
  },
  hour: { period: MINUTE, read: (date) => date.getHours() },
  minute: { period: MINUTE, read: (date) => date.getMinutes() },
  second: { period: SECOND, read: (date) => date.getSeconds() },
  hh: { period: MINUTE, read: (date) => twoDigits(date.getHours()) },
  mm: { period: MINUTE, read: (date) => twoDigits(date.getMinutes()) },
  ss: { period: SECOND, read: (date) => twoDigits(date.getSeconds()) },
  date: {
    period: MINUTE,
    read: (date) => `${date.getDate()} ${MONTHS[date.getMonth()]} ${date.getFullYear()}`,
  },
  weekday: { period: MINUTE, read: (date) => WEEKDAYS[date.getDay()] ?? "" },
  day: { period: MINUTE, read: (date) => date.getDate() },
  month: { period: MINUTE, read: (date) => MONTHS[date.getMonth()] ?? "" },
  year: { period: MINUTE, read: (date) => date.getFullYear() },
};

export const CLOCK_VARIABLE_NAMES: readonly string[] = Object.keys(CLOCK_VARIABLES).map(
  (name) => `clock.${name}`,
);

/** Defines `clock.time` and its kin. A timer runs only for those that something watches. */
export function defineClockVariables(variables: Variables, clock: Clock): void {
  for (const [name, { period, read }] of Object.entries(CLOCK_VARIABLES)) {
    variables.define(`clock.${name}`, {
      read: () => read(clock.date()),
      watch: (changed) => every(clock, () => period - (clock.date().getTime() % period), changed),
    });
  }
}
