/** Small pictures compared exactly. `UPDATE_GOLDEN=1 make test` rewrites them: look at each before committing it. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { Image } from "../../src/graphics/image.ts";
import { MERGE_MODES } from "../../src/graphics/merge-mode.ts";
import { Path } from "../../src/graphics/path.ts";
import { VectorImage } from "../../src/graphics/vector-image.ts";
import { readPng } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { firstDifference } from "../support/pictures.ts";
import { examplesOf } from "../support/skins.ts";

function assertGolden(name: string, picture) {
  const file = packagePath("test/golden", `${name}.png`);
  if (process.env.UPDATE_GOLDEN) writeFileSync(file, encodePng(picture));
  assert.equal(firstDifference(picture.rgba, readPng(file).rgba), -1);
}

test("a plain dock: one button pushed, one with the keyboard's focus, and the pointer", async (t) => {
  const wharf =
    "*WharfRows 1\n*WharfGeometry +8+8\n*Wharf Focus - Nop\n*Wharf Pushed - Nop\n*Wharf Plain - Nop\n";
  const { kiosk, clock, touch, run, picture } = await kioskWith(t, { wharf }, { width: 208, height: 80 });
  touch("down", { x: 100, y: 40 });
  run("SendKey Tab");
  kiosk.input({ type: "move", id: 0, x: 176, y: 46, time: 0, source: "mouse" });
  clock.advance(100);
  assertGolden("dock", picture());
});

test("text: weights, italics, accents, alignment, wrapping and the ellipsis", async (t) => {
  const skin = `<layout color="#10243d"><object flow="column" padding="8"><paint color="white"/>
    <text font="size=22, style=B">Quayside AVfi 10:09</text>
    <text font="style=I" align="right">Café Øresund, Ελλάδα, Київ</text>
    <text lines="2" align="center">This sentence is too long for the two lines that it has been given here.</text>
  </object></layout>`;
  assertGolden("text", (await kioskWith(t, { "skins/a.xml": skin }, { width: 230, height: 104 })).picture());
});

const page = (texts: string) => ({
  "skins/a.xml": `<layout color="#10243d" font="size=18">
    <object flow="column" padding="8" gap="2"><paint color="white"/>${texts}</object></layout>`,
});

test("text: the bundled families, fallback fonts and both directions", async (t) => {
  const texts = `<text font="Times 18">Serif office Ελλάδα 東京</text>
    <text font="Georgia, size=18, style=BI">Serif bold italic</text>
    <text font="Courier New 18">Mono -> 0O1l ┌─┐</text>
    <text>渡轮码头，渡輪。フェリー 페리 터미널</text>
    <text font="size=18, style=B">Bold 渡輪 페리 سلام שלום</text>
    <text>ท่าเรือน้ำที่นี่ क्षत्रिय हिन्दी → ☎ ★ ✓ ♿ ☺</text>
    <text>في الرصيف (رقم 12) Pier B، ١٠:٠٩!</text>
    <text>המעבורת יוצאת (כל יום) מהרציף הצפוני בשעה עשר</text>`;
  assertGolden("text-scripts", (await kioskWith(t, page(texts), { width: 340, height: 224 })).picture());
});

test("text: the options of DrawText", async (t) => {
  const texts = `<text ellipsis="path">C:\\Program Files\\Aston\\Themes\\Sea\\clock.png</text>
    <text wrap="no" ellipsis="none">This line is clipped where its box comes to an end</text>
    <text lines="2" tab_stops="70 200">10:09\\tNorth pier\\t£4\\n9:30\\tIsland\\t£12</text>
    <text mnemonics="yes">&amp;Open, E&amp;xit, Fish &amp;&amp; chips</text>
    <skin size="24" flow="row">
      <text font="size=18, style=U">Underlined</text><text font="size=18, style=S">Struck out</text>
      <text spacing="3">SPACED</text>
    </skin>
    <text direction="rtl">Right to left!</text>
    <skin size="34" flow="row" font="size=22, style=B">
      <text shadow="#f0b040 2 2">Hard</text><text color="white" shadow="#10243d 0 1 5">Soft</text>
      <text color="white" background="#2272c8" align="center">Patch</text>
    </skin>
    <skin size="24" flow="row">
      <skin size="40"><paint color="#d8e6f6"/></skin>
      <text size="40" wrap="no" ellipsis="none" clip="no" align="center">Not clipped</text>
      <skin size="40"><paint color="#40d8e6f6"/></skin>
    </skin>`;
  assertGolden("text-options", (await kioskWith(t, page(texts), { width: 340, height: 256 })).picture());
});

test("text: AfterStep's ten styles in a skin, and on dock labels with and without a background", async (t) => {
  const row = (first: number) =>
    [0, 1, 2, 3, 4].map(
      (step) => `<text text_style="${first + step}" align="center">Sea ${first + step}</text>`,
    );
  const skin = `<layout font="size=22, style=B" color="white"><object flow="column"><paint color="#5080b0"/>
    <skin size="40" flow="row">${row(0).join("")}</skin><skin size="40" flow="row">${row(5).join("")}</skin>
  </object></layout>`;
  const dock = (name: string, x: number, keywords: string) =>
    `MyStyle "*${name}WharfTile"\nFont Arial, size=16, style=B\nBackGradient 2 #c8d8e8 #90a8c0\n${keywords}\n~MyStyle
    *${name}WharfGeometry +${x}-6\n*${name}WharfForceSize 110x40\n*${name}Wharf ${name} - Nop\n`;
  const wharf =
    dock("Outlined", 50, "ForeColor #10243d\nTextStyle 9") +
    dock("Shaded", 170, "ForeColor #10243d\nTextStyle 4") +
    dock("Backed", 290, "BackColor #10243d\nDrawTextBackground");
  const { picture, warnings } = await kioskWith(
    t,
    { "skins/a.xml": skin, wharf },
    { width: 450, height: 132 },
  );
  assert.deepEqual(warnings, []);
  assertGolden("text-styles", picture());
});

test("images: the merge modes in order; then a shadow, bevels, a slice, a blur, paths and a heat map", () => {
  const size = { width: 48, height: 48 };
  const ramp = (direction, ...colours) =>
    Image.gradient(size, {
      direction,
      stops: colours.map((colour, at) => ({ colour, offset: at / (colours.length - 1) })),
    });
  const ground = ramp("down-right", 0xff10305c, 0xff2a9d8f, 0xfff4d58d);
  const disc = ramp("down", 0xffff5470, 0xa0ffb020).roundCorners(24).scale({ width: 36, height: 36 });
  const card = Image.solid({ width: 32, height: 28 }, 0xffffffff, 7);
  const edge = { light: 0xffffffff, dark: 0xff000000 };
  const trend = [
    [6, 40],
    [17, 28],
    [26, 35],
    [42, 22],
  ].map(([x, y]) => ({ x, y }));
  const dial = new Path().arc({ x: 24, y: 22 }, 16, -80, 80, 5, "round").stroke(trend, 3);
  const heat = new VectorImage({ width: 4, height: 4 }, [1, 2, 3, 2, 2, 9, 6, 3, 1, 5, 4, 2, 0, 1, 2, 7]);
  const points = [0xff1d3b8a, 0xff2ec4b6, 0xffffe066, 0xffe63946].map((colour, at) => ({
    colour,
    value: 3 * at,
  }));
  const cells = [
    ...MERGE_MODES.map((mode) => Image.merge(size, [{ image: ground }, { image: disc, x: 6, y: 6, mode }])),
    Image.merge(size, [
      { image: card.shadow(0x90102040, 8), y: 4 },
      { image: card, x: 8, y: 9 },
    ]),
    ground.bevel({ ...edge, inline: 6 }),
    ground.scale({ width: 42, height: 42 }).bevel({ light: 0xffb8c4d0, dark: 0xff405060, outline: 3 }),
    Image.solid({ width: 20, height: 20 }, 0xff2272c8, 9).nineSlice(size, 9, "stretch"),
    disc.pad(6).blur(7),
    ground.adjustHsv({ hue: 120 }).pixelate({ width: 8, height: 8 }),
    Image.fromPath(size, dial, 0xff10305c),
    heat.toImage({ points }).scale(size),
  ];
  const layers = cells.map((image, at) => ({ image, x: 4 + 52 * (at % 8), y: 4 + 52 * Math.floor(at / 8) }));
  assertGolden(
    "images",
    Image.merge({ width: 420, height: 160 }, [{ colour: 0xffe8edf2 }, ...layers]).toBitmap(),
  );
});

test("the manual's panel, after a minute of readings", async (t) => {
  const { run, clock, picture } = await kioskWith(t, { "skins/panel.xml": examplesOf("widgets")[0] });
  for (const line of ["tank 93.4", "kpa 310", "speed 65", "pump on"]) run(`Set ${line}`);
  for (let tick = 0; tick < 130; tick++) {
    run(`Set flow ${Math.round(1200 + 400 * Math.sin(tick / 12) + 90 * Math.sin(tick / 2.2))}`);
    clock.advance(500);
  }
  assertGolden("panel", picture());
});
