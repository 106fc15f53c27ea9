import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseReadings } from "../../src/skin/readings.ts";
import { Trend } from "../../src/skin/trend.ts";
import { holds } from "../support/property.ts";
import { pageWith } from "../support/skins.ts";

/** The red, green and blue at points of a map 200 by 100. */
async function coloursOf(t, attributes: string, numbers: string, points: number[][]) {
  const { run, kiosk, picture, warnings } = await pageWith(t, `<heatmap value="bed" ${attributes}/>`);
  run(`Set bed ${numbers}`);
  await kiosk.settle();
  assert.deepEqual(warnings, []);
  const { rgba } = picture();
  return points.map(([x, y]) => [...rgba.subarray(4 * (200 * y + x)).slice(0, 3)]);
}

test("cells take the scale's colours row by row, stop at its ends, and show what is missing", async (t) => {
  const attributes =
    'columns="3" rows="2" min="20" max="40" colors="#000 #f00 #fff" missing="#00f" smooth="no"';
  const points = [25, 75].flatMap((y) => [30, 100, 170].map((x) => [x, y]));
  assert.deepEqual(await coloursOf(t, attributes, "-5 30 99 - 40", points), [
    [0, 0, 0],
    [255, 0, 0],
    [255, 255, 255],
    [0, 0, 255],
    [255, 255, 255],
    [0, 0, 255],
  ]);
});

test("between two cells a smooth map passes through the scale, whose ends follow the numbers", async (t) => {
  const points = [
    [2, 50],
    [100, 50],
    [197, 50],
  ];
  const [low, middle, high] = await coloursOf(t, 'columns="2" colors="#000 #f00 #00f"', "3 7", points);
  assert.deepEqual(
    [low, high],
    [
      [0, 0, 0],
      [0, 0, 255],
    ],
  );
  assert.ok(middle[0] > 240 && middle[2] < 15, String(middle));
});

test("a list reads the same however it is parted", () => {
  const tenths = fc.array(
    fc.integer({ min: -9999, max: 9999 }).map((number) => number / 10),
    { minLength: 2 },
  );
  holds(
    fc.property(tenths, (numbers) => {
      const continental = numbers.map((number) => String(number).replace(".", ","));
      const forms = [JSON.stringify(numbers), ...[" ", ", ", ";"].map((gap) => numbers.join(gap))];
      for (const text of [...forms, continental.join(" "), continental.join("; ")])
        assert.deepEqual(parseReadings(text), numbers);
    }),
  );
  assert.deepEqual(parseReadings("[1,null,,3]"), [1, Number.NaN, Number.NaN, 3]);
});

test("a trend's past can be filled from a list, and emptied", () => {
  const trend = new Trend(5, 1000, 0);
  trend.record(9, 0);
  trend.setPast([0, 4, 8], 0);
  assert.deepEqual([...trend.valuesAt(0)], [0, 2, 4, 6, 9]);
  trend.setPast([], 0);
  assert.deepEqual([...trend.valuesAt(1000)].filter(Number.isFinite), [9, 9]);
});
