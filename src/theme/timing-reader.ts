import type { Diagnostics } from "../base/diagnostics.ts";
import { Refusal } from "../base/refusal.ts";
import type { TomlTable } from "../base/toml-file.ts";
import { parseChoice, parseDuration, parseSwitch } from "../base/values.ts";
import { quoteWord } from "../commands/words.ts";
import { dayOfDate, matchesDay } from "./calendar.ts";
import type { Skin } from "./skin.ts";
import type { CommandLine } from "./theme.ts";
import { type DayAndTime, parseDates, parseDayAndTime, parseDays, parseTimeOfDay } from "./time-values.ts";
import {
  DAY,
  type IdlePlan,
  type OpeningHours,
  type Period,
  type ScheduleEntry,
  type Timing,
} from "./timing.ts";

/** An entry for every day of a year, twice over. All are looked at whenever one is due. */
const MAX_SCHEDULE_ENTRIES = 1000;
/** In seconds. Any shorter, and a visitor could not read a page; any longer is another day's visitor. */
const [MIN_IDLE, MAX_IDLE] = [5, 86_400];
const USUAL_IDLE_MILLISECONDS = 60_000;
/** After so many days, weekdays and dates pair up in the same ways again. */
const CALENDAR_CYCLE = 28 * 366;

type Days = Pick<Period, "days" | "dates">;

/** One table's keys. With any of them misread, the whole would be due at times that nobody meant. */
class Keys {
  private isSound = true;

  constructor(readonly table: TomlTable) {}

  read<T>(key: string, parse: (texts: string[]) => T): T | undefined {
    const value = this.table.listWithTimes(key, parse);
    if (value === undefined && this.table.has(key)) this.isSound = false;
    return value;
  }

  one<T>(key: string, parse: (text: string) => T): T | undefined {
    return this.read(key, ([text, ...more]) => {
      if (text !== undefined && more.length === 0) return parse(text);
      throw new Refusal("this must be one value; give each its own entry");
    });
  }

  days(): Days {
    return {
      days: this.read("days", (texts) => parseDays(texts.join(","))),
      dates: this.read("dates", (texts) => parseDates(texts.join(";"))),
    };
  }

  /** Call this last. */
  finish(): void {
    if (this.table.warnOfUnknownKeys() > 0 || !this.isSound) throw new Refusal("it has a fault; mend that");
  }
}

function commandsIn(table: TomlTable, key: string): CommandLine[] {
  return table.list(key, (texts) => texts.map((text) => ({ text, at: table.placeOf(key) }))) ?? [];
}

/** An end that is not after its beginning is on the next day. */
function spanOf(days: Days, from: number = 0, to: number = DAY): Period {
  if (from === DAY) throw new Refusal('24:00 is the end of a day; begin at "00:00" of the next');
  return { ...days, from, to: to > from ? to : to + DAY };
}

function onlyOn(date: number, { days, dates }: Days): Days {
  if (days ?? dates) throw new Refusal("its time has a date of its own; leave days and dates out");
  return { dates: [{ first: date, last: date, isYearly: false }] };
}

function scheduledSpan(days: Days, from: DayAndTime = {}, to: DayAndTime = {}): Period {
  if (from.date === undefined && to.date === undefined) return spanOf(days, from.time, to.time);
  if (from.date === undefined) throw new Refusal("to has a date and from has none; give from one too");
  if (to.date === undefined) {
    if (to.time === undefined) throw new Refusal("from has a date, and there is no end; add to");
    return spanOf(onlyOn(from.date, days), from.time, to.time);
  }
  const end = (dayOfDate(to.date) - dayOfDate(from.date)) * DAY + (to.time ?? DAY);
  if (end <= (from.time ?? 0)) throw new Refusal("it ends before it begins; swap from and to");
  return { ...onlyOn(from.date, days), from: from.time ?? 0, to: end };
}

function momentOf(days: Days, { date, time = 0 }: DayAndTime): Period {
  const { from } = spanOf(days, time);
  return { ...(date === undefined ? days : onlyOn(date, days)), from, to: from };
}

function requireSomeDay(days: Days): void {
  const starts = (days.dates ?? []).map(({ first, isYearly }) => (isYearly ? 0 : dayOfDate(first)));
  const isEverDue = (start: number): boolean => {
    for (let day = start; day < start + CALENDAR_CYCLE; day++) if (matchesDay(days, day)) return true;
    return false;
  };
  if (starts.length > 0 && !starts.some(isEverDue))
    throw new Refusal("none of its dates falls on one of its days; change either");
}

/** With several times in `at`, there is an entry for each. */
function readEntry(table: TomlTable): ScheduleEntry[] {
  const keys = new Keys(table);
  const days = keys.days();
  const [from, to] = [keys.one("from", parseDayAndTime), keys.one("to", parseDayAndTime)];
  const moments = keys.read("at", (texts) => texts.join(",").split(",").map(parseDayAndTime));
  const [commands, after] = [commandsIn(table, "command"), commandsIn(table, "after")];
  const name = table.value("name", String) ?? (commands[0] ?? after[0])?.text;
  keys.finish();
  if (name === undefined || commands.length + after.length === 0)
    throw new Refusal('it does nothing; add a line like command = "Set meal lunch"');
  if (moments && (from || to || after.length > 0))
    throw new Refusal("at is for a moment, and from, to and after are for a span; keep one kind");
  requireSomeDay(days);
  const periods = moments?.map((moment) => momentOf(days, moment)) ?? [scheduledSpan(days, from, to)];
  return periods.map((period) => ({ ...period, name, at: table.place, commands, after }));
}

function readHours(table: TomlTable): OpeningHours {
  const keys = new Keys(table);
  const days = keys.days();
  const [open, close] = [keys.one("open", parseTimeOfDay), keys.one("close", parseTimeOfDay)];
  const isClosed = keys.one("closed", parseSwitch) ?? false;
  keys.finish();
  if (isClosed && (open ?? close) !== undefined)
    throw new Refusal("it is closed, and yet has times; leave out closed, or open and close");
  requireSomeDay(days);
  return { ...spanOf(days, open, close), isClosed };
}

type SkinFinder = (owner: TomlTable, key: string, name: string) => Skin | undefined;

function readIdle(table: TomlTable, skinNamed: SkinFinder): IdlePlan {
  const after = table.value("after", (text) => parseDuration(text, MIN_IDLE, MAX_IDLE));
  const plan = {
    after: after ?? USUAL_IDLE_MILLISECONDS,
    home: table.value("desk", (name) => ({ text: `GotoDesk ${quoteWord(name)}`, at: table.placeOf("desk") })),
    attract: table.value("attract", (name) => skinNamed(table, "attract", name)),
    commands: commandsIn(table, "command"),
  };
  table.warnOfUnknownKeys();
  return plan;
}

/** Undefined if `theme.toml` says nothing of time. */
export function readTiming(
  table: TomlTable | undefined,
  skinNamed: SkinFinder,
  diagnostics: Diagnostics,
): Timing | undefined {
  if (!table) return undefined;
  const schedule = table
    .tables("schedule")
    .flatMap(
      (entry) => diagnostics.attempt(entry.place, "this entry is left out", () => readEntry(entry)) ?? [],
    );
  for (const { at } of schedule.splice(MAX_SCHEDULE_ENTRIES).slice(0, 1))
    diagnostics.warn(at, `a schedule has at most ${MAX_SCHEDULE_ENTRIES} entries; the rest are left out`);
  // Without one of its entries, the screen would be dark while the shop is open.
  const written = table
    .tables("hours")
    .map((entry) => diagnostics.attempt(entry.place, "no opening hours are kept", () => readHours(entry)));
  const hours = written.includes(undefined) ? [] : written.flatMap((entry) => entry ?? []);
  const touch = table.value("touch_while_closed", (text) => parseChoice(text, ["wake", "ignore"]));
  const idle = table.table("idle");
  if (schedule.length === 0 && hours.length === 0 && !idle) return undefined;
  return { schedule, hours, wakesWhileClosed: touch !== "ignore", idle: idle && readIdle(idle, skinNamed) };
}
