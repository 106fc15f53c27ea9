import assert from "node:assert/strict";
import { test } from "node:test";
import { addon } from "../../src/base/addon.ts";
import { FRAME_MILLISECONDS } from "../../src/scene/animations.ts";
import { pixelAt } from "../support/pictures.ts";
import { pageWith } from "../support/skins.ts";

const [WIDTH, HEIGHT] = [300, 30];

async function ticker(t, text: string, attributes = "") {
  const xml = `<paint color="black"/><ticker speed="120" ${attributes}>${text}</ticker>`;
  const page = await pageWith(t, xml, { width: WIDTH, height: HEIGHT });
  assert.deepEqual(page.warnings, []);
  /** The ink in each column. */
  const columns = () => {
    const picture = page.picture();
    return Array.from({ length: WIDTH }, (_, x) =>
      Array.from({ length: HEIGHT }, (_, y) => pixelAt(picture, x, y)[0]).reduce((a, b) => a + b),
    );
  };
  /** Asserts that each frame is the one before, moved by so many pixels. */
  const glides = (frames: number, by = -2) => {
    let before = columns();
    for (let frame = 0; frame < frames; frame++) {
      page.clock.advance(FRAME_MILLISECONDS);
      const now = columns();
      const stray = now.findIndex((ink, x) => Math.abs(ink - (before[x - by] ?? ink)) > 40);
      assert.equal(stray, -1, `frame ${frame}`);
      before = now;
    }
  };
  page.clock.advance(3.5 * FRAME_MILLISECONDS);
  return { ...page, columns, glides, isBlank: () => columns().every((ink) => ink === 0) };
}

test("text glides through its tiles and round its end with no seam", async (t) => {
  const { glides, isBlank } = await ticker(
    t,
    "The ferry to the islands leaves from berth four",
    'shadow="red 2 2 2"',
  );
  glides(250);
  assert.ok(!isBlank());
});

test("right-to-left text moves to the right", async (t) => {
  const { glides, isBlank } = await ticker(t, "המעבורת יוצאת בשעה 10:30");
  glides(120, 2);
  assert.ok(!isBlank());
});

test("a variable that changes moves nothing that can be seen, and then comes into view", async (t) => {
  const [changed, kept] = [await ticker(t, "Wind {wind} knots"), await ticker(t, "Wind {wind} knots")];
  changed.run("Set wind 12345");
  changed.glides(200);
  kept.glides(200);
  assert.notDeepEqual(changed.columns(), kept.columns());
});

test("text that ends runs out and stops the frames, and new text starts them", async (t) => {
  const { run, clock, isBlank, glides } = await ticker(t, "{news}");
  assert.equal(clock.pendingTimers, 0);
  run("Set news Gale");
  clock.advance(3.5 * FRAME_MILLISECONDS);
  assert.ok(!isBlank());
  run('Set news ""');
  glides(20);
  clock.advance(4000);
  assert.deepEqual([isBlank(), clock.pendingTimers], [true, 0]);
});

test("long text holds only the tiles in view, and hidden text holds none and no timer", async (t) => {
  const { run, clock, isBlank } = await ticker(t, "A long notice. ".repeat(2000), 'visible="!away"');
  run("Set away 1");
  clock.advance(100);
  const hidden = addon().liveResources();
  assert.equal(clock.pendingTimers, 0);
  run("Set away 0");
  clock.advance(20_000);
  assert.ok(!isBlank());
  assert.ok(addon().liveResources() - hidden <= 12);
  run("Set away 1");
  assert.equal(addon().liveResources(), hidden);
});
