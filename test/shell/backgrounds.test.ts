import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import jpeg from "jpeg-js";
import { addon } from "../../src/base/addon.ts";
import { FONT_FILES } from "../../src/graphics/text/font.ts";
import { BACKGROUND_KEYWORDS } from "../../src/theme/background-keywords.ts";
import { BASE_KEYWORDS } from "../../src/theme/base-keywords.ts";
import { lookOn } from "../../src/theme/theme.ts";
import { folderWith, squareSvg } from "../support/files.ts";
import { allNodes } from "../support/kiosk.ts";
import { assertNear, stageWith, stripesSvg, themeOf, untested } from "../support/looks.ts";

const SCREEN = { width: 60, height: 40 };
const [RED, GREEN, BLUE, NAVY] = [0xff0000, 0x00ff00, 0x0000ff, 0x000080];
const FILES = {
  "rgb.svg": stripesSvg(["red", "lime", "blue"]),
  "r.svg": squareSvg("red"),
  "g.svg": squareSvg("lime"),
};

async function shown(t, lines: string) {
  const look = `MyStyle fade\nBackGradient 4 black white\n~MyStyle\nMyBackground b\nUse 0 rgb.svg\n${lines}\n~MyBackground\nDeskBack 0 b`;
  const stage = await stageWith(t, { ...FILES, look }, SCREEN);
  assert.deepEqual(stage.messages(), []);
  return stage;
}

async function coloursOfDesks({ kiosk, colourAt }, desks: number[]) {
  const colours = [];
  for (const desk of desks) {
    await kiosk.commands.run(`GotoDesk ${desk}`, "admin");
    await kiosk.settle();
    colours.push(colourAt(30, 20));
  }
  return colours;
}

test("Use repeats a picture or draws a style, Cut takes a part, and Tint and Scale change it", async (t) => {
  assert.equal((await shown(t, "")).count(GREEN), 20 * 40);
  assertNear((await shown(t, "Use 1 fade")).colourAt(59, 0), 0xffffff, "", 8);
  assert.equal((await shown(t, "Cut 4x4+4+0")).count(GREEN), 60 * 40);
  assertNear((await shown(t, "Tint #404040")).colourAt(0, 0), 0x800000);
  assert.equal((await shown(t, "Scale")).colourAt(8, 30), RED);
  assert.equal((await shown(t, "Scale 30x10")).colourAt(45, 30), GREEN);
  assert.equal((await shown(t, "Cut 8x4+4+0\nScale cover")).colourAt(55, 30), BLUE);
});

test("Pad surrounds a picture with a colour, across, down or both, and Align places it", async (t) => {
  for (const [type, area] of [
    [1, 12 * 40],
    [2, 60 * 4],
    [3, 12 * 4],
  ])
    assert.equal((await shown(t, `Pad ${type} navy`)).count(NAVY), 60 * 40 - area, `Pad ${type}`);
  for (const [type, x, y] of [
    [0, 24, 18],
    [1, 48, 0],
    [2, 0, 36],
    [3, 48, 36],
    [4, 24, 18],
  ])
    assert.equal(
      (await shown(t, `Pad 3 navy\nAlign ${type}`)).count(RED, { x, y, width: 4, height: 4 }),
      16,
      `Align ${type}`,
    );
});

test("each desk shows its DeskBack or its own file, and otherwise desk 0's; DontDrawBackground shows none", async (t) => {
  const files = {
    ...FILES,
    "2_background": squareSvg("blue"),
    "background.1.svg": squareSvg("white"),
    "look.4": "DontDrawBackground",
  };
  const stage = await stageWith(t, { ...files, look: "DeskBack 0 r.svg\nDeskBack 1 g.svg" }, SCREEN);
  assert.deepEqual(await coloursOfDesks(stage, [0, 1, 2, 3, 4]), [
    RED,
    GREEN,
    BLUE,
    RED,
    stage.theme.background & 0xffffff,
  ]);
});

test("a JPEG covers the screen", async (t) => {
  const data = Buffer.alloc(4 * 300 * 200).fill(255, 4 * 300 * 100);
  const { colourAt } = await stageWith(
    t,
    { look: "", "0_background.jpg": jpeg.encode({ width: 300, height: 200, data }, 90).data },
    SCREEN,
  );
  assertNear(colourAt(30, 10), 0);
  assertNear(colourAt(30, 30), 0xffffff);
});

test("four backgrounds are kept, or one above KillBackgroundThreshold, and none outlives its theme", async (t) => {
  const desks = [0, 1, 2, 3, 4, 5];
  const files = Object.fromEntries(desks.map((desk) => [`${desk}_background`, squareSvg(`#00000${desk}`)]));
  for (const [look, kept] of [
    ["", 4],
    ["KillBackgroundThreshold 1000", 1],
  ] as const) {
    const stage = await stageWith(t, { ...files, look }, SCREEN);
    const { kiosk, theme, diagnostics } = stage;
    assert.deepEqual(await coloursOfDesks(stage, desks), desks);
    assert.equal(allNodes(kiosk.scene).filter(({ name }) => name === "desk background").length, kept);
    const held = addon().liveResources();
    for (let round = 0; round < 3; round++) {
      await kiosk.commands.run("GotoDesk 1", "admin");
      await kiosk.show(theme, diagnostics);
    }
    await kiosk.settle();
    assert.deepEqual([addon().liveResources(), kiosk.images.figures.held], [held, 0]);
  }
});

test("a desk may have a look and colours of its own, under AfterStep's names or ours", () => {
  const { theme, messages } = themeOf({
    "non-configurable/0_look.16bpp": "HiBackColor Base",
    colorscheme: "Base #804040",
    "look.1": "HiBackColor blue\nStartMenuSortMode 1",
    "non-configurable/2_look.8bpp": "HiBackColor black",
    "non-configurable/2_look.24bpp": "HiBackColor green1",
    "3_colorscheme": "Base #408040",
    "look.100": "",
  });
  const colours = [0, 1, 2, 3, 4].map((desk) => lookOn(theme, desk).windows.focused.backColour & 0xffffff);
  assert.deepEqual(colours, [0x804040, BLUE, GREEN, 0x408040, 0x804040]);
  assert.match(
    messages().join("\n"),
    /^this file has no effect: only desks 0 to 99.*\nStartMenuSortMode has no effect in a desk's own look[^\n]*$/,
  );
});

test("PixmapPath, IconPath and FontPath choose folders of the theme, by AfterStep's prefixes too", () => {
  const pictures = { "icons/a.svg": squareSvg("red"), "art/new/a.svg": squareSvg("lime") };
  for (const line of [
    "PixmapPath art/new",
    "IconPath $HOME/GNUstep/Library/AfterStep/art/new/",
    "PixmapPath ~/.afterstep/none:/usr/local/share/afterstep/art/new",
  ]) {
    const { theme, messages } = themeOf({ ...pictures, "base.16bpp": line, look: "MArrowPixmap a.svg" });
    assert.deepEqual(
      [relative(theme.folder.root, theme.look.menu.arrow.file), messages()],
      ["art/new/a.svg", []],
      line,
    );
  }
  const search = folderWith({ "fonts/keep": "", "type/keep": "" });
  for (const folder of ["fonts", "type"]) symlinkSync(FONT_FILES.regular, join(search, folder, "own.ttf"));
  const { look } = themeOf({ base: `FontPath ${search}/type`, look: "WindowFont own.ttf-12" }, [search]);
  assert.equal(relative(search, look.windows.focused.font.face.file), "type/own.ttf");
});

test("no path leads outside the theme", () => {
  const outside = folderWith({ "a.svg": squareSvg("red") });
  const root = folderWith({
    base: `PixmapPath ${outside}:../${relative(join(outside, ".."), outside)}:link`,
    look: "MArrowPixmap a.svg",
  });
  symlinkSync(outside, join(root, "link"));
  const { look, messages } = themeOf(root);
  assert.equal(look.menu.arrow, undefined);
  assert.match(
    messages().join("\n"),
    /are outside the theme, and not searched.*\n.*a link to outside the theme/,
  );
});

test("compatibility is read beside a .steprc, and in a theme that has no look", () => {
  const files = { compatibility: "DrawMenuBorders 2", wharf: "", ".steprc": "" };
  const sources = [files, join(folderWith(files), ".steprc"), { ...files, look: "" }];
  assert.deepEqual(
    sources.map((source) => themeOf(source).look.menu.borders),
    [2, 2, 0],
  );
});

test("each keyword of a background and of base has been tried above", () => {
  assert.deepEqual(untested({ ...BACKGROUND_KEYWORDS, ...BASE_KEYWORDS }), []);
});
