import assert from "node:assert/strict";
import { appendFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { fileWith, folderWith } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { SAMPLE_FONTS } from "../support/text.ts";

const typesetter = await Typesetter.load();
const skinWith = (...texts: string[]) => `<layout><object>\n${texts.join("\n")}</object></layout>`;
const brief = (warnings) =>
  warnings.map(({ file, line, message }) => `${basename(file)}:${line}: ${message}`);

function read(folder: string, search: string[] = []) {
  const diagnostics = new Diagnostics();
  const theme = readTheme(folder, search, diagnostics);
  const styles = theme.backdrop.children.map(({ style }) => style);
  const files = styles.map(({ font }) => font.face && basename(font.face.file));
  return { theme, styles, files, warnings: brief(diagnostics.warnings) };
}

const namingFonts = (...names: string[]) => ({
  "skins/a.xml": skinWith(...names.map((name) => `<text font="${name}">a</text>`)),
});

test("a theme's font is found by its file or its family, anywhere in the theme and in any case", () => {
  const names = {
    "kobold.TTF-16": "Kobold.ttf",
    "art\\type\\Kobold.ttf": "Kobold.ttf",
    "Kobold, size=30": "Kobold.ttf",
    "dejavu serif condensed, size=30": "Kobold.ttf",
    "DejaVu Serif Condensed, size=30, style=B": "Heavy.ttf",
    "DejaVu Serif Condensed Bold 30": "Heavy.ttf",
    "Arial, size=30": undefined,
  };
  const fonts = { "art/type/Kobold.ttf": SAMPLE_FONTS.regular(), "Heavy.ttf": SAMPLE_FONTS.bold() };
  const { theme, styles, files, warnings } = read(
    folderWith({ ...fonts, ...namingFonts(...Object.keys(names)) }),
  );
  assert.deepEqual(warnings, []);
  assert.deepEqual(files, Object.values(names));
  assert.deepEqual([styles[0].font.size, styles[0].font.weight], [16, "regular"]);
  assert.deepEqual(deserialiseTheme(serialiseTheme(theme)).backdrop.children[4].style, styles[4]);
});

test("a search path supplies the fonts that are named, and no fallbacks", () => {
  const search = folderWith({ "desktop/fonts/DefaultBold.ttf": SAMPLE_FONTS.bold() });
  const { styles, files } = read(folderWith(namingFonts("DefaultBold.ttf-16", "Inter")), [search]);
  assert.deepEqual(files, ["DefaultBold.ttf", undefined]);
  assert.equal(styles[1].font.fallbacks, undefined);
});

test("a font that is missing, damaged, for the web or outside the theme is a warning, and keeps its size", () => {
  const folder = folderWith({
    "Lobster-Regular.woff2": "wOF2",
    "Cut.ttf": SAMPLE_FONTS.regular().subarray(0, 9000),
    "Good.ttf": SAMPLE_FONTS.regular(),
    ...namingFonts("Lobster 30", "Cut.ttf-30", "Godo.ttf-30", "Pacifico 30", "../Good.ttf-30", "Link.ttf-30"),
  });
  symlinkSync(fileWith("secret.ttf", SAMPLE_FONTS.bold()), join(folder, "Link.ttf"));
  const { styles, warnings } = read(folder);
  const expected = [
    /^a.xml:2: <text> font: "Lobster-Regular.woff2" is a WOFF2 web font; use/,
    /^a.xml:3: .*"Cut.ttf" is a damaged or cut-off font/,
    /^a.xml:4: .*no font "Godo.ttf" in the theme; did you mean Good.ttf\?/,
    /^a.xml:5: .*no font "Pacifico" in the theme; add its .ttf/,
    /^a.xml:6: .*outside the theme/,
    /^a.xml:7: .*"Link.ttf" is a link to outside the theme/,
  ];
  assert.equal(warnings.length, expected.length);
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index], pattern);
  for (const { font } of styles) {
    assert.deepEqual([font.size, font.face], [30, undefined]);
    assert.deepEqual(
      font.fallbacks.map(({ file }) => basename(file)),
      ["Good.ttf"],
    );
  }
});

test("text that no font can draw is a warning, until the theme brings a font for it", async (t) => {
  const files = {
    "skins/a.xml": skinWith("<text>Ferry 渡轮 {ລາວ}</text>", "<text>Ferry ລາວ</text>"),
    wharf: 'MyStyle "*WharfTile"\n  Font Arial 12\n~MyStyle\n*Wharf ລາ - Nop\n',
  };
  const { warnings } = await kioskWith(t, files);
  const remedy = "add a font for this text to the theme, and name it";
  assert.deepEqual(brief(warnings), [
    `a.xml:3: no font can draw "ລ" (U+0EA5), "າ" (U+0EB2), "ວ" (U+0EA7); ${remedy}`,
    `wharf:4: no font can draw "ລ" (U+0EA5), "າ" (U+0EB2); ${remedy}`,
  ]);
  assert.deepEqual((await kioskWith(t, { ...files, "fonts/lao.ttf": SAMPLE_FONTS.lao() })).warnings, []);
});

test("the attributes of a text become its options, and a skin passes some of them down", () => {
  const skin = `<layout shadow="dark blue 2 3 4" text_style="sunken"><object direction="rtl">
    <text wrap="no" ellipsis="none" clip="no" mnemonics="yes" tab_stops="90, 40" spacing="1.5" align="end">a\\tb</text>
    <text ellipsis="path" shadow="none" text_style="9" background="red">C:\\new\\table</text>
    <text shadow="black 1" text_style="10"/></object></layout>`;
  const { theme, styles, warnings } = read(folderWith({ "skins/a.xml": skin }));
  const { font, colour, alignY, ...options } = styles[0];
  assert.deepEqual(options, {
    shadow: { colour: 0xff00008b, x: 2, y: 3, blur: 4 },
    relief: 2,
    direction: "rtl",
    alignX: "end",
    wordBreak: false,
    ellipsis: "none",
    tabs: [40, 90],
    mnemonics: true,
    clip: false,
    letterSpacing: 1.5,
  });
  assert.deepEqual([styles[1].shadow, styles[1].relief, styles[1].background], [undefined, 9, 0xffff0000]);
  assert.deepEqual(
    theme.backdrop.children.map(({ template }) => template),
    ["a\tb", "C:\\new\\table", ""],
  );
  assert.match(
    warnings.join("\n"),
    /^a.xml:4: <text> shadow: write a colour.*\na.xml:4: <text> text_style: "10" is not plain/,
  );
});

test("the fonts of a theme that has gone are freed, over a thousand switches", async (t) => {
  const font = SAMPLE_FONTS.regular();
  const folder = folderWith({ ...namingFonts("own.ttf-20"), "own.ttf": font });
  const { kiosk, clock } = await kioskWith(t, namingFonts("Inter"), { width: 64, height: 32 });
  let settled = 0;
  for (let count = 0; count < 1000; count++) {
    // Another length each time, as if the theme had been updated.
    appendFileSync(join(folder, "own.ttf"), "\0");
    await kiosk.show(read(folder).theme, new Diagnostics());
    clock.advance(100);
    assert.equal(typesetter.memory.files.filter((file) => file.startsWith(folder)).length, 1);
    if (count === 10) settled = typesetter.memory.bytes;
  }
  assert.ok(typesetter.memory.bytes <= settled + 2 * font.length);
});
