import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";

const themeWith = (manifest: string) => ({
  "theme.toml": manifest,
  "strings/en.toml": "",
  "strings/fr.toml": "",
  "skins/a.xml": "<object name=A><text>{count} {language}</text></object>",
});
const THEME = themeWith(`persistent = ["Count", "set.*", "language"]\n[variables]\ncount = 0`);

async function start(t, state = folderWith(), files = THEME) {
  const base = await kioskWith(t, files, { state });
  const file = join(state, "variables.json");
  const show = (other) =>
    base.kiosk.show(readTheme(folderWith(other), [], new Diagnostics()), new Diagnostics());
  return { ...base, state, file, show, stored: () => JSON.parse(readFileSync(file, "utf8")) };
}

test("marked variables are flushed at a stop, and are in the first frame after it", async (t) => {
  const first = await start(t);
  for (const line of ["Set count 7", "Set set.Low 4.50", "Set other 1", "Language fr"]) await first.run(line);
  await first.kiosk.settle();
  const picture = first.picture();
  first.kiosk.dispose();
  assert.deepEqual(first.stored(), { format: 1, values: { count: 7, "set.low": "4.50", language: "fr" } });
  const second = await start(t, first.state);
  assert.equal(second.kiosk.frames.frames, 1);
  assert.deepEqual(second.picture(), picture);
  assert.equal(second.kiosk.variables.get("other"), undefined);
});

test("nothing is written while nothing marked changes", async (t) => {
  const { kiosk, clock, run, state } = await start(t);
  await run("Set other 1");
  clock.advance(1000);
  assert.equal(clock.pendingTimers, 0);
  kiosk.dispose();
  assert.deepEqual(readdirSync(state), []);
});

test("a change is stored in two seconds, and a counter that never rests every five minutes", async (t) => {
  const { kiosk, clock, file } = await start(t);
  const writes = [];
  for (let second = 1; second <= 1000; second++) {
    kiosk.variables.set("set.counter", second);
    clock.advance(1000);
    if (existsSync(file)) writes.push(second);
    rmSync(file, { force: true });
  }
  assert.deepEqual(writes, [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 302, 602, 902]);
});

test("values outlast a theme that does not mark them, and return with one that does", async (t) => {
  const first = await start(t);
  await first.run("Set count 7");
  first.kiosk.dispose();
  const second = await start(t, first.state, themeWith(`persistent = "x"\n[variables]\ncount = 1`));
  await second.run("Set x 2");
  second.clock.advance(2000);
  assert.deepEqual([second.kiosk.variables.get("count"), second.stored().values], [1, { count: 7, x: 2 }]);
  await second.show(THEME);
  assert.equal(second.kiosk.variables.get("count"), 7);
});

test("a damaged or later file is reported and put aside, and a bad entry costs only itself", async (t) => {
  for (const text of [
    '{"format": 1, "val',
    '{"format": 2, "values": {}}',
    '{"format": 1, "values": 3}',
    "null",
  ]) {
    const { kiosk, logged, file } = await start(t, folderWith({ "variables.json": text }));
    assert.equal(kiosk.variables.get("count"), 0);
    assert.deepEqual(logged, [kiosk.status().persistent.error]);
    assert.equal(readFileSync(`${file}.unread`, "utf8"), text);
  }
  const state = folderWith();
  writeFileSync(join(state, "variables.json"), '{"format": 1, "values": {"set.a": [], "count": 3}}');
  const { kiosk, logged } = await start(t, state);
  assert.equal(kiosk.variables.get("count"), 3);
  assert.match(logged.join(), /"set.a" is not restored/);
});

test("a write that fails is logged once, and tried again", async (t) => {
  const { kiosk, clock, run, state, logged, stored } = await start(t);
  rmSync(state, { recursive: true });
  await run("Set count 1");
  clock.advance(600_000);
  assert.equal(logged.length, 1);
  mkdirSync(state);
  clock.advance(300_000);
  assert.deepEqual([stored().values, kiosk.status().persistent.error], [{ count: 1 }, null]);
});

test("beyond the file's limit the longest values are left out, and that is said", async (t) => {
  const { kiosk, clock, logged, stored, file } = await start(t);
  for (let index = 0; index < 40; index++) kiosk.variables.set(`set.${index}`, "x".repeat(8000));
  kiosk.variables.set("count", 5);
  clock.advance(2000);
  assert.equal(stored().values.count, 5);
  assert.ok(readFileSync(file).length <= 256 * 1024);
  assert.match(logged.join(), /longest are not kept/);
});
