import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf } from "../../src/base/geometry.ts";
import { terminalKiosk } from "../support/terminals.ts";

const SMALL = { width: 480, height: 240 };
const numbered = (count: number) => Array.from({ length: count }, (_, index) => index).join("\r\n");

test("keys send what xterm's do, or what the resources say", async (t) => {
  const { quiet, run } = await terminalKiosk(
    t,
    { Xresources: "odd*keysym.0xFF50: \\ehome\nodd*deletekey: ^D\nodd*backspacekey: ^H\nodd*meta8: on" },
    SMALL,
  );
  const sends = ({ sent }, keys) => {
    const got = Object.keys(keys).map((key) => [key, [run(`SendKey ${key}`), sent()][1]]);
    assert.deepEqual(Object.fromEntries(got), keys);
  };
  const usual = await quiet();
  sends(usual, {
    a: "a",
    "Shift+a": "A",
    "Ctrl+c": "\x03",
    "Ctrl+space": "\0",
    "Ctrl+bracketleft": "\x1b",
    "Alt+x": "\x1bx",
    Enter: "\r",
    Tab: "\t",
    "Shift+Tab": "\x1b[Z",
    Escape: "\x1b",
    BackSpace: "\x7f",
    "Shift+BackSpace": "\b",
    Delete: "\x1b[3~",
    Up: "\x1b[A",
    "Ctrl+Right": "\x1b[1;5C",
    Home: "\x1b[H",
    F1: "\x1bOP",
    "Shift+F5": "\x1b[15;2~",
    PgDn: "\x1b[6~",
    KP_5: "5",
  });
  usual.write("\x1b[?1;67h\x1b=");
  sends(usual, { Up: "\x1bOA", BackSpace: "\b", KP_Enter: "\x1bOM" });
  run("SendText é€ж");
  assert.equal(usual.sent(), "é€ж");
  sends(await quiet("-name odd"), { Home: "\x1bhome", Delete: "\x04", BackSpace: "\b", "Alt+a": "á" });
  sends(await quiet("-tn rxvt -mod mod4"), { Home: "\x1b[7~", F1: "\x1b[11~", "Super+a": "\x1ba" });
});

test("clicks select by character, word and line, the right button extends, and the middle pastes", async (t) => {
  const { quiet, click, cell, kiosk, clock, colourOf, run } = await terminalKiosk(t, {}, SMALL);
  const { write, sent } = await quiet();
  write(`cat /etc/os-release;ls 日本語  \r\n${"long ".repeat(9)}line\r\nlast`);
  const selects = (count, point, to?) => {
    clock.advance(1000);
    for (let done = 1; done <= count; done++) click(point, "left", done === count ? to : undefined);
    return kiosk.selection;
  };
  assert.equal(selects(1, { x: 10, y: 5 }, { x: 80, y: 5 }), "at /etc");
  assert.equal(colourOf(3, 0), 0xff000000);
  click({ x: 110, y: 5 }, "right");
  assert.equal(kiosk.selection, "at /etc/os");
  assert.equal(selects(2, cell(8, 0)), "/etc/os-release");
  assert.equal(selects(2, cell(26, 0)), "日本語");
  assert.equal(selects(2, cell(1, 0), cell(20, 0)), "cat /etc/os-release;ls");
  assert.equal(selects(3, cell(1, 2)), `${"long ".repeat(9)}line\n`);
  selects(1, { x: 230, y: 5 }, { x: 40, y: 25 });
  click(cell(0, 0), "middle");
  assert.equal(sent(), "日本語\rlong");
  write("\x1b[?2004h");
  kiosk.selection = "a\x1b[201~\nb";
  run("SendKey Shift+Insert");
  assert.equal(sent(), "\x1b[200~a[201~\rb\x1b[201~");
});

test("-cn leaves a line's end out, and idleness takes what was selected off the clipboard", async (t) => {
  const { quiet, click, cell, kiosk, run } = await terminalKiosk(t, {}, SMALL);
  (await quiet("-cn")).write("the token\r\n");
  for (const _ of [1, 2, 3]) click(cell(1, 0));
  assert.equal(kiosk.selection, "the token");
  run("Idle");
  assert.equal(kiosk.selection, "");
  run("Wake");
  kiosk.selection = "the theme's own";
  run("Idle");
  assert.equal(kiosk.selection, "the theme's own");
});

test("a selection stays on its text as that scrolls, and cutchars say where a word ends", async (t) => {
  const { quiet, click, cell, kiosk } = await terminalKiosk(t, {}, SMALL);
  const { write, session } = await quiet("-sl 3 --cutchars /");
  write(`${numbered(30)}\r\n/usr/a;b/c`);
  for (const _ of [1, 2]) click(cell(6, 9));
  write("\r\nx\r\ny\r\nz");
  assert.deepEqual([kiosk.selection, session.selection.text], ["a;b", "a;b"]);
});

test("a finger scrolls, flings, selects after a long press or a double tap, and two paste", async (t) => {
  const { quiet, touch, cell, kiosk, clock, text, drag, tapAt } = await terminalKiosk(t, {}, SMALL);
  const { write, sent } = await quiet("-sl 500");
  write(numbered(300));
  drag(100, 20, 100, 125);
  assert.match(text(), /^285\n/);
  touch("down", cell(9, 1));
  clock.advance(20);
  touch("move", cell(9, 3));
  touch("up", cell(9, 3));
  clock.advance(2000);
  assert.ok(Number.parseInt(text(), 10) < 275, text());
  write("\x1bcalpha beta");
  for (const _ of [1, 2]) tapAt(75, 10);
  assert.equal(kiosk.selection, "beta");
  touch("down", { x: 10, y: 10 });
  clock.advance(700);
  for (const type of ["move", "up"]) touch(type, { x: 40, y: 10 });
  for (const [type, id] of [
    ["down", 1],
    ["down", 2],
    ["up", 2],
    ["up", 1],
  ])
    touch(type, cell(id, 5), id);
  write("\x1b[?1049h");
  drag(100, 100, 100, 55);
  assert.equal(sent(), "lph\x1b[B\x1b[B");
});

test("a program that asks for the mouse gets presses, drags, the wheel and taps, unless Shift is held", async (t) => {
  const { quiet, click, cell, kiosk, tapAt, key } = await terminalKiosk(t, {}, SMALL);
  const { write, sent } = await quiet();
  write("word\x1b[?1000h");
  click(cell(2, 1), "right", cell(3, 1));
  assert.equal(sent(), '\x1b[M"#"\x1b[M#$"');
  write("\x1b[?1002;1006h");
  click(cell(0, 0), "left", cell(4, 2));
  kiosk.input({ type: "move", id: 0, ...cell(1, 1), wheel: 1, source: "mouse", time: 0 });
  tapAt(95, 70);
  assert.equal(sent().replaceAll("\x1b[<", " "), " 0;1;1M 32;5;3M 0;5;3m 64;2;2M 0;10;4M 0;10;4m");
  key("LEFTSHIFT", true);
  click({ x: 0, y: 5 }, "left", { x: 40, y: 5 });
  assert.deepEqual([sent(), kiosk.selection], ["", "word"]);
});

test("the scrollbar, the wheel and Shift with the page keys scroll back, and output or a key returns", async (t) => {
  const { quiet, click, find, text, run, kiosk } = await terminalKiosk(t, {}, SMALL);
  const { write, sent } = await quiet("-sb -sl 100");
  write(numbered(110));
  const top = () => Number.parseInt(text(), 10);
  const part = (name) => centreOf(find(name, "layer"));
  const after = (action) => [kiosk.frames.drawNow(), action(), top()][2];
  assert.deepEqual(
    [
      () => click(part("up")),
      () => click({ x: 8, y: 5 }),
      () => run("SendKey Shift+Prior"),
      () => kiosk.input({ type: "move", id: 0, x: 99, y: 99, wheel: -2, source: "mouse", time: 0 }),
      () => click(part("thumb"), "left", { x: 8, y: -50 }),
      () => click(part("down")),
      () => write("!"),
    ].map(after),
    [99, 90, 81, 87, 0, 1, 100],
  );
  write("\x1b[?1000h");
  click(part("up"));
  click({ x: 8, y: 5 }, "right");
  assert.equal(sent(), "\x1b[A\x1b[5~");
  const held = await quiet("-si -sk");
  held.write(numbered(50));
  assert.deepEqual(
    [() => run("SendKey Shift+Prior"), () => held.write("!"), () => run("SendKey a")].map(after),
    [31, 31, 40],
  );
});

test("Shift with the keypad's plus, and Alt with <, change the font and keep the grid", async (t) => {
  const { run, terminals, kiosk, view } = await terminalKiosk(t, {}, SMALL);
  await run("aterm -bl -g 20x5 +sb -ib 0 -e cat");
  const sizes = [];
  for (const key of [
    "Shift+KP_Add",
    "Shift+KP_Add",
    "Shift+KP_Add",
    "Alt+less",
    "Alt+less",
    "Shift+KP_Subtract",
  ]) {
    run(`SendKey ${key}`);
    await kiosk.settle();
    sizes.push(`${terminals()[0].width / 20}x${terminals()[0].height / 5}`);
  }
  assert.deepEqual(
    [sizes, view().parts.session.emulator.terminal.cols],
    [["8x13", "9x15", "9x15", "8x13", "7x14", "6x13"], 20],
  );
});

test("keys go to the focused terminal, a scanner's Enter too, and Control+Tab leads out to the dock", async (t) => {
  const { quiet, run, kiosk, key, clock, tapAt } = await terminalKiosk(
    t,
    { wharf: "*WharfGeometry -0-0\n*Wharf Go - Set went 1" },
    SMALL,
  );
  const [first, second] = [await quiet(), await quiet("-g 5x2+0+200")];
  first.write("\x1b[?1004h");
  for (const name of ["1", "2", "3", "4", "5", "ENTER"]) for (const down of [true, false]) key(name, down);
  tapAt(100, 100);
  run("SendText b");
  assert.deepEqual([first.sent(), second.sent(), kiosk.isTyping], ["\x1b[Ib", "12345\r", true]);
  clock.advance(1000);
  for (const name of ["Ctrl+Tab", "Enter"]) run(`SendKey ${name}`);
  assert.deepEqual([first.sent(), kiosk.variables.get("went"), kiosk.isTyping], ["\x1b[O", 1, false]);
});
