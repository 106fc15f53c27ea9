/**
 * The scheduler works out its next timer from a calendar. The oracle knows nothing of that: it reads a clock
 * through Intl every quarter of an hour, and asks each entry, written again as a plain condition.
 */
import assert from "node:assert/strict";
import { test } from "node:test";
import { ManualClock } from "../../src/base/clock.ts";
import { Scheduler } from "../../src/service/time/scheduler.ts";
import { themeOf, useZone } from "../support/time.ts";

const STEP = 15 * 60_000;
/** With a New Year and a 29 February. */
const [START, END] = [Date.UTC(2027, 2, 10, 12), Date.UTC(2028, 2, 10, 12)];

const within = (time, from, to) => time >= from && time < to;
const isWeekend = ({ weekday }) => weekday === "Sat" || weekday === "Sun";

const SPANS = {
  breakfast: [
    'days = "Mon-Fri"\nfrom = "7:30"\nto = 11:00:00',
    (now) => !isWeekend(now) && within(now.time, "07:30", "11:00"),
  ],
  party: [
    'days = "sat"\nfrom = "10pm"\nto = "2:15am"',
    ({ weekday, time }) => (weekday === "Sat" && time >= "22:00") || (weekday === "Sun" && time < "02:15"),
  ],
  early: ['from = "1:45"\nto = "6"', ({ time }) => within(time, "01:45", "06:00")],
  weekend: ['days = "weekends"', isWeekend],
  winter: ['dates = "20 Dec to 6 Jan"', ({ date }) => date >= "12-20" || date <= "01-06"],
  leap: ['dates = "02-29"\nfrom = "noon"', ({ date, time }) => date === "02-29" && time >= "12:00"],
  fair: [
    "from = 2027-10-02T18:00:00\nto = 2027-10-04T09:00:00",
    ({ stamp }) => within(stamp, "2027-10-02 18:00", "2027-10-04 09:00"),
  ],
  sale: [
    'dates = "2027-12-27..2028-01-09"\ndays = "weekdays"',
    (now) => !isWeekend(now) && within(now.stamp, "2027-12-27", "2028-01-10"),
  ],
};
const MOMENTS = ["00:00", "01:30", "02:00", "02:15", "12:00"];
const HOURS = `[[hours]]\ndays = "mon-sat"\nopen = "7am"\nclose = "1:30am"
[[hours]]\ndates = "December"\nopen = "9:00"\nclose = "18:00"
[[hours]]\ndates = "25 Dec"\nclosed = true\n`;

function isOpen({ weekday, date, time }) {
  const isUsualEvening = weekday !== "Mon" && !within(date, "12-02", "12-32") && date !== "01-01";
  if (time < "01:30") return isUsualEvening;
  if (date.startsWith("12")) return date !== "12-25" && within(time, "09:00", "18:00");
  return weekday !== "Sun" && time >= "07:00";
}

const MANIFEST = [
  ...Object.entries(SPANS).map(
    ([name, [keys]]) => `[[schedule]]\n${keys}\ncommand = "begin ${name}"\nafter = "end ${name}"\n`,
  ),
  ...MOMENTS.map((time) => `[[schedule]]\nat = "${time}"\ncommand = "at ${time}"\n`),
  HOURS,
].join("");

const lineOf = (instant, what) => `${new Date(instant).toISOString().slice(0, 19)} ${what}`;

function expectedIn(timeZone) {
  const digits = Object.fromEntries(["month", "day", "hour", "minute"].map((part) => [part, "2-digit"]));
  const face = new Intl.DateTimeFormat("en-US", {
    timeZone,
    weekday: "short",
    year: "numeric",
    hourCycle: "h23",
    ...digits,
  });
  const read = (instant) => {
    const [weekday, month, day, year, hour, minute] = face.format(instant).split(/\W+/);
    const [date, time] = [`${month}-${day}`, `${hour}:${minute}`];
    return { weekday, date, time, day: `${year}-${date}`, stamp: `${year}-${date} ${time}` };
  };
  const lines = [];
  let before = read(START);
  for (let instant = START + STEP; instant <= END; instant += STEP) {
    const now = read(instant);
    if (now.stamp <= before.stamp) continue;
    const tell = (what) => lines.push(lineOf(instant, what));
    for (const [name, [, holds]] of Object.entries(SPANS))
      if (holds(now) !== holds(before)) tell(`${holds(now) ? "begin" : "end"} ${name}`);
    for (const time of MOMENTS)
      if (before.stamp < `${now.day} ${time}` && time <= now.time) tell(`at ${time}`);
    if (isOpen(now) !== isOpen(before)) tell(isOpen(now) ? "open" : "close");
    before = now;
  }
  return lines.sort();
}

function simulated() {
  const { theme, faults } = themeOf(MANIFEST);
  assert.deepEqual(faults, []);
  const clock = new ManualClock(new Date(START));
  const lines = [];
  const tell = (what) => clock.now() > 0 && lines.push(lineOf(clock.date(), what));
  let wasOpen: boolean;
  const setOpen = (open) => {
    if (open !== wasOpen) tell(open ? "open" : "close");
    wasOpen = open;
  };
  new Scheduler({ clock, isClockSet: () => true, run: ({ text }) => tell(text), setOpen }).follow(
    theme,
    false,
  );
  clock.advance(END - START);
  return lines.sort();
}

/** From the law of each place, in UTC: what runs in the missing time, and in the first pass of the doubled. */
const CHANGES = {
  "Europe/London": ["2027-03-28T01:00:00 at 01:30", "2027-10-31T00:30:00 at 01:30"],
  "America/Santiago": ["2027-09-05T04:00:00 at 00:00", "2027-04-04T04:00:00 at 00:00"],
  "Australia/Lord_Howe": ["2027-10-02T15:30:00 at 02:15", "2027-04-03T14:30:00 at 01:30"],
};

for (const [zone, changes] of Object.entries(CHANGES)) {
  test(`a year in ${zone} runs each entry when a reader of the clock would`, (t) => {
    const expected = expectedIn(zone);
    useZone(t, zone);
    const lines = simulated();
    assert.deepEqual(lines, expected);
    for (const line of changes) assert.ok(lines.includes(line), line);
    for (const time of MOMENTS) assert.equal(lines.filter((line) => line.endsWith(`at ${time}`)).length, 366);
    for (const name of Object.keys(SPANS))
      assert.ok(
        lines.some((line) => line.endsWith(`end ${name}`)),
        name,
      );
    t.diagnostic(`${lines.length} commands, openings and closings`);
  });
}
