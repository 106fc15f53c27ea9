import assert from "node:assert/strict";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { Codecs } from "../../src/graphics/codecs/codecs.ts";
import { decodeFile } from "../../src/graphics/codecs/decode.ts";
import { PictureCache } from "../../src/graphics/codecs/picture-cache.ts";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { NATURAL_SIZE } from "../../src/graphics/fit.ts";
import { ImageManager } from "../../src/graphics/image-manager.ts";
import { evaluate } from "../../src/graphics/script/expression.ts";
import { scriptIn } from "../../src/graphics/script/lone-script.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { fileWith, folderWith, SAVED_FORMS } from "../support/files.ts";
import { kioskWith } from "../support/kiosk.ts";
import { bitmapOf, pixelAt } from "../support/pictures.ts";
import { holds } from "../support/property.ts";

const dot = (pixel) => encodePng(bitmapOf(2, 2, () => pixel));
const RED = dot([200, 0, 0, 255]);

async function run(source, others = {}, request = {}) {
  const file = join(folderWith({ script: source, "red.png": RED, ...others }), "script");
  const diagnostics = new Diagnostics();
  const image = await decodeFile(file, {
    script: scriptIn(file, { diagnostics }),
    fit: NATURAL_SIZE,
    memory: 2 ** 26,
    ...request,
  });
  const bitmap = image.toBitmap();
  image.dispose();
  return { ...bitmap, warnings: diagnostics.warnings.map(({ line, message }) => `${line}: ${message}`) };
}

const BUTTON = `<!-- café -->
<TILE id=dot tint=#7f4020ff><img src=RED.PNG/></TILE>
<composite>
  <gradient width="$dot.width*8" height=16 colors="alpha(50, Base) LightBlue" angle=90>
  <recall srcid=dot x=3 valign=bottom/>
  <text font="sans" point=9 fgcolor=black>é</text>
</composite>`;

test("a script is read as real ones are written, however it was saved", async () => {
  const picture = await run(BUTTON);
  assert.deepEqual(
    [picture.width, picture.height, picture.warnings, pixelAt(picture, 3, 15)],
    [16, 16, [], [100, 0, 0, 255]],
  );
  for (const [form, save] of Object.entries(SAVED_FORMS))
    assert.deepEqual(await run(save(BUTTON)), picture, form);
});

test("sums run from left to right, with percentages, variables and parentheses", () => {
  const sums = { "1+2*3": 9, "1+(2*3)": 7, "50%-4": 96, "-$a*-2": 14, "(1+1)%": 4, "7/0": 7, "!0": 1 };
  for (const [text, value] of Object.entries(sums))
    assert.equal(
      evaluate(text, () => 7, 200),
      value,
      text,
    );
  for (const text of ["", "1+", "(1", "1)", "2px", "(".repeat(9999)])
    assert.throws(() => evaluate(text, () => 7, 200), /is not a number/);
});

test("$xroot is the area that the picture is to fill, or else the screen", async () => {
  const sizeOn = async (request) => {
    const { width, height } = await run('<solid width="$xroot.width" height="$xroot.height"/>', {}, request);
    return [width, height];
  };
  assert.deepEqual(await sizeOn({ fit: { mode: "contain", width: 30, height: 7 } }), [30, 7]);
  assert.deepEqual(
    await sizeOn({ fit: { mode: "zoom", factor: 2 }, screen: { width: 60, height: 40 } }),
    [60, 40],
  );
});

test("each mistake gets a warning with its line, and the rest is drawn", async () => {
  const { warnings, width } = await run(`<composite op="mutliply">
    <solid width="4" height="$hieght" colour="red"/>
    <img src="gone.png"/> <img/>
    <gradeint/>
    <recall srcid="nothing"/>
    <save dst="/tmp/out"><solid width="9" height="1" color="rde"/></save>
  </composite>`);
  assert.equal(width, 9);
  const expected = [
    /^2: <solid> height: there is no variable "\$hieght"/,
    /^2: <solid> has no attribute "colour"; did you mean color/,
    /^3: <img> src: no picture "gone.png"/,
    /^3: <img> needs src=/,
    /^4: .*did you mean gradient/,
    /^5: <recall> srcid: no picture above has the id "nothing"/,
    /^6: <save> has no effect/,
    /^6: <solid> color: "rde" is not a colour/,
    /^1: <composite> op: "mutliply" is not over, /,
  ];
  assert.equal(warnings.length, expected.length, warnings.join("\n"));
  for (const pattern of expected)
    assert.ok(
      warnings.some((warning) => pattern.test(warning)),
      `${pattern}`,
    );
});

test("a script that passes a limit is refused at its line, and leaves no image behind", async () => {
  const before = addon().liveResources();
  const refused = (source, message, line, others?) => assert.rejects(run(source, others), { message, line });
  await refused(
    '<composite><img src="red.png"/>\n<solid width="20000" height="1"/></composite>',
    /<solid>: 20000x1 is over the limit/,
    2,
  );
  await refused('\n\n<solid width="4000" height="4000"/>', /needs 123 MiB, and the memory budget is 64/, 3);
  await refused('<solid width="0"/>', /would be 0x480/, 1);
  await refused(`${"<tile>".repeat(70)}`, /nested over 64 deep/, 1);
  await refused('\n<img src="script"/>', /"script" uses itself/, 2);
  await refused('<solid width="2000" height="2000"/>'.repeat(300), /over 1000 megapixels in all/, 1);
  await refused('<img src="cut.png"/>', /cut.png: the PNG picture is cut short/, 1, {
    "cut.png": RED.subarray(0, 50),
  });
  const chain = (length: number, uses: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, at) => [
        `s${at}`,
        at === length - 1 ? "<solid/>" : `<img src="s${at + 1}"/>`.repeat(uses),
      ]),
    );
  await refused('<img src="s0"/>', /s14:1: scripts use each other over 16 deep/, 1, chain(20, 1));
  await refused('<img src="s0"/>', /over 10000 elements/, 1, chain(14, 3));
  await assert.rejects(run("<layout/>"), /makes no picture/);
  assert.ok(addon().liveResources() <= before);
});

test("a damaged script is drawn or refused, and nothing else", async () => {
  const source = `<composite op="add" merge="clip"><bevel border="2 2 1 1"><blur horz="3"><slice width="20" x_start="1" scale="1"><img id="a" src="red.png" height="9"/></slice></blur></bevel>
    <pad left="2" x="1" clip_width="30"><hsv hue_offset="40" affected_hue="#f00"><rotate angle="90"><pixelize pixel_width="2"><recall srcid="a"/></pixelize></rotate></hsv></pad>
    <scale src_x="1" width="proportional" height="50%"><gradient refid="a" colors="red blue" offsets="0 1"/></scale></composite>`;
  const numbers = [...source.matchAll(/(?<=[" ])\d+/g)];
  const extreme = fc.constantFrom(
    "0",
    "-1",
    "1",
    "300",
    "-99999999999",
    "1e9",
    "16385",
    "1/0",
    "$a.width",
    "",
    "0.5",
    '"',
    "<",
    "/>",
  );
  await holds(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(numbers.length - 1), extreme), { minLength: 1, maxLength: 4 }),
      fc.nat(source.length * 4),
      async (changes, end) => {
        const changed = new Map(changes);
        let at = 0;
        const text = source.replace(/(?<=[" ])\d+/g, (number) => changed.get(at++) ?? number).slice(0, end);
        await run(text).catch((error) =>
          assert.ok(error instanceof Refusal && !/damaged/.test(error.message), `${error}`),
        );
      },
    ),
    400,
  );
});

test("a script's picture is cached wherever its theme lies, until a file that it uses changes", async (t) => {
  const [cache, folder, copy] = [
    folderWith(),
    folderWith({ script: '<img src="red.png"/>', "red.png": RED }),
    folderWith(),
  ];
  cpSync(folder, copy, { recursive: true });
  const codecs = new Codecs(new PictureCache(cache));
  const images = new ImageManager({ codecs });
  t.after(() => codecs.dispose());
  const load = async (from) => [
    pixelAt((await images.load(join(from, "script"))).image.toBitmap(), 0, 0)[0],
    codecs.figures.decoded,
  ];
  assert.deepEqual(
    [await load(folder), await load(copy)],
    [
      [200, 1],
      [200, 1],
    ],
  );
  writeFileSync(join(copy, "red.png"), dot([7, 0, 0, 255]));
  assert.deepEqual(await load(copy), [7, 2]);
});

test("a theme's script and skin use its scheme and its hidden files", async (t) => {
  const files = {
    colorscheme: "base #204060  # the sea\nActive alpha(50,Base)\n",
    "skins/a.xml":
      '<layout><object><paint color="Base"/><skin><pixel_rect x2="2"/><paint image="wall"/></skin></object></layout>',
    "backgrounds/wall":
      '<composite><img src=".photo"/><solid width="1" height="1" color="Active"/></composite>',
    "backgrounds/.photo": RED,
  };
  const picture = (await kioskWith(t, files, { width: 4, height: 2 })).picture();
  assert.deepEqual(
    [0, 1, 3].map((x) => pixelAt(picture, x, 0)),
    [
      [116, 32, 48, 255],
      [200, 0, 0, 255],
      [32, 64, 96, 255],
    ],
  );
});

test("a theme's script reads nothing outside the theme", () => {
  const secret = fileWith("secret.png", RED);
  const script = `<composite><img src="${secret}"/>\n<img src="../secret.png"/>\n<img src="link.png"/></composite>`;
  const folder = folderWith({
    "skins/a.xml": '<layout><object><paint image="script"/></object></layout>',
    script,
  });
  symlinkSync(secret, join(folder, "link.png"));
  const diagnostics = new Diagnostics();
  const theme = readTheme(folder, [], diagnostics);
  assert.deepEqual(theme.backdrop.paints[0].picture.script.files, [join(folder, "script")]);
  assert.deepEqual(
    diagnostics.warnings.map(({ line }) => line),
    [1, 2, 3],
  );
});
