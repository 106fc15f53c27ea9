import assert from "node:assert/strict";
import { test } from "node:test";
import { buttons, dockWith, style } from "../support/docks.ts";

const [RED, GREEN, BLUE, BLACK, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
  [255, 255, 255],
];
const GREY_TILE = "*WharfTextureType 0\n*WharfBgColor #808080\n";
const assertNear = (actual, expected, note?) =>
  assert.ok(
    actual.every((value, at) => Math.abs(value - expected[at]) <= 10),
    `${note}: ${actual} is not ${expected}`,
  );

test("TextureType, TextureColor, BgColor and Pixmap fill a tile that has no style", async (t) => {
  const corners = {
    0: [GREEN, GREEN, GREEN],
    1: [RED, [128, 0, 128], [128, 0, 128]],
    2: [RED, RED, BLUE],
    3: [RED, RED, RED],
    4: [RED, BLUE, RED],
    5: [RED, RED, RED],
    128: [BLUE, BLUE, BLUE],
  };
  for (const [type, colours] of Object.entries(corners)) {
    const options = `TextureType ${type},TextureColor #f00 #00f,BgColor #0f0,Pixmap blue.svg,ForceSize,NoBorder`;
    const { colourAt } = await dockWith(t, `${options.replace(/^|,/g, "\n*Wharf")}\n*Wharf - - Nop`);
    for (const [at, seen] of [colourAt(0, 0), colourAt(63, 0), colourAt(0, 63)].entries())
      assertNear(seen, colours[at], type);
    if (type === "3") assertNear(colourAt(0, 32), BLUE);
    if (type === "5") assertNear(colourAt(32, 0), BLUE);
  }
});

test("Colorset gives a tile its face and bevel, until a later BgColor or CleanupColorsets", async (t) => {
  const tile = (lines: string) => dockWith(t, `*FvwmWharf: Colorset 4\n*FvwmWharf: nil nil Nop\n${lines}`);
  for (const [bg, hi, sh] of ["bg hi sh", "Back Hilite Shade", "Background Hilight Shadow"].map((n) =>
    n.split(" "),
  )) {
    const { colourAt, warnings } = await tile(
      `*FvwmTheme: Colorset 4 ${bg} rgb:00/ff/00, ${hi} red, ${sh} blue`,
    );
    assert.deepEqual([colourAt(30, 30), colourAt(0, 30), colourAt(63, 30), warnings], [GREEN, RED, BLUE, []]);
  }
  const faces = {
    "HGradient 20 red red": [RED, RED],
    "HGradient 20 2 red 25 red 75 red": [RED, RED],
    "VGradient 9 3 red 1 red 1 blue 1 blue": [RED, BLUE],
    "HGradient 9 3 red 1 red 1 blue 1 blue": [RED, RED],
    "DGradient 9 3 red 1 red 0 blue 4 blue": [RED, BLUE],
    "BGradient 9 3 red 1 red 0 blue 4 blue": [BLUE, RED],
    "Pixmap blue.svg": [BLUE, BLUE],
    "AspectPixmap red.svg": [RED, RED],
    "Pixmap blue.svg, Plain": [GREEN, GREEN],
  };
  for (const [face, [top, bottom]] of Object.entries(faces)) {
    const { colourAt } = await tile(`*FvwmThemeColorset 4 bg #0f0, ${face}`);
    assertNear(colourAt(4, 4), top, face);
    assertNear(colourAt(4, 59), bottom, face);
  }
  for (const face of ["Transparent", "RootTransparent"]) {
    const { colourAt } = await tile(`Colorset 4 ${face}`);
    assert.deepEqual(colourAt(30, 30), colourAt(200, 200));
  }
  assert.deepEqual((await tile("Colorset 4 TiledPixmap blue.svg")).place("nil"), [0, 0, 40, 40]);
  const later = await tile("Colorset 4 bg red\n*FvwmWharfTextureType 0\n*FvwmWharfBgColor blue");
  assert.deepEqual(later.colourAt(30, 30), BLUE);
  assert.match(
    (await tile("Colorset 4 bg red\nCleanupColorsets")).messages()[0],
    /^1: there is no colorset 4/,
  );
  const mistyped = await tile("Colorset 4 Pixmpa a.png, bg red");
  assert.deepEqual(
    [mistyped.messages(), mistyped.colourAt(30, 30)],
    [['3: unknown keyword "Pixmpa"; did you mean Pixmap?'], RED],
  );
});

test("a colorset's fg, Fore or Foreground colours the label", async (t) => {
  for (const name of ["fg", "Fore", "Foreground"]) {
    const { kiosk } = await dockWith(t, `Colorset 0 ${name} red\n*WharfColorset 0\n${buttons("a")}`);
    const labelIn = (node) => (node.type === "text" ? node : node.children.map(labelIn).find(Boolean));
    assert.equal(labelIn(kiosk.scene).style.colour, 0xffff0000);
  }
});

test("odd tiles, and those under the mouse or the focus, take their own styles", async (t) => {
  for (const oddFocused of ["OddFocused", "FocusedOdd"]) {
    const colours = { "": "red", Odd: "#0f0", Focused: "blue", [oddFocused]: "black" };
    const styles = Object.entries(colours).map(([part, colour]) =>
      style(`*Wharf${part}Tile`, `BackColor ${colour}`),
    );
    const { colourAt, hover, type, run } = await dockWith(t, styles.join("") + buttons("ab"));
    const both = () => [colourAt(10, 10), colourAt(10, 74)];
    assert.deepEqual(both(), [GREEN, RED]);
    type("Tab");
    assert.deepEqual(both(), [BLACK, RED]);
    run("Tap 200 200");
    hover("b");
    assert.deepEqual(both(), [GREEN, BLUE]);
  }
});

test("Bevel chooses the sides and the thickness, and the later of it and NoBorder counts", async (t) => {
  const cases = {
    "*WharfBevel Right,Bottom": [1, 2],
    "*WharfBevel bottom, right, NoOutline, Extra": [0, 2],
    "*WharfBevel Left NoInline": [1, 1],
    "*WharfBevel None": [0, 0],
    "*WharfBevel Left\n*WharfNoBorder": [0, 0],
    "*WharfNoBorder\n*WharfBevel Left": [2, 1],
  };
  for (const [lines, thicknesses] of Object.entries(cases)) {
    const { colourAt } = await dockWith(t, `${GREY_TILE}${lines}\n*Wharf - - Nop`);
    const drawn = (columns: number[]) => columns.filter((x) => colourAt(x, 30)[0] !== 128).length;
    assert.deepEqual([drawn([0, 1, 2, 3]), drawn([60, 61, 62, 63])], thicknesses, lines);
  }
});

test("StretchBackground spreads one gradient over all the buttons", async (t) => {
  const tile = style("*WharfTile", "BackGradient 2 red blue");
  const { colourAt } = await dockWith(t, `${tile}*WharfStretchBackground\n${buttons("ab")}`);
  assertNear(colourAt(8, 3), RED);
  assertNear(colourAt(8, 67), [120, 0, 135]);
  assertNear(colourAt(8, 124), BLUE);
});

test("CompositionMethod merges icons with their tile, by the numbers of BackPixmap", async (t) => {
  for (const [type, colour] of Object.entries({ 131: RED, 132: [255, 128, 128], 134: [128, 0, 0] })) {
    const { colourAt } = await dockWith(
      t,
      `${GREY_TILE}*WharfCompositionMethod ${type}\n${buttons("a", "red.svg")}`,
    );
    assertNear(colourAt(32, 32), colour, type);
  }
});

test("IconSize fits an icon, and AlignContents places it", async (t) => {
  const cases = {
    "Left,Top": [0, 0],
    "Right,VCenter": [44, 22],
    "Left,Right,Bottom": [22, 44],
    Center: [22, 22],
  };
  for (const [flags, corner] of Object.entries(cases)) {
    const { place } = await dockWith(
      t,
      `*WharfIconSize 20x20\n*WharfAlignContents ${flags}\n${buttons("a", "red.svg")}`,
    );
    assert.deepEqual(place("red.svg", "layer"), [...corner, 20, 20], flags);
  }
});

test("FitContents sizes buttons by their icons, and ShapeToContents leaves gaps that touches pass through", async (t) => {
  const dock = `*WharfNoBorder\n*WharfFitContents\n${buttons("a", "red.svg")}${buttons("b", "blue.svg")}`;
  const files = {
    "skins/a.xml": '<object name="Backdrop" command="Set pressed page"/>',
    "theme.toml": 'backdrop = "Backdrop"',
  };
  const fitted = await dockWith(t, dock);
  assert.deepEqual(
    [fitted.place("a"), fitted.place("b")],
    [
      [0, 0, 40, 16],
      [0, 16, 40, 40],
    ],
  );
  for (const keyword of ["ShapeToContents", "ShapeToContent"]) {
    const { place, run, pressed } = await dockWith(t, `*Wharf${keyword}\n${dock}`, { files });
    run("Tap 2 2");
    assert.deepEqual([place("a"), pressed()], [[12, 0, 16, 16], "page"]);
  }
});

test("ShowLabel adds a caption, which LabelLocation places", async (t) => {
  const cases = {
    "": [
      [4, 45, 56, 15],
      [24, 16],
    ],
    "*WharfLabelLocation 4": [
      [4, 4, 56, 15],
      [24, 31],
    ],
    "*WharfLabelLocation 22": [
      [4, 45, 56, 15],
      [24, 24],
    ],
    "*WharfLabelLocation 5": [
      [4, 4, 15, 56],
      [31, 24],
    ],
    "*WharfLabelLocation 7": [
      [45, 4, 15, 56],
      [16, 24],
    ],
  };
  for (const [line, [label, icon]] of Object.entries(cases)) {
    const { place, texts, find } = await dockWith(t, `*WharfShowLabel\n${line}\n${buttons("a", "red.svg")}`);
    const seen = [
      place("label", "text") ?? place("label", "layer"),
      place("red.svg", "layer").slice(0, 2),
      texts(find("a")),
    ];
    assert.deepEqual(seen, [label, icon, ["a"]], line);
  }
});

test("FlipLabel turns a label half round", async (t) => {
  const inkOf = async (line: string) => {
    const tile = style("*WharfTile", "BackColor black");
    const { colourAt } = await dockWith(
      t,
      `${tile}*WharfShowLabel\n*WharfLabelLocation 1\n${line}\n${buttons("L", "red.svg")}`,
    );
    return Array.from({ length: 15 * 56 }, (_, at) => colourAt(4 + (at % 15), 4 + Math.floor(at / 15))[1]);
  };
  const upright = await inkOf("");
  assert.ok(
    upright.slice(-150).some((value) => value > 100),
    "it starts at the bottom",
  );
  assert.deepEqual(await inkOf("*WharfFlipLabel"), upright.toReversed());
});

test("FolderOffset and OrthogonalFolderOffset move a folder from its button", async (t) => {
  const options = "*WharfGeometry -0-0\n*WharfFolderOffset 5\n*WharfOrthogonalFolderOffset 9";
  const { tap, place } = await dockWith(t, `${options}\n*Wharf f - Folder\n${buttons("a")}*Wharf ~Folder`);
  tap("f");
  assert.deepEqual(place("a"), [187, 167, 64, 64]);
});

async function balloonWith(t, lines: string, action = "Nop") {
  const options = `Geometry +100+80,Balloons,${lines}`.replace(/^|,(?=[A-Z]\w+( |,|$))/g, "\n*Wharf");
  const dock = await dockWith(
    t,
    `${style("*WharfBalloon", "BackColor #0f0")}${style("Other", "BackColor blue")}${options}\n*Wharf Help - ${action}`,
  );
  dock.hover("Help");
  dock.clock.advance(500);
  await dock.kiosk.settle();
  return { ...dock, balloon: dock.find("balloon", "window") };
}

test("Balloons name a button after BalloonDelay and until BalloonCloseDelay; NoBalloons turns them off", async (t) => {
  const { balloon, clock, find, texts } = await balloonWith(t, "BalloonDelay 800,BalloonCloseDelay 1200");
  assert.equal(balloon, undefined);
  clock.advance(301);
  assert.deepEqual(texts(find("balloon", "window")), ["Help"]);
  clock.advance(1200);
  assert.equal(find("balloon", "window"), undefined);
  assert.equal((await balloonWith(t, "NoBalloons")).balloon, undefined);
});

test("a balloon comes with the keyboard's focus, and under a finger that lingers", async (t) => {
  const { type, clock, find, touch, pressed } = await dockWith(t, `*WharfBalloons\n${buttons("a")}`);
  type("Tab");
  clock.advance(500);
  assert.ok(find("balloon", "window"));
  touch("down", { x: 9, y: 9 });
  assert.equal(find("balloon", "window"), undefined);
  clock.advance(300);
  assert.ok(find("balloon", "window"));
  touch("up", { x: 9, y: 9 });
  assert.deepEqual([find("balloon", "window"), pressed()], [undefined, "a"]);
});

test("BalloonXOffset, BalloonYOffset, BalloonTextPaddingX, BalloonTextPaddingY and BalloonFont place and size it", async (t) => {
  const { balloon: usual } = await balloonWith(t, "Balloons");
  assert.deepEqual([usual.x + Math.floor(usual.width / 2), usual.y], [132, 146]);
  const { balloon: moved } = await balloonWith(t, "BalloonXOffset 10,BalloonYOffset -15");
  assert.deepEqual([moved.x - usual.x, moved.y + moved.height], [10, 65]);
  assert.equal((await balloonWith(t, "BalloonYOffset -70,Geometry +0+0")).balloon.y, 134);
  const { balloon: padded } = await balloonWith(t, "BalloonTextPaddingX 18,BalloonTextPaddingY 9");
  assert.deepEqual([padded.width - usual.width, padded.height - usual.height], [20, 10]);
  const { balloon: large } = await balloonWith(t, "BalloonFont -adobe-helvetica-bold-r-*-*-28-*-*-*-*-*-*-*");
  assert.ok(large.width > 1.5 * usual.width);
});

test("BalloonStyle, BalloonBack, BalloonFore, BalloonBorderWidth, BalloonBorderColor and BalloonBorderHilite colour it", async (t) => {
  const cases = {
    Balloons: [BLACK, GREEN],
    'BalloonStyle "Other"': [BLACK, BLUE],
    "BalloonBack white": [BLACK, WHITE],
    "BalloonBorderWidth 4,BalloonBorderColor red": [RED, RED],
    "BalloonBorderHilite Left": [[128, 255, 128], GREEN],
  };
  for (const [lines, [edge, within]] of Object.entries(cases)) {
    const { balloon, colourAt } = await balloonWith(t, lines);
    assertNear(colourAt(balloon.x, balloon.y + 12), edge, lines);
    assertNear(colourAt(balloon.x + 3, balloon.y + 12), within, lines);
  }
  const { balloon, colourAt } = await balloonWith(t, "BalloonFore red,BalloonBack black");
  const row = Array.from({ length: balloon.width }, (_, x) => colourAt(balloon.x + x, balloon.y + 14));
  assert.ok(row.some(([red]) => red > 200) && row.every(([, green]) => green === 0));
});

test("ShowHints chooses a balloon's lines", async (t) => {
  const { balloon, texts } = await balloonWith(t, "ShowHints name, comment, exec", 'Desk "Next page" 1');
  assert.deepEqual(texts(balloon), ['Help\nNext page\nDesk "Next page" 1']);
});
