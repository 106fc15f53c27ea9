import assert from "node:assert/strict";
import { test } from "node:test";
import { HINT_DELAY_MILLISECONDS } from "../../src/shell/hints.ts";
import { gifOf } from "../support/formats.ts";
import { allNodes } from "../support/kiosk.ts";
import { BLUE, GREEN, pngOf, RED, seatedKiosk, YELLOW, zipOf } from "../support/windows.ts";

const BLACK = 0xff000000;

function page(t, inside: string, files = {}) {
  const xml = `<layout><object name="Page"><paint color="black"/>\n${inside}\n</object></layout>`;
  return seatedKiosk(t, { "skins/page.xml": xml, ...files }, { width: 100, height: 100 });
}

const messagesOf = ({ warnings }) => warnings.map(({ line, message }) => `${line}: ${message}`);

test("a picture turns about its pivot as a variable changes", async (t) => {
  const { at, run, warnings } = await page(t, `<paint image="hand.png" angle="turn" pivot_v="100"/>`, {
    "hand.png": pngOf(6, 40, RED),
  });
  const around = () => [at(50, 20), at(80, 50), at(50, 80), at(20, 50)];
  assert.deepEqual([warnings, around()], [[], [RED, BLACK, BLACK, BLACK]]);
  await run("Set turn 90");
  assert.deepEqual(around(), [BLACK, RED, BLACK, BLACK]);
  await run("Set turn -90");
  assert.deepEqual(around(), [BLACK, BLACK, BLACK, RED]);
});

test("a GIF in a paint plays, and a GIF of one frame is tiled like any picture", async (t) => {
  const frame = (index) => ({ width: 2, height: 2, pixels: Array(4).fill(index), delay: 10 });
  const { at, clock } = await page(
    t,
    `<row><skin><paint image="moving.gif" fit="cover"/></skin><skin><paint image="still.gif"/></skin></row>`,
    {
      "moving.gif": gifOf({ width: 2, height: 2, loop: 0 }, [frame(1), frame(2)]),
      "still.gif": gifOf({ width: 2, height: 2 }, [frame(2)]),
    },
  );
  const second = at(90, 90);
  assert.notEqual(second, BLACK);
  assert.notEqual(at(40, 90), second);
  clock.advance(110);
  assert.equal(at(40, 90), second);
});

const BLINKER = gifOf(
  { width: 2, height: 2, loop: 0 },
  [1, 2].map((index) => ({ width: 2, height: 2, pixels: Array(4).fill(index), delay: 10 })),
);

test("a GIF rests while the screen is off", async (t) => {
  const { clock, run } = await page(t, '<paint image="a.gif"/>', { "a.gif": BLINKER });
  const timersAfter = (line: string) => {
    run(line);
    clock.advance(1050);
    return clock.pendingTimers;
  };
  assert.deepEqual(["Screen on", "Screen off", "Screen on"].map(timersAfter), [1, 0, 1]);
});

test("the rows of a list share the frames of their GIF", async (t) => {
  const list = '<list data="a" item_size="20"><skin><paint image="a.gif"/></skin></list>';
  const { kiosk } = await page(t, list, { "a.gif": BLINKER, "data/a.csv": "n\na\nb\nc" });
  const reels = allNodes(kiosk.scene).flatMap(({ reel }) => reel ?? []);
  assert.deepEqual([reels.length, new Set(reels).size], [3, 1]);
});

test("an animation in a button follows the mouse and the press, and the button shows its hint", async (t) => {
  const states = { normal: RED, over: GREEN, click: BLUE, leave: YELLOW };
  const frames = Object.entries(states).map(([state, colour]) => [`${state}/1.png`, pngOf(4, 4, colour)]);
  const { at, mouse, clock, kiosk, touch } = await page(
    t,
    `<skin set="n = 1" hint="Fish &amp; chips"><percent_rect x="0" y="0" x2="100" y2="50"/>
       <paint image="states.zip" fit="cover"/></skin>`,
    { "states.zip": zipOf(Object.fromEntries(frames)) },
  );
  assert.equal(at(2, 2), RED);
  mouse(60, 40);
  assert.equal(at(2, 2), GREEN);
  clock.advance(HINT_DELAY_MILLISECONDS);
  assert.ok(allNodes(kiosk.scene.tree()).some(({ text }) => text === "Fish & chips"));
  mouse(60, 90);
  assert.equal(at(2, 2), YELLOW);
  clock.advance(200);
  touch("down", { x: 9, y: 9 });
  touch("up", { x: 9, y: 9 });
  assert.equal(at(2, 2), BLUE);
});

test("a mouse starts anim_Over and anim_Leave", async (t) => {
  const { at, mouse } = await page(
    t,
    `<skin set="n = 1"><percent_rect x="0" y="0" x2="100" y2="50"/>
       <paint><frame image="a.png"/><frame image="b.png"/>
         <sequence name="anim_Over"><frame render="1"/></sequence>
         <sequence name="anim_Leave"><frame render="0"/></sequence></paint></skin>`,
    { "a.png": pngOf(4, 4, RED), "b.png": pngOf(4, 4, GREEN) },
  );
  mouse(60, 40);
  assert.equal(at(2, 2), GREEN);
  mouse(60, 90);
  assert.equal(at(2, 2), RED);
});

test("a 3PIC's body lies under the skin's content, and its glass over it", async (t) => {
  const pieces = {
    "left.png": pngOf(10, 100, RED),
    "centre.png": pngOf(10, 100, GREEN),
    "right.png": pngOf(10, 100, RED),
    "right-glass.png": pngOf(10, 100, YELLOW),
  };
  const { at } = await page(
    t,
    `<skin><paint image="bar.3pic"/><skin><percent_rect x="50" y="0" x2="100" y2="100"/><paint color="blue"/></skin></skin>`,
    { "bar.3pic": zipOf(pieces) },
  );
  assert.deepEqual([at(5, 50), at(30, 50), at(70, 50), at(95, 50)], [RED, GREEN, BLUE, YELLOW]);
});

test("a damaged ZIP gives way to the paint's colour, with one warning", async (t) => {
  const shown = await page(t, `<paint image="bad.zip" color="red"/>`, {
    "bad.zip": zipOf({ "1.png": pngOf(4, 4, BLUE) }).subarray(0, 60),
  });
  assert.equal(shown.at(50, 50), RED);
  assert.equal(shown.warnings.length, 1);
  assert.match(messagesOf(shown)[0], /^2: .*bad\.zip: /);
});

test("a 3D view in a button lets the button be pressed", async (t) => {
  const { tapAt, at, kiosk } = await page(
    t,
    `<skin set="n = 7"><obj3d model="*QUAD*"><material diffuse_color="red"></obj3d></skin>`,
  );
  assert.equal(at(50, 50), RED);
  tapAt(50, 50);
  assert.equal(kiosk.variables.get("n"), 7);
});

test("what can have no effect is warned of", async (t) => {
  const shown = await page(
    t,
    `<paint angle="5" color="red"/>\n<paint render="scene3d"/>\n<skin hint="Hello"/>`,
  );
  assert.deepEqual(messagesOf(shown), [
    '2: only a picture can be turned; add image="…", or use a <needle>',
    '3: this 3D view is empty; add <obj3d model="FILE.3ds"/> to it',
    "4: only a button, a slider or a switch shows a hint; move it to one",
  ]);
});
