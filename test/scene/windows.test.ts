import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { packagePath } from "../../src/base/package.ts";
import { loadAnimatedLayer, loadThreePieceLayers } from "../../src/scene/picture-layers.ts";
import { WINDOW_EVENTS } from "../../src/scene/windows/events.ts";
import { fileWith } from "../support/files.ts";
import { gifOf } from "../support/formats.ts";
import { boundsOf } from "../support/kiosk.ts";
import { BLUE, colourAt, desktopWith, GREEN, GROUND, pngOf, RED, YELLOW, zipOf } from "../support/windows.ts";

const WHITE = 0xffffffff;
const frame = (colour) => pngOf(40, 40, colour);
const FOUR_STATES = zipOf({
  "1.png": frame(RED),
  "2.png": frame(GREEN),
  "over/1.png": frame(BLUE),
  "leave/1.png": frame(YELLOW),
  "click/1.png": frame(WHITE),
});
const THREE_PIECES = zipOf({
  "left.png": pngOf(10, 20, RED),
  "centre.png": pngOf(20, 20, GREEN, BLUE),
  "right.png": pngOf(10, 20, RED),
  "centre-glass.png": pngOf(20, 5, WHITE),
});

function heard(source, ...types) {
  const events = [];
  for (const type of types)
    source.on(type, ({ layer, ...rest }) => events.push([type, ...Object.values(rest)].join(" ")));
  return events;
}

test("windows stack by band, a touch raises one within its band, and a child follows its parent", async (t) => {
  const { square, at, tapAt } = await desktopWith(t);
  const top = square(RED, { band: "top" });
  const [first, second] = [square(GREEN, { x: 60 }), square(BLUE)];
  square(YELLOW, { band: "desk" });
  assert.equal(at(150, 150), RED);
  tapAt(70, 150);
  assert.equal(at(150, 150), RED);
  top.close();
  assert.equal(at(150, 150), GREEN);
  const child = square(WHITE, { parent: first });
  first.raise();
  assert.equal(at(150, 150), WHITE);
  first.hide();
  assert.equal(at(150, 150), BLUE);
  second.close();
  assert.equal(at(150, 150), YELLOW);
  first.close();
  assert.throws(() => child.addLayer({ width: 1, height: 1 }), /has been closed/);
});

test("a window fits its visible layers unless its size is fixed, in design pixels", async (t) => {
  const { square, solid, find, at } = await desktopWith(t, { scale: 2 });
  const window = square(RED, { name: "w", x: 10, y: 10 });
  const events = heard(window, "resize");
  const layer = window.addPicture(solid(BLUE), { x: 90, y: 0, width: 50 });
  assert.deepEqual(boundsOf(find("w", "window")), [20, 20, 280, 200]);
  assert.deepEqual([at(299, 119), at(299, 120)], [BLUE, GROUND]);
  layer.visible = false;
  window.fixedSize = { width: 30, height: 40 };
  assert.deepEqual([at(79, 99), at(80, 99)], [RED, GROUND]);
  assert.deepEqual(events.slice(-3), ["resize 140 100", "resize 100 100", "resize 30 40"]);
});

test("layers lie in the order of their indices, and a wrong argument changes nothing", async (t) => {
  const { square, solid, at } = await desktopWith(t);
  const window = square(RED);
  const high = window.addPicture(solid(BLUE), { index: 9 });
  const low = window.addPicture(solid(GREEN), { index: 2 });
  assert.equal(at(150, 150), BLUE);
  assert.throws(() => window.addPicture(solid(WHITE), { index: 9 }), /index 9 already/);
  assert.throws(() => window.addLayer({ width: 9000, height: 1 }), /over the limit of 8192/);
  assert.throws(() => high.moveTo(Number.NaN, 0), /x must be a number/);
  assert.deepEqual(
    window.layers.map(({ index }) => index),
    [0, 2, 9],
  );
  low.index = 10;
  assert.deepEqual(
    [at(150, 150), window.layer(10), window.addLayer({ width: 1, height: 1 }).index],
    [GREEN, low, 11],
  );
  low.remove();
  high.opacity = 0.5;
  assert.equal(at(150, 150), 0xff7f0080);
});

test("a fade takes its time, takes no touches on the way out, and leaves no timer", async (t) => {
  const { square, at, clock, tapAt } = await desktopWith(t);
  const window = square(RED, { fade: true });
  const events = heard(window, "press", "hide");
  clock.advance(100);
  assert.ok(![RED, GROUND].includes(at(150, 150)));
  clock.advance(200);
  assert.equal(at(150, 150), RED);
  window.hide();
  tapAt(150, 150);
  clock.advance(300);
  assert.deepEqual([at(150, 150), clock.pendingTimers, events], [GROUND, 0, ["hide"]]);
});

test("a see-through window or layer shows the live desk in place of what lies between", async (t) => {
  const page = (name, colour) =>
    `<layout><object name="${name}"><skin><paint color="${colour}"/></skin></object></layout>`;
  const manifest = '[[desk]]\nname = "a"\nskin = "a"\n[[desk]]\nname = "b"\nskin = "b"';
  const files = {
    "theme.toml": manifest,
    "skins/a.xml": page("a", "0xff00ff00"),
    "skins/b.xml": page("b", "0xff0000ff"),
  };
  const { square, desktop, at, run, kiosk } = await desktopWith(t, { files });
  square(RED, { band: "desk" }).addLayer({ width: 20, height: 20, seeThrough: true });
  desktop.createWindow({
    x: 150,
    y: 150,
    band: "desk",
    fixedSize: { width: 20, height: 20 },
    seeThrough: true,
  });
  assert.deepEqual([at(110, 110), at(130, 130), at(160, 160)], [GREEN, RED, GREEN]);
  run("Desk 1");
  assert.deepEqual([at(110, 110), at(130, 130), at(160, 160)], [BLUE, RED, BLUE]);
  assert.equal(colourAt(kiosk.scene.capture({ x: 155, y: 155, width: 2, height: 2 }), 0, 0), BLUE);
});

test("touches go by alpha, and pass through click-through layers and ghosts", async (t) => {
  const { square, solid, desktop, tapAt } = await desktopWith(t);
  const touched = [];
  const [under, over] = [
    square(RED, { name: "under" }),
    desktop.createWindow({ x: 100, y: 100, name: "over" }),
  ];
  const disc = over.addPicture(solid(BLUE, 100, 50));
  over.band = "top";
  for (const window of [under, over])
    window.on("click", ({ layer }) => touched.push(`${window.name} ${layer?.index}`));
  tapAt(150, 150);
  tapAt(102, 102);
  disc.shaped = false;
  tapAt(102, 102);
  disc.clickThrough = true;
  tapAt(150, 150);
  over.shaped = false;
  tapAt(150, 150);
  over.ghost = true;
  tapAt(150, 150);
  assert.deepEqual(touched, ["over 1", "under 0", "over 1", "under 0", "over undefined", "under 0"]);
  disc.shaped = true;
  assert.deepEqual([disc.contains({ x: 50, y: 50 }), disc.contains({ x: 2, y: 2 })], [true, false]);
});

test("a window is dragged within the screen, and a locked one only with Shift", async (t) => {
  const { square, drag, key, run } = await desktopWith(t);
  const window = square(RED);
  const events = heard(window, "move", "click");
  drag(110, 110, 795, 210);
  window.locked = true;
  drag(710, 210, 410, 210);
  key("LEFTSHIFT", true);
  drag(710, 210, 410, 210);
  run("SendKey Tab");
  run("SendKey Up");
  key("LEFTSHIFT", false);
  run("SendKey Up");
  assert.deepEqual(events, ["move 700 200", "move 400 200", "move 400 190"]);
});

test("a layer is dragged within its window", async (t) => {
  const { square, solid, drag, at } = await desktopWith(t);
  const window = square(RED);
  const events = heard(window, "layerMove", "move");
  window.addPicture(solid(BLUE, 20), { drag: "layer" });
  drag(110, 110, 400, 140);
  assert.deepEqual([events, at(199, 130)], [["layerMove 80 30"], BLUE]);
});

test("a shy window steps aside for the mouse, and for a while for a finger", async (t) => {
  const { square, mouse, at, tapAt, clock } = await desktopWith(t);
  const clicks = heard(square(GREEN), "click");
  square(RED, { hideOnHover: true, band: "top" });
  mouse(190, 190);
  assert.equal(at(110, 110), GREEN);
  mouse(300, 300);
  assert.equal(at(110, 110), RED);
  tapAt(150, 150);
  assert.deepEqual([at(110, 110), clicks], [GREEN, []]);
  clock.advance(3000);
  assert.equal(at(110, 110), RED);
});

test("a three-state layer follows the mouse, the finger and the keyboard", async (t) => {
  const { desktop, solid, mouse, touch, key, run, at, clock } = await desktopWith(t);
  const window = desktop.createWindow({ x: 100, y: 100 });
  const button = window.addThreeState({ normal: solid(RED), hovered: solid(GREEN), pressed: solid(BLUE) });
  const events = heard(button, "enter", "leave", "press", "release", "click", "pointerMove");
  const seen = [
    () => mouse(190, 190),
    () => mouse(190, 190, "down"),
    () => mouse(190, 190, "up"),
    () => clock.advance(5000),
    () => touch("down", { x: 110, y: 120 }),
    () => touch("move", { x: 300, y: 120 }),
    () => touch("up", { x: 300, y: 120 }),
    () => run("SendKey Tab"),
    () => key("ENTER", true),
    () => key("ENTER", false),
  ].map((step) => {
    step();
    return at(150, 150);
  });
  assert.deepEqual(seen, [GREEN, BLUE, GREEN, RED, BLUE, RED, RED, RED, BLUE, RED]);
  assert.equal(
    events.join(),
    "enter,pointerMove 90 90 false,press 90 90,release 90 90 false,click 90 90 1,leave,press 10 20,pointerMove 200 20 true,release 200 20 false,click 50 50 1",
  );
});

test("a hint comes from a resting mouse, a long press or the focus, and goes with its layer", async (t) => {
  const { desktop, mouse, touch, clock, find, run } = await desktopWith(t);
  const window = desktop.createWindow();
  const events = heard(window, "click", "longPress");
  window.addControl("button", { text: "Horn", hint: "Sounds the horn" });
  const hint = () => find("hint", "text")?.text;
  mouse(10, 10);
  assert.equal(hint(), undefined);
  clock.advance(500);
  assert.equal(hint(), "Sounds the horn");
  mouse(400, 400);
  assert.equal(hint(), undefined);
  touch("down", { x: 10, y: 10 });
  clock.advance(700);
  touch("up", { x: 10, y: 10 });
  assert.deepEqual([hint(), events], ["Sounds the horn", ["longPress 10 10"]]);
  clock.advance(4000);
  assert.equal(hint(), undefined);
  run("SendKey Tab");
  clock.advance(500);
  assert.equal(hint(), "Sounds the horn");
  window.close();
  clock.advance(20);
  assert.deepEqual([hint(), clock.pendingTimers], [undefined, 0]);
});

test("check boxes toggle, radio buttons exclude each other, and a disabled control is deaf", async (t) => {
  const { desktop, tap, find, run } = await desktopWith(t);
  const window = desktop.createWindow();
  const events = heard(window, "change", "key");
  const [box, a, b, off] = [
    ["checkBox", "Box"],
    ["radio", "A"],
    ["radio", "B"],
    ["button", "Off"],
  ].map(([kind, text], row) => window.addControl(kind, { text, y: 50 * row, enabled: text !== "Off" }));
  off.on("click", () => assert.fail());
  for (const name of ["Box", "A", "B", "B", "Off"]) tap(name);
  assert.deepEqual([box.checked, a.checked, b.checked, events.length], [true, false, true, 3]);
  run("SendKey Tab");
  run("SendKey Space");
  assert.deepEqual(events.slice(-3), [
    "key KEY_SPACE true false false",
    "key KEY_SPACE false false false",
    "change false",
  ]);
  const label = window.addControl("label", { text: "Tide", name: "label" });
  const narrow = label.width;
  label.text = "Tide is rising";
  assert.ok(label.width > 2 * narrow);
  assert.equal(find("label", "layer").children[0].children[0].children.at(-1).text, "Tide is rising");
});

test("a scrollbar follows its knob, its track and the arrows", async (t) => {
  const { desktop, solid, drag, tapAt, run } = await desktopWith(t);
  const window = desktop.createWindow();
  const [track, knob] = [
    window.addPicture(solid(RED), { width: 20, height: 220 }),
    window.addPicture(solid(BLUE, 20)),
  ];
  const bar = window.makeScrollbar(track, knob, { min: 10, max: 110, position: 60 });
  const events = heard(track, "change");
  assert.deepEqual([bar.orientation, knob.y], ["vertical", 100]);
  drag(5, 105, 300, 145);
  tapAt(10, 30);
  run("SendKey Tab");
  run("SendKey Down");
  drag(5, 35, 5, 400);
  assert.deepEqual(events, ["change 80", "change 20", "change 25", "change 110"]);
  bar.set({ min: 0, max: 1, step: 0.1, position: 0.31 });
  assert.deepEqual([bar.position, knob.y], [0.3, 60]);
  assert.throws(() => bar.set({ min: 5 }), /min not above max/);
});

test("an animation plays its four states from real input, and holds a chosen frame", async (t) => {
  const { desktop, load, at, clock, mouse, tapAt } = await desktopWith(t);
  const layer = desktop.createWindow().addPicture(await load("buoy.zip", FOUR_STATES));
  const events = heard(layer, "finish");
  const wait = () => clock.advance(100);
  const steps = [wait, wait, () => mouse(35, 35), wait, () => mouse(90, 90), wait, () => tapAt(9, 9), wait];
  const seen = steps.map((step) => {
    step();
    return at(5, 5);
  });
  assert.deepEqual(seen, [GREEN, RED, BLUE, BLUE, YELLOW, RED, WHITE, RED]);
  assert.deepEqual(events, ["finish leave", "finish click"]);
  layer.frame = 3;
  layer.resize(80, 80);
  clock.advance(1000);
  assert.deepEqual([at(75, 75), clock.pendingTimers], [YELLOW, 0]);
  assert.throws(() => Object.assign(layer, { frame: 5 }), /the frames are 0 to 4/);
  layer.state = "over";
  assert.equal(at(5, 5), BLUE);
});

test("an animation that is hidden, clear, paused or over keeps no timer", async (t) => {
  const { desktop, load, clock } = await desktopWith(t);
  const window = desktop.createWindow();
  const layer = window.addPicture(await load("buoy.zip", FOUR_STATES));
  const timers = () => {
    clock.advance(250);
    return clock.pendingTimers;
  };
  for (const [subject, name, still] of [
    [layer, "visible", false],
    [window, "visible", false],
    [layer, "opacity", 0],
    [window, "opacity", 0],
    [layer, "paused", true],
  ]) {
    const before = subject[name];
    subject[name] = still;
    assert.equal(timers(), 0, name);
    subject[name] = before;
    assert.ok(timers() > 0, name);
  }
  layer.remove();
  const once = gifOf(
    { width: 1, height: 1 },
    [0, 1].map((index) => ({ width: 1, height: 1, pixels: [index], delay: 5 })),
  );
  const gif = window.addPicture(await load("once.gif", once));
  assert.deepEqual([timers(), gif.frame], [0, 1]);
});

test("a 3PIC tiles or stretches its centre, with its glass over the layers above", async (t) => {
  const { desktop, load, solid, at } = await desktopWith(t);
  const window = desktop.createWindow();
  const bar = window.addThreePiece(await load("bar.3pic", THREE_PIECES), { width: 100 });
  const row = (y) => [5, 15, 25, 35, 85, 95].map((x) => at(x, y));
  assert.deepEqual(row(10), [RED, GREEN, BLUE, GREEN, BLUE, RED]);
  bar.middle = "stretch";
  assert.deepEqual(row(10), [RED, GREEN, GREEN, GREEN, BLUE, RED]);
  const content = window.addPicture(solid(YELLOW, 20), { x: 20 });
  assert.deepEqual([at(25, 2), at(25, 10), window.layerAt({ x: 25, y: 2 })], [WHITE, YELLOW, content]);
  bar.resize(10, 20);
  assert.deepEqual([at(0, 10), at(9, 10), at(25, 2)], [RED, RED, YELLOW]);
});

test("a skin can have an animation, and a 3PIC with its glass apart, as plain nodes", async (t) => {
  const { kiosk, clock, at } = await desktopWith(t);
  const size = { width: 200, height: 40 };
  const { body, glass } = await loadThreePieceLayers(
    { file: fileWith("a", THREE_PIECES) },
    size,
    kiosk.images,
  );
  kiosk.scene.open(body);
  assert.deepEqual([at(19, 2), at(25, 2)], [RED, GREEN]);
  kiosk.scene.open(glass);
  assert.deepEqual([at(25, 9), at(25, 10)], [WHITE, GREEN]);
  kiosk.scene.open(await loadAnimatedLayer({ file: fileWith("a", FOUR_STATES) }, size, kiosk.images, clock));
  clock.advance(100);
  assert.equal(at(199, 39), GREEN);
});

test("a canvas draws over its layer's picture, and what is drawn takes touches", async (t) => {
  const { desktop, solid, at } = await desktopWith(t, { scale: 2 });
  const window = desktop.createWindow();
  const layer = window.addLayer({ width: 100, height: 100 });
  const { canvas } = layer;
  canvas.fillRect({ x: -50, y: 0, width: 100, height: 50 }, RED);
  canvas.fillCircle({ x: 75, y: 75 }, 10, GREEN);
  canvas.strokeLine(
    [
      { x: 0, y: 90 },
      { x: 40, y: 90 },
    ],
    BLUE,
    4,
  );
  canvas.drawPicture(solid(YELLOW, 10), { x: 80, y: 0 });
  canvas.clear({ x: 10, y: 10, width: 10, height: 10 });
  const places = [
    [99, 99],
    [100, 99],
    [150, 150],
    [40, 183],
    [179, 19],
    [30, 30],
  ];
  assert.deepEqual(
    places.map(([x, y]) => at(x, y)),
    [RED, GROUND, GREEN, BLUE, YELLOW, GROUND],
  );
  assert.deepEqual([layer.contains({ x: 5, y: 5 }), layer.contains({ x: 15, y: 15 })], [true, false]);

  const picture = window.addPicture(solid(BLUE));
  const style = { font: { size: 60, weight: "bold", italic: false }, alignX: 0.5, alignY: 0.5 };
  picture.canvas.drawText("I", picture, style);
  assert.deepEqual([at(100, 100), at(20, 100)], [WHITE, BLUE]);
  assert.equal(desktop.measureText("I\nI", style).height, 156);
  window.debug = true;
  assert.deepEqual([at(0, 100), at(1, 100)], [0xffff3df0, BLUE]);
});

test("a desktop leaves no node, timer or native object behind", async (t) => {
  const { desktop, load, at, clock, kiosk, run } = await desktopWith(t);
  const before = [addon().liveResources(), kiosk.scene.children.length];
  const window = desktop.createWindow({ fade: true, debug: true });
  const [film, pieces] = [await load("a", FOUR_STATES), await load("b", THREE_PIECES)];
  window.addPicture(film, { width: 10 }).canvas.drawText("a", window);
  window.addThreeState({ normal: film, pressed: pieces });
  window.setBackground(pieces);
  window.addControl("checkBox", { text: "a", y: 50 });
  film.dispose();
  clock.advance(300);
  run("SendKey Tab");
  at(0, 0);
  desktop.dispose();
  clock.advance(1000);
  assert.deepEqual(
    [addon().liveResources(), kiosk.scene.children.length, clock.pendingTimers],
    [...before, 0],
  );
});

test("the manual names every event", () => {
  const manual = readFileSync(packagePath("docs/layers.md"), "utf8");
  assert.deepEqual(
    WINDOW_EVENTS.filter((name) => !manual.includes(`\`${name}\``)),
    [],
  );
});
