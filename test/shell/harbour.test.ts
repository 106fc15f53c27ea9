import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { onCircle } from "../../src/graphics/path.ts";
import { lineHeightOf } from "../../src/graphics/text/font.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { allNodes, boundsOf, kioskWith } from "../support/kiosk.ts";
import { firstDifference, pixelAt } from "../support/pictures.ts";

for (const [width, height] of [
  [800, 480],
  [1920, 1080],
  [480, 800],
]) {
  test(`at ${width}x${height} no text is cut short, and every button is finger-sized`, async (t) => {
    const { kiosk, theme, warnings } = await kioskWith(t, "harbour", { width, height });
    const typesetter = await Typesetter.load();
    assert.deepEqual(warnings, []);
    assert.ok(theme.desks.length >= 5);
    for (const node of allNodes(kiosk.scene)) {
      if (node.control)
        assert.ok(Math.min(node.width, node.height) >= Math.min(width, height) / 10, node.name);
      if (node.type !== "text") continue;
      assert.doesNotMatch(typesetter.wrap(node.text, node.style.font, node).join(), /…/);
      assert.ok(
        node.height >= 0.85 * lineHeightOf(node.style.font) && node.y + node.height <= node.parent.height,
        node.text,
      );
    }
  });
}

test("dock buttons, page buttons and swipes change the page", async (t) => {
  const { kiosk, tap, run, find, picture, clock } = await kioskWith(t, "harbour", { rotation: 180 });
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
  const { kiosk, clock, touch, find } = await kioskWith(t, "harbour");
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
  const { kiosk, clock, touch, find } = await kioskWith(t, "harbour");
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
  const { kiosk, theme, clock } = await kioskWith(t, "harbour");
  const held = () => [clock.pendingTimers, kiosk.scene.children.length];
  const [resources, before] = [addon().liveResources(), held()];
  await kiosk.show(theme, new Diagnostics());
  assert.deepEqual(held(), before);
  assert.ok(addon().liveResources() <= resources);
});

test("the pier's clock shows the time, and each second redraws only around its second hand", async (t) => {
  const { kiosk, run, clock, find, picture } = await kioskWith(t, "harbour");
  run("GotoDesk Ferries");
  clock.advance(((4 * 60 + 21) * 60 + 2) * 1000 + 100);
  const dial = find("hour hand", "layer");
  const isDarkAt = (degrees: number, reach: number) => {
    const { x, y } = onCircle(centreOf(dial), (reach * dial.width) / 2, degrees);
    return pixelAt(picture(), Math.round(x), Math.round(y))[0] < 60;
  };
  // It is 14:30.
  assert.deepEqual(
    [isDarkAt(75, 0.45), isDarkAt(180, 0.7), isDarkAt(75, 0.7), isDarkAt(304, 0.45)],
    [true, true, false, false],
  );
  clock.advance(1000);
  assert.ok(kiosk.frames.last.pixels < (dial.width * dial.height) / 4);
});

test("the museum's anchor comes to rest, and a finger turns it without turning the page", async (t) => {
  const { kiosk, run, picture, clock, find } = await kioskWith(t, "harbour");
  run("GotoDesk Museum");
  clock.advance(2000);
  assert.equal(kiosk.scene.animations.active, false);
  const [before, { x, y }] = [picture().rgba, centreOf(find("anchor.3ds", "layer"))];
  run(`Drag ${x - 80} ${y} ${x + 80} ${y}`);
  await kiosk.settle();
  assert.equal(kiosk.scene.tree().name, "Museum");
  assert.notEqual(firstDifference(picture().rgba, before), -1);
});
