import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf } from "../../src/base/geometry.ts";

import { pageWith } from "../support/skins.ts";

const SCREEN = { width: 800, height: 480 };

/** A page with this at its foot, and a button at its head. */
async function pageOf(t, inside: string, size = SCREEN, files = {}) {
  const xml = `<column padding="8" gap="8"><button name="Go" size="44" set="went = went + 1">Go</button><skin/>${inside}</column>`;
  const page = await pageWith(t, xml, size, files);
  const { kiosk, find, touch, clock } = page;
  const events = [];
  kiosk.events.listen((event) => events.push(event));
  await kiosk.settle();
  return {
    ...page,
    events,
    get: (name: string) => kiosk.variables.get(name),
    shown: (name = "F") => find(name, "text")?.text,
    keyboard: () => find("Keyboard", "window"),
    keys: () => find("keyboard", "layer").children.filter(({ type }) => type === "button"),
    taps(names: string) {
      for (const name of names.split(" ")) page.tap(name);
    },
    hold(name: string, milliseconds: number) {
      const point = centreOf(find(name));
      touch("down", point);
      clock.advance(milliseconds);
      return point;
    },
  };
}

const field = (attributes = "") => `<field name="F" value="f" size="44" ${attributes}/>`;

test("a touch brings up a keyboard that types into the variable, and Enter runs the command and puts it away", async (t) => {
  const { taps, get, shown, keyboard, events, warnings } = await pageOf(t, field('command="Set done 1"'));
  assert.equal(keyboard(), undefined);
  taps("F Shift H i Space symbols 2 more { letters x Backspace");
  assert.deepEqual([get("f"), shown(), get("done")], ["Hi 2{", "Hi 2{", undefined]);
  taps("Enter");
  assert.deepEqual([get("done"), keyboard(), warnings], [1, undefined, []]);
  assert.deepEqual(
    events.filter(({ name }) => name === "press").map(({ data }) => data.name),
    ["F"],
  );
});

test("ShowKeyboard and HideKeyboard work on a named field, and a name that is not showing is refused", async (t) => {
  const { run, clock, taps, get, keyboard } = await pageOf(
    t,
    `${field()}<field name="G" value="g" size="44"/>`,
  );
  await run("ShowKeyboard g");
  clock.advance(1000);
  taps("a");
  run("HideKeyboard");
  clock.advance(1000);
  assert.deepEqual([get("f"), get("g"), keyboard()], [undefined, "a", undefined]);
  await assert.rejects(async () => run("ShowKeyboard H"), /no field or terminal called "H" is showing/);
});
