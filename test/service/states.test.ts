/**
 * `states/1` is a state folder as the first release writes it, at the image's path. Every later release must open
 * it, so it is never edited: a new format gets a folder of its own beside it.
 */
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ManualClock } from "../../src/base/clock.ts";
import { packagePath } from "../../src/base/package.ts";
import { Ledger } from "../../src/control/fleet/ledger.ts";
import { AdminPin } from "../../src/service/admin-pin.ts";
import { readBootSettings } from "../../src/service/firmware/boot-settings.ts";
import { WishFollower } from "../../src/service/remote/wish-follower.ts";
import { ChoiceStore } from "../../src/service/session/choice-store.ts";
import { StateFolder } from "../../src/service/state-folder.ts";
import { StickMemory } from "../../src/service/sticks/stick-memory.ts";
import { loadExpected } from "../../src/update/firmware/expected.ts";
import { folderWith } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { apiOf, startKiosk } from "../support/service.ts";
import { filesIn } from "../support/updates.ts";

function copyOfFirstState() {
  const state = folderWith();
  cpSync(packagePath("test/service/states/1"), state, { recursive: true });
  for (const path of filesIn(state).filter((name) => name.endsWith("choices.json"))) {
    const file = join(state, path);
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("/data/state", state));
  }
  return state;
}

test("the first release's state folder starts with its theme, choices, settings, variables and tokens", async (t) => {
  const state = copyOfFirstState();
  const kiosk = await startKiosk(t, [], { state });
  const prices = async () =>
    allNodes(await kiosk.get("/api/tree")).flatMap(({ text }) => (/^\d/.test(text) ? text : []));
  const { name, theme, choices, display, lastUpdate, health } = await kiosk.get("/api/status");
  assert.deepEqual(
    [name, theme, display.rotation, health.restarts, await prices()],
    ["quayside-64730bdf", { name: "Shop", version: "2" }, 90, 1, ["3"]],
  );
  assert.match(choices.colorscheme, /colorscheme.Blue$/);
  assert.match(lastUpdate.message, /^prices.tar: /);
  assert.deepEqual(await kiosk.get("/api/variables"), { count: 7, note: "Café", temp: 14 });
  const { values } = await apiOf(kiosk.url, "the-read-token-of-this-example").get("/api/settings");
  assert.deepEqual(
    [kiosk.token, values.group, values.admin_pin],
    ["the-admin-token-of-this-example", ["leeds", "menus"], "(hidden)"],
  );
  for (const line of ["Rollback", "Uninstall looks/look.Plain"])
    assert.equal((await kiosk.command(line)).ok, true, line);
  assert.deepEqual(await prices(), ["2"]);
});

test("the first release's records of PINs, sticks, the fleet and the firmware are read", () => {
  const [state, kiosk] = [copyOfFirstState(), { clock: new ManualClock(), log: assert.fail }];
  const sticks = new StickMemory(state, assert.fail);
  const ledger = new Ledger(join(state, "retained.json"));
  assert.equal(new AdminPin("0042", state, kiosk).wait, 60_000);
  assert.deepEqual([sticks.triesOf("stick"), sticks.gave("bundle", "vIaYBjm")], [3, true]);
  assert.equal(ledger.claim("quayside/group/leeds/command", Buffer.from("Reboot")), false);
  assert.equal(new WishFollower(kiosk, join(state, "wish.json")).state.state, "done");
  assert.equal(loadExpected(state).build, 1_797_845_778);
  assert.match(ChoiceStore.of({ source: "classic", state }).load().look, /look.Plain$/);
});

test("a record that is damaged or of a later format is kept beside the one that replaces it", () => {
  for (const text of ['{"format": 2, "sticks": []}', '{"format": 1, "left']) {
    const state = folderWith({ "sticks.json": text });
    new StickMemory(state, assert.fail).setTries("stick", 1);
    new StickMemory(state, assert.fail).setTries("other", 1);
    assert.equal(readFileSync(join(state, "sticks.json.unread"), "utf8"), text);
    assert.equal(new StickMemory(state, assert.fail).triesOf("stick"), 1);
  }
});

test("a state folder whose own number is damaged is not taken for a later one", () => {
  const state = folderWith({ format: Buffer.alloc(2, 0xff), token: "mine\n" });
  assert.equal(StateFolder.open(state).storedToken, "mine");
  assert.equal(readFileSync(join(state, "format"), "utf8"), "1\n");
});

const changesOf = (changes) => JSON.stringify({ format: 1, changes });
const STATE_LINE = 'state = "state"\n';

test("changed settings keep the keys of a later Quayside, and a later format is not written over", () => {
  const later = { value: ["on"], over: null };
  const card = folderWith({ "quayside.toml": STATE_LINE, "state/settings.json": changesOf({ later }) });
  const file = join(card, "state/settings.json");
  const rotate = () => {
    const { changes, readAll } = readBootSettings(card, false).startedWith;
    changes.change(new Map([["rotate", ["90"]]]), readAll);
    return JSON.parse(readFileSync(file, "utf8")).changes;
  };
  assert.deepEqual(rotate(), { later, rotate: { value: ["90"], over: null } });
  writeFileSync(file, '{"format": 2}');
  assert.throws(rotate, /later Quayside/);
  writeFileSync(file, "{}");
  assert.deepEqual(Object.keys(rotate()), ["rotate"]);
});

test("a changed setting outlasts a start without its settings file", async (t) => {
  const stored = changesOf({ rotate: { value: ["90"], over: ["180"] } });
  const state = folderWith({ "settings.json": stored });
  const kiosk = await startKiosk(t, [folderWith({ wharf: "*Wharf A - Nop\n" })], { state });
  assert.equal((await kiosk.get("/api/status")).display.rotation, 0);
  assert.equal(readFileSync(join(state, "settings.json"), "utf8"), stored);
});

test("settings that cannot be read may hold a PIN, so they bring no first-boot screen", () => {
  const offersSetup = (files) => readBootSettings(folderWith(files), false).settings.setup;
  assert.deepEqual(
    [
      { "quayside.toml": STATE_LINE },
      { "quayside.toml": 'format = 2\nadmin_pin = "2580"\n' },
      { "quayside.toml": STATE_LINE, "state/settings.json": '{"format": 1, "chan' },
    ].map(offersSetup),
    [true, false, false],
  );
});
