import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { TextLayer } from "../../src/scene/text-layer.ts";
import { BevelLayer, bevelEdges } from "../../src/shell/bevel-layer.ts";
import { prepareStyle } from "../../src/shell/style-coats.ts";
import { StyleLayer, styleLayer, textStyleOf } from "../../src/shell/style-layer.ts";
import { STYLE_KEYWORDS } from "../../src/theme/style-keywords.ts";
import { squareSvg } from "../support/files.ts";
import { assertNear, stageWith, stripesSvg, themeOf, untested } from "../support/looks.ts";
import { holds } from "../support/property.ts";

const AREA = { x: 0, y: 0, width: 60, height: 40 };
const FILES = {
  "rgb.svg": stripesSvg(["#ff0000", "#00ff00", "#0000ff"]),
  "top.svg": squareSvg("#c04020", 4),
  "rows.xml": '<rotate angle="270"><img src="rgb.svg"/></rotate>',
};
const styled = (lines: string, before = "") => ({
  ...FILES,
  look: `${before}\nMyStyle s\n${lines}\n~MyStyle`,
});

/** The style `s`, over a ground of #4080c0. */
async function drawn(t, lines: string, before = "") {
  const stage = await stageWith(t, styled(lines, before), AREA);
  assert.deepEqual(stage.messages(), []);
  const below = stage.show(new FillLayer("below", AREA, 0xff4080c0));
  const style = stage.look.styles.s;
  const layer = stage.show(new StyleLayer("s", AREA, await prepareStyle(style, stage.workshop.artwork)));
  return { ...stage, below, layer, style };
}

test("BackColor fills an area, and CornerRadius rounds it", async (t) => {
  const { colourAt } = await drawn(t, "BackColor light blue\nCornerRadius 12");
  assert.deepEqual(
    [colourAt(30, 20), colourAt(30, 0), colourAt(0, 0), colourAt(59, 39)],
    [0xadd8e6, 0xadd8e6, 0x4080c0, 0x4080c0],
  );
});

test("each BackGradient type runs its own way", async (t) => {
  // The brightness at the top left, the top right, the bottom left and the middle, in quarters.
  const types = {
    1: "0222",
    2: "0042",
    3: "0004",
    4: "0402",
    5: "0004",
    6: "0222",
    7: "2402",
    8: "0042",
    9: "0402",
  };
  for (const [type, expected] of Object.entries(types)) {
    const { colourAt } = await drawn(t, `BackGradient ${type} black white`);
    const quarters = [colourAt(0, 0), colourAt(59, 0), colourAt(0, 39), colourAt(30, 20)].map((c) =>
      Math.round((c & 255) / 64),
    );
    assert.equal(quarters.join(""), expected, `type ${type}`);
  }
});

test("BackMultiGradient passes through each colour, which may be a function with spaces or a bracket too many", async (t) => {
  const { colourAt } = await drawn(
    t,
    "BackMultiGradient 9 rgb (255, 0, 0) 0 value( 100, hsv(120, 100, 20) ) 0.25 blue)",
  );
  for (const [x, colour] of [
    [0, 0xff0000],
    [15, 0x00ff00],
    [59, 0x0000ff],
  ])
    assertNear(colourAt(x, 5), colour, `at ${x}`, 20);
});

test("a dock's line takes a colour function with spaces too", () => {
  const { messages } = themeOf({
    wharf: "*WharfTextureColor alpha(50, red) rgb(0, 0, 255)\n*Wharf a - Refresh",
  });
  assert.deepEqual(
    messages().filter((message) => /colour/.test(message)),
    [],
  );
});

test("BackPixmap 125 and 127 stretch a picture, and 126 and 128 repeat it", async (t) => {
  for (const [type, colour] of [
    [125, 0xff0000],
    [127, 0xff0000],
    [126, 0x00ff00],
    [128, 0x00ff00],
  ])
    assert.equal((await drawn(t, `BackPixmap ${type} rgb.svg`)).colourAt(5, 30), colour, `type ${type}`);
});

test("BackPixmap 129 and 149 tint whatever lies below at each frame", async (t) => {
  assert.equal((await drawn(t, "BackColor red\nBackPixmap 129")).colourAt(5, 5), 0x4080c0);
  const { colourAt, below } = await drawn(t, "BackPixmap 129 #ff8000");
  assertNear(colourAt(5, 5), 0x404000);
  below.colour = 0xffffffff;
  assertNear(colourAt(5, 5), 0xff8000);
  const twoWay = (await drawn(t, "BackPixmap 149 #ff7f40")).colourAt(5, 5);
  assertNear(twoWay & 0xffff, 0x8060);
  assert.ok(twoWay >> 16 > 0x68, "the red is brighter");
});

test("BackPixmap 130 to 164 merge a picture with what lies below, in the real program's order", async (t) => {
  const merged = {
    130: 0x806070,
    131: 0xc04020,
    132: 0xffc0e0,
    134: 0x404020,
    135: 0x8040a0,
    138: 0xc080c0,
    142: 0x0040a0,
    143: 0x302018,
  };
  for (const [type, colour] of Object.entries(merged)) {
    for (const number of [Number(type), Number(type) + 20])
      assertNear((await drawn(t, `BackPixmap ${number} top.svg`)).colourAt(30, 20), colour, `type ${number}`);
  }
  assert.equal((await drawn(t, "BackPixmap 151 rgb.svg")).colourAt(5, 30), 0xff0000);
});

test("SliceXStart, SliceXEnd, SliceYStart and SliceYEnd keep a picture's borders", async (t) => {
  const across = await drawn(t, "BackPixmap 127 rgb.svg\nSliceXStart 4\nSliceXEnd 8");
  assert.deepEqual(
    [3, 4, 55, 56].map((x) => across.colourAt(x, 9)),
    [0xff0000, 0x00ff00, 0x00ff00, 0x0000ff],
  );
  const down = await drawn(t, "BackPixmap 128 rows.xml\nSliceYStart 4\nSliceYEnd 8");
  assert.equal(down.count(0x00ff00), 60 * 32);
});

test("Overlay merges an earlier style's ground, and Inherit takes on its settings", async (t) => {
  const before = "MyStyle blue\nBackColor #000080\n~MyStyle";
  assertNear((await drawn(t, "BackColor #800000\nOverlay 132 blue", before)).colourAt(5, 5), 0x800080);
  assert.equal((await drawn(t, "BackColor red\nInherit BLUE", before)).colourAt(5, 5), 0x000080);
  assert.match(
    themeOf(styled("Overlay 131 s\n".repeat(9)))
      .messages()
      .join(),
    /^Overlay: overlays lie over 8 deep/,
  );
});

test("Font, ForeColor, TextStyle and DrawTextBackground set the text", async (t) => {
  const inked = async (lines: string) => {
    const stage = await drawn(t, `ForeColor yellow\nBackColor red\nBackPixmap 129\n${lines}`);
    stage.show(new TextLayer("text", AREA, textStyleOf(stage.style, 1), stage.workshop.typesetter)).text =
      "HI";
    return { ink: stage.count(0xffff00), patch: stage.count(0xff0000), clear: stage.count(0x4080c0) };
  };
  const large = "Font Inter, size=28";
  const [small, plain, shaded, patched] = [
    await inked(""),
    await inked(large),
    await inked(`${large}\nTextStyle 4`),
    await inked("DrawTextBackground"),
  ];
  assert.ok(plain.ink > 2 * small.ink && shaded.clear < plain.clear);
  assert.ok(small.patch === 0 && patched.patch > 50);
});

test("a ground of a fixed size draws as a resizable one does, and that frees its pixels", async (t) => {
  const { layer, style, workshop, picture, show } = await drawn(t, "BackPixmap 149 #c04080\nCornerRadius 9");
  const expected = Buffer.from(picture().rgba);
  const held = addon().liveResources();
  layer.resize(20, 20);
  picture();
  assert.equal(addon().liveResources(), held);
  layer.dispose();
  assert.equal(addon().liveResources(), held - 2);
  show(await styleLayer("fixed", style, AREA, workshop.artwork));
  assert.ok(expected.equals(picture().rgba));
});

test("a bevel is light at the top and left, the reverse when sunken, and as deep as its flags say", async (t) => {
  const { show, colourAt } = await drawn(t, "BackColor #808080");
  const bevel = show(new BevelLayer(AREA, { scale: 1, colour: 0xff808080 }));
  assert.deepEqual([colourAt(30, 0), colourAt(30, 1), colourAt(30, 39)], [0xb3b3b3, 0x808080, 0x404040]);
  bevel.look = { ...bevel.look, sunken: true };
  assert.deepEqual([colourAt(30, 0), colourAt(30, 39)], [0x404040, 0xb3b3b3]);
  const depths = [["None"], ["Right"], ["Extra"], ["Right", "NoOutline"], ["Right", "NoInline"]].map(
    (flags) => {
      const { left, right } = bevelEdges({ flags, scale: 2 });
      return `${left} ${right}`;
    },
  );
  assert.deepEqual(depths, ["0 0", "2 4", "8 8", "0 2", "2 2"]);
});

test("a fault in a style costs its own line, and says what would do", () => {
  const { look, warnings } = themeOf(
    styled("ForeColour red\nBackPixmap 99 top.svg\nInherit nobody\nBlurSize 3x3\nBackColor blue"),
  );
  assert.deepEqual(look.styles.s, { backColour: 0xff0000ff });
  const expected = [
    /did you mean ForeColor/,
    /99 is not from 125/,
    /no style "nobody"/,
    /BlurSize has no effect/,
  ];
  assert.deepEqual(
    warnings().map(({ line }) => line),
    [3, 4, 5, 6],
  );
  for (const [index, { message }] of warnings().entries()) assert.match(message, expected[index]);
});

test("any slices of a picture draw at any size", async (t) => {
  const { style, workshop, layer, picture } = await drawn(t, "BackPixmap 127 rgb.svg");
  const [edge, side] = [fc.nat(20), fc.integer({ min: 1, max: 60 })];
  const property = fc.asyncProperty(edge, edge, edge, edge, side, side, async (a, b, c, d, width, height) => {
    layer.style = await prepareStyle(
      { ...style, sliceXStart: a, sliceXEnd: b, sliceYStart: c, sliceYEnd: d },
      workshop.artwork,
    );
    layer.resize(width, height);
    assert.notDeepEqual([...picture().rgba.subarray(0, 3)], [0x40, 0x80, 0xc0]);
  });
  await holds(property, 60);
});

test("each keyword of a style has been tried above", () => {
  assert.deepEqual(untested(STYLE_KEYWORDS), []);
});
