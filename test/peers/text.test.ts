/** Text against Unicode's own cases, and Debian's HarfBuzz, Pango and ascompose. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { inVisualOrder, levelsOf } from "../../src/graphics/text/bidi.ts";
import { FALLBACKS } from "../../src/graphics/text/bundled-fonts.ts";
import { parseFont } from "../../src/graphics/text/font.ts";
import { fontFromFile } from "../../src/graphics/text/font-file.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { folderWith, readPng } from "../support/files.ts";
import { alphasOf, shapedLine } from "../support/text.ts";

const TRUETYPE = "/usr/share/fonts/truetype/freefont";
const CFF_SERIF = "/usr/share/fonts/opentype/freefont/FreeSerif.otf";
const VARIABLE = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf";
const typesetter = await Typesetter.load();

function run(program: string, args: string[], env = {}) {
  return execFileSync(program, args, {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8", ...env },
  });
}

/** In thousandths of an em. */
function hbShape(file: string, text: string, ...flags: string[]) {
  const glyphs = JSON.parse(
    run("hb-shape", [
      "--output-format=json",
      "--no-glyph-names",
      "--font-size=1000000",
      ...flags,
      file,
      text,
    ]),
  );
  let pen = 0;
  return glyphs.map(({ g, dx, dy, ax }) => {
    pen += ax;
    return { id: g, x: (pen - ax + dx) / 1000, y: dy / 1000 };
  });
}

function assertPlacedAlike(ours, theirs, text: string) {
  assert.equal(ours.length, theirs.length, text);
  for (const [index, { x, y }] of theirs.entries())
    assert.ok(Math.hypot(ours[index].x - x, ours[index].y - y) < 2, `${text}: glyph ${index}`);
}

test("every case of Unicode's BidiCharacterTest has its levels and its order", () => {
  const rows = readFileSync("/usr/share/unicode/BidiCharacterTest.txt", "utf8").match(/^[\dA-F].*/gm);
  assert.ok(rows.length > 90_000);
  const failed = rows.filter((row) => {
    const [codes, direction, base, expected, order] = row.split(";");
    const text = String.fromCodePoint(...codes.split(" ").map((code) => Number.parseInt(code, 16)));
    const result = levelsOf(text, ["ltr", "rtl", "auto"][direction]);
    const wanted = expected.split(" ");
    const runs = wanted
      .map((_, at) => ({ at, level: result.levels?.[at] ?? 0 }))
      .filter(({ at }) => wanted[at] !== "x");
    const isOrdered =
      inVisualOrder(runs)
        .map(({ at }) => at)
        .join(" ") === order;
    return (
      !isOrdered || result.base !== Number(base) || runs.some(({ at, level }) => level !== Number(wanted[at]))
    );
  });
  assert.deepEqual(failed, []);
});

test("each script's glyphs lie where hb-shape puts them with the whole of the original font", async () => {
  for (const text of [
    "العبّاراتُلاپژ",
    "שָׁלוֹםבְּ",
    "ท่าเรือน้ำที่นี่ปู่",
    "क्षत्रियहिन्दीर्कि",
    "渡輪码头フェリー",
    "페리터미널",
  ]) {
    const { glyphs } = await shapedLine(text, parseFont("size=1000"));
    const file = basename(glyphs[0].face.source.file);
    const bundled = FALLBACKS.find(({ cuts }) => cuts.regular.endsWith(file));
    assertPlacedAlike(
      glyphs,
      hbShape(packagePath("node_modules", bundled.package, bundled.cuts.regular), text),
      text,
    );
  }
});

test("TrueType, CFF and variable fonts give hb-shape's glyphs, kerning and ligatures", async () => {
  const text = "AVATAR To. office fjord é";
  const cases: [file: string, bold: boolean, ...flags: string[]][] = [
    [join(TRUETYPE, "FreeSans.ttf"), false],
    [CFF_SERIF, false],
    [VARIABLE, false, "--variations=wght=400"],
    [VARIABLE, true, "--variations=wght=700"],
  ];
  for (const [file, bold, ...flags] of cases) {
    const { glyphs } = await shapedLine(text, fontFromFile(file, 1000, { bold }));
    const theirs = hbShape(file, text, ...flags);
    assert.deepEqual(
      glyphs.map(({ id }) => id),
      theirs.map(({ id }) => id),
    );
    assertPlacedAlike(glyphs, theirs, file);
  }
});

test("a rule through CFF glyphs leaves no hole", () => {
  const style = { font: fontFromFile(CFF_SERIF, 60), colour: 0xffffffff, alignX: 0, alignY: 0 };
  const [bare, struck] = [false, true].map((strikeOut) =>
    alphasOf(
      typesetter.draw("Hold", { ...style, font: { ...style.font, strikeOut } }, { width: 150, height: 80 }),
    ),
  );
  assert.notDeepEqual(struck, bare);
  assert.ok(struck.every((alpha, at) => alpha >= bare[at]));
});

test("mixed scripts and directions come in Pango's order, and as wide", async () => {
  const file = join(TRUETYPE, "FreeSerif.ttf");
  const folder = folderWith();
  const configuration = folderWith({
    "fonts.conf": `<fontconfig><dir>${TRUETYPE}</dir><cachedir>${folder}</cachedir></fontconfig>`,
  });
  const texts = [
    "Pier שלום (עולם) 12 end.",
    "שלום (abc [12] def) עולם!",
    "محطة العبارات (الرصيف 12) Pier B، تغادر ١٠:٠٩!",
    "Price: 12% שקל 3.50, <سلام> ok",
    "abc \u2067שלום! def\u2069 ghi",
    "Ferry हिन्दी क्षत्रिय ท่าเรือ Ελλάδα Київ",
  ];
  for (const text of texts) {
    const output = join(folder, "layout.json");
    const flags = ["--font=FreeSerif 1000px", "--hinting=none", "--hint-metrics=off", "--subpixel-positions"];
    run("pango-view", ["-q", ...flags, `--serialize-to=${output}`, `--text=${text}`], {
      FONTCONFIG_FILE: join(configuration, "fonts.conf"),
    });
    const theirs = JSON.parse(readFileSync(output, "utf8")).output.lines[0].runs.flatMap(
      ({ glyphs }) => glyphs,
    );
    const ours = await shapedLine(text, fontFromFile(file, 1000));
    assert.deepEqual(
      ours.glyphs.filter(({ advance }) => advance > 0).map(({ id }) => id),
      theirs.filter(({ width }) => width > 0).map(({ glyph }) => glyph),
      text,
    );
    const width = theirs.reduce((sum, glyph) => sum + glyph.width, 0) / 1024;
    assert.ok(Math.abs(ours.width - width) < 0.002 * width, `${text}: ${ours.width} against ${width}`);
  }
});

test("lettering has ascompose's size in all ten styles, and a mean error under 2 in 255", () => {
  const output = join(folderWith(), "text.png");
  const samples = [
    ["FreeSansBold.ttf", 20, 1, "Hello"],
    ["FreeSans.ttf", 24, 0, "AVATAR To.\noffice\tj "],
    ["FreeMonoBold.ttf", 16, 5, " Don't bug me |"],
  ] as const;
  for (const [name, size, letterSpacing, text] of samples) {
    const font = fontFromFile(join(TRUETYPE, name), size);
    for (let relief = 0; relief <= 9; relief++) {
      const attributes = `font="${font.face.file}" point="${size}" type="${relief}" spacing="${letterSpacing}"`;
      run("ascompose", [
        "-n",
        "-q",
        "-s",
        `<text ${attributes} fgcolor="white">${text}</text>`,
        "-o",
        output,
        "-t",
        "png",
      ]);
      const theirs = readPng(output);
      const white = 0xffffffff;
      const ours = typesetter.letter(text, {
        font,
        colour: white,
        outlineColour: white,
        relief,
        letterSpacing,
      });
      assert.deepEqual([ours.width, ours.height], [theirs.width, theirs.height], attributes);
      const errors = alphasOf(ours).map((alpha, at) => Math.abs(alpha - theirs.rgba[4 * at + 3]));
      const mean = errors.reduce((sum, error) => sum + error) / errors.length;
      assert.ok(mean < 2, `${attributes}: ${mean}`);
    }
  }
});
