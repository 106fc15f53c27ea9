import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf } from "../../src/base/geometry.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";

const buttons = (...labels) => labels.map((label) => `*Wharf ${label} - Set pressed ${label}\n`).join("");
const NESTED = `*WharfGeometry -0+0\n*Wharf Tools - Folder\n${buttons("a")}*Wharf More - Folder\n${buttons("b", "c")}*Wharf ~Folder\n*Wharf ~Folder\n*Wharf Other - Folder\n${buttons("d")}*Wharf ~Folder\n`;

test("rows, columns, geometry and sizes place the buttons", async (t) => {
  const cases = {
    "": [
      [0, 0, 64, 64],
      [0, 64, 64, 64],
      [0, 128, 64, 64],
    ],
    "*WharfRows 1\n*WharfGeometry -5-5": [
      [603, 411, 64, 64],
      [667, 411, 64, 64],
      [731, 411, 64, 64],
    ],
    "*WharfRows 2\n*WharfGeometry +10-0": [
      [10, 352, 64, 64],
      [74, 352, 64, 64],
      [10, 416, 64, 64],
    ],
    "*WharfColumns 2\n*WharfGeometry 100x80-0+7": [
      [700, 7, 50, 40],
      [700, 47, 50, 40],
      [750, 7, 50, 40],
    ],
    "*WharfRows 1\n*WharfCentered\n*WharfForceSize 100x50\n*WharfSpacing 10": [
      [240, 10, 100, 50],
      [350, 10, 100, 50],
      [460, 10, 100, 50],
    ],
    "*Wharf a - Size 32 20": [
      [16, 0, 32, 20],
      [0, 20, 64, 64],
      [0, 84, 64, 64],
    ],
    "*WharfPixmap tile.svg": [
      [0, 0, 40, 40],
      [0, 40, 40, 40],
      [0, 80, 40, 40],
    ],
  };
  for (const [options, places] of Object.entries(cases)) {
    const { find } = await kioskWith(t, {
      wharf: `${options}\n${buttons("a", "b", "c")}`,
      "tile.svg": squareSvg("red", 40),
    });
    assert.deepEqual(
      ["a", "b", "c"].map((name) => boundsOf(find(name))),
      places,
      options,
    );
  }
});

test("folders open across their parent toward the centre, and close again", async (t) => {
  const { tap, find, run } = await kioskWith(t, { wharf: NESTED });
  assert.equal(find("a"), undefined);
  tap("Tools");
  tap("More");
  assert.deepEqual(
    ["a", "More", "b", "c"].map((name) => boundsOf(find(name)).slice(0, 2)),
    [
      [672, 0],
      [608, 0],
      [608, 64],
      [608, 128],
    ],
  );
  tap("More");
  assert.deepEqual([!!find("a"), !!find("b")], [true, false]);
  tap("Other");
  assert.deepEqual([!!find("a"), !!find("d")], [false, true]);
  run("Tap 100 400");
  assert.equal(find("d"), undefined);
  run("OpenFolder more");
  tap("c");
  assert.deepEqual([run("Get pressed"), find("a"), find("c")], ["c", undefined, undefined]);
});

test("an animated folder slides out over several frames, and can be turned back half way", async (t) => {
  const { kiosk, clock, run, find } = await kioskWith(t, { wharf: `*WharfAnimate\n${NESTED}` });
  const places = [];
  kiosk.frames.drawn.listen(() => places.push(find("More")?.x));
  run("OpenFolder Tools");
  clock.advance(1000);
  assert.ok(places.length >= 8 && places.at(-1) === 608);
  assert.deepEqual(
    places,
    places.toSorted((a, b) => b - a),
  );

  run("CloseFolders");
  clock.advance(20);
  const turnedAt = find("More").x;
  run("OpenFolder Tools");
  clock.advance(17);
  assert.ok(find("More").x < turnedAt && find("More").x > 608);
  clock.advance(1000);
  assert.deepEqual([find("More").x, clock.pendingTimers], [608, 0]);
});

test("a press redraws that button and nothing else, in each push style", async (t) => {
  for (const push of ["", "*WharfFullPush", "*WharfNoBorder", "*WharfNoPush"]) {
    const { kiosk, clock, touch, find, picture } = await kioskWith(t, {
      wharf: `${push}\n${buttons("a", "b", "c")}`,
    });
    const [before, drawn] = [picture(), []];
    kiosk.frames.drawn.listen((damage) => drawn.push(...damage.toRects().map(boundsOf)));
    touch("down", centreOf(find("b")));
    clock.advance(100);
    assert.equal(Buffer.compare(picture().rgba, before.rgba) === 0, push === "*WharfNoPush");
    touch("up", centreOf(find("b")));
    clock.advance(100);
    assert.deepEqual(drawn, push === "*WharfNoPush" ? [] : [boundsOf(find("b")), boundsOf(find("b"))]);
    assert.equal(Buffer.compare(picture().rgba, before.rgba), 0);
  }
});

test("a button acts on release however long it was held, unless the finger slid off or was lost", async (t) => {
  const { kiosk, clock, touch, tap } = await kioskWith(t, {
    wharf: `*WharfNoWithdraw\n${buttons("a", "b")}*Wharf b - Transient\n`,
  });
  touch("down", { x: 9, y: 9 });
  touch("move", { x: 300, y: 9 });
  touch("up", { x: 300, y: 9 });
  touch("down", { x: 9, y: 9 });
  touch("up", { x: 9, y: 9, cancelled: true });
  tap("b");
  assert.equal(kiosk.variables.get("pressed"), undefined);
  touch("down", { x: 9, y: 9 });
  clock.advance(3000);
  touch("up", { x: 40, y: 40 });
  assert.equal(kiosk.variables.get("pressed"), "a");
});

test("tiles take their MyStyle, and icons stack in order", async (t) => {
  const { picture, run, clock } = await kioskWith(t, {
    look: 'MyStyle "base"\nBackGradient 4 #000000 #fc0000\n~MyStyle\nMyStyle "*WharfTile"\nInherit "base"\n~MyStyle\nMyStyle "*WharfActiveTile"\nBackColor white\n~MyStyle\n',
    wharf: '*WharfNoBorder\n*Wharf a big.svg,small.svg Desk "Seven" 0 7\n',
    "big.svg": squareSvg("#00ff00", 32),
    "small.svg": squareSvg("#0000ff", 8),
  });
  assert.deepEqual(
    [0, 63, 20, 32].map((x) => pixelAt(picture(), x, 32).slice(0, 3)),
    [
      [0, 0, 0],
      [252, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ],
  );
  run("Tap 5 5");
  clock.advance(100);
  assert.deepEqual([run("Status").desk.number, pixelAt(picture(), 0, 32)], [7, [255, 255, 255, 255]]);
});

test("a damaged icon and a command that cannot run are reported at their line", async (t) => {
  const { warnings, logged, tap, find } = await kioskWith(t, {
    wharf: '*Wharf a bad.png Tap 1 1\n*Wharf b - Exec "-" reboot &\n',
    "bad.png": "text",
  });
  assert.deepEqual(
    warnings.map(({ line, message }) => [line, /not a PNG|admin right|not an allowed/.exec(message)?.[0]]),
    [
      [1, "admin right"],
      [1, "not a PNG"],
      [2, "not an allowed"],
    ],
  );
  assert.ok(allNodes(find("a")).some(({ text }) => text === "a"));
  tap("b");
  assert.match(logged.join(), /wharf:2: Exec: "reboot" is not an allowed program/);
});

test("the keyboard alone reaches a button in a nested folder", async (t) => {
  const { run, find } = await kioskWith(t, { wharf: NESTED });
  const type = (keys: string) => {
    for (const key of keys.split(" ")) run(`SendKey ${key}`);
  };
  type("Tab Enter Left Left Enter Escape");
  assert.deepEqual([!!find("a"), !!find("b")], [true, false]);
  type("Space Down Down Enter");
  assert.equal(run("Get pressed"), "c");
});

test("a long folder takes more lanes and leaves its button free; a dock that is too broad is warned of", async (t) => {
  const labels = [..."abcdefghij"];
  const { tap, find, warnings } = await kioskWith(t, {
    wharf: `*WharfRows 1\n*WharfGeometry +0-0\n*Wharf More - Folder\n${buttons(...labels)}*Wharf ~Folder\n`,
  });
  tap("More");
  assert.ok(labels.every((label) => find(label).y >= 0 && find(label).y + 64 <= find("More").y));
  assert.deepEqual(warnings, []);
  assert.match(
    (await kioskWith(t, { wharf: `*WharfRows 10\n${buttons(...labels)}` })).warnings[0].message,
    /^"h" is off the screen/,
  );
});

test("a key that is lost while it holds a button presses nothing", async (t) => {
  const { kiosk, run } = await kioskWith(t, { wharf: buttons("a") });
  run("SendKey Tab");
  kiosk.input({ type: "key", key: "KEY_ENTER", down: true, time: 0 });
  kiosk.input({ type: "key", key: "KEY_ENTER", down: false, cancelled: true, time: 0 });
  assert.equal(kiosk.variables.get("pressed"), undefined);
});
