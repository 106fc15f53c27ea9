import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { addon } from "../../src/base/addon.ts";
import { centreOf, intersect } from "../../src/base/geometry.ts";
import { FrameKit } from "../../src/shell/frame/kit.ts";
import { FRAME_KEYWORDS } from "../../src/theme/frame-keywords.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, boundsOf, findNode } from "../support/kiosk.ts";
import { assertNear, DECOR, FOCUSED, STICKY, stageWith, stripesSvg, untested } from "../support/looks.ts";
import { holds } from "../support/property.ts";

const SCREEN = { width: 240, height: 120 };
const [RED, GREEN, BLUE, GREY] = [0xff0000, 0x00ff00, 0x0000ff, 0x808080];
const FILES = {
  "r.svg": squareSvg("red", 10),
  "g.svg": squareSvg("lime", 10),
  "b.svg": squareSvg("blue", 10),
  "dull.svg": squareSvg("#ff8080", 10),
  "rgb.svg": stripesSvg(["red", "lime", "blue"]),
};
const STYLES = `MyStyle default\nBackColor #808080\nFont Inter, size=20\n~MyStyle
  MyStyle green\nBackColor green1\n~MyStyle\nTitleButton 1 b.svg\nTitleButton 2 b.svg\nTitleButtonStyle 2`;
const STATES = { Focused: FOCUSED, Unfocused: { ...FOCUSED, focused: false }, Sticky: STICKY };
const EDGES = {
  North: [0, -1],
  East: [1, 0],
  South: [0, 1],
  West: [-1, 0],
  NorthWest: [-1, -1],
  NorthEast: [1, -1],
  SouthWest: [-1, 1],
  SouthEast: [1, 1],
};
const partOf = ([x, y]: number[]) => ({ kind: x && y ? "corner" : "side", edge: { x, y } });
const TITLE = { kind: "title" };
const button = (number: number) => ({ kind: "button", number });

/** A window that fills the screen, in a MyFrame with these lines, no border and no title bevel. */
async function framed(t, lines: string, decor = {}) {
  const look = `${STYLES}\nMyFrame f\nNoBorder\nTitleBevel None\n${lines}\n~MyFrame\nDefaultFrame f`;
  const stage = await stageWith(t, { ...FILES, look }, SCREEN);
  assert.deepEqual(stage.messages(), []);
  const frame = await stage.frame(decor, undefined, "HI");
  const node = (name: string, type = "layer") => findNode(stage.kiosk.scene.tree(), name, type);
  return { ...stage, frame, node };
}

/** Runs `check` for `PrefixFocusedSuffix`, `PrefixFSuffix` and so on, where it must hold in that state alone. */
async function inEachState(t, [prefix, suffix]: string[], value: string, lines: string, isSo) {
  for (const word of Object.keys(STATES)) {
    for (const keyword of [prefix + word + suffix, prefix + word[0] + suffix]) {
      const stage = await framed(t, `${lines}\n${keyword} ${value}`);
      for (const [name, state] of Object.entries(STATES)) {
        stage.frame.setState(state);
        assert.equal(isSo(stage), name === word, `${keyword} while ${name}`);
      }
    }
  }
}

test("with no look, a frame has four buttons for a finger, and says what lies where", async (t) => {
  const stage = await stageWith(t, "#");
  const frame = await stage.frame({}, { x: 10, y: 20, width: 300, height: 150 });
  const buttons = allNodes(findNode(stage.kiosk.scene.tree(), "Timetable", "window")).filter(
    ({ type }) => type === "button",
  );
  assert.deepEqual(
    buttons.map(({ name, width, height }) => [name, width, height]),
    [1, 6, 4, 2].map((n) => [`title button ${n}`, 44, 44]),
  );
  assert.deepEqual(frame.kit.insets, { left: 3, top: 44, right: 3, bottom: 16 });
  assert.deepEqual(boundsOf(frame.content.screenBounds), [13, 64, 294, 90]);
  const handles = ["East", "West", "South", "SouthWest", "SouthEast"].map((name) => partOf(EDGES[name]));
  for (const part of [TITLE, { kind: "content" }, ...[1, 2, 4, 6].map(button), ...handles])
    assert.deepEqual(frame.partAt(centreOf(frame.boundsOf(part))), part);
  assert.equal(frame.partAt({ x: 9, y: 30 }), undefined);
  assert.ok(allNodes(frame).every(({ control }) => control === undefined));
});

test("a frame shows its state and a pressed button, takes a new title and kit, and shades to its title bar", async (t) => {
  const { frame: open, look, workshop, colourAt, count, kiosk } = await stageWith(t, "#");
  const frame = await open();
  const grounds = Object.values(STATES).map((state) => {
    frame.setState(state);
    return colourAt(150, 2);
  });
  assert.deepEqual(grounds, [0x2272c8, 0x39434f, 0x35565e]);
  frame.setPressed(button(2));
  assert.ok(count(0xd93a3a) > 500);
  frame.setPressed(undefined);
  assert.equal(count(0xd93a3a), 0);

  frame.title = "Tides";
  assert.equal(findNode(findNode(kiosk.scene.tree(), "Tides", "window"), "title", "text").text, "Tides");
  frame.setState({ ...FOCUSED, shaded: true });
  assert.deepEqual(
    [frame.height, frame.shadedSize, frame.content.visible],
    [44, { width: 320, height: 44 }, false],
  );
  frame.resize(300, 44);
  frame.setState(FOCUSED);
  assert.deepEqual(boundsOf(frame), [0, 0, 300, 200]);

  frame.kit = await FrameKit.load(look, { ...DECOR, title: false, handles: false, borderWidth: 2 }, workshop);
  assert.deepEqual(
    [boundsOf(frame.content), colourAt(1, 50), colourAt(2, 50)],
    [[2, 2, 296, 196], 0, 0xffffff],
  );
  assert.deepEqual(frame.partAt({ x: 299, y: 199 }), partOf(EDGES.SouthEast));
});

test("a vertical title bar turns the frame, and a window may hide buttons and choose its styles and frame", async (t) => {
  const { frame, node } = await framed(t, "InheritDefaults", { vertical: true });
  assert.deepEqual(frame.kit.insets, { left: 28, top: 0, right: 7, bottom: 0 });
  assert.ok(node("title button 2", "button").y < node("title button 1", "button").y);
  assert.deepEqual(
    [frame.partAt({ x: 238, y: 60 }), frame.partAt({ x: 238, y: 2 })],
    [EDGES.East, EDGES.NorthEast].map(partOf),
  );

  const other = await framed(t, "", { hiddenButtons: [2], frame: "CLASSIC", styles: { unfocused: "Green" } });
  assert.deepEqual(
    [other.node("title button 2", "button"), other.colourAt(60, 4), other.frame.kit.insets.bottom],
    [undefined, GREEN, 8],
  );
});

test("a small button catches a finger that is near it", async (t) => {
  const { frame } = await framed(t, "");
  assert.deepEqual(boundsOf(frame.boundsOf(button(1))), [0, 9, 10, 10]);
  assert.deepEqual([frame.partAt({ x: 20, y: 1 }), frame.partAt({ x: 26, y: 14 })], [button(1), TITLE]);
});

test("North and its kin, Side and Corner put a picture at their place, and NoSide and NoCorner take it off", async (t) => {
  for (const [name, edge] of Object.entries(EDGES)) {
    const kind = partOf(edge).kind === "side" ? "Side" : "Corner";
    for (const line of [name, `${kind} ${name.replace(/[a-z]/g, "")}`]) {
      const { frame, count } = await framed(t, `${line} r.svg`);
      const bounds = frame.boundsOf(partOf(edge));
      assert.deepEqual(
        [count(RED), frame.partAt(centreOf(bounds))],
        [bounds.width * bounds.height, partOf(edge)],
        line,
      );
    }
  }
  const { frame, count } = await framed(t, "Side Any r.svg\nCorner Any g.svg\nNoSide West\nNoCorner SE");
  assert.deepEqual([frame.kit.insets, count(GREEN)], [{ left: 0, top: 38, right: 10, bottom: 10 }, 300]);
});

test("SideSize and CornerSize size a handle; SideAlign, CornerAlign and SideSlicing lay its picture", async (t) => {
  const sized = await framed(
    t,
    "South r.svg\nSideSize South 14x1\nSideAlign S HTiled,Bottom\nSouthEast g.svg\nCornerSize SE 30x14\nCornerAlign Right,Top",
  );
  assert.deepEqual(boundsOf(sized.frame.boundsOf(partOf(EDGES.SouthEast))), [210, 106, 30, 14]);
  assert.deepEqual(
    [
      [100, 109],
      [100, 110],
      [229, 106],
      [230, 106],
    ].map(([x, y]) => sized.colourAt(x, y)),
    [GREY, RED, GREY, GREEN],
  );
  const sliced = await framed(t, "South rgb.svg\nSideSlicing South 4 8 0 0");
  assert.deepEqual([sliced.count(RED), sliced.count(GREEN)], [4 * 4, 232 * 4]);
});

test("the styles of the title bar and the handles follow the window's state", async (t) => {
  await inEachState(t, ["Title", "Style"], "green", "", ({ colourAt }) => colourAt(40, 2) === GREEN);
  await inEachState(t, ["Frame", "Style"], "green", "South", ({ colourAt }) => colourAt(40, 118) === GREEN);
});

test("TitleBevel, SideBevel and CornerBevel, and their forms for one state, draw a bevel", async (t) => {
  for (const [prefix, [x, y]] of Object.entries({ Title: [40, 0], Side: [100, 113], Corner: [10, 113] })) {
    const isLit = ({ colourAt }) => colourAt(x, y) === 0xb3b3b3;
    assert.ok(isLit(await framed(t, `South\nSouthWest\n${prefix}Bevel Top`)), prefix);
    await inEachState(t, [prefix, "Bevel"], "Top", "South\nSouthWest", isLit);
  }
});

test("a composition method, a hue and a saturation change what lies on the title bar", async (t) => {
  const shows =
    (colour: number) =>
    ({ colourAt }) => {
      try {
        assertNear(colourAt(15, 5), colour);
        return true;
      } catch {
        return false;
      }
    };
  const spacer = "LeftSpacerBackground r.svg";
  assert.ok(shows(0x800000)(await framed(t, `${spacer}\nTitleCompositionMethod 134`)));
  await inEachState(t, ["Title", "CompositionMethod"], "134", spacer, shows(0x800000));
  await inEachState(t, ["Title", "Hue"], "hsv(120, 100, 100)", spacer, shows(GREEN));
  await inEachState(t, ["Title", "Saturation"], "60", "LeftSpacerBackground dull.svg", shows(RED));
});

test("each cell of the title bar takes a picture, which its flags place", async (t) => {
  const places = {
    LeftBtn: 0,
    LeftSpacer: 10,
    LeftTitleSpacer: 10,
    RightBtn: 230,
    RightSpacer: 220,
    RightTitleSpacer: 220,
  };
  for (const [cell, x] of Object.entries(places)) {
    const { colourAt } = await framed(t, `${cell}Background r.svg\n${cell}BackAlign Bottom`);
    assert.deepEqual([colourAt(x + 5, 2), colourAt(x + 5, 25)], [GREY, RED], cell);
  }
  const both = await framed(t, "LeftBtnBackground r.svg\nRightBtnBackground r.svg\nBtnBackAlign VScaled");
  assert.equal(both.count(RED), 2 * 10 * (28 - 10));
  const [snug, wide] = [
    await framed(t, "TitleBackground r.svg"),
    await framed(t, "TitleBackground r.svg\nTitleBackgroundAlign HTiled"),
  ];
  assert.deepEqual([snug.colourAt(30, 0), snug.colourAt(120, 0), wide.colourAt(30, 0)], [GREY, RED, RED]);
});

test("LeftTitlebarLayout and RightTitlebarLayout order the cells, and LeftBtnAlign and RightBtnAlign place the buttons", async (t) => {
  const pictures = ["Left", "Right"].map(
    (end) => `${end}SpacerBackground r.svg\n${end}TitleSpacerBackground g.svg\n${end}BtnAlign Top`,
  );
  const cellsOf = async (lines: string) => {
    const { colourAt } = await framed(t, [...pictures, lines].join("\n"));
    return [5, 15, 25, 215, 225, 235]
      .map((x) => ({ [RED]: "S", [GREEN]: "T", [BLUE]: "B" })[colourAt(x, 2)])
      .join("");
  };
  assert.equal(await cellsOf(""), "BSTTSB");
  assert.equal(
    await cellsOf(
      "LeftTitlebarLayout TitleSpacer,Spacer,Buttons\nRightTitlebarLayout Buttons,TitleSpacer,Spacer",
    ),
    "TSBBTS",
  );
  assert.equal(
    await cellsOf(
      "LeftTitlebarLayout Spacer,Buttons,TitleSpacer\nRightTitlebarLayout Spacer,TitleSpacer,Buttons",
    ),
    "SBTTBS",
  );
});

test("TitleAlign, TitleHSpacing and TitleVSpacing place the text, and CondenseTitlebar shortens the bar", async (t) => {
  const { count, node, frame } = await framed(t, "TitleAlign Right\nTitleHSpacing 20\nTitleVSpacing 7");
  assert.deepEqual([boundsOf(node("title", "text")), frame.kit.insets.top], [[30, 0, 180, 40], 40]);
  assert.equal(count(0xffffff, { x: 0, y: 0, width: 180, height: 40 }), 0);
  assert.ok(count(0xffffff, { x: 180, y: 0, width: 30, height: 40 }) > 0);

  const short = (await framed(t, "CondenseTitlebar Right")).frame;
  const before = short.boundsOf(TITLE);
  assert.deepEqual([before.x + before.width, short.partAt({ x: 100, y: 5 })], [240, undefined]);
  short.title = "A longer title";
  assert.ok(short.boundsOf(TITLE).width > before.width + 50);
});

test("Inherit and InheritDefaults start from another frame, and AllowBorder undoes NoBorder", async (t) => {
  const insets = async (lines: string) => Object.values((await framed(t, lines)).frame.kit.insets);
  assert.deepEqual(await insets("Inherit plain"), [3, 44, 3, 16]);
  assert.deepEqual(await insets("SideSize South 4x1\nInheritDefaults"), [0, 28, 0, 4]);
  assert.deepEqual(await insets("AllowBorder"), [1, 29, 1, 1]);
});

test("at any size from its least, a frame's parts lie within it and apart; at any size at all it draws, and leaks nothing", async (t) => {
  const {
    look,
    workshop,
    picture,
    frame: open,
  } = await stageWith(t, { ...FILES, look: `${STYLES}\nTitleButton 4 r.svg g.svg` }, SCREEN);
  const decors = fc.record({
    title: fc.boolean(),
    handles: fc.boolean(),
    vertical: fc.boolean(),
    frame: fc.constantFrom("plain", "classic"),
  });
  const property = fc.asyncProperty(decors, fc.nat(200), fc.nat(100), async (decor, width, height) => {
    const kit = await FrameKit.load(look, { ...DECOR, ...decor }, workshop);
    const held = addon().liveResources();
    const frame = await open(decor, { x: 0, y: 0, width, height });
    picture();
    frame.resize(kit.minimumSize.width + width, kit.minimumSize.height + height);
    const parts = frame.children.filter(
      (part) => part.name !== "border" && part.width > 0 && part.height > 0,
    );
    for (const part of parts) {
      assert.deepEqual(boundsOf(intersect(part, frame)), boundsOf(part));
      assert.ok(parts.every((other) => other === part || !intersect(other, part)));
    }
    picture();
    frame.dispose();
    assert.equal(addon().liveResources(), held);
  });
  await holds(property, 60);
});

test("each keyword of a frame has been tried above", () => {
  assert.deepEqual(untested(FRAME_KEYWORDS), []);
});
