import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync, truncateSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { packagePath } from "../../src/base/package.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { parseFont } from "../../src/graphics/text/font.ts";
import { isPlain } from "../../src/graphics/text/font-chain.ts";
import { fontFromFile, MAX_FONT_BYTES } from "../../src/graphics/text/font-file.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { fileWith } from "../support/files.ts";
import { holds } from "../support/property.ts";
import { alphasOf, collectionOf, SAMPLE_FONTS, shapedLine } from "../support/text.ts";

const typesetter = await Typesetter.load();
const inter = parseFont("size=20");
const opened = () => typesetter.memory.files.map((file) => basename(file));
const draw = (text: string, font) =>
  typesetter.draw(text, { font, colour: 0xffffffff, alignX: 0, alignY: 0 }, { width: 200, height: 30 });
const inkIn = (image) => alphasOf(image).reduce((sum, alpha) => sum + alpha);

test("a fallback font is opened only when a character needs it", (t) => {
  const segmenter = t.mock.method(Intl, "Segmenter");
  draw("Ferries at 10:09 · £2½ “today”", inter);
  assert.deepEqual(opened(), ["Inter_400Regular.ttf"]);
  draw("Ελλάδα → 페리", inter);
  assert.deepEqual(opened(), ["Inter_400Regular.ttf", "NotoSansKR_400Regular.ttf"]);
  assert.equal(segmenter.mock.callCount(), 0);
});

test("font names give their size, weight, slant and bundled family", () => {
  const cases = {
    "-adobe-helvetica-bold-o-*-*-12-*-*-*-*-*-*-*": [12, "bold", true],
    "-b&h-lucida-medium-r-normal-*-*-100-*-*-p-*-iso8859-1": [10, "regular", false],
    "-*-times-medium-i-*-*-18-*": [18, "regular", true, "serif"],
    "-*-*-medium-r-*-*-16-*-*-*-c-*-*-*": [16, "regular", false, "mono"],
    "Arial, size=16, style=B": [16, "bold", false],
    "Tahoma, size=11, style=Regular": [11, "regular", false],
    "Times New Roman, size=10.5, style=I": [10.5, "regular", true, "serif"],
    "Source Serif 4, size=30": [30, "regular", false, "serif"],
    "'Courier New' 12": [12, "regular", false, "mono"],
    "Lobster, serif, size=20": [20, "regular", false, "serif"],
    "C:\\Windows\\Fonts\\timesbd.ttf": [14, "bold", false, "serif"],
    "DefaultBoldOblique.ttf-18": [18, "bold", true, "mono"],
    "DefaultSans.ttf-9": [9, "regular", false],
    "Inter 40": [40, "regular", false],
    "bold 40px Arial": [40, "bold", false],
    "5x8": [8, "regular", false, "mono"],
    "7x13bold": [13, "bold", false, "mono"],
    fixed: [13, "regular", false, "mono"],
  };
  for (const [name, values] of Object.entries(cases))
    assert.deepEqual(Object.values(parseFont(name)), values, name);
  assert.deepEqual(parseFont("size=20, style=US"), { ...inter, underline: true, strikeOut: true });
});

test("any font name is read or refused", () => {
  const unit = fc.constantFrom(...'-*, =x.09"', "size", "style", "bold", "Arial", ".ttf", "px");
  holds(
    fc.property(fc.string({ unit }), (name) => {
      try {
        const { size } = parseFont(name);
        assert.ok(size > 0 && size <= 1500);
      } catch (error) {
        assert.ok(error instanceof Refusal, error);
      }
    }),
    1000,
  );
});

test("every cut of every family has all the characters that are taken on trust", async () => {
  const plain = Array.from({ length: 0x2100 }, (_, code) => String.fromCharCode(code)).filter(isPlain);
  for (const family of ["sans", "serif", "mono"]) {
    for (const style of ["", "B", "I", "BI"]) {
      const { glyphs } = await shapedLine(plain.join(" "), parseFont(`${family}, style=${style}`));
      assert.ok(glyphs.length > 300 && glyphs.every(({ id }) => id !== 0), `${family} ${style}`);
    }
  }
});

test("the bundled fonts cover what the manual says", () => {
  const samples = [
    "Zażółć gęślą, Tiếng Việt, Ελλάδα, Київ, Հայերեն, ქართული",
    "محطة العبّارات ١٢٣ پژوهش ٹھیک שָׁלוֹם ท่าเรือ नौका घाट।",
    "渡轮码头，渡輪碼頭臺灣。フェリー乗り場、駅込働鬱 ｶﾀｶﾅ ㄅㄆ 페리 똠방각하",
    "페리".normalize("NFD"),
    "← ⇧ ➔ ★ ☎ ✓ ♿ ⚠️ ① ℃ ∑ ┌─┐ ▶ ⠿ ☺ 😀",
  ];
  for (const text of samples) assert.deepEqual(typesetter.undrawable(text, inter), []);
  assert.deepEqual(typesetter.undrawable("a மி b மி 🦀\u200d", inter), ["மி", "🦀\u200d"]);
});

test("a letter and its marks come from one font, and the monospace has no ligatures", async () => {
  const faces = async (text: string) =>
    (await shapedLine(text, inter)).glyphs.map(({ face }) => basename(face.source.file).split("_")[0]);
  assert.deepEqual(await faces("a◌ิ"), ["Inter", "NotoSansThai", "NotoSansThai"]);
  assert.deepEqual(await faces("페".normalize("NFD")), ["NotoSansKR"]);
  const ids = async (text: string) => (await shapedLine(text, parseFont("mono"))).glyphs.map(({ id }) => id);
  assert.deepEqual(await ids("!="), [...(await ids("!")), ...(await ids("="))]);
});

test("a font with no bold is thickened", () => {
  const ratio = inkIn(draw("渡輪", { ...inter, weight: "bold" })) / inkIn(draw("渡輪", inter));
  assert.ok(ratio > 1.25 && ratio < 1.6, `${ratio}`);
});

test("a collection gives the face that is asked for", () => {
  const file = fileWith("both.ttc", collectionOf(SAMPLE_FONTS.regular(), SAMPLE_FONTS.bold()));
  const alone = fontFromFile(fileWith("bold.ttf", SAMPLE_FONTS.bold()), 20);
  assert.deepEqual(
    alphasOf(draw("Quay", fontFromFile(file, 20, { bold: true }))),
    alphasOf(draw("Quay", alone)),
  );
  assert.ok(inkIn(draw("Quay", fontFromFile(file, 20))) < 0.8 * inkIn(draw("Quay", alone)));
});

test("external leading is the font's own gap between lines", () => {
  const bytes = SAMPLE_FONTS.regular();
  bytes.writeInt16BE(1024, bytes.readUInt32BE(bytes.indexOf("hhea") + 8) + 8);
  const font = fontFromFile(fileWith("airy.ttf", bytes), 20);
  assert.equal(typesetter.layOut("a\nb", { font }).height, 52);
  assert.equal(typesetter.layOut("a\nb", { font, externalLeading: true }).height, 72);
});

test("a file that is no usable font is named for what it is", () => {
  const cases: [string | Uint8Array, RegExp][] = [
    ["wOFF\0\x01\0\0", /"a.ttf" is a WOFF web font; use .*\.ttf/],
    ["wOF2\0\x01\0\0", /is a WOFF2 web font/],
    ["STARTFONT 2.1", /is an X11 bitmap font/],
    ["<!DOCTYPE html>", /is a web page/],
    ["", /is empty/],
    ["hello", /is not a font/],
    [SAMPLE_FONTS.regular().subarray(0, 50_000), /is a damaged or cut-off font; copy it again/],
    [
      Buffer.from(SAMPLE_FONTS.regular().toString("latin1").replace("glyf", "CBDT"), "latin1"),
      /only bitmaps/,
    ],
  ];
  for (const [content, message] of cases)
    assert.throws(() => fontFromFile(fileWith("a.ttf", content), 20), message);
  const huge = fileWith("huge.ttf", SAMPLE_FONTS.regular());
  truncateSync(huge, MAX_FONT_BYTES + 1);
  assert.throws(() => fontFromFile(huge, 20), /is over 40 MB/);
});

test("a font with damaged bytes is refused, or draws", () => {
  const place = fc.oneof(fc.nat(400), fc.nat(SAMPLE_FONTS.regular().length - 1));
  const outcomes = new Set();
  holds(
    fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 20 }), (changes) => {
      const bytes = SAMPLE_FONTS.regular();
      for (const [at, value] of changes) bytes[at] = value;
      const file = fileWith("a.ttf", bytes);
      try {
        draw("Quay é fi →", { ...fontFromFile(file, 20), underline: true }).dispose();
        outcomes.add("drawn");
      } catch (error) {
        assert.ok(error instanceof Refusal, error);
        outcomes.add("refused");
      }
      rmSync(file);
    }),
  );
  assert.equal(outcomes.size, 2);
  assert.ok(opened().filter((name) => name === "a.ttf").length <= 5, "files that nobody holds are closed");
});

test("a font whose file has gone is drawn in the bundled one", () => {
  const file = fileWith("gone.ttf", SAMPLE_FONTS.regular());
  const font = fontFromFile(file, 20);
  rmSync(file);
  assert.deepEqual(alphasOf(draw("Quay", font)), alphasOf(draw("Quay", inter)));
});

test("lettering is as large as its text, and is refused when that is too large", () => {
  const size = (text: string, options = {}) => {
    const { width, height } = typesetter.letter(text, { font: inter, colour: 0xffffffff, ...options });
    return [width, height];
  };
  const [width, height] = size("Hello");
  assert.deepEqual(size("Hello", { relief: 3, letterSpacing: 1 }), [width + 5 * 4, height + 3]);
  assert.deepEqual(size("Hello\nHello "), [width + 7, 2 * height]);
  assert.deepEqual(size("Hello Hello", { width: width + 9 }), [width, 2 * height]);
  assert.deepEqual(size(""), [1, height]);
  assert.throws(() => size("Hello ".repeat(9), { font: { ...inter, size: 1500 } }), /too large/);
});

test("the bundle letters the same in a worker thread", async () => {
  const lettering = { font: inter, colour: 0xffffffff, relief: 9 };
  const source = `const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.bundle).then(async ({ Typesetter }) =>
      parentPort.postMessage((await Typesetter.load()).letter("Quay 港", workerData.lettering).toBitmap()));`;
  const bundle = pathToFileURL(packagePath("build/dist/index.js")).href;
  const worker = new Worker(source, { eval: true, execArgv: [], workerData: { bundle, lettering } });
  const [bitmap] = await once(worker, "message");
  assert.deepEqual(bitmap, typesetter.letter("Quay 港", lettering).toBitmap());
});
