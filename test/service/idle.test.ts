import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { kioskWith } from "../support/kiosk.ts";

const FILES = {
  "skins/a.xml": `<layout>
    <object name="Attract"><paint color="#ff0000"/><skin name="Trap" set="count = 100"/></object>
    <object name="Map"><paint color="#00ff00"/></object>
    <object name="Home"><paint color="#0000ff"/><skin name="Count" set="count = count + 1"/></object></layout>`,
  wharf: "*WharfGeometry +0+0\n*Wharf More - Folder\n*Wharf Inner - Nop\n*Wharf ~Folder\n",
  feel: `Popup "Things"\n  Nop "Thing"\nEndPopup\nPopup "Others"\n  Nop "Other"\nEndPopup
    Key F1 A N Set count 50\nKey F2 A N Module "" Pager\nKey F3 A N Module "" Clock\nKey F4 A N PinMenu Things`,
};
const DESKS = '[variables]\ncount = 0\n[[desk]]\nname = "Map"\n[[desk]]\nname = "Home"\n';
const IDLE = 'after = "30s"\ndesk = "Home"\nattract = "Attract"\ncommand = "Set left yes"';
const MIDDLE = { x: 160, y: 120 };

async function idleKiosk(t, idle = IDLE) {
  const manifest = `${DESKS}[idle]\n${idle}\n`;
  const bench = await kioskWith(t, { ...FILES, "theme.toml": manifest }, { width: 320, height: 240 });
  const { kiosk, clock, picture } = bench;
  const told = [];
  assert.deepEqual(bench.warnings, []);
  kiosk.events.listen(({ name, data }) => ["idle", "scan", "press"].includes(name) && told.push(data));
  kiosk.scene.seat.cleared.listen(() => told.push("cleared"));
  return {
    ...bench,
    told,
    key: (key, down, more = {}) => kiosk.input({ type: "key", key, down, time: clock.now(), ...more }),
    async isAllRed() {
      await kiosk.settle();
      return new Uint32Array(picture().rgba.buffer).every((pixel) => pixel === 0xff0000ff);
    },
  };
}

test("after the set time the kiosk tidies up, goes home, and covers all with the attract loop", async (t) => {
  const { clock, run, tap, find, told, isAllRed } = await idleKiosk(t);
  clock.advance(20_000);
  tap("More");
  await run("PopUp Things");
  await run("GetHelp");
  told.length = 0;
  clock.advance(28_999);
  assert.deepEqual(
    [run("Get kiosk.idle"), Boolean(find("Inner")), Boolean(find("Things", "menu"))],
    [0, true, true],
  );
  clock.advance(1);
  assert.ok(await isAllRed());
  assert.deepEqual([told, run("Get left"), run("Get kiosk.idle")], [["cleared", { idle: true }], "yes", 1]);
  clock.advance(60_000);
  assert.equal(clock.pendingTimers, 0);
  run("Wake");
  assert.deepEqual(
    [run("Status").desk.name, find("Inner"), find("Things", "menu")],
    ["Home", undefined, undefined],
  );
  assert.deepEqual([await isAllRed(), told.at(-1)], [false, { idle: false }]);
});

test("a visitor's windows and pinned menus close, also after a reload, and the theme's own stay", async (t) => {
  const { kiosk, theme, clock, run, find, key } = await idleKiosk(t, 'after = "30s"');
  const press = async (name: string) => {
    key(name, true);
    key(name, false);
    await kiosk.settle();
  };
  const open = () => [
    ...run("Windows").map(({ name }) => name),
    ...["Things", "Others"].filter((name) => find(name, "menu")),
  ];
  await run("Module Clock");
  await press("KEY_F2");
  await press("KEY_F3");
  await kiosk.show(theme, new Diagnostics(), { restart: true });
  await run("PinMenu Others");
  await press("KEY_F4");
  assert.deepEqual(open().sort(), ["Clock", "Others", "Pager", "Things"]);
  clock.advance(30_000);
  assert.deepEqual(open(), ["Clock", "Others"]);
});

test("what a visitor typed is forgotten and the keyboard goes, also on a page that they have left", async (t) => {
  const page = (name) =>
    `<object name="${name}" flow="column"><field value="in_${name}" size="40"/></object>`;
  const files = {
    "skins/a.xml": `<layout>${page("Map")}${page("Home")}</layout>`,
    "theme.toml": `${DESKS}[idle]\n`,
  };
  const { kiosk, clock, run, find } = await kioskWith(t, files);
  const state = () => [run("Get in_Map"), run("Get in_Home"), Boolean(find("Keyboard", "window"))];
  for (const desk of ["Map", "Home"]) {
    for (const line of [`GotoDesk ${desk}`, "Tap 100 20", "SendText secret"]) await run(line);
  }
  await run("Tap 100 20");
  await kiosk.settle();
  assert.deepEqual(state(), ["secret", "secret", true]);
  clock.advance(60_000);
  await kiosk.settle();
  assert.deepEqual(state(), ["", "", false]);
});

test("the hand that wakes the screen presses nothing, however long it stays, and the next touch does", async (t) => {
  const { clock, run, tap, touch, find, told } = await idleKiosk(t);
  const dock = centreOf(find("More"));
  run("Idle");
  touch("down", MIDDLE, 1);
  touch("down", dock, 2);
  clock.advance(2000);
  touch("move", { x: 20, y: 120 }, 1);
  touch("up", dock, 2);
  touch("up", MIDDLE, 1);
  clock.advance(1000);
  assert.deepEqual([run("Get count"), told], [0, ["cleared", { idle: true }, { idle: false }]]);
  tap("Count");
  assert.equal(run("Get count"), 1);
});

test("the key that wakes the screen does nothing, and a barcode that does is still a scan", async (t) => {
  const { clock, run, key, told } = await idleKiosk(t);
  run("Idle");
  key("KEY_F1", true);
  key("KEY_F1", true, { repeat: true });
  key("KEY_F1", false);
  assert.deepEqual([run("Get count"), run("Get kiosk.idle")], [0, 0]);
  for (const down of [true, false]) key("KEY_F1", down);
  assert.equal(run("Get count"), 50);
  clock.advance(30_000);
  for (const name of [..."40123455", "ENTER"]) for (const down of [true, false]) key(`KEY_${name}`, down);
  assert.deepEqual(told.slice(-3), [{ idle: true }, { idle: false }, { text: "40123455" }]);
});

test("a held finger is not idle, and the time starts when it lifts", async (t) => {
  const { clock, run, touch } = await idleKiosk(t);
  touch("down", MIDDLE);
  clock.advance(300_000);
  assert.equal(run("Status").idle, false);
  touch("up", MIDDLE);
  clock.advance(29_999);
  assert.equal(run("Status").idle, false);
  clock.advance(1);
  assert.equal(run("Status").idle, true);
});

test("without an attract loop the page is in view, so the first touch acts", async (t) => {
  const { clock, run, tap } = await idleKiosk(t, 'desk = "Home"');
  clock.advance(60_000);
  tap("Count");
  assert.deepEqual([run("Get count"), run("Get kiosk.idle")], [1, 0]);
});

test("the attract loop stays through a reload and a change of screen, with no frame of the page", async (t) => {
  const { kiosk, run, find, told, isAllRed } = await idleKiosk(t, 'attract = "Attract"\ncommand = "Restart"');
  const covered = [];
  kiosk.frames.drawn.listen(() => covered.push(Boolean(find("Trap"))));
  run("Idle");
  assert.ok(await isAllRed());
  const other = new VirtualDisplay({ width: 100, height: 200 });
  t.after(() => other.dispose());
  await kiosk.moveTo(other);
  assert.deepEqual([new Set(covered), find("Trap").height, told.length], [new Set([true]), 200, 2]);
});

test("one of the kiosk's own screens gets the touch that wakes it", async (t) => {
  const { kiosk, run, touch } = await idleKiosk(t);
  const taken = [];
  run("Idle");
  kiosk.grab.add(({ type }) => taken.push(type) > 0);
  for (const type of ["down", "up"]) touch(type, MIDDLE);
  assert.deepEqual([taken, run("Get kiosk.idle")], [["down", "up"], 0]);
});

test("the attract object is not taken for the backdrop of a theme that names none", async (t) => {
  const { theme } = await kioskWith(t, { ...FILES, "theme.toml": '[idle]\nattract = "Attract"\n' });
  assert.equal(theme.backdrop.name, "Map");
});
