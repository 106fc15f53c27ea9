import { type Clock, every } from "../base/clock.ts";
import { Owner } from "../base/owner.ts";
import { LANGUAGE, type Locale, localeIn } from "./locale.ts";
import type { Value, Variables } from "./variables.ts";

const SECOND = 1000;
const MINUTE = 60 * SECOND;

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

interface ClockVariable {
  /** How often it is looked at. Even the date is checked each minute, in case the clock has been set. */
  readonly period: number;
  readonly read: (date: Date, locale: Locale) => Value;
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
  date: { period: MINUTE, read: (date, locale) => locale.date(date) },
  weekday: { period: MINUTE, read: (date, locale) => locale.weekday(date) },
  day: { period: MINUTE, read: (date) => date.getDate() },
  month: { period: MINUTE, read: (date, locale) => locale.month(date) },
  year: { period: MINUTE, read: (date) => date.getFullYear() },
};

const IN_WORDS: readonly string[] = ["date", "weekday", "month"];

export const CLOCK_VARIABLE_NAMES: readonly string[] = Object.keys(CLOCK_VARIABLES).map(
  (name) => `clock.${name}`,
);

/** Defines `clock.time` and its kin. A timer runs only for those that something watches. */
export function defineClockVariables(variables: Variables, clock: Clock): void {
  for (const [name, { period, read }] of Object.entries(CLOCK_VARIABLES)) {
    variables.define(`clock.${name}`, {
      read: () => read(clock.date(), localeIn(variables)),
      watch: (changed) => {
        const watchers = new Owner();
        watchers.own(every(clock, () => period - (clock.date().getTime() % period), changed));
        if (IN_WORDS.includes(name)) watchers.own(variables.watch(LANGUAGE, changed));
        return watchers;
      },
    });
  }
}
