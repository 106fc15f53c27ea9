import assert from "node:assert/strict";
import { test } from "node:test";
import { kioskWith } from "../support/kiosk.ts";

const FILES = {
  wharf: "*Wharf Go nil Set went 1\n*Wharf More nil PopUp More\n",
  feel: 'Popup "More"\n  Desk "Next" 1\nEndPopup\n',
};

async function listening(t, options = {}) {
  const stand = await kioskWith(t, FILES, options);
  const heard = [];
  stand.kiosk.events.listen(({ name, data }) => heard.push([name, ...Object.values(data)].join(" ")));
  /** Keys as a device sends them, with + for those that are held together. */
  const type = (keys: string, gap: number) => {
    for (const chord of keys.split(" ").map((each) => each.split("+"))) {
      for (const [down, order] of [
        [true, chord],
        [false, chord.toReversed()],
      ])
        for (const key of order)
          stand.kiosk.input({ type: "key", key: `KEY_${key}`, down, time: stand.clock.now() });
      stand.clock.advance(gap);
    }
  };
  return { ...stand, heard, type };
}

test("a press is told before what it does, by finger or by key, on a button or in a menu", async (t) => {
  const { tap, type, heard, kiosk } = await listening(t);
  tap("Go");
  tap("Go");
  type("TAB TAB ENTER", 200);
  await kiosk.settle();
  type("DOWN ENTER", 200);
  assert.deepEqual(heard, [
    "press Go button",
    "variable went 1",
    "press Go button",
    "press More button",
    "press Next item",
    "desk 1 1",
  ]);
});

test("a scan is one event, and its Enter presses nothing", async (t) => {
  const { type, heard, clock } = await listening(t, { layouts: ["de"] });
  type("TAB", 200);
  type("4 0 0 LEFTSHIFT+Y SLASH LEFTCTRL+RIGHTBRACE 7 ENTER 1 2 3 4 TAB", 10);
  type("9 7 8 0 1 4 1", 30);
  clock.advance(1000);
  assert.deepEqual(heard, ["scan 400Z-\x1d7", "scan 1234", "scan 9780141"]);
});

test("a quick typist, a held key and typed text are no scanner", async (t) => {
  const { type, heard, clock, kiosk, run } = await listening(t);
  type("H E L L O T H E R E", 60);
  type("A B C", 5);
  clock.advance(1000);
  for (let count = 0; count < 20; count++) {
    kiosk.input({
      type: "key",
      key: "KEY_A",
      down: true,
      time: clock.now(),
      ...(count > 0 && { repeat: true }),
    });
    clock.advance(30);
  }
  run("SendText 4006381333931");
  clock.advance(1000);
  assert.deepEqual(heard, []);
});

test("a thousand values between two frames cost one frame, which shows the last", async (t) => {
  const { kiosk, run, clock, find } = await kioskWith(t, {
    "skins/page.xml": '<layout><object><text name="tank">{tank}</text></object></layout>',
  });
  const before = kiosk.frames.frames;
  for (let value = 1; value <= 1000; value++) run(`Set tank ${value}`);
  clock.advance(1000);
  assert.deepEqual([kiosk.frames.frames - before, find("tank", "text").text], [1, "1000"]);
});
