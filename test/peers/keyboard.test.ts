import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { keyboardTable, parseKeysym, textOfKeysym } from "../../src/base/keysyms.ts";
import { Keyboard } from "../../src/device/input/keyboard.ts";
import { layoutNames } from "../../src/device/input/layout.ts";
import { askXkb, usualName } from "../support/xkb.ts";

const CODES = addon().keyCodes();
const STROKES = 1500;
const KEYS =
  `GRAVE 1 2 3 4 5 6 7 8 9 0 MINUS EQUAL Q W E R T Y U I O P LEFTBRACE RIGHTBRACE A S D F G H J K L SEMICOLON
  APOSTROPHE BACKSLASH 102ND Z X C V B N M COMMA DOT SLASH RO YEN SPACE ENTER TAB BACKSPACE F1 LEFT KP0 KP1 KP7 KPDOT
  KPPLUS KPENTER`.split(/\s+/);

const strokes = fc.oneof(
  { weight: 30, arbitrary: fc.tuple(fc.subarray(["LEFTSHIFT"]), fc.boolean(), fc.constantFrom(...KEYS)) },
  {
    weight: 1,
    arbitrary: fc.tuple(fc.constant([]), fc.constant(false), fc.constantFrom("CAPSLOCK", "NUMLOCK")),
  },
);

test("every layout types what libxkbcommon types, with Shift, AltGr, the locks and dead keys", (t) => {
  let [compared, composed] = [0, 0];
  for (const [seed, layout] of layoutNames().entries()) {
    const keyboard = new Keyboard([layout]);
    const hasAltGr = keyboard.plainSymbolOf("KEY_RIGHTALT") === "ISO_Level3_Shift";
    const events = fc
      .sample(strokes, { seed, numRuns: STROKES, unbiased: true })
      .flatMap(([shift, altGr, last]) => {
        const keys = [...(altGr && hasAltGr ? ["RIGHTALT"] : []), ...shift, last].map((key) => `KEY_${key}`);
        return [
          ...keys.map((key) => ({ key, down: true })),
          ...keys.reverse().map((key) => ({ key, down: false })),
        ];
      });
    const questions = [
      { key: "KEY_NUMLOCK", down: true },
      { key: "KEY_NUMLOCK", down: false },
      ...events,
    ].map(({ key, down }) => `${down ? "down" : "up"} ${CODES[key]}`);
    const answers = askXkb([`layout ${layout.replace("-", " ")}`, ...questions]).slice(1);
    const ours = events.flatMap(
      (event) => keyboard.interpret({ type: "key", ...event, time: 0 }).stroke ?? [],
    );
    assert.equal(ours.length, answers.length);

    // Where libxkbcommon drops a sequence, the kiosk types its parts. They agree again after a key that types.
    let differs = false;
    for (const [index, stroke] of ours.entries()) {
      const [symbol, text] = answers[index].split("\t");
      assert.equal(stroke.symbol, usualName(symbol), `${layout}, stroke ${index}`);
      differs ||= text === "cancelled";
      if (!differs && symbol === usualName(symbol)) {
        assert.equal(stroke.text, text.replace("\x7f", ""), `${layout}, stroke ${index}: ${symbol}`);
        compared++;
        if (text !== "" && text !== textOfKeysym(symbol)) composed++;
      }
      if (stroke.text !== "" && !symbol.startsWith("dead_")) differs = false;
    }
  }
  t.diagnostic(`${compared} strokes, of which ${composed} ended a dead key's sequence`);
  assert.ok(composed > 500);
});

test("every name of a symbol means what it means to libxkbcommon", () => {
  const names = keyboardTable("symbols")
    .flatMap((line) => line.split(" ").toSpliced(1, 1))
    .filter((name) => name !== "SunOpen");
  const answers = askXkb(names.map((name) => `name ${name}`));
  assert.deepEqual(
    names.map(parseKeysym),
    answers.map((answer) => answer.split(" ")[0]),
  );
});
