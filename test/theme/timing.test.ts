import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Refusal } from "../../src/base/refusal.ts";
import { dayOfDate, isActive, nextChange, openingsOf, recurrenceOf } from "../../src/theme/calendar.ts";
import { parseDates, parseDayAndTime, parseDays, parseTimeOfDay } from "../../src/theme/time-values.ts";
import { DAY } from "../../src/theme/timing.ts";
import { holds } from "../support/property.ts";
import { themeOf } from "../support/time.ts";

const minutes = (hour, minute = 0) => (hour * 60 + minute) * 60_000;

test("days are read as people write them", () => {
  for (const [days, ...texts] of [
    ["12345", "Mon-Fri", "mon - fri", "Monday to Friday", "MON–FRI", "mo..fr", "weekdays", "Mon.-Fri."],
    ["06", "weekends", "Sat, Sun", "sat sun", "Saturdays & Sundays", "sat/sun", "sat and sun,"],
    ["0156", "fri-mon", "weekend, mon, fri"],
    ["234", "Tues, Weds, Thurs"],
    ["0123456", "daily", "every day", "mon-sun"],
  ])
    for (const text of texts) assert.equal(parseDays(text).join(""), days, text);
  for (const text of ["", "t", "1-5", "mon-", "mon-wed-fri", "lundi"])
    assert.throws(() => parseDays(text), Refusal, text);
});

test("times are read as people write them", () => {
  for (const [time, ...texts] of [
    [
      minutes(7, 30),
      "7:30",
      "07:30",
      "7.30",
      "7h30",
      "0730",
      "730",
      "7:30 AM",
      "07:30:00.000",
      "7:30\u202fa.m.",
    ],
    [minutes(19), "7pm", "7 P.M.", "19", "19h", "19:00"],
    [minutes(12), "noon", "12pm", "12 noon"],
    [0, "midnight", "12am", "0:00"],
    [DAY, "24:00"],
  ])
    for (const text of texts) assert.equal(parseTimeOfDay(text), time, text);
  for (const text of ["", "24:01", "7:60", "7.5", "13pm", "0am", "7-9"])
    assert.throws(() => parseTimeOfDay(text), Refusal, text);
});

test("dates are read as people write them, and one that could be either way round is refused", () => {
  const read = (text) =>
    parseDates(text)
      .map(({ first, last }) => `${first}-${last}`)
      .join();
  for (const [range, ...texts] of [
    [
      "1224-1226",
      "12-24..12-26",
      "12-24 - 12-26",
      "24-26 Dec",
      "Dec 24–26",
      "24th December to 26th December",
      "24 Dec-26 Dec",
    ],
    ["1220-106", "Dec 20 to Jan 6", "12-20..01-06"],
    ["601-831", "Jun-Aug", "June to August"],
    ["201-229", "February"],
    ["20261224-20261224", "2026-12-24", "24 December 2026", "Dec 24, 2026", "2026/12/24"],
    ["20261220-20270106", "2026-12-20..2027-01-06", "20 Dec - 6 Jan 2027", "2026-12-20..01-06"],
    ["20261225-20261225,20270101-20270101", "2026-12-25, 2027-01-01"],
  ])
    for (const text of texts) assert.equal(read(text), range, text);
  for (const text of ["01/02", "1.2.2027", "01-02-2027"])
    assert.throws(() => parseDates(text), /day or the month first/);
  for (const text of ["24-12", "30 Feb", "2027-02-29", "0-1"])
    assert.throws(() => parseDates(text), /there is no date/);
  assert.throws(() => parseDates("2027-01-06..2026-12-20"), /ends before it begins/);
});

test("any text gives a value in range or a refusal", () => {
  const pieces = fc.constantFrom(..."0 1 12 24 31 2026 : . .. - / , pm h dec mon to T".split(" "), " ");
  const texts = fc.oneof(
    fc.string(),
    fc.array(pieces, { maxLength: 7 }).map((parts) => parts.join("")),
  );
  const isDate = (date) =>
    date % 100 >= 1 && date % 100 <= 31 && date % 10_000 > 100 && date % 10_000 <= 1231;
  const checks = [
    (text) => parseDays(text).every((day) => day >= 0 && day < 7),
    (text) => (parseDayAndTime(text).time ?? 0) <= DAY,
    (text) => parseDates(text).every(({ first, last }) => isDate(first) && isDate(last)),
  ];
  const isSound = (text, check) => {
    try {
      return check(text);
    } catch (error) {
      return error instanceof Refusal;
    }
  };
  holds(fc.property(texts, fc.constantFrom(...checks), isSound), 3000);
});

test("the next change is the first hour at which a period is otherwise", () => {
  const HOUR = minutes(1);
  const days = fc.uniqueArray(fc.nat(6), { minLength: 1 });
  holds(
    fc.property(days, fc.nat(23), fc.integer({ min: 1, max: 24 }), fc.nat(200), (days, from, length, now) => {
      const times = recurrenceOf({ days, from: from * HOUR, to: (from + length) * HOUR });
      const later = Array.from({ length: 200 }, (_, step) => (now + step) * HOUR);
      const expected = later.find((wall) => isActive(times, wall) !== isActive(times, now * HOUR));
      assert.equal(nextChange(times, now * HOUR, 9), expected);
    }),
  );
});

test("TOML's own times and dates, and times without quotes, read like quoted ones", () => {
  const read = (keys) => {
    const { theme, faults } = themeOf(`[[schedule]]\ncommand = "Nop"\n${keys}\n`);
    assert.deepEqual(faults, [], keys);
    return theme.timing.schedule.map(({ from, to, dates }) => [from, to, dates]);
  };
  const clean = read('from = "07:30"\nto = "19:00"\ndates = "2026-12-24"');
  for (const keys of [
    "from = 07:30:00\nto = 19:00:00\ndates = 2026-12-24",
    "from = 7:30\nto = 7pm\ndates = [2026-12-24]",
    "FROM = 7.30 # early\nTo = 19\ndates = 2026-12-24",
    "from = 2026-12-24T07:30:00\nto = 2026-12-24 19:00:00",
    'from = "2026-12-24 7:30am"\nto = 19:00',
  ])
    assert.deepEqual(read(keys), clean, keys);
  assert.equal(read("from = 2026-12-24\nto = 2026-12-26")[0][1], 3 * DAY);
  assert.deepEqual(read('at = [09:00:00, "5pm"]'), read('at = "9:00, 17:00"'));
});

test("an entry with a fault is left out whole, with the cause at its line", () => {
  for (const [keys, cause] of [
    ['days = "mon-fry"', /^6: days: "fry" is not a day of the week/],
    ['form = "7:00"', /^6: unknown key "form"; did you mean from\?/],
    ["dates = 2026-02-30", /^6: dates: there is no date "2026-02-30"/],
    ["dates = [2026-01-05, 2026-02-30]", /^6: dates: there is no date "2026-02-30"/],
    ["at = 2026-02-30T10:00:00", /^6: at: there is no date "2026-02-30"/],
    ["at = 2026-06-05T10:00:00Z", /^6: at: .*leave the offset out/],
    ['from = ["7:00", "9:00"]', /^6: from: this must be one value/],
    ['at = "7:00"\nto = "9:00"', /^4: .*keep one kind/],
    ['days = "mon"\ndates = 2026-06-05', /^4: .*none of its dates falls on one of its days/],
    ["from = 2026-06-05\nto = 2026-06-01", /^4: .*ends before it begins/],
  ]) {
    const { theme, faults } = themeOf(
      `[[schedule]]\nfrom = "1:00"\ncommand = "Beep"\n[[schedule]]\ncommand = "Nop"\n${keys}\n`,
    );
    assert.match(faults[0] ?? "", cause);
    assert.deepEqual(
      theme.timing.schedule.map(({ name }) => name),
      ["Beep"],
    );
  }
  assert.match(themeOf('[[schedule]]\nat = "7:00"').faults[0], /^1: .*it does nothing/);
  assert.match(
    themeOf('[idle]\nattract = "Pag"').faults[0],
    /^2: no skin has an object "Pag"; did you mean Page/,
  );
});

test("a fault in any opening hours leaves the screen on all week", () => {
  const { theme, faults } = themeOf('[[hours]]\ndays = "sat"\n[[hours]]\ndays = "mon-fri"\nopen = "25:00"\n');
  assert.deepEqual([theme.timing, faults.length], [undefined, 2]);
  assert.match(faults[1], /^3: no opening hours are kept/);
});

test("a day may have a break, and with only closed days all others are open", () => {
  const openAt = (manifest, ...hours) =>
    hours.map((hour) =>
      isActive(openingsOf(themeOf(manifest).theme.timing.hours), dayOfDate(20260605) * DAY + minutes(hour)),
    );
  assert.deepEqual(
    openAt("[[hours]]\nopen = 9\nclose = 12\n[[hours]]\nopen = 14\nclose = 18", 8, 9, 12, 14, 18),
    [false, true, false, true, false],
  );
  assert.deepEqual(openAt('[[hours]]\ndays = "sat"\nclosed = true', 23, 24, 47, 48), [
    true,
    false,
    false,
    true,
  ]);
});
