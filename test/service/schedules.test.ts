import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { packagePath } from "../../src/base/package.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { TimeKeeper } from "../../src/service/firmware/time-keeper.ts";
import { hasTrueTime } from "../../src/service/firmware/true-time.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { SettableClock, useZone } from "../support/time.ts";

const SKINS = `<layout>
  <object name="Home"><paint color="#0000ff"/>
    <skin visible="meal == 'lunch'" ease="500"><paint color="#00ff00"/></skin>
    <skin name="Count" set="count = count + 1"/></object>
  <object name="Bar"><paint color="#ff00ff"/></object>
  <object name="Attract"><paint color="#ff0000"/></object></layout>`;
const START = '[variables]\nmeal = "none"\ncount = 0\n[[desk]]\nname = "Home"\n[[desk]]\nname = "Bar"\n';
const [BLACK, BLUE, GREEN, RED, MAGENTA] = ["000000", "0000ff", "00ff00", "ff0000", "ff00ff"];
const entry = (table, keys) =>
  `[[${table}]]\n${Object.entries(keys)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
    .join("")}`;
const span = (from, to, command, more = {}) => entry("schedule", { from, to, command, ...more });
const LUNCH = span("11:00", "14:00", "Set meal lunch");
const HOURS = entry("hours", { open: "7:00", close: "22:00" });

/** 5 June 2026 is a Friday. */
async function kioskAt(t, time, manifest, { files = {}, isClockSet = true } = {}) {
  const folder = folderWith({ "theme.toml": manifest + START, "skins/a.xml": SKINS, ...files });
  const clock = new SettableClock(new Date(time));
  const display = new VirtualDisplay({ width: 64, height: 48 });
  const [diagnostics, logged, ran, frames] = [new Diagnostics(), [], [], []];
  const kiosk = new Kiosk({ display, clock, log: (line) => logged.push(line) });
  t.after(() => [kiosk, display].map((thing) => thing.dispose()));
  const colour = () => Buffer.from(display.surface.toBitmap().rgba.subarray(0, 3)).toString("hex");
  kiosk.routine.hasTrueTime = () => isClockSet;
  kiosk.events.listen(({ name, data }) => name === "schedule" && ran.push(data.command));
  kiosk.frames.drawn.listen(() => frames.push(colour()));
  // As the image has a bundled theme.
  await kiosk.show(deserialiseTheme(serialiseTheme(readTheme(folder, [], diagnostics))), diagnostics);
  const run = (line) => kiosk.commands.run(line, "admin");
  return {
    ...{ kiosk, clock, logged, frames, run, warnings: diagnostics.warnings },
    ran: () => ran.splice(0),
    tap: () => run("Tap 10 10"),
    shown: async () => kiosk.settle().then(colour),
    setClock(to) {
      clock.set(to);
      kiosk.routine.clockWasSet();
    },
    async edit(changed) {
      writeFileSync(join(folder, "theme.toml"), changed + START);
      await run("Restart");
    },
  };
}

test("the first frame already shows what is due: a variable, a desk, or the dark", async (t) => {
  const manifest = LUNCH + span("18:00", "23:00", "GotoDesk Bar") + HOURS;
  for (const [time, colour] of [
    ["09:00", BLUE],
    ["12:00", GREEN],
    ["15:00", BLUE],
    ["19:00", MAGENTA],
    ["22:30", BLACK],
  ]) {
    const { frames, warnings, logged } = await kioskAt(t, `2026-06-05T${time}`, manifest);
    assert.deepEqual([frames[0], warnings, logged], [colour, [], []], time);
  }
});

test("of spans that overlap the last in the file is in force, and the other comes back after it", async (t) => {
  const manifest =
    span("6:00", "22:00", ["Set meal regular", "Nop"]) +
    LUNCH +
    span("13:00", "23:00", "Brightness 50", { after: "Brightness 90" });
  const { clock, ran } = await kioskAt(t, "2026-06-05T05:00", manifest);
  assert.deepEqual(ran(), ["Set meal none", "Brightness 90"]);
  for (const [time, commands] of [
    ["05:59:59", []],
    ["06:00", ["Set meal regular", "Nop"]],
    ["11:00", ["Set meal lunch"]],
    ["13:00", ["Brightness 50"]],
    ["14:00", ["Set meal regular"]],
    ["22:00", ["Set meal none"]],
    ["23:00", ["Brightness 90"]],
  ]) {
    clock.runTo(`2026-06-05T${time}`);
    assert.deepEqual(ran(), commands, time);
  }
});

test("after a jump of the clock spans are right, and a moment is neither long late nor repeated", async (t) => {
  const once = span("2026-06-10T09:00", "2026-06-12T09:00", "Brightness 20", { after: "Brightness 80" });
  const manifest = LUNCH + once + entry("schedule", { at: ["10:30", "16:00"], command: "Nop" });
  const { clock, setClock, ran } = await kioskAt(t, "2026-06-05T10:00", manifest);
  ran();
  for (const [time, commands] of [
    ["05T10:35", ["Nop"]],
    ["05T10:29", []],
    ["05T10:31", []],
    ["05T12:00", ["Set meal lunch"]],
    ["05T16:05:01", ["Set meal none"]],
    ["05T13:00", ["Set meal lunch"]],
    ["11T13:00", ["Brightness 20"]],
    ["04T13:00", ["Brightness 80"]],
  ]) {
    setClock(`2026-06-${time}`);
    assert.deepEqual(ran(), commands, time);
  }
  clock.runTo("2026-06-04T16:00");
  assert.deepEqual(ran(), ["Set meal none", "Nop"]);
});

test("a clock or a zone that changes unannounced is followed within a minute", async (t) => {
  useZone(t, "Europe/London");
  const { clock, run } = await kioskAt(t, "2026-06-05T09:00", LUNCH);
  const soon = () => [clock.advance(60_000), run("Get meal")][1];
  clock.set("2026-06-05T12:00");
  assert.equal(soon(), "lunch");
  clock.set("2026-06-05T08:00");
  assert.equal(soon(), "none");
  process.env.TZ = "Asia/Kolkata";
  assert.equal(soon(), "lunch");
});

test("a schedule that reloads the theme does so once, directly or through a function", async (t) => {
  const files = { "looks/look.Night": "", feel: 'Function "Again"\n  QuickRestart "I"\nEndFunction\n' };
  const manifest =
    span("9:00", "12:00", ["ChangeLook look.Night", "Function Again"]) +
    entry("schedule", { at: "11:00", command: "Restart" });
  const { kiosk, clock, ran, logged } = await kioskAt(t, "2026-06-05T10:00", manifest, { files });
  let reloads = 0;
  await kiosk.settle();
  assert.deepEqual(ran(), ["ChangeLook look.Night", "Function Again"]);
  assert.match(kiosk.status().choices.look, /Night$/);
  kiosk.events.listen(({ name }) => name === "theme" && reloads++);
  for (const time of ["11:00", "11:10"]) {
    clock.runTo(`2026-06-05T${time}`);
    await kiosk.settle();
  }
  assert.deepEqual([ran(), reloads, logged], [["Restart"], 1, []]);
});

test("a reload works the schedule out afresh, and a theme without one has no timer", async (t) => {
  const { run, edit, clock, shown } = await kioskAt(t, "2026-06-05T12:00", LUNCH);
  run("Set meal other");
  clock.advance(600_000);
  assert.equal(run("Get meal"), "other");
  await edit(`# moved down\n${LUNCH}`);
  assert.equal(await shown(), GREEN);
  await edit(entry("hours", { open: "13:00", close: "14:00" }));
  assert.deepEqual([run("Get meal"), await shown()], ["none", BLACK]);
  await edit("");
  assert.equal(await shown(), BLUE);
  clock.advance(1000);
  assert.equal(clock.pendingTimers, 0);
});

test("while the clock is unset the default shows, the screen stays on, and the status says so", async (t) => {
  const manifest = LUNCH + entry("hours", { open: "7:00", close: "11:30" });
  const { kiosk, clock, run, ran, shown, setClock } = await kioskAt(t, "2026-06-05T12:00", manifest, {
    isClockSet: false,
  });
  const seen = [];
  kiosk.variables.watch("clock.set", () => seen.push(run("Get clock.set")));
  clock.advance(600_000);
  assert.deepEqual(
    [await shown(), ran(), run("Status").clockSet, run("Schedule").next],
    [BLUE, [], false, []],
  );
  setClock("2026-06-05T11:15");
  assert.deepEqual([await shown(), run("Status").clockSet, seen], [GREEN, true, [1]]);
});

test("the image trusts a clock that was set or that a real-time clock has kept, and not one carried over", async () => {
  const now = new Date(1_800_000_000_000);
  const trusts = (files) => hasTrueTime(now, folderWith({ "etc/quayside/built": "1790000000\n", ...files }));
  const rtc = (seconds) => ({ "sys/class/rtc/rtc0/since_epoch": `${seconds}\n` });
  assert.deepEqual(
    [{}, rtc(12), rtc(1_799_990_000), { ...rtc(1_800_000_000), "etc/quayside/built": "1900000000" }].map(
      trusts,
    ),
    [false, false, false, false],
  );
  assert.deepEqual([rtc(1_800_000_001), { "run/quayside/clock-set": "" }].map(trusts), [true, true]);

  const clock = new SettableClock(now);
  const agreed = new Promise((resolve) => {
    const ask = async () => now.getTime() + 500;
    new TimeKeeper({
      clock,
      server: () => "time.test",
      ask,
      setClock: resolve,
      agreed: () => resolve("agreed"),
      log: resolve,
    });
  });
  clock.advance(0);
  assert.equal(await agreed, "agreed");
});

test("the manual's example answers Schedule as the manual says", async (t) => {
  const page = readFileSync(packagePath("docs/schedules.md"), "utf8");
  const [manifest, answer] = ["toml", "json"].map((kind) => page.split(`\`\`\`${kind}\n`)[1].split("```")[0]);
  const { run, warnings } = await kioskAt(t, "2026-06-05T10:09", "", { files: { "theme.toml": manifest } });
  assert.deepEqual([run("Schedule"), warnings], [JSON.parse(answer), []]);
});

test("a command that cannot run is a warning at its line, and costs no other its turn", async (t) => {
  const manifest = span("9:00", "13:00", ["GotoDesk Nowhere", "Reboot", "Set clock.time 1"]) + LUNCH;
  const { warnings, logged, shown } = await kioskAt(t, "2026-06-05T12:00", manifest);
  assert.deepEqual([warnings.map(({ line }) => line), logged.length, await shown()], [[4, 4], 3, GREEN]);
});

test("outside opening hours the screen is dark, and a touch lights it for a minute and presses nothing", async (t) => {
  const { kiosk, clock, run, shown, tap } = await kioskAt(t, "2026-06-05T21:00", HOURS);
  const state = async () => [
    await shown(),
    run("Status").display.on,
    run("Get kiosk.open"),
    run("Get count"),
  ];
  run("GotoDesk Bar");
  clock.runTo("2026-06-05T22:00");
  assert.deepEqual(await state(), [BLACK, false, 0, 0]);
  assert.equal(findNode(kiosk.scene.tree(), "Count"), undefined);
  await tap();
  assert.deepEqual(await state(), [BLUE, true, 0, 0]);
  clock.advance(50_000);
  await tap();
  clock.advance(59_000);
  assert.deepEqual(await state(), [BLUE, true, 0, 1]);
  clock.advance(1000);
  assert.equal(await shown(), BLACK);
  clock.runTo("2026-06-06T07:00");
  await tap();
  assert.deepEqual(await state(), [BLUE, true, 1, 2]);
});

test("a visitor at closing time may finish, and opening brings the attract loop", async (t) => {
  const { clock, shown, tap } = await kioskAt(
    t,
    "2026-06-05T21:59:50",
    `${HOURS}[idle]\nafter = 30\nattract = "Attract"\n`,
  );
  await tap();
  clock.runTo("2026-06-05T22:00:19");
  assert.equal(await shown(), BLUE);
  clock.advance(1000);
  assert.equal(await shown(), BLACK);
  clock.runTo("2026-06-06T07:00");
  assert.equal(await shown(), RED);
});

test("a closed kiosk can ignore touches, and the Screen command overrules the hours", async (t) => {
  const { clock, run, shown, tap } = await kioskAt(
    t,
    "2026-06-05T23:00",
    `touch_while_closed = "ignore"\n${HOURS}`,
  );
  await tap();
  assert.deepEqual([await shown(), run("Get count")], [BLACK, 0]);
  run("Screen on");
  clock.runTo("2026-06-06T03:00");
  assert.equal(await shown(), BLUE);
  clock.runTo("2026-06-06T22:00");
  assert.equal(await shown(), BLACK);
  run("Screen off");
  clock.runTo("2026-06-07T08:00");
  assert.equal(await shown(), BLACK);
});

test("the desk of an active span is home", async (t) => {
  const manifest = `${span("18:00", "20:00", "GotoDesk Bar")}[idle]\ndesk = "Home"\n`;
  const { clock, run, shown, tap } = await kioskAt(t, "2026-06-05T19:00", manifest);
  run("GotoDesk Home");
  clock.advance(60_000);
  assert.equal(await shown(), MAGENTA);
  clock.runTo("2026-06-05T20:30");
  await tap();
  clock.advance(60_000);
  assert.equal(await shown(), BLUE);
});
