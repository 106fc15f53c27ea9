import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseFont } from "../../src/graphics/text/font.ts";
import { clusterEnds } from "../../src/graphics/text/segments.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { holds } from "../support/property.ts";
import { alphasOf, inkOf, shapedLine } from "../support/text.ts";

const typesetter = await Typesetter.load();
const font = parseFont("Inter, size=20");
const plain = { font, colour: 0xffffffff, alignX: 0, alignY: 0 };
const shown = (text: string, options, room = {}) => typesetter.layOut(text, { font, ...options }, room).lines;
const drawn = (text: string, options = {}, size = { width: 200, height: 60 }, box = undefined) =>
  typesetter.draw(text, { ...plain, ...options }, size, box);

test("text is kerned and antialiased", () => {
  assert.ok(typesetter.measure("AV", font) < typesetter.measure("A", font) + typesetter.measure("V", font));
  const { rgba } = typesetter
    .draw("Quay", { font, colour: 0xffffffff, alignX: 0, alignY: 0 }, { width: 60, height: 26 })
    .toBitmap();
  assert.ok(new Set(rgba.filter((_, at) => at % 4 === 3)).size > 50);
});

test("text wraps at spaces, and ends in an ellipsis where it does not fit", () => {
  const text = "Ferries leave from the north pier";
  assert.deepEqual(typesetter.wrap(text, font, { width: 130, height: 200 }), [
    "Ferries leave",
    "from the",
    "north pier",
  ]);
  assert.deepEqual(typesetter.wrap(text, font, { width: 130, height: 52 }), [
    "Ferries leave",
    "from the no…",
  ]);
});

test("any text wraps within its box and loses no letter", () => {
  holds(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."aW i-é\n\t語。שב(1)ก่لا😀\u0301"), maxLength: 80, size: "max" }),
      fc.integer({ min: 60, max: 300 }),
      (text, width) => {
        const lines = typesetter.wrap(text, font, { width, height: 10_000 });
        assert.ok(typesetter.layOut(text, { font }, { width }).width <= width);
        assert.equal(lines.join("").replaceAll(/\s/g, ""), text.replaceAll(/\s/g, ""));
      },
    ),
  );
});

test("text drawn in the room that it measures breaks at the same places", () => {
  holds(
    fc.property(fc.lorem({ maxCount: 30 }), fc.integer({ min: 60, max: 300 }), (text, width) => {
      const layout = typesetter.layOut(text, { font }, { width });
      assert.deepEqual(shown(text, {}, layout), layout.lines);
      assert.equal(layout.height, 26 * layout.lines.length);
    }),
    60,
  );
});

test("any string with any options stays within its box", () => {
  const options = fc.record(
    {
      singleLine: fc.boolean(),
      wordBreak: fc.boolean(),
      ellipsis: fc.constantFrom("end", "path"),
      tabs: fc.constantFrom(1, 8, [30, 70]),
      mnemonics: fc.boolean(),
      direction: fc.constantFrom("ltr", "rtl"),
      relief: fc.integer({ min: 0, max: 9 }),
    },
    { requiredKeys: [] },
  );
  const unit = fc.oneof(
    fc.constantFrom(..."ab &/\\\t\r\n\xadאل語ก\u200d\u202e\u2067", "\ud83d"),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
  );
  holds(
    fc.property(fc.string({ unit, maxLength: 60, size: "max" }), options, (text, chosen) => {
      const { width, height } = typesetter.layOut(text, { font, ...chosen }, { width: 200, height: 60 });
      assert.ok(width <= 200 && height <= 60, `${width}x${height}`);
      drawn(text, chosen).dispose();
    }),
  );
});

test("lines end at LF, CRLF or CR, unless the text is a single line", () => {
  assert.deepEqual(shown("a\r\nb\rc\n\nd", {}), ["a", "b", "c", "", "d"]);
  assert.deepEqual(shown("a\r\nb\nc", { singleLine: true }), ["a b c"]);
  assert.deepEqual(shown("a\nb", {}, { height: 26 }), ["a…"]);
  assert.deepEqual(shown("a\n", {}, { height: 26 }), ["a"]);
});

test("without word breaks each line is cut by itself, or runs on", () => {
  const text = "Ferries leave from here\nBuses too";
  assert.deepEqual(shown(text, { wordBreak: false }, { width: 130 }), ["Ferries leav…", "Buses too"]);
  assert.deepEqual(shown(text, { wordBreak: false, ellipsis: "none" }, { width: 130 }), text.split("\n"));
});

test("a path keeps its file's name, and other text loses its middle", () => {
  const path = (text: string, width: number) => shown(text, { ellipsis: "path" }, { width })[0];
  assert.match(path("C:\\Program Files\\Aston\\clock.png", 200), /^C:\\P\w+…\\clock\.png$/);
  assert.match(path("/media/stick/photos/pier.jpg", 180), /^\/med.*…\/pier\.jpg$/);
  assert.match(path("/media/a long name for a photo.jpg", 120), /^….*photo\.jpg$/);
  assert.match(path("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 130), /^ABC\w*…\w*XYZ$/);
  assert.match(path(`/${"deep/".repeat(200_000)}pier.jpg`, 180), /^\/deep.*…\/pier\.jpg$/);
});

test("a tab is a space, or moves on to the next stop", () => {
  const width = (text: string, tabs) => typesetter.layOut(text, { font, tabs }).width;
  assert.deepEqual(shown("a\tb", {}), ["a b"]);
  assert.equal(width("a\tb", 8), Math.round(8 * typesetter.measure("x", font)) + width("b", 8));
  assert.equal(width("aaa\tb", 8), width("a\tb", 8));
  assert.equal(width("a\tb\tc", [50, 120]), 120 + width("c", 8));
});

test("an ampersand stays text, unless mnemonics are on", () => {
  assert.deepEqual(shown("Fish &chips && peas&", {}), ["Fish &chips && peas&"]);
  assert.deepEqual(shown("Fish &chips && peas&", { mnemonics: true }), ["Fish chips & peas&"]);
  const [marked, bare] = [alphasOf(drawn("E&xit", { mnemonics: true })), alphasOf(drawn("Exit"))];
  const columns = marked.flatMap((alpha, at) => (alpha === bare[at] ? [] : at % 200));
  const [left, right] = [typesetter.measure("E", font), typesetter.measure("Ex", font)];
  assert.ok(Math.abs(Math.min(...columns) - left) <= 1 && Math.abs(Math.max(...columns) + 1 - right) <= 1);
});

test("text is clipped to its box, unless told otherwise; a shadow never is", () => {
  const box = { x: 60, y: 17, width: 40, height: 26 };
  const ink = (options) =>
    inkOf(
      drawn("Harbourmaster", { ellipsis: "none", singleLine: true, alignX: 0.5, ...options }, undefined, box),
    );
  assert.ok(ink({}).left >= 60 && ink({}).right <= 100);
  assert.ok(ink({ clip: false }).left < 20 && ink({ clip: false }).right > 140);
  assert.equal(ink({ shadow: { colour: 0xff000000, x: 9, y: 0, blur: 0 } }).right, ink({}).right + 9);
});

test("Chinese and Japanese break between characters, but never before a stop or after an opening bracket", () => {
  const text = "渡轮每天从北码头出发，「请提前到达」。フェリーは、毎日出ます。";
  for (let width = 70; width < 200; width += 10) {
    const lines = shown(text, {}, { width });
    assert.ok(lines.length > 2);
    for (const line of lines) assert.doesNotMatch(line, /^[，。、」ー]|「$/);
  }
});

test("Thai breaks between words, and a soft hyphen shows only at a break", () => {
  assert.deepEqual(shown("ภาษาไทยง่ายมาก", {}, { width: 60 }), ["ภาษา", "ไทย", "ง่าย", "มาก"]);
  assert.deepEqual(shown("Hafen\xadmeister", {}, { width: 90 }), ["Hafen\xad-", "meister"]);
  assert.equal(typesetter.measure("Hafen\xadmeister", font), typesetter.measure("Hafenmeister", font));
});

test("clusters are those of the whole text, however long it is", () => {
  const unit = fc.constantFrom(
    "a",
    "\u0301",
    "🇫🇷",
    "👍🏽",
    "👨‍👩‍👧",
    "น้ำ",
    "क्षि",
    "\u1112\u1161\u11ab",
    "語",
    "😀",
  );
  const segmenter = new Intl.Segmenter();
  holds(
    fc.property(fc.string({ unit, maxLength: 300, size: "max" }), (text) => {
      const ends = Array.from(segmenter.segment(text), ({ index, segment }) => index + segment.length);
      assert.deepEqual(clusterEnds(text), ends);
    }),
    50,
  );
});

test("right-to-left text runs leftward around its numbers, with its brackets mirrored", async () => {
  const glyphs = async (text: string, options = {}) =>
    (await shapedLine(text, font, options)).glyphs.map(({ id }) => id);
  const asSeen = async (text: string) => (await Promise.all([...text].map((one) => glyphs(one)))).flat();
  assert.deepEqual(await glyphs("אב (12) cd!"), await asSeen("!cd (12) בא"));
  assert.deepEqual(await glyphs("cd אב 😀 גד!"), await asSeen("cd דג 😀 בא!"));
  assert.deepEqual(await glyphs("cd!", { direction: "rtl" }), await asSeen("!cd"));
});

test("a right-to-left paragraph starts at the right, and its ellipsis is at the left", () => {
  const text = "שלום עולם ".repeat(9);
  const size = { width: 200, height: 26 };
  assert.ok(inkOf(drawn("שלום", { alignX: "start" })).left > 140);
  assert.ok(inkOf(drawn("Hello", { alignX: "start" })).right < 60);
  const image = drawn(text, {}, size);
  const ellipsis = inkOf(drawn("…", {}, size));
  const corner = inkOf(image.crop({ x: 0, y: 0, width: ellipsis.right, height: 26 }));
  assert.deepEqual(corner, ellipsis);
});

test("Arabic keeps the dots below its line in a box one line high", () => {
  const total = (image) => alphasOf(image).reduce((sum, alpha) => sum + alpha);
  const [tight, roomy] = [26, 80].map((height) =>
    total(drawn("في يوم", { alignY: 0.5 }, { width: 100, height })),
  );
  assert.equal(tight, roomy);
});

test("a page of many glyphs is the same as its lines drawn one by one", () => {
  const small = { font: { ...font, size: 10 } };
  const line = "ferry to the quay ".repeat(8).trim();
  const page = drawn(Array(30).fill(line).join("\n"), small, { width: 700, height: 30 * 13 });
  const one = alphasOf(drawn(line, small, { width: 700, height: 13 }));
  assert.ok(alphasOf(page).every((alpha, at) => alpha === one[at % one.length]));
});

test("a megabyte of anything is set only as far as its box reaches", () => {
  for (const unit of ["ferry to ", "m", "渡", "ท่าเรือ", "שלום (a) ", "\u0301", "\u200b", "\n", " "]) {
    const lines = shown(`a${unit.repeat(2 ** 20 / unit.length)}z`, {}, { width: 200, height: 52 });
    assert.ok(lines.join("").length < 500 && lines.at(-1).endsWith("…"), unit);
  }
});
