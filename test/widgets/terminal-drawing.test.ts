import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { holds } from "../support/property.ts";
import { terminalKiosk } from "../support/terminals.ts";
import { BLUE, GREEN, GROUND, pngOf, RED } from "../support/windows.ts";

const SMALL = { width: 480, height: 240 };
const [BLACK, WHITE] = [0xff000000, 0xffffffff];
const near = (actual: number, wanted: number) =>
  assert.ok(
    [0, 8, 16].every((shift) => Math.abs(((actual >> shift) & 255) - ((wanted >> shift) & 255)) <= 2),
    `${actual.toString(16)} is not ${wanted.toString(16)}`,
  );

test("cells take the 16, the 256 and true colours, and those for bold, underline and the cursor", async (t) => {
  const { quiet, colourOf } = await terminalKiosk(t, {}, SMALL);
  const { write, sent } = await quiet(
    "-fg 2 -bg #010203 --color1 #a00000 --colorBD #00b0b0 --colorUL 11 -cr #123456",
  );
  const styles = {
    0: 0xff00cd00,
    31: 0xffa00000,
    "1;31": RED,
    1: 0xff00b0b0,
    4: 0xffffff00,
    "38;5;67": 0xff5f87af,
    "38;5;244": 0xff808080,
    "38;2;9;8;7": 0xff090807,
    7: 0xff010203,
    8: 0xff010203,
  };
  for (const [column, [style, colour]] of Object.entries(styles).entries()) {
    write(`\x1b[${style}m█\x1b[m`);
    assert.equal(colourOf(column, 0), colour, style);
  }
  assert.equal(colourOf(10, 0), 0xff123456);
  write("\x1b[5;44m \x1b[m\x1b]4;1;rgb:11/22/33\x07\x1b]11;?\x07");
  assert.deepEqual([colourOf(10, 0), sent()], [BLUE, "\x1b]11;rgb:0101/0202/0303\x1b\\"]);
  write("\r\n\x1b[31m█\x1b[?5h");
  assert.deepEqual([colourOf(0, 1), colourOf(20, 5)], [0xff112233, 0xff00cd00]);
});

test("reverse video swaps the text and the ground, and one of them alone gets a partner that it shows on", async (t) => {
  const { quiet, colourOf } = await terminalKiosk(t, {}, SMALL);
  for (const [line, ...wanted] of [
    ["", BLACK, WHITE],
    ["-rv", WHITE, BLACK],
    ["-fg white", WHITE, BLACK],
    ["-bg blue", WHITE, BLUE],
  ]) {
    (await quiet(line)).write("█");
    assert.deepEqual([colourOf(0, 0), colourOf(5, 5)], wanted, line);
  }
});

test("lines and blocks meet with no gap, at any size of cell", async (t) => {
  const { quiet, at, run } = await terminalKiosk(t, {}, SMALL);
  for (const [width, height] of [
    [6, 10],
    [7, 14],
    [11, 23],
    [20, 41],
  ]) {
    (await quiet(`-fn ${width}x${height}`)).write("╭─┬╼┓\x1b(0q\x1b(B██\r\n│\r\n╽\r\n┃");
    const inked = (count, pointAt) =>
      Array.from({ length: count }, (_, index) => at(...pointAt(index))).filter((colour) => colour === BLACK)
        .length;
    const [middleX, middleY] = [(width - 1) >> 1, (height - 1) >> 1];
    assert.equal(
      inked(3 * width, (x) => [width + x, middleY]),
      3 * width,
    );
    assert.equal(
      inked(3 * width, (x) => [5 * width + x, middleY]),
      3 * width,
    );
    assert.equal(
      inked(3 * height + 1, (y) => [middleX, height - 1 + y]),
      3 * height + 1,
    );
    await run("Close");
  }
});

test("a wide character takes two cells, and a mark none", async (t) => {
  const { quiet, text, colourOf, picture, kiosk } = await terminalKiosk(t, {}, SMALL);
  const { write } = await quiet();
  const drawn = (data) => {
    write(`\x1bc${data}`);
    kiosk.frames.drawNow();
    return picture().rgba;
  };
  assert.deepEqual(drawn("e\u0301"), drawn("é"));
  assert.notDeepEqual(drawn("e"), drawn("é"));
  const bytes = Buffer.from("日😀e\u0301\x1b[41m \x1b[m");
  write("\x1bc");
  for (const byte of bytes) write(Uint8Array.of(byte));
  assert.deepEqual([text(), colourOf(5, 0)], ["日😀e\u0301", 0xffcd0000]);
});

test("only the cells that have changed are redrawn, and an idle terminal draws nothing", async (t) => {
  const { quiet, kiosk, clock } = await terminalKiosk(t, {}, SMALL);
  const { write } = await quiet();
  const pixelsFor = (data) => {
    const { frames } = kiosk.frames;
    write(data);
    clock.advance(1000);
    return kiosk.frames.frames === frames ? 0 : kiosk.frames.last.pixels / 200;
  };
  pixelsFor("\x1b[?25lone\r\ntwo\r\nthree");
  assert.equal(pixelsFor("\x1b[2;2HW\x1b[9;30H!"), 2);
  assert.equal(pixelsFor("\x1b[H\x1b[2Jone\r\ntWo\r\nthree\x1b[9;30H!"), 0);
  assert.deepEqual([pixelsFor(""), kiosk.scene.animations.active], [0, false]);
});

test("whatever is written, the picture that is kept up is the one that a new view draws", async (t) => {
  const { quiet, kiosk, picture, run } = await terminalKiosk(t, {}, SMALL);
  const { write, session } = await quiet("-sl 5 +si");
  const sequences =
    "[2J [K [1K [3L [2M [4P [3@ [2S [2T [5;9H [H [3;7r [r [?1049h [?1049l [?25l [?25h [?5h [?5l [7m [44m [m [9b M D #8 c [!p [3J [5X".split(
      " ",
    );
  const piece = fc.constantFrom(
    "word ",
    "\r\n",
    "\n\n\n\n",
    "日本",
    "e\u0301",
    "\b",
    "\t",
    "x".repeat(37),
    "\x1b[4 q",
    ...sequences.map((text) => `\x1b${text}`),
  );
  await holds(
    fc.asyncProperty(
      fc.array(fc.oneof({ weight: 9, arbitrary: piece }, { weight: 1, arbitrary: fc.nat(5) }), {
        minLength: 20,
        maxLength: 60,
      }),
      async (steps) => {
        for (const step of steps) {
          if (typeof step === "number") session.emulator.scrollTo(step);
          else write(step);
          kiosk.frames.drawNow();
        }
        const kept = picture().rgba;
        await run("Restart");
        await kiosk.settle();
        assert.ok(Buffer.compare(kept, picture().rgba) === 0);
      },
    ),
    40,
  );
});

test("a transparent terminal shows the desk through other windows, tinted by every function, or shaded", async (t) => {
  const { quiet, colourOf, run } = await terminalKiosk(t, {}, SMALL);
  await quiet("-bg red");
  const [s, d] = [0x33cc0f, GROUND];
  const wanted = {
    and: s & d,
    andReverse: s & ~d,
    andInverted: ~s & d,
    xor: s ^ d,
    or: s | d,
    nor: ~(s | d),
    invert: ~d,
    equiv: ~(s ^ d),
    orReverse: s | ~d,
    orInverted: ~s | d,
    nand: ~(s & d),
  };
  for (const [name, colour] of Object.entries(wanted)) {
    await quiet(`-tr -tint #33cc0f -tinttype ${name}`);
    assert.equal(colourOf(5, 5), (colour | BLACK) >>> 0, name);
    await run("Close");
    (await quiet(`-tr -fg #33cc0f -txttype ${name}`)).write("█\x1b[44m█");
    assert.deepEqual(
      [0, 1, 5].map((column) => colourOf(column, 0)),
      [(colour | BLACK) >>> 0, 0xff33cc0f, GROUND],
      name,
    );
    await run("Close");
  }
  const shades = {
    "": GROUND,
    "-tint #ff8000 -tinttype true": 0x2b1d00,
    "-sh 50": 0x151d27,
    "-sh 150": 0x959ca6,
    "-sh -50": 0x959ca6,
    "-tint #808080 -sh 50": 0x0b0e14,
    "-bgtype scale": GROUND,
  };
  for (const [line, colour] of Object.entries(shades)) {
    await quiet(`-tr ${line}`);
    near(colourOf(5, 5), colour);
    await run("Close");
  }
});

test("a picture is laid by each background type", async (t) => {
  const { quiet, at, run } = await terminalKiosk(t, { "two.png": pngOf(100, 50, RED, GREEN) }, SMALL);
  const places = [
    [25, 25],
    [175, 25],
    [25, 125],
    [175, 100],
    [375, 175],
  ];
  const types = {
    tile: [RED, GREEN, RED, GREEN, GREEN],
    scale: [RED, RED, RED, RED, GREEN],
    scaleh: [RED, RED, RED, RED, GREEN],
    scalev: [RED, GREEN, RED, GREEN, GREEN],
    center: [BLUE, BLUE, BLUE, RED, BLUE],
    notile: [RED, BLUE, BLUE, BLUE, BLUE],
    notileh: [RED, BLUE, RED, BLUE, BLUE],
    notilev: [RED, GREEN, BLUE, BLUE, BLUE],
    'tile -pixmap "two.png;20x20+60+0"': [GREEN, GREEN, GREEN, GREEN, GREEN],
  };
  for (const [type, wanted] of Object.entries(types)) {
    await quiet(`-bg blue -pixmap two.png -bgtype ${type}`);
    assert.deepEqual(
      places.map((place) => at(...place)),
      wanted,
      type,
    );
    await run("Close");
  }
  await quiet("-pixmap two.png -bgtype cut");
  await run("Move 50 0");
  assert.deepEqual([at(75, 25), at(125, 25)], [GREEN, RED]);
});

test("a MyStyle gives the ground, the text and the font, and what is missing is warned of", async (t) => {
  const look =
    'MyStyle "*aterm"\nForeColor red\nBackColor blue\nFont mono 20\n~MyStyle\nMyStyle "sea"\nBackGradient 8 #00ff00 #00ff00\n~MyStyle';
  const { quiet, colourOf, run, terminals, logged } = await terminalKiosk(t, { look }, SMALL);
  (await quiet()).write("█");
  assert.deepEqual([colourOf(0, 0), colourOf(5, 5)], [RED, BLUE]);
  await quiet("-mst sea");
  assert.equal(colourOf(5, 5), GREEN);
  await run("aterm -bl -g 10x2 +sb -ib 0 -e cat");
  assert.deepEqual([terminals().at(-1).width, terminals().at(-1).height], [120, 52]);
  await quiet("-mst none -pixmap none.png");
  assert.match(logged.join(), /^aterm: -mst: .*no style "none",aterm: .*no picture "none.png"/);
});

test("what a terminal's options lack is warned of at the line that names it", async (t) => {
  const files = {
    wharf: '*Wharf a - aterm -pixmap a.png -e cat\n*Wharf b - Swallow "b" aterm -fn b.ttf -e cat',
    feel: 'Function F\nModule "I" aterm -pixmap c.png -e cat\nEndFunction',
    "skins/a.xml":
      '<layout>\n\n<object name="Page"><terminal options="-pixmap d.png -e cat"/></object></layout>',
    Xresources: "!\nlog*MyStyle: e",
  };
  const { kiosk, run, tap, warnings } = await terminalKiosk(t, files, SMALL);
  tap("a");
  for (const line of ["Function F", "aterm -name log -e cat"]) await run(line);
  await kiosk.settle();
  const said = warnings.map(
    ({ file, line, message }) => `${basename(file)}:${line} ${/"(.*?)"/.exec(message)?.[1]}`,
  );
  assert.deepEqual(said.sort(), [
    "Xresources:2 e",
    "a.xml:3 d.png",
    "feel:2 c.png",
    "wharf:1 a.png",
    "wharf:2 b.ttf",
  ]);
});

test("it fades without the focus, and a bell flashes it, sounds the buzzer or brings it back from its icon", async (t) => {
  const { quiet, colourOf, run, clock, kiosk, terminals } = await terminalKiosk(t, {}, SMALL);
  const first = await quiet("-fade 50 -vb");
  first.write("\x07");
  near(colourOf(5, 5), 0x9f9f9f);
  clock.advance(1000);
  assert.equal(colourOf(5, 5), WHITE);
  const second = await quiet("--mapAlert -g 5x2-0-0");
  near(colourOf(5, 5), 0x7f7f7f);
  const rung = [];
  kiosk.bell.ringing.listen((on) => rung.push(on));
  await run("Iconify");
  assert.equal(terminals().length, 1);
  second.write("\x07\x07");
  assert.deepEqual([terminals().length, rung], [2, [true]]);
});

test("noise cannot stall it or grow it, and no sequence reaches the clipboard or types the title", async (t) => {
  const { quiet, text, kiosk } = await terminalKiosk(t, {}, SMALL);
  const { write, sent, session } = await quiet("-sl 2000000000");
  for (const final of "LMSTIZb@PX") write(`x\x1b[2147483647${final}`);
  write(`\x1bce${"\u0301".repeat(5000)}`);
  assert.ok(session.emulator.terminal.buffer.active.getLine(0).getCell(0).getChars().length <= 31);
  assert.equal(session.emulator.terminal.options.scrollback, 50_000);
  write(
    "\x1bc\x1b]52;c;aGk=\x07\x1b]52;c;?\x07\x1b]2;rm -rf\x07\x1b[21t\x1b[20t\x1b[5ihere\x1b[4i\x1b[8;1;1t",
  );
  assert.deepEqual([text(), sent(), kiosk.selection], ["here", "", ""]);
});
