import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { centreOf } from "../../src/base/geometry.ts";
import { EditedText } from "../../src/skin/typing/edited-text.ts";
import { TOUCH_LAYOUTS } from "../../src/theme/typing.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";
import { examplesOf, pageWith } from "../support/skins.ts";
import { terminalKiosk } from "../support/terminals.ts";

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
    keys: () => allNodes(find("keyboard", "layer")).filter(({ type }) => type === "button"),
    taps(names: string) {
      for (const name of names.split(" ")) page.tap(name);
    },
    /** As a person presses them, too slowly to be a scanner. */
    press(names: string) {
      for (const name of names.split(" ")) {
        page.run(`SendKey ${name}`);
        clock.advance(200);
      }
    },
    /** As a scanner does. */
    scan(names: string) {
      for (const name of names.split(" ")) {
        for (const down of [true, false])
          kiosk.input({ type: "key", key: `KEY_${name}`, down, time: clock.now() });
        clock.advance(8);
      }
      clock.advance(1000);
    },
    heard: (event: string) => events.filter(({ name }) => name === event).map(({ data }) => data),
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

test("the manual's example works", async (t) => {
  const { tap, run, kiosk, warnings } = await kioskWith(t, { "skins/search.xml": examplesOf("typing")[0] });
  tap("Query");
  for (const line of ["SendText ferry", "SendKey Enter"]) run(line);
  assert.deepEqual([kiosk.variables.get("asked"), warnings], ["ferry", []]);
});

test("editing goes by whole characters and by words, and stops at the greatest length", async (t) => {
  const { tap, run, press, get } = await pageOf(t, field('max_length="6"'));
  tap("F");
  run("SendText ae\u0301👩‍👩‍👧🇬🇷 bcd");
  assert.equal(get("f"), "ae\u0301👩‍👩‍👧🇬🇷 b");
  press("Left Left BackSpace BackSpace Home Right Delete x");
  assert.equal(get("f"), "ax b");
  press("End Ctrl+BackSpace");
  assert.equal(get("f"), "ax ");
  press("Ctrl+a q");
  assert.equal(get("f"), "q");
});

test("whatever is typed and erased, the caret is between characters and the length is kept to", () => {
  const typed = fc
    .constantFrom("a", " ", "\u0301", "\u200d", "👩", "🇬", "क", "ि")
    .map((text) => ({ symbol: "", text }));
  const moved = fc
    .constantFrom("Left", "Right", "Home", "BackSpace", "Delete")
    .map((symbol) => ({ symbol, text: "" }));
  holds(
    fc.property(fc.array(fc.oneof(typed, moved), { maxLength: 40, size: "max" }), (strokes) => {
      const { text, caret } = strokes.reduce(
        (edited, stroke) => edited.after({ stroke }, 5),
        new EditedText(),
      );
      const starts = [...new Intl.Segmenter().segment(text)].map(({ index }) => index);
      assert.ok(text.isWellFormed() && starts.length <= 5 && [...starts, text.length].includes(caret));
    }),
  );
});

test("a touch places the caret, long text scrolls to keep it in view, and the clear button empties the field", async (t) => {
  const { tap, run, touch, find, get, press, clock } = await pageOf(t, field('placeholder="Ask {who}"'));
  run("Set who Ann");
  assert.equal(find("placeholder", "text").text, "Ask Ann");
  tap("F");
  run("SendText MMMM");
  const line = find("F", "text");
  const point = { x: line.x + (find("caret", "layer").x - line.x) / 2, y: line.y + 9 };
  for (const type of ["down", "up"]) touch(type, point);
  run("SendText -");
  assert.deepEqual([get("f"), find("placeholder", "text")], ["MM-MM", undefined]);
  run(`SendText ${"wide".repeat(50)}`);
  const caret = find("caret", "layer");
  assert.equal(caret.x + caret.width, line.x + line.width);
  press("Home");
  assert.equal(find("caret", "layer").x, line.x);
  tap("clear");
  assert.deepEqual([get("f"), find("clear")], ["", undefined]);
  clock.advance(20_000);
  assert.deepEqual([clock.pendingTimers, find("caret", "layer").x], [0, line.x]);
});

test("a secret is in no tree, event or list, even under a finger or from a scanner, and a formula can read it", async (t) => {
  const page = await pageOf(t, field(`secret="yes" scan="yes" set="open = f == 'zq'"`));
  const { kiosk, taps, hold, touch, events, run, shown, scan, get, heard } = page;
  taps("F z");
  const before = JSON.stringify(kiosk.scene.tree().children.slice(1));
  const point = hold("q", 50);
  assert.equal(JSON.stringify(kiosk.scene.tree().children.slice(1)), before);
  touch("up", point);
  assert.equal(shown(), "••");
  taps("Enter F");
  assert.equal(get("open"), 1);
  assert.doesNotMatch(JSON.stringify([kiosk.scene.tree(), events, run("GetAll")]), /zq|"z"}/);
  scan("4 7 1 1 ENTER");
  assert.deepEqual([get("f"), heard("scan")], [4711, []]);
  assert.doesNotMatch(JSON.stringify(events), /471/);
});

test("a set point changes only at Enter and within its range, and its first key replaces it", async (t) => {
  const { taps, run, get, shown, keyboard } = await pageOf(t, field('min="10" max="top" set="sent = f"'));
  for (const line of ["Set top 90", "Set f 50"]) run(line);
  taps("F 9 5 Enter");
  assert.deepEqual([get("f"), get("sent"), shown(), keyboard() !== undefined], [50, undefined, "95", true]);
  taps("7 - 2 . . 5 0 Enter");
  assert.deepEqual([get("f"), get("sent"), shown()], [72.5, 72.5, "72.5"]);
  taps("F 1 Hide");
  assert.deepEqual([get("f"), shown(), keyboard()], [72.5, "72.5", undefined]);
});

test("when the visitor has gone their text is cleared and the keyboard put away, but a setting stays", async (t) => {
  const setting = '<field name="G" value="g" size="44" update="enter"/>';
  const { taps, kiosk, clock, get, shown, keyboard } = await pageOf(t, field() + setting);
  taps("G a Enter F b");
  kiosk.scene.seat.cleared.emit();
  clock.advance(1000);
  assert.deepEqual([get("f"), shown(), get("g"), keyboard()], ["", "", "a", undefined]);
});

test("Tab leads into a field and out again, and brings up no keyboard", async (t) => {
  const { press, get, keyboard } = await pageOf(t, `${field()}<field name="G" value="g" size="44"/>`);
  press("Tab Tab a Space Tab b");
  assert.equal(keyboard(), undefined);
  press("Tab Enter");
  assert.deepEqual([get("f"), get("g"), get("went")], ["a ", "b", 1]);
});

test("a button that is pressed while the page is lifted stays under the finger, and acts", async (t) => {
  const { tap, hold, touch, get, clock, find, keyboard } = await pageOf(
    t,
    `<button name="Ok" size="44" set="ok = 1"/>${field()}`,
  );
  const resting = find("F");
  tap("F");
  touch("up", hold("Ok", 500));
  clock.advance(1000);
  assert.deepEqual([get("ok"), keyboard(), find("F").y], [1, undefined, resting.y]);
});

for (const [width, height, finger] of [
  [480, 320, 36],
  [800, 480, 44],
  [1920, 1080, 96],
  [1080, 1920, 80],
]) {
  test(`at ${width}x${height} the keys of each layout fit a finger, and the field stays in view`, async (t) => {
    const page = await pageOf(t, field(`layout="${TOUCH_LAYOUTS.join(" ")}"`), { width, height });
    const { tap, find, keys, keyboard, touch } = page;
    tap("F");
    assert.ok(find("F").y >= 0 && find("F").y + find("F").height <= keyboard().y);
    for (const layout of TOUCH_LAYOUTS) {
      const unfit = keys().filter(
        (key) => Math.min(key.width, key.height) < finger || key.x + key.width > width,
      );
      assert.deepEqual([layout, unfit], [layout, []]);
      for (const type of ["down", "up"]) touch(type, centreOf(find("Layout")));
    }
  });
}

test("every sign of ASCII has a key", async (t) => {
  const { tap, keys } = await pageOf(t, `${field()}<keyboard size="220"/>`);
  const names = ["Shift", "symbols", "more", "letters"].flatMap(
    (turn) => tap(turn) ?? keys().map(({ name }) => name),
  );
  const ascii = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  assert.deepEqual(
    ascii.filter((sign) => !names.includes(sign)),
    [],
  );
});

test("the layout follows the language, or else the device's keyboard, and an address is typed in Latin letters", async (t) => {
  const { run, tap, keys, taps, get } = await pageOf(
    t,
    `<field name="G" value="g" size="44" keyboard="email"/>${field()}`,
  );
  const top = () =>
    keys()
      .slice(0, 6)
      .map(({ name }) => name)
      .join("");
  run("Keyboard de");
  tap("F");
  assert.equal(top(), "qwertz");
  for (const [language, row] of [
    ["fr-CA", "azerty"],
    ["ja", "qwertz"],
    ["el", "ςερτυθ"],
    ["ru", "йцукен"],
  ]) {
    run(`Set language ${language}`);
    assert.equal(top(), row);
  }
  taps("Shift Я Layout z G a @ Space b .com");
  assert.deepEqual([get("f"), get("g")], ["Яz", "a@b.com"]);
});

test("a keyboard in the page types at once: accents by a long press, locked capitals, quick thumbs, a held Backspace", async (t) => {
  const { hold, touch, get, find, keyboard, taps } = await pageOf(t, `${field()}<keyboard size="220"/>`);
  touch("up", hold("e", 500));
  const point = hold("a", 500);
  touch("up", { x: point.x + find("a").width, y: point.y - 40 });
  for (let count = 0; count < 2; count++) touch("up", hold("Shift", 50));
  taps("O K Shift f");
  for (const [id, name] of ["t", "h"].entries()) touch("down", centreOf(find(name)), 50 + id);
  for (const [id, name] of ["t", "h"].entries()) touch("up", centreOf(find(name)), 50 + id);
  assert.deepEqual([get("f"), keyboard()], ["éàOKfth", undefined]);
  touch("up", hold("Backspace", 400 + 3 * 60));
  assert.equal(get("f"), "éàO");
  hold("x", 50);
  touch("up", { x: 400, y: 10 });
  assert.equal(get("f"), "éàO");
});

test("a terminal is typed to by touch, with Esc, Ctrl, Tab and the arrows, and its cursor stays in view", async (t) => {
  const { quiet, run, kiosk, clock, tap, find, terminals } = await terminalKiosk(t);
  const { sent, write } = await quiet("-g 40x22+0+0");
  await run("ShowKeyboard");
  clock.advance(1000);
  for (const name of ["l", "Tab", "Ctrl", "c", "Up", "Esc", "Alt", "b", "Backspace", "Enter"]) tap(name);
  assert.equal(sent(), "l\t\x03\x1b[A\x1b\x1bb\x7f\r");
  assert.equal(terminals()[0].y, 0);
  write("\r\n".repeat(30));
  await kiosk.settle();
  clock.advance(1000);
  assert.ok(terminals()[0].y + terminals()[0].height <= find("Keyboard", "window").y);
  tap("Hide");
  assert.deepEqual([terminals()[0].y, find("Keyboard", "window")], [0, undefined]);
});

const SCANNING = { "theme.toml": '[scan]\ncommand = "Set seen yes"' };

test("a scan sets the theme's variable and runs its command each time, and presses nothing", async (t) => {
  const { scan, press, get, run, heard, warnings } = await pageOf(t, "", SCREEN, SCANNING);
  press("Tab");
  scan("A SPACE 0 7 ENTER ENTER");
  assert.deepEqual([get("scan"), get("seen"), get("went"), warnings], ["a 07", "yes", undefined, []]);
  run("Set seen no");
  scan("A SPACE 0 7 TAB");
  assert.deepEqual([get("seen"), heard("scan").length, heard("press")], ["yes", 2, []]);
  press("Enter");
  assert.equal(get("went"), 1);
});

test("a scan leaves a focused field as it was, with or without an ending", async (t) => {
  const { taps, scan, get } = await pageOf(t, field('set="sent = f"'), SCREEN, SCANNING);
  taps("F h i");
  scan("0 1 2 3 ENTER");
  assert.deepEqual([get("f"), get("scan"), get("sent")], ["hi", "0123", undefined]);
  scan("9 8 7 6 5 4");
  taps("t");
  assert.deepEqual([get("f"), get("scan")], ["hit", 987654]);
});

test("a field that takes scans gets each in place of its text, unless it could not hold it", async (t) => {
  const attributes = 'scan="yes" focus="yes" keyboard="number" set="sent = sent + 1"';
  const { scan, press, get } = await pageOf(t, field(attributes), SCREEN, SCANNING);
  press("7");
  for (const code of ["1 2 3 4 ENTER", "5 6 7 8 ENTER"]) scan(code);
  assert.deepEqual([get("f"), get("sent"), get("scan")], [5678, 2, undefined]);
  scan("A B 1 2 ENTER");
  assert.deepEqual([get("f"), get("sent"), get("scan")], [5678, 2, "ab12"]);
});

test("mistakes are warned of by their lines, and a field or a keyboard with no room harms nothing", async (t) => {
  const tiny = '<row size="2"><field value="a" size="2" icon="search"/><keyboard size="3"/></row>';
  const { warnings, logged } = await pageOf(
    t,
    `\n<field size="9"/>\n<keyboard layout="xx" size="9"/>${tiny}`,
  );
  assert.deepEqual([warnings.map(({ line }) => line), logged], [[3, 4], []]);
  assert.match(warnings[0].message, /needs a variable/);
  assert.match(warnings[1].message, /xx/);
});
