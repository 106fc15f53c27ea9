/** Weekdays, times of day and dates, as people write them. */
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { MONTHS, WEEKDAYS } from "../commands/locale.ts";
import { DAY, type DateRange, LEAP_YEAR } from "./timing.ts";

const DAY_GROUPS: readonly (readonly [RegExp, string])[] = [
  [/\b(week|work|working) ?days?\b/g, "mon-fri"],
  [/\bweek-?ends?\b/g, "sat-sun"],
  [/\b(daily|every ?day|all)\b/g, "sun-sat"],
];
const TIME_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(12 ?)?(noon|midday)$/, "12:00"],
  [/^(12 ?)?midnight$/, "0:00"],
];
const LIST = / ?(?:[,;&+]|\band\b) ?/;

/** In lower case, with single spaces, and with `..` for each unmistakable way to write a range. */
function tidied(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?(\.{2,3}|[…–—]) ?| (-|to|through|thru|until) /g, "..");
}

/** The place of the name that a word of at least `shortest` letters begins, or -1. */
function indexAmong(names: readonly string[], word: string, shortest: number): number {
  return word.length < shortest ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word));
}

function parseWeekday(word: string): number {
  const day = indexAmong(WEEKDAYS, word.replace(/(?<=day|wed)s$|\.$/, ""), 2);
  if (day >= 0) return day;
  throw new Refusal(`${quoted(word)} is not a day of the week; write days like "mon-fri" or "sat, sun"`);
}

/** `Mon-Fri`, `sat, sun`, `fri-mon` or `weekends`. Sunday is 0. */
export function parseDays(text: string): number[] {
  const plain = DAY_GROUPS.reduce((days, [group, range]) => days.replace(group, range), tidied(text));
  const items = plain.split(LIST).flatMap((item) => item.replace(/\.? ?- ?/g, "..").split(/[ /]/));
  const days = items.filter(Boolean).flatMap((item) => {
    const [first = 0, last = first, ...more] = item.split("..").map(parseWeekday);
    if (more.length > 0) throw new Refusal(`${quoted(item)} is not a range of days; write it like "mon-fri"`);
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
  });
  if (days.length === 0)
    throw new Refusal('no day is named; write days like "mon-fri", or leave the key out');
  return [...new Set(days)].sort();
}

/** `07:30`, `7.30`, `7h30`, `0730`, `7pm`, `noon` or `24:00`, as milliseconds from midnight. */
export function parseTimeOfDay(text: string): number {
  const plain = TIME_WORDS.reduce((time, [word, digits]) => time.replace(word, digits), tidied(text));
  const [, hours, minutes = "0", seconds = "0", half] =
    /^(\d\d?)(?:[:.h]?([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?)? ?(?:h|([ap])\.? ?m\.?)?$/.exec(plain) ?? [];
  const written = Number(hours);
  const hour = half ? (written % 12) + (half === "p" ? 12 : 0) : written;
  const time = ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  if (time <= DAY && (!half || (written >= 1 && written <= 12))) return time;
  throw new Refusal(`${quoted(text)} is not a time of day; write it like "07:30" or "7:30pm"`);
}

interface WrittenDate {
  readonly year: number | undefined;
  readonly month: number;
  /** Without it, the whole month. */
  readonly day: number | undefined;
}

const DATE_FORMS: readonly RegExp[] = [
  /^(?:(?<year>\d{4})-)?(?<month>\d\d?)-(?<day>\d\d?)$/,
  /^(?<year>\d{4})[/.](?<month>\d\d?)[/.](?<day>\d\d?)$/,
  /^(?:(?<day>\d\d?)\.? ?)?(?<month>[a-z]+)\.?(?: (?<year>\d{4}))?$/,
  /^(?<month>[a-z]+)\.? ?(?<day>\d\d?)(?: (?<year>\d{4}))?$/,
];

function daysIn(month: number, year: number = LEAP_YEAR): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

function parseDate(text: string): WrittenDate {
  const parts = DATE_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!parts) {
    const isAmbiguous = /^\d\d?[/.-]\d\d?([/.-]\d*)?$/.test(text);
    const cause = isAmbiguous ? "may have the day or the month first" : "is not a date";
    throw new Refusal(`${quoted(text)} ${cause}; write it like "24 Dec", "12-24" or "2026-12-24"`);
  }
  const [year, day] = [parts.year, parts.day].map((digits) => (digits ? Number(digits) : undefined));
  const month = Number(parts.month) || indexAmong(MONTHS, parts.month ?? "", 3) + 1;
  if (month >= 1 && month <= 12 && (day === undefined || (day >= 1 && day <= daysIn(month, year))))
    return { year, month, day };
  throw new Refusal(`there is no date ${quoted(text)}; write it like "24 Dec" or, month first, "12-24"`);
}

function parseDateRange(text: string): DateRange {
  const plain = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/g, "")
    .replace(/^(\d\d?)(?:-|\.\.)(\d\d?)( [a-z][^.-]*)$/, "$1$3..$2$3")
    .replace(/^([a-z]+ )(\d\d?)(?:-|\.\.)(\d\d?( \d{4})?)$/, "$1$2..$1$3")
    .replace(/^([^a-z-]*[a-z][^-]*)-([^a-z-]*[a-z][^-]*)$/, "$1..$2");
  const [start, end = start, ...more] = plain.split("..").map(parseDate);
  if (!start || !end || more.length > 0)
    throw new Refusal(`${quoted(text)} is not a range of dates; write it like "12-01..12-26"`);
  const first = start.month * 100 + (start.day ?? 1);
  const last = end.month * 100 + (end.day ?? daysIn(end.month, end.year ?? start.year));
  if (start.year === undefined && end.year === undefined) return { first, last, isYearly: true };
  // A year at one end counts for both, and the range may run over New Year.
  const newYears = last < first ? 1 : 0;
  const firstYear = start.year ?? (end.year ?? 0) - newYears;
  const lastYear = end.year ?? firstYear + newYears;
  const range = { first: firstYear * 10_000 + first, last: lastYear * 10_000 + last, isYearly: false };
  if (range.first <= range.last) return range;
  throw new Refusal(`${quoted(text)} ends before it begins; put the earlier date first`);
}

/** `12-01..12-26`, `20 Dec to 6 Jan`, `2026-07-14` or `Jun-Aug`, with commas between several. */
export function parseDates(text: string): DateRange[] {
  const items = tidied(text)
    .replace(/, ?(\d{4})(?![-/\d]|\.\d)/g, " $1")
    .split(LIST)
    .filter(Boolean);
  if (items.length > 0) return items.map(parseDateRange);
  throw new Refusal('no date is named; write dates like "12-01..12-26", or leave the key out');
}

/** A time of day, a date, or both. */
export interface DayAndTime {
  /** As in a `DateRange`. */
  readonly date?: number;
  readonly time?: number;
}

/** As `parseTimeOfDay`, but a date such as `2026-12-24` may come first, or stand alone. */
export function parseDayAndTime(text: string): DayAndTime {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)(?:[t ](.+))?$/.exec(tidied(text)) ?? [];
  if (date === undefined) return { time: parseTimeOfDay(text) };
  if (/(z|[+-]\d\d:\d\d)$/.test(time ?? ""))
    throw new Refusal("a schedule keeps the device's time zone; leave the offset out");
  return { date: parseDateRange(date).first, ...(time !== undefined && { time: parseTimeOfDay(time) }) };
}
