import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { decodeFile } from "../../src/graphics/codecs/decode.ts";
import { isScriptFile } from "../../src/graphics/codecs/source.ts";
import { channelsOf } from "../../src/graphics/colour.ts";
import { defaultScheme, deriveScheme } from "../../src/graphics/colour-scheme.ts";
import { NATURAL_SIZE } from "../../src/graphics/fit.ts";
import { parseColour } from "../../src/graphics/parse-colour.ts";
import { scriptIn } from "../../src/graphics/script/lone-script.ts";
import { readScheme } from "../../src/theme/scheme-reader.ts";
import { afterImage } from "../support/afterimage.ts";
import { AFTERSTEP, ascompose, SCREEN } from "../support/ascompose.ts";
import { fileWith } from "../support/files.ts";
import { peerAddon } from "../support/peer-addon.ts";
import { errorBetween, premultiplied, seededRandom } from "../support/pictures.ts";

const GROUNDS =
  "Base Inactive1 Inactive2 Active HighInactive HighActive HighInactiveBack HighActiveBack".split(" ");
/** In libAfterStep's order. */
const NAMES = [
  ...GROUNDS.slice(0, 4),
  ..."InactiveText1 InactiveText2 ActiveText".split(" "),
  ...GROUNDS.slice(4),
  ..."HighInactiveText HighActiveText DisabledText".split(" "),
  ...GROUNDS.flatMap((name) => [`${name}Dark`, `${name}Light`]),
  "Cursor",
];
const SCHEMES = readdirSync(join(AFTERSTEP, "colorschemes")).filter((name) =>
  name.startsWith("colorscheme."),
);
const schemeFile = (name: string) => join(AFTERSTEP, "colorschemes", name);

function distance(a: number, b: number) {
  return Math.max(...channelsOf(a).map((value, at) => Math.abs(value - channelsOf(b)[at])));
}

function schemeError(base: number, angle: number) {
  const [ours, its] = [deriveScheme(base, angle), peerAddon("afterstep").scheme(base, angle)];
  return Math.max(...NAMES.map((name, at) => distance(ours[name], its[at])));
}

test("AfterStep's schemes read without a warning, and their derived colours are libAfterStep's within 6", () => {
  assert.equal(SCHEMES.length, 13);
  for (const name of SCHEMES) {
    const diagnostics = new Diagnostics();
    const { Base } = readScheme(schemeFile(name), diagnostics);
    assert.deepEqual([diagnostics.errors, diagnostics.warnings], [[], []]);
    assert.ok(schemeError(Base, 30) <= 6, `${name}: ${schemeError(Base, 30)}`);
  }
  assert.equal(readScheme(schemeFile("colorscheme.NeXTish"), new Diagnostics()).Inactive1, 0xffbdbdbd);
});

test("so are those of every grey, and of 97 in 100 random bases; the rest lie on the line between dark and light text", () => {
  for (let grey = 0; grey < 256; grey++)
    assert.ok(schemeError(0xff000000 + grey * 0x10101, 30) <= 6, `${grey}`);
  const random = seededRandom(7);
  const errors = Array.from({ length: 1000 }, () => schemeError(0xff000000 + random(1 << 24), random(61)));
  assert.ok(errors.filter((error) => error <= 6).length >= 970);
});

test("colour functions give libAfterImage's colours within 2", () => {
  const texts = [
    "hsv(210,31,30)",
    "ahsv(50,120,100,100)",
    "argb(100,1,2,3)",
    "rgb(9,99,199)",
    "#123456789abc",
    "alpha(50,#336699)",
    "red(7,#102030)",
    "blue(50,#336699)",
    "hue(120,#ff0000)",
    "alpha(90,Saturation(50,#336699))",
    "VALUE(30,#0066cc)",
  ];
  for (const text of texts) assert.ok(distance(parseColour(text), afterImage.colour(text)) <= 2, text);
});

async function drawn(file: string, colours) {
  const request = {
    script: scriptIn(file, { colours, searchPaths: [AFTERSTEP] }),
    fit: NATURAL_SIZE,
    memory: 2 ** 30,
    screen: SCREEN,
  };
  return (await decodeFile(file, request)).toBitmap();
}

async function errorOf(file: string, colours) {
  const expected = ascompose(file, colours);
  assert.ok(expected, `ascompose makes nothing of ${file}`);
  const ours = await drawn(file, colours);
  const isSameSize = ours.width === expected.width && ours.height === expected.height;
  return isSameSize
    ? errorBetween(premultiplied(ours), premultiplied(expected)).mean
    : Number.POSITIVE_INFINITY;
}

/** docs/accuracy.md gives the fault of ascompose behind each. */
const DIFFERING =
  /^(desktop\/(bars|icons)\/(east|west|south|frame_south_unity)|desktop\/buttons\/(breeze-|g_iconize|unmount-red-pressed)|desktop\/icons\/(Network|hostmanager)\.xpm|backgrounds\/Stala\.mini)/;
const OVERFLOWING_HSV = /^desktop\/(buttons\/(glass|qnx)-|bars\/title_\w+_glass)/;

test("95% of afterstep-data's scripts that ascompose can draw without AfterStep's scheme are within a mean of 4", async (t) => {
  const names = readdirSync(AFTERSTEP, { recursive: true }).filter((name) =>
    isScriptFile(join(AFTERSTEP, name)),
  );
  assert.ok(names.length >= 502);
  const results = [];
  for (const name of names) {
    const file = join(AFTERSTEP, name);
    const needsScheme = new RegExp(`[" (.](${NAMES.join("|")})[" ).]`).test(
      JSON.stringify(scriptIn(file).steps),
    );
    results.push({ name, needsScheme, agrees: (await errorOf(file, defaultScheme())) <= 4 });
  }
  const alone = results.filter(({ needsScheme }) => !needsScheme);
  const agreeing = (some) => some.filter(({ agrees }) => agrees).length;
  t.diagnostic(
    `${agreeing(alone)} of ${alone.length}; given the scheme, ${agreeing(results)} of ${results.length}`,
  );
  assert.ok(agreeing(alone) >= 0.95 * alone.length);
  const unexplained = results.filter(
    ({ name, agrees }) => !agrees && !DIFFERING.test(name) && !OVERFLOWING_HSV.test(name),
  );
  assert.deepEqual(unexplained, []);
});

test("the elements that those scripts do not use agree with ascompose too", async () => {
  const photo = '<img src="large/Terminal"/>';
  const scripts = [
    `<slice width="100" height="90" x_start="10" x_end="30" y_start="12" y_end="40">${photo}</slice>`,
    `<blur horz="5" vert="3"><composite><solid width="64" height="64" color="#808080"/>${photo}</composite></blur>`,
    `<scale src_x="8" src_y="4" src_width="32" src_height="40" width="16" height="20">${photo}</scale>`,
    `<scale width="32" height="proportional"><crop height="50%">${photo}</crop></scale>`,
    `<composite keep-transparency="1" op="allanon">${photo}<solid width="40" height="40" color="#ff0000"/></composite>`,
    `<composite><solid id="g" width="100" height="80"/><solid crefid="g" x="25%" y="50%-4" width="9" height="9" color="#000080"/><solid align="right" valign="middle" width="9" height="9" color="#008000"/></composite>`,
    '<set var="n" val="2+1*4"/><solid width="$n" height="3"/>',
    '<color name="sea" argb="#80204080"/><solid width="$sea.red" height="2" color="sea"/>',
  ];
  for (const script of scripts)
    assert.ok((await errorOf(fileWith("script", script), defaultScheme())) <= 4, script);
});

test("if and unless follow the manual, where ascompose takes the other branch", async () => {
  const branches = '<then><solid width="2" height="1"/></then><else><solid width="3" height="1"/></else>';
  const truths = { gt: "--y", lt: "y--", ge: "-yy", le: "yy-", eq: "-y-", ne: "y-y" };
  for (const tag of ["if", "unless"]) {
    for (const [op, truth] of Object.entries(truths)) {
      for (const value of [0, 1, 2]) {
        const file = fileWith("script", `<${tag} val1="${value}" op="${op}" val2="1">${branches}</${tag}>`);
        const takesThen = (truth[value] === "y") === (tag === "if");
        const widths = [(await drawn(file, defaultScheme())).width, ascompose(file, defaultScheme()).width];
        assert.deepEqual(widths, takesThen ? [2, 3] : [3, 2], `${tag} ${value} ${op} 1`);
      }
    }
  }
});
