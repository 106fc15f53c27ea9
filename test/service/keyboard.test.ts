import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { keysymOfCharacter, parseKeysym, textOfKeysym } from "../../src/base/keysyms.ts";
import { packagePath } from "../../src/base/package.ts";
import { LiveViewer } from "../../src/control/http/live-viewer.ts";
import { EV_KEY } from "../../src/device/input/codes.ts";
import { KeyboardHandler } from "../../src/device/input/handlers.ts";
import { Keyboard } from "../../src/device/input/keyboard.ts";
import { layoutNames } from "../../src/device/input/layout.ts";
import { SETTINGS } from "../../src/service/settings.ts";
import { kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";

async function typist(t, ...layouts) {
  const harness = await kioskWith(t, { wharf: "" }, { width: 64, height: 64, layouts });
  const downs = [];
  harness.kiosk.scene.seat.keyed.listen((event) => event.down && downs.push(event));
  /** The keys that went down. */
  const after = (...lines) => {
    for (const line of lines) harness.run(line);
    return downs.splice(0);
  };
  const typed = (...lines) => after(...lines).reduce((text, { stroke }) => text + stroke.text, "");
  const keys = (chords: string) => typed(...chords.split(" ").map((chord) => `SendKey ${chord}`));
  return { ...harness, after, typed, keys };
}

test("keysyms are read in any letter case, by any of their names, or as their character", () => {
  const names = {
    page_up: "Prior",
    PRIOR: "Prior",
    print: "Print",
    Sys_Req: "Sys_Req",
    meta_l: "Meta_L",
    q: "q",
    Q: "Q",
  };
  const others = {
    SunOpen: "XF86Open",
    "*": "asterisk",
    é: "eacute",
    EACUTE: "eacute",
    Enter: "Return",
    XK_F1: "F1",
  };
  for (const [name, usual] of Object.entries({ ...names, ...others })) assert.equal(parseKeysym(name), usual);
  assert.throws(() => parseKeysym("Retrun"), /"Retrun" is not a key; did you mean Return\?/);
  assert.throws(() => parseKeysym("constructor"), /is not a key; write X11's name/);
});

test("every character has a keysym that types it", () => {
  const printable = fc
    .string({ unit: "binary", minLength: 1, maxLength: 1 })
    .filter((c) => !/\p{Cc}/u.test(c));
  holds(
    fc.property(
      printable,
      (character) => textOfKeysym(parseKeysym(keysymOfCharacter(character))) === character,
    ),
  );
});

test("SendKey holds a chord's modifiers around its key", async (t) => {
  const { after, run, kiosk } = await typist(t);
  const { key, stroke, modifiers } = after("SendKey Ctrl+Shift+F2").at(-1);
  assert.deepEqual([key, stroke.symbol, modifiers], ["KEY_F2", "F2", ["shift", "control"]]);
  assert.deepEqual(kiosk.keyboard.modifiers, []);
  assert.deepEqual(after("SendKey asterisk").at(-1).stroke, {
    symbol: "asterisk",
    plainSymbol: "8",
    text: "*",
  });
  assert.deepEqual(after("SendKey ctrl++").at(-1).stroke, { symbol: "plus", plainSymbol: "equal", text: "" });
  assert.equal(after("SendKey Alt+Print").at(-1).stroke.symbol, "Sys_Req");
  assert.equal(after("SendKey ж").at(-1).stroke.text, "ж");
  assert.throws(() => run("SendKey Crtl+q"), /did you mean ctrl/);
  assert.throws(() => run("SendKey Entre"), /did you mean ENTER/);
});

test("a layout has its letters, AltGr, Caps Lock, the keypad and dead keys", async (t) => {
  const { keys } = await typist(t, "de");
  assert.equal(keys("KEY_Y z Shift+SEMICOLON AltGr+q AltGr+e"), "zzÖ@€");
  assert.equal(keys("CapsLock a 1 Shift+a CapsLock a"), "A1aa");
  assert.equal(keys("KP1 KPDOT NumLock KP1 NumLock"), "1,");
  assert.equal(keys("KEY_EQUAL Shift+e KEY_GRAVE Space KEY_GRAVE x KEY_GRAVE BackSpace a"), "É^^xa");
});

test("Keyboard changes the layout, and so does Super+Space", async (t) => {
  const { keys, run } = await typist(t, "us", "ru");
  assert.equal(keys("KEY_Q Super+Space KEY_Q Super+Space KEY_Q"), "qйq");
  assert.deepEqual(
    [run("Keyboard next"), run("Keyboard FR"), keys("KEY_Q"), run("Status").keyboard],
    ["ru", "fr", "a", "fr"],
  );
  assert.throws(() => run("Keyboard german"), /is not a keyboard layout; choose among al am/);
  assert.deepEqual(SETTINGS.keyboard.parse(["us, UK", "de(nodeadkeys)"], ""), ["us", "gb", "de-nodeadkeys"]);
});

test("under every layout, each letter is the plain symbol of some key, so that bindings work", () => {
  const keys = [
    ..."ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "SEMICOLON",
    "COMMA",
    "DOT",
    "SLASH",
    "APOSTROPHE",
    "LEFTBRACE",
    "RIGHTBRACE",
    "BACKSLASH",
  ];
  const manual = readFileSync(packagePath("docs/input.md"), "utf8");
  for (const layout of layoutNames()) {
    const keyboard = new Keyboard([layout]);
    const plain = keys.map((key) => keyboard.plainSymbolOf(`KEY_${key}`));
    assert.deepEqual(
      [..."acqsvxz"].filter((letter) => !plain.includes(letter)),
      [],
      layout,
    );
    assert.ok(manual.includes(`\`${layout}\``), layout);
  }
});

test("SendText types any text under any layout, whatever is locked", async (t) => {
  const { typed, after } = await typist(t, "ru");
  assert.equal(typed("SendKey CapsLock", "SendText Grüße, мир \\n 世界 🙂"), "Grüße, мир \\n 世界 🙂");
  const [{ key, modifiers }] = after("SendText Й");
  assert.deepEqual([key, modifiers], ["KEY_Q", ["shift"]]);
});

test("PasteSelection types what SetSelection put on the clipboard, without control characters", async (t) => {
  const { typed, after, kiosk, run } = await typist(t);
  assert.equal(typed("PasteSelection", "SetSelection two words", "PasteSelection"), "two words");
  kiosk.selection = "a\r\n\x1bb";
  assert.deepEqual(
    after("PasteSelection").map(({ stroke }) => stroke.symbol),
    ["a", "Return", "b"],
  );
  kiosk.scene.seat.keyed.listen(({ down }) => down && run("PasteSelection"));
  assert.throws(() => run("PasteSelection"), /pastes again/);
});

test("a contact carries the held modifiers, and none sticks after unplugging or while the screen is off", async (t) => {
  const { kiosk, run } = await typist(t);
  const device = new KeyboardHandler();
  const feed = (events) => events.map((event) => kiosk.input(event));
  const onTouch = () =>
    kiosk.keyboard.interpret({ type: "down", id: 1, x: 0, y: 0, time: 0, source: "touch" }).modifiers;
  feed(device.report([{ type: EV_KEY, code: 29, value: 1 }], 0));
  assert.deepEqual(onTouch(), ["control"]);
  run("Screen off");
  feed(device.recover([], 0));
  assert.deepEqual(onTouch(), []);
});

test("a browser types in its own layout, and its keys are let go when it leaves", async (t) => {
  const { kiosk, after } = await typist(t);
  const socket = Object.assign(new EventEmitter(), { send: (_, done) => done?.() });
  const viewer = new LiveViewer(socket, kiosk, true);
  socket.emit("message", JSON.stringify({ type: "key", key: "LEFTSHIFT", down: true }));
  socket.emit("message", JSON.stringify({ type: "key", key: "SEMICOLON", down: true, text: "Ö" }));
  const { stroke, modifiers } = after().at(-1);
  viewer.dispose();
  assert.deepEqual([stroke.text, modifiers, kiosk.keyboard.modifiers], ["Ö", ["shift"], []]);
});
