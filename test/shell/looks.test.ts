import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { placeIcon } from "../../src/shell/frame/icon-boxes.ts";
import { IconTile } from "../../src/shell/frame/icon-tile.ts";
import { Readout } from "../../src/shell/frame/readout.ts";
import { RubberBand } from "../../src/shell/frame/rubber-band.ts";
import { FRAME_KEYWORDS } from "../../src/theme/frame-keywords.ts";
import { PLAIN_LOOK } from "../../src/theme/look.ts";
import { LOOK_KEYWORDS } from "../../src/theme/look-keywords.ts";
import { OLD_LOOK_KEYWORDS } from "../../src/theme/look-old-keywords.ts";
import { deserialiseTheme, serialiseTheme } from "../../src/theme/prepared.ts";
import { STYLE_KEYWORDS } from "../../src/theme/style-keywords.ts";
import { fileWith, SAVED_FORMS, squareSvg } from "../support/files.ts";
import { allNodes, boundsOf } from "../support/kiosk.ts";
import { FOCUSED, STICKY, stageWith, themeOf, untested } from "../support/looks.ts";
import { holds } from "../support/property.ts";

const SCREEN = { width: 240, height: 120 };
const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];
const FILES = {
  "r.svg": squareSvg("red", 10),
  "g.svg": squareSvg("lime", 10),
  "big.svg": squareSvg("red", 100),
};
const style = (name: string, lines: string) => `MyStyle "${name}"\n${lines}\n~MyStyle\n`;
const COLOURED = ["red", "green1", "blue"].map((colour) => style(colour, `BackColor ${colour}`)).join("");
const button = (number: number) => ({ kind: "button", number });

function lookOf(lines: string) {
  const { look, messages } = themeOf({ ...FILES, look: lines });
  assert.deepEqual(messages(), []);
  return look;
}

async function staged(t, lines: string) {
  const stage = await stageWith(t, { ...FILES, look: lines }, SCREEN);
  assert.deepEqual(stage.messages(), []);
  return stage;
}

async function iconIn(t, lines: string, picture = "r.svg") {
  const stage = await staged(t, style("ButtonPixmap", "BackColor #808080") + lines);
  const file = { file: `${stage.theme.folder.root}/${picture}`, at: { file: "database", line: 1 } };
  const tile = stage.show(
    await IconTile.load(stage.look, { title: "Map", picture: file, showsTitle: true }, stage.workshop),
  );
  return {
    ...stage,
    tile,
    part: (name: string) => boundsOf(tile.children.find((child) => child.name === name)),
  };
}

test("a look that styles only its docks keeps the plain frames, menus and icons", () => {
  const { windows, frame, titleBar, icons, menu } = lookOf(style("*WharfTile", "BackColor red"));
  assert.deepEqual(
    { windows, frame, titleBar, icons },
    {
      windows: PLAIN_LOOK.windows,
      frame: PLAIN_LOOK.frame,
      titleBar: PLAIN_LOOK.titleBar,
      icons: PLAIN_LOOK.icons,
    },
  );
  assert.deepEqual(menu.item, PLAIN_LOOK.menu.item);
});

test("FWindowStyle, UWindowStyle and SWindowStyle dress a window, even if they come before their styles", async (t) => {
  const { frame: open, colourAt } = await staged(
    t,
    `FWindowStyle red\nUWindowStyle GREEN1\nSWindowStyle blue\n${COLOURED}`,
  );
  const frame = await open();
  const grounds = [FOCUSED, { ...FOCUSED, focused: false }, STICKY].map((state) => {
    frame.setState(state);
    return colourAt(40, 3);
  });
  assert.deepEqual(grounds, [RED, GREEN, BLUE]);
});

test("DefaultStyle fills the gaps of the others, but not a ground of their own", () => {
  const look = lookOf(
    `${style("base", "Font Inter, size=21\nBackGradient 2 red blue")}${COLOURED}DefaultStyle base\nFWindowStyle green1`,
  );
  const { focused, unfocused } = look.windows;
  assert.deepEqual(
    [focused.font.size, focused.texture, unfocused.texture.kind, look.menu.item.font.size],
    [21, undefined, "gradient", 21],
  );
});

test("DefaultFrame chooses a MyFrame, and DecorateFrames turns frames on and off", async (t) => {
  const insets = async (lines: string) =>
    (await (await staged(t, `${COLOURED}FWindowStyle blue\n${lines}`)).frame()).kit.insets.left;
  const mine = "MyFrame f\nWest r.svg\n~MyFrame\nDefaultFrame f";
  assert.deepEqual(
    [await insets(mine), await insets(`${mine}\nDecorateFrames 0`), await insets("FrameWest r.svg")],
    [11, 1, 1],
  );
  const edges = {
    North: [0, -1],
    East: [1, 0],
    South: [0, 1],
    West: [-1, 0],
    NW: [-1, -1],
    NE: [1, -1],
    SW: [-1, 1],
    SE: [1, 1],
  };
  for (const [name, [x, y]] of Object.entries(edges)) {
    const stage = await staged(t, `DecorateFrames 1\nFrame${name} r.svg`);
    const bounds = (await stage.frame()).boundsOf({ kind: "side", edge: { x, y } });
    assert.equal(stage.count(RED), bounds.width * bounds.height, `Frame${name}`);
  }
});

test("TitleButton gives ten buttons, each with a picture for being pressed, in the order of TitleButtonOrder", async (t) => {
  const ten = Array.from({ length: 10 }, (_, number) => `TitleButton ${number} r.svg g.svg`).join("\n");
  const orderOf = (frame) =>
    allNodes(frame)
      .filter(({ type }) => type === "button")
      .sort((a, b) => a.x - b.x)
      .map(({ name }) => name.slice(13))
      .join(" ");
  const { frame: open, count } = await staged(t, ten);
  const frame = await open();
  frame.setPressed(button(10));
  assert.deepEqual(
    [orderOf(frame), count(RED), count(GREEN, frame.boundsOf(button(10)))],
    ["1 3 5 7 9 10 8 6 4 2", 900, 100],
  );
  assert.equal(
    orderOf(await (await staged(t, `${ten}\nTitleButtonOrder 20T31`)).frame()),
    "2 10 5 7 9 8 6 4 3 1",
  );
});

test("TitleButtonStyle, and the spacing and offsets of the buttons, place them", async (t) => {
  const buttons = [1, 2, 3, 4].map((number) => `TitleButton ${number} r.svg`).join("\n");
  /** The left of buttons 1, 3, 4 and 2, and the bar's height. */
  const cases = {
    "TitleButtonStyle 0": [3, 15, 215, 227, 44],
    "TitleButtonStyle 1\nTitleButtonXOffset 9": [1, 13, 217, 229, 44],
    "TitleButtonStyle 2": [0, 12, 218, 230, 44],
    "TitleButtonSpacing 5": [3, 18, 212, 227, 44],
    "TitleButtonSpacingLeft 5": [3, 18, 215, 227, 44],
    "TitleButtonSpacingRight -1": [3, 15, 218, 227, 44],
    "TitleButtonXOffset 9": [9, 21, 209, 221, 44],
    "TitleButtonXOffsetLeft 9": [9, 21, 215, 227, 44],
    "TitleButtonXOffsetRight 9": [3, 15, 209, 221, 44],
    "TitleButtonYOffset 20": [3, 15, 215, 227, 50],
    "TitleButtonYOffsetLeft 21": [3, 15, 215, 227, 52],
    "TitleButtonYOffsetRight 22": [3, 15, 215, 227, 54],
  };
  for (const [lines, expected] of Object.entries(cases)) {
    const frame = await (await staged(t, `${buttons}\n${lines}`)).frame();
    assert.deepEqual(
      [...[1, 3, 4, 2].map((number) => frame.boundsOf(button(number)).x), frame.kit.insets.top],
      expected,
      lines,
    );
  }
});

test("TitleTextAlign places the title, and GradientText runs TextGradientColor across the focused one", async (t) => {
  const base = `${style("default", "ForeColor green1\nFont Inter, size=24")}TitleButton 2 r.svg\nTextGradientColor blue blue\n`;
  for (const [align, third] of [
    [0, 1],
    [1, 0],
    [2, 2],
    [3, 1],
  ]) {
    const { frame, count } = await staged(t, `${base}TitleTextAlign ${align}`);
    (await frame({}, undefined, "HI")).setState(FOCUSED);
    assert.equal(
      [0, 1, 2].findIndex((n) => count(GREEN, { x: 80 * n, y: 0, width: 80, height: 40 }) > 0),
      third,
    );
  }
  const { frame, count } = await staged(t, `${base}GradientText`);
  const window = await frame();
  assert.equal(count(BLUE), 0);
  window.setState(FOCUSED);
  assert.ok(count(BLUE) > 50);
});

test("a pressed title bar sinks, unless TitlebarNoPush", async (t) => {
  for (const [line, edge] of [
    ["", 0x404040],
    ["TitlebarNoPush", 0xb3b3b3],
  ] as const) {
    const { frame, colourAt } = await staged(t, style("default", "BackColor #808080") + line);
    (await frame()).setPressed({ kind: "title" });
    assert.equal(colourAt(100, 1), edge);
  }
});

test("the balloon keywords go to the title buttons' balloons or the menus'", () => {
  const lines = [
    ["Balloons", "enabled", true],
    ["NoBalloons", "enabled", false],
    ["BalloonStyle red", "styleName", "red"],
    ["BalloonFont Inter, size=9", "font", lookOf(style("s", "Font Inter, size=9")).styles.s.font],
    ["BalloonFore red", "foreColour", 0xffff0000],
    ["BalloonBack red", "backColour", 0xffff0000],
    ["BalloonBorderColor red", "borderColour", 0xffff0000],
    ["BalloonBorderHilite Top", "bevel", ["Top"]],
    ...Object.entries({
      BorderWidth: "borderWidth",
      Delay: "delay",
      CloseDelay: "closeDelay",
      XOffset: "xOffset",
      YOffset: "yOffset",
      TextPaddingX: "paddingX",
      TextPaddingY: "paddingY",
    }).map(([name, key]) => [`Balloon${name} 7`, key, 7]),
  ];
  for (const [line, key, value] of lines) {
    const [titles, menus] = [lookOf(`${COLOURED}TitleButton${line}`), lookOf(`${COLOURED}Menu${line}`)];
    assert.deepEqual([titles.titleBalloon, titles.menu.balloon], [{ [key]: value }, {}]);
    assert.deepEqual([menus.titleBalloon, menus.menu.balloon], [{}, { [key]: value }]);
  }
});

test("the menu keywords reach an open menu", async (t) => {
  const feel = 'Popup M\nTitle M\nRefresh "a"\nMiniPixmap g.svg\nRefresh "b"\nNop "c"\nPopup "d" M\nEndPopup';
  const opened = async (lines: string) => {
    const stage = await stageWith(t, { ...FILES, feel, look: COLOURED + lines }, { width: 300, height: 300 });
    await stage.kiosk.commands.run("Popup M", "admin");
    await stage.kiosk.settle();
    await stage.kiosk.commands.run("SendKey Down", "admin");
    await stage.kiosk.settle();
    return stage;
  };
  const plain = await opened("");
  assert.deepEqual([plain.count(RED), plain.count(GREEN) > 0], [0, true]);
  const styles = ["Title", "HiTitle", "Item", "Hilite", "Stipple"].map((part) => `Menu${part}Style red`);
  for (const line of [...styles, "MArrowPixmap r.svg", "MenuPinOff r.svg"])
    assert.ok((await opened(line)).count(RED) > 0, line);
  assert.equal((await opened("MenuMiniPixmaps 0")).count(GREEN), 0);
  assert.ok((await opened("MiniPixmapSize 8 8")).count(GREEN) < plain.count(GREEN));
});

test("the other menu keywords fill the look that menus draw", () => {
  const { menu } =
    lookOf(`${COLOURED}${style("menu_folder_pixmap", "BackPixmap 128 g.svg")}MenuSubItemStyle blue
    DrawMenuBorders 3\nTextureMenuItemsIndividually 0\nMenuPinOn r.svg`);
  assert.deepEqual([menu.subItem.backColour, menu.borders, menu.texturesEachItem], [0xff0000ff, 3, false]);
  assert.match(`${menu.pinned.file} ${menu.folderPixmap.file}`, /r\.svg .*g\.svg$/);
});

test("MiniPixmapSize is $minipixmap in an image script", async (t) => {
  const files = { "mini.xml": '<solid color="red" width="$minipixmap.width" height="$minipixmap.height"/>' };
  const { frame, count } = await stageWith(
    t,
    { ...files, look: "MiniPixmapSize 30x12\nTitleButton 1 mini.xml" },
    SCREEN,
  );
  await frame();
  assert.equal(count(RED), 30 * 12);
});

test("ButtonSize, ButtonAlign, ButtonIconSpacing and SeparateButtonTitle lay out an icon", async (t) => {
  const usual = await iconIn(t, "");
  assert.deepEqual(
    [usual.part("tile"), usual.part("picture"), usual.part("title ground")[1]],
    [[0, 0, 64, 64], [27, 27, 10, 10], 64],
  );
  const set = await iconIn(
    t,
    "ButtonSize 90 50\nButtonAlign Right,Bottom\nButtonIconSpacing 5\nSeparateButtonTitle 0",
  );
  assert.deepEqual(
    [boundsOf(set.tile), set.part("picture"), set.part("title ground")[1]],
    [[0, 0, 90, 50], [75, 35, 10, 10], 0],
  );
  assert.deepEqual((await iconIn(t, "", "big.svg")).part("tile"), [0, 0, 104, 104]);
  assert.equal((await iconIn(t, "ButtonSize 60 44", "big.svg")).count(RED), 40 * 40);
});

test("ButtonBevel and ButtonNoBorder edge an icon, and its title follows its state", async (t) => {
  const edges = [];
  for (const line of ["", "ButtonNoBorder", "ButtonBevel None"])
    edges.push((await iconIn(t, line)).colourAt(30, 0));
  assert.deepEqual(edges, [0xb3b3b3, 0x808080, 0x808080]);
  const { tile, colourAt } = await iconIn(
    t,
    style("ButtonTitleFocus", "BackColor blue") + style("ButtonTitleSticky", "BackColor green1"),
  );
  const grounds = [FOCUSED, STICKY].map((state) => {
    tile.setState(state);
    return colourAt(8, 72);
  });
  assert.deepEqual(grounds, [BLUE, GREEN]);
});

test("icons fill each IconBox from its nearest corner, by columns with IconsGrowVertically, and then the screen", () => {
  const places = (lines: string, count: number, scale = 1) => {
    const [look, size, taken] = [lookOf(style("default", "") + lines), { width: 50, height: 50 }, []];
    while (taken.length < count)
      taken.push({ ...size, ...placeIcon(look, size, { width: 400, height: 300 }, scale, taken) });
    return taken.map(({ x, y }) => `${x},${y}`).join(" ");
  };
  assert.equal(
    places("IconBox 10 10 110 110\nIconBox 1 -40 60 -1", 6),
    "10,10 60,10 10,60 60,60 1,249 110,0",
  );
  assert.equal(places("IconBox 10 10 110 110\nIconsGrowVertically", 3), "10,10 10,60 60,10");
  assert.equal(places("IconBox 2 2 -1 -1", 2), "349,249 299,249");
  assert.equal(places("IconBox 10 10 110 110", 1, 2), "20,20");
});

test("RubberBand is a grid, a rectangle or a crossed one", async (t) => {
  for (const [type, marks] of [
    [0, [true, false]],
    [1, [false, false]],
    [2, [false, true]],
  ] as const) {
    const { show, look, colourAt } = await staged(t, `RubberBand ${type}`);
    const ground = colourAt(0, 0);
    const band = show(new RubberBand(look, SCREEN, 1));
    band.show({ x: 100, y: 0, width: 50, height: 50 });
    colourAt(0, 0);
    band.show({ x: 10, y: 10, width: 93, height: 93 });
    assert.deepEqual([colourAt(11, 50), colourAt(149, 25)], [0xffffff, ground]);
    assert.deepEqual([colourAt(41, 20) !== ground, colourAt(56, 56) !== ground], marks);
  }
});

test("ResizeMoveGeometry puts the readout in a corner, and by default it is in the middle", async (t) => {
  const placeOf = async (line: string) => {
    const { look, workshop, show } = await staged(t, line);
    const readout = show(new Readout(look, workshop));
    readout.text = "80 × 24";
    assert.equal(readout.describe({ x: 0, y: 0, ...SCREEN }).children.at(-1).text, "80 × 24");
    return {
      left: readout.x,
      top: readout.y,
      right: 240 - readout.x - readout.width,
      bottom: 120 - readout.y - readout.height,
    };
  };
  const [middle, corner, offset] = [
    await placeOf("#"),
    await placeOf("ResizeMoveGeometry -+"),
    await placeOf("ResizeMoveGeometry +5-7"),
  ];
  assert.ok(Math.abs(middle.left - middle.right) <= 1 && Math.abs(middle.top - middle.bottom) <= 1);
  assert.deepEqual([corner.right, corner.top, offset.left, offset.bottom], [0, 0, 5, 7]);
});

test("CursorFore and CursorBack colour the mouse pointer", async (t) => {
  const { kiosk, count } = await staged(t, "CursorFore red\nCursorBack blue");
  kiosk.input({ type: "move", id: 0, x: 50, y: 50, time: 0, source: "mouse" });
  assert.ok(count(RED) > 40 && count(BLUE) > 5);
});

test("the colours, gradients and pictures of version 1.0 become the styles of their parts", () => {
  const parts = [
    ["Hi", "Title", (look) => look.windows.focused],
    ["Std", "UTitle", (look) => look.windows.unfocused],
    ["Sticky", "STitle", (look) => look.windows.sticky],
    ["MTitle", "MTitle", (look) => look.menu.title],
    ["Menu", "Menu", (look) => look.menu.item],
    ["MenuHi", "MenuHi", (look) => look.menu.hilite],
  ] as const;
  for (const [index, [colours, textures, styleIn]] of parts.entries()) {
    const types = (type: number) =>
      `TextureTypes ${parts.map((_, at) => (at === index ? type : 0)).join(" ")}`;
    const both = `${textures}TextureColor red blue\n${textures}Pixmap r.svg`;
    const { foreColour, backColour, texture } = styleIn(
      lookOf(`${colours}ForeColor red\n${colours}BackColor blue\n${both}\n${types(4)}`),
    );
    assert.deepEqual(
      [foreColour, backColour, texture.gradient.direction],
      [0xffff0000, 0xff0000ff, "right"],
      colours,
    );
    assert.match(styleIn(lookOf(`${types(128)}\n${both}`)).texture.picture.file, /r\.svg$/);
  }
  const { icons, menu, windows } =
    lookOf(`ButtonBgColor red\nButtonTextureType 2\nButtonTextureColor red blue\nMenuStippleColor blue
    Font Inter, size=11\nWindowFont Inter, size=12\nIconFont Inter, size=8\nTitleTextMode 2 0 Grey20\nHiBackColor green1`);
  assert.deepEqual(
    [icons.tile.backColour, icons.tile.texture.gradient.direction, menu.stipple.foreColour],
    [0xffff0000, "down", 0xff0000ff],
  );
  assert.deepEqual(
    [menu.hilite, menu.title, windows.sticky, icons.titles.focused].map(({ font }) => font.size),
    [11, 12, 12, 8],
  );
  assert.deepEqual([windows.focused.relief, menu.title.backColour], [2, 0xff00ff00]);
  assert.equal(lookOf("ButtonPixmap r.svg").icons.tile.texture.fit, "tile");
  assert.equal(
    lookOf(`${COLOURED}FWindowStyle blue\nHiBackColor red`).windows.focused.backColour,
    0xff0000ff,
  );
});

test("a version 1.0 texture reaches the handles only with TexturedHandle, and a .steprc has that version's two buttons", async (t) => {
  for (const [line, colour] of [
    ["", BLUE],
    ["TexturedHandle", RED],
  ] as const) {
    const { frame, colourAt } = await staged(
      t,
      `StdBackColor blue\nTextureTypes 0 128\nUTitlePixmap r.svg\n${line}`,
    );
    await frame();
    assert.deepEqual([colourAt(40, 4), colourAt(100, 115)], [RED, colour]);
  }
  const { rows } = themeOf(fileWith(".steprc", "HiBackColor blue")).look.titleBar;
  assert.deepEqual(
    [...rows.Left.buttons, ...rows.Right.buttons].map(({ glyph }) => glyph),
    ["iconify", "close"],
  );
});

test("a typo or an unknown name costs its own line, with a suggestion", () => {
  const { look, warnings } =
    themeOf(`${style("bright", "")}TitleTextAlgin 1\nFWindowStyle brigt\nDefaultFrame plane
    MyFrame f\nSideSise South 3x1\nSide Up\n~MyFrame\nMyBackground harbour\n~MyBackground\nDeskBack 0 harbor\nTitleButtonOrder 11t\nRubberBand 2`);
  const told = warnings()
    .sort((a, b) => a.line - b.line)
    .map(({ line, message }) => `${line} ${/mean (\w+)|is not \w+/.exec(message)?.[0]}`);
  assert.deepEqual(told, [
    "4 mean TitleTextAlign",
    "5 mean bright",
    "6 mean plain",
    "8 mean SideSize",
    "9 is not North",
    "13 mean harbour",
    "14 is not an",
  ]);
  assert.equal(look.rubberBand, "cross");
});

test("a look reads the same however it is saved, and survives being stored as JSON", () => {
  const text = `${style("café", "BackGradient 2 red blue")}${style("__proto__", "BackColor red")}FWindowStyle café\nMyFrame f\nSouth\n~MyFrame\nIconBox 1 2 3 4\n`;
  const { theme, look } = themeOf(text);
  assert.deepEqual(deserialiseTheme(serialiseTheme(theme)).look, look);
  for (const [form, save] of Object.entries(SAVED_FORMS))
    assert.deepEqual(themeOf({ look: save(text) }).look, look, form);
});

test("each keyword of a look has been tried above, or with the backgrounds", () => {
  assert.deepEqual(untested({ ...LOOK_KEYWORDS, ...OLD_LOOK_KEYWORDS }), [
    "DontDrawBackground",
    "KillBackgroundThreshold",
  ]);
});

test("no line of a look, with any arguments, is an error or stops its frame and icon from drawing", async () => {
  const word = fc.constantFrom(
    ...'0 1 2 -1 9 131 149 1000 red r.svg s Any SE Left,Top HScaled 3x1 -+ t ( " plain'.split(" "),
  );
  const linesOf = (table) =>
    fc
      .array(fc.tuple(fc.constantFrom(...Object.keys(table)), fc.array(word, { maxLength: 4 })), {
        minLength: 25,
        maxLength: 40,
      })
      .map((lines) => lines.map((line) => line.flat().join(" ")).join("\n"));
  const tables = [STYLE_KEYWORDS, FRAME_KEYWORDS, { ...LOOK_KEYWORDS, ...OLD_LOOK_KEYWORDS }].map(linesOf);
  const property = fc.asyncProperty(...tables, async (inStyle, inFrame, others) => {
    const ends = [];
    const look = `${style("s", "")}${style("default", inStyle)}MyFrame default\n${inFrame}\n~MyFrame\n${others}`;
    const stage = await stageWith({ after: (end) => ends.push(end) }, { ...FILES, look }, SCREEN);
    const failures = [];
    stage.kiosk.frames.failed.listen((error) => failures.push(error));
    await stage.frame();
    stage.show(await IconTile.load(stage.look, { title: "Map", showsTitle: true }, stage.workshop));
    stage.picture();
    for (const end of ends) end();
    assert.deepEqual(failures, []);
  });
  await holds(property, 40);
});
