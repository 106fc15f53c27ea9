import assert from "node:assert/strict";
import { test } from "node:test";
import { SceneNode } from "../../src/scene/node.ts";
import { seatedKiosk } from "../support/windows.ts";

const TWO_DESKS = {
  "theme.toml": '[gestures]\nswipe_left = "Desk 1"',
  "skins/a.xml": "<layout><object><skin/></object></layout>",
  "skins/b.xml": "<layout><object><skin/></object></layout>",
};

function control(scene, x: number, abilities) {
  const node = scene.open(new SceneNode("button", `at ${x}`, { x, y: 0, width: 200, height: 100 }));
  node.control = { cornerRadius: 0, setPressed() {}, activate() {}, ...abilities };
  return node;
}

test("a control with a drag keeps the finger, turns no page, and is activated only by a tap", async (t) => {
  const { kiosk, run } = await seatedKiosk(t, TWO_DESKS);
  const calls = [];
  const drag = {
    begin: ({ x }) => calls.push(`begin ${x}`),
    move: ({ x }) => calls.push(`move ${x}`),
    end: (cancelled) => calls.push(`end ${cancelled}`),
  };
  control(kiosk.scene, 400, { drag, activate: () => calls.push("activate") });
  run("Drag 500 50 100 50");
  assert.deepEqual(
    [calls[0], ...calls.slice(-2), run("Status").desk.number],
    ["begin 500", "move 100", "end false", 0],
  );
  run("Tap 500 50");
  assert.deepEqual(calls.slice(-3), ["begin 500", "end false", "activate"]);
  run("Drag 500 250 100 250");
  assert.equal(run("Status").desk.number, 1);
});

test("a control keeps the arrows that it takes, and the others move the focus", async (t) => {
  const { kiosk, run } = await seatedKiosk(t, TWO_DESKS);
  const calls = [];
  control(kiosk.scene, 0, { nudge: ({ y }) => y !== 0 && calls.push(`nudge ${y}`) > 0 });
  control(kiosk.scene, 400, { activate: () => calls.push("next") });
  for (const key of ["Tab", "Down", "Up", "Right", "Enter"]) run(`SendKey ${key}`);
  assert.deepEqual(calls, ["nudge 1", "nudge -1", "next"]);
});

test("only a mouse hovers, until it leaves or the screen is touched", async (t) => {
  const { kiosk, mouse, tapAt } = await seatedKiosk(t, TWO_DESKS);
  const calls = [];
  control(kiosk.scene, 0, { setHovered: (hovered) => calls.push(hovered) });
  tapAt(10, 10);
  for (const x of [10, 20, 300, 10]) mouse(x, 10);
  tapAt(10, 10);
  assert.deepEqual(calls, [true, false, true, false]);
});

test("an activity runs only while its node shows, and so do the frames that it asks for", async (t) => {
  const { kiosk, clock } = await seatedKiosk(t, TWO_DESKS);
  const holder = new SceneNode("window", "holder", kiosk.scene);
  let ticks = 0;
  const node = holder.add(new SceneNode("layer", "node", holder));
  const activity = node.whileShowing(() => kiosk.scene.animations.everyFrame(() => ticks++));
  const runsAfter = (change) => {
    change();
    ticks = 0;
    clock.advance(1000);
    assert.equal(clock.pendingTimers > 0, ticks > 0);
    return ticks >= 59 && ticks <= 61;
  };
  const changes = [
    () => {},
    () => kiosk.scene.open(holder),
    () => Object.assign(holder, { visible: false }),
    () => Object.assign(holder, { visible: true }),
    () => node.remove(),
    () => holder.add(node),
    () => activity.dispose(),
  ];
  assert.deepEqual(changes.map(runsAfter), [false, true, false, true, false, true, false]);
});
