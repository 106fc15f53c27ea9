import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { onCircle } from "../../src/graphics/path.ts";
import { allNodes, boundsOf, CACHED, kioskWith } from "../support/kiosk.ts";
import { firstDifference, pixelAt } from "../support/pictures.ts";
import { eventually } from "../support/service.ts";

test("dock buttons, page buttons and swipes change the page", async (t) => {
  const { kiosk, tap, run, find, picture, clock } = await kioskWith(t, "harbour", {
    rotation: 180,
    ...CACHED,
  });
  const page = () => kiosk.scene.tree().name;
  tap("Explore");
  tap("Catch a ferry");
  assert.deepEqual([page(), find("Walks")], ["Home", undefined]);
  tap("Catch a ferry");
  assert.deepEqual([page(), find("heading", "text").text], ["Ferries", "Daily sailings"]);
  for (const name of ["Explore", "Walks", "Town"]) tap(name);
  assert.equal(page(), "Old town");
  tap("Home");
  run("Drag 100 340 500 340");
  assert.equal(page(), "Help");
  assert.throws(() => run("Desk 0 99"), { code: "not-found" });
  clock.advance(1000);
  assert.equal(firstDifference(picture().rgba, kiosk.scene.capture().rgba), -1);
});

test("a press redraws only its button; left alone, only the clock is redrawn, once a minute", async (t) => {
  const { kiosk, clock, touch, find } = await kioskWith(t, "harbour", CACHED);
  const drawn = [];
  kiosk.frames.drawn.listen((damage) => drawn.push(damage.toRects().map(boundsOf)));
  clock.advance(59_000);
  assert.deepEqual(drawn, []);
  clock.advance(2000);
  touch("down", centreOf(find("Map")));
  clock.advance(100);
  assert.deepEqual(drawn, [[boundsOf(find("time", "text"))], [boundsOf(find("Map"))]]);
});

test("the pointer shows only while a mouse is in use", async (t) => {
  const { kiosk, clock, touch, find } = await kioskWith(t, "harbour", CACHED);
  const moveMouse = () => kiosk.input({ type: "move", id: 0, x: 200, y: 100, time: 0, source: "mouse" });
  assert.equal(find("pointer", "window"), undefined);
  moveMouse();
  assert.deepEqual(boundsOf(find("pointer", "window")).slice(0, 2), [200, 100]);
  clock.advance(6000);
  assert.equal(find("pointer", "window"), undefined);
  moveMouse();
  touch("down", { x: 1, y: 1 });
  assert.equal(find("pointer", "window"), undefined);
});

test("a theme that is replaced leaves no native object, timer or window behind", async (t) => {
  const { kiosk, theme, clock } = await kioskWith(t, "harbour", CACHED);
  const held = () => [clock.pendingTimers, kiosk.scene.children.length];
  const [resources, before] = [addon().liveResources(), held()];
  await kiosk.show(theme, new Diagnostics());
  assert.deepEqual(held(), before);
  assert.ok(addon().liveResources() <= resources);
});

test("the pier's clock shows the time, and each second redraws only around its second hand", async (t) => {
  const clock = new ManualClock(new Date(2026, 5, 5, 14, 30));
  const { kiosk, run, find, picture } = await kioskWith(t, "harbour", { clock, ...CACHED });
  run("GotoDesk Ferries");
  clock.advance(2100);
  const dial = find("hour hand", "layer");
  const isDarkAt = (degrees: number, reach: number) => {
    const { x, y } = onCircle(centreOf(dial), (reach * dial.width) / 2, degrees);
    return pixelAt(picture(), Math.round(x), Math.round(y))[0] < 60;
  };
  assert.deepEqual(
    [isDarkAt(75, 0.45), isDarkAt(180, 0.7), isDarkAt(75, 0.7), isDarkAt(304, 0.45)],
    [true, true, false, false],
  );
  clock.advance(1000);
  assert.ok(kiosk.frames.last.pixels < (dial.width * dial.height) / 4);
});

test("the museum's anchor comes to rest, and a finger turns it without turning the page", async (t) => {
  const { kiosk, run, picture, clock, find } = await kioskWith(t, "harbour", CACHED);
  run("GotoDesk Museum");
  clock.advance(2000);
  assert.equal(kiosk.scene.animations.active, false);
  const [before, { x, y }] = [picture().rgba, centreOf(find("anchor.3ds", "layer"))];
  run(`Drag ${x - 80} ${y} ${x + 80} ${y}`);
  await kiosk.settle();
  assert.equal(kiosk.scene.tree().name, "Museum");
  assert.notEqual(firstDifference(picture().rgba, before), -1);
});

const textsIn = (tree) => allNodes(tree).flatMap(({ text }) => text || []);

test("a visitor finds a place in French with the on-screen keyboard, and leaves no trace", async (t) => {
  const { kiosk, clock, tap, touch, find } = await kioskWith(t, "harbour", CACHED);
  const press = async (...names) => {
    for (const name of names) {
      tap(name);
      await kiosk.settle();
    }
  };
  const places = () => textsIn(find("places", "layer"));
  await press("Français", "Search", "Query", "p", "a", "i", "n");
  assert.deepEqual(places(), [
    "Boulangerie du port",
    "Pains et tourtes · 5 Market Square",
    "4",
    "min à pied",
  ]);
  await press("Stay");
  assert.match(places().join(), /^Aucun résultat/);

  clock.advance(3 * 60_000);
  await kiosk.settle();
  assert.ok(textsIn(kiosk.scene.tree()).includes("Discover Gullhaven"));
  for (const type of ["down", "up"]) touch(type, { x: 100, y: 350 });
  clock.advance(1000);
  assert.deepEqual([kiosk.scene.tree().name, find("invitation", "layer")], ["Home", undefined]);
  await press("Search");
  assert.deepEqual([places()[0], kiosk.variables.get("query")], ["Anchor Inn", ""]);
});

test("the attract loop starts after three minutes, and is then still but for a fade every twenty seconds", async (t) => {
  const { kiosk, clock, find } = await kioskWith(t, "harbour", CACHED);
  clock.advance(179_000);
  assert.equal(kiosk.status().idle, false);
  clock.advance(1000);
  await kiosk.settle();
  const slides = allNodes(kiosk.scene).find(({ name }) => name === "slides");
  await eventually("the next picture is ready", () => slides.children.length === 2);
  clock.advance(1000);
  let frames = 0;
  kiosk.frames.drawn.listen(() => frames++);
  clock.advance(18_000);
  assert.equal(frames, 0);
  clock.advance(3000);
  assert.ok(find("2-sound.svg", "layer"));
  assert.equal(kiosk.scene.animations.active, false);
});
