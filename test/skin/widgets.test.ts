import assert from "node:assert/strict";
import { test } from "node:test";
import { Trend } from "../../src/skin/trend.ts";
import { firstDifference, pixelAt, seededRandom } from "../support/pictures.ts";
import { pageWith } from "../support/skins.ts";

const RED = [255, 0, 0, 255];
const isRed = (picture, x: number, y: number) => pixelAt(picture, x, y).join() === RED.join();
const redPixels = ({ rgba }) =>
  rgba.filter((value, at) => at % 4 === 0 && value === 255 && rgba[at + 1] === 0).length;

async function showing(t, inside, size?) {
  const page = await pageWith(t, inside, size);
  assert.deepEqual(page.warnings, []);
  const set = (line: string, milliseconds = 50) => {
    page.run(`Set ${line}`);
    page.clock.advance(milliseconds);
    return page.picture();
  };
  return { ...page, set, get: (name: string) => page.kiosk.variables.get(name) };
}

test("a bar fills in each direction, stops at its ends, and changes colour in a band", async (t) => {
  for (const [direction, inside, outside] of [
    ["right", [49, 50], [50, 50]],
    ["left", [150, 50], [149, 50]],
    ["up", [9, 75], [9, 74]],
    ["down", [9, 24], [9, 25]],
  ]) {
    const { set } = await showing(
      t,
      `<bar value="v" min="10" max="50" radius="0" color="red" direction="${direction}"><band from="60" color="blue"/></bar>`,
    );
    const picture = set("v 20");
    assert.deepEqual([isRed(picture, ...inside), isRed(picture, ...outside)], [true, false], direction);
    assert.deepEqual(
      ["v 55", "v -3", "v --"].map((line) => redPixels(set(line))),
      [20_000, 0, 0],
    );
    assert.deepEqual(pixelAt(set("v 60"), 0, 0), [0, 0, 255, 255]);
  }
});

test("an arc and a needle point where their values say", async (t) => {
  const { set } = await showing(
    t,
    '<arc value="v" from="0" to="360" color="red" thickness="10" caps="flat"/><needle angle="a" color="red" length="60"/>',
  );
  set("a -90");
  const picture = set("v 30");
  const points = [
    [144, 50],
    [100, 94],
    [80, 50],
    [120, 50],
  ];
  assert.deepEqual(
    points.map(([x, y]) => isRed(picture, x, y)),
    [true, false, true, false],
  );
});

test("whatever the values do, redrawing only what changed gives the whole picture, and then the screen rests", async (t) => {
  const { set, kiosk, clock } = await showing(
    t,
    `<row><column><bar value="a" ease="90" easing="back"/><bar value="b" direction="left" size="9"><band from="50" color="red"/></bar><slider value="a"/><switch value="b"/></column>
     <skin><ticks/><arc value="a" ease="60"/><arc value="b" from="400" to="40" thickness="30"/><needle value="b" tail="20"/></skin>
     <column><chart value="a" seconds="2"/><slider value="b" direction="up"/><text visible="a > 50" offset_x="b / 5" opacity="a" ease="70">{a:0}</text></column></row>`,
    { width: 330, height: 130 },
  );
  const random = seededRandom(3);
  for (let round = 0; round < 150; round++) {
    set(`${"ab"[random(2)]} ${[0, 100, random(1200) / 10 - 10, random(50) / 10][random(4)]}`, random(70));
    kiosk.frames.drawNow();
    assert.equal(
      firstDifference(kiosk.display.surface.toBitmap().rgba, kiosk.scene.capture().rgba),
      -1,
      `round ${round}`,
    );
  }
  clock.advance(3000);
  assert.equal(clock.pendingTimers, 0);
});

test("a small change of a long bar redraws little", async (t) => {
  const { set, kiosk } = await showing(t, '<bar value="v"/>', { width: 800, height: 20 });
  set("v 50");
  set("v 51");
  assert.ok(kiosk.frames.last.pixels < 800);
});

test("a slider follows a finger past its ends, in steps; it runs its command once, and turns no page", async (t) => {
  const files = { "theme.toml": '[gestures]\nswipe_right = "Set swiped 1"' };
  const { touch, kiosk, run, clock } = await pageWith(
    t,
    '<slider value="v" min="-1" max="1" step="0.1" set="sent = sent + 1"/>',
    undefined,
    files,
  );
  const state = () => ["v", "sent", "swiped"].map((name) => kiosk.variables.get(name));
  touch("down", { x: 75, y: 50 });
  assert.deepEqual(state(), [-0.3, undefined, undefined]);
  touch("move", { x: 900, y: 300 });
  touch("up", { x: 900, y: 50 });
  assert.deepEqual(state(), [1, 1, undefined]);

  touch("down", { x: 0, y: 50 });
  kiosk.input({ type: "up", id: 1000, x: 0, y: 50, time: clock.now(), source: "touch", cancelled: true });
  assert.deepEqual(state(), [1, 1, undefined]);
  for (const key of ["Tab", "Left", "Left"]) run(`SendKey ${key}`);
  assert.deepEqual(state(), [0.8, 3, undefined]);
});

test("a switch turns its variable on and off, and shows what a controller sets", async (t) => {
  const { tap, get, set } = await showing(t, '<switch name="Pump" value="pump" color="red"/>');
  tap("Pump");
  assert.equal(get("pump"), 1);
  tap("Pump");
  assert.equal(get("pump"), 0);
  assert.deepEqual(
    ["pump On", "pump false"].map((line) => redPixels(set(line, 300)) > 100),
    [true, false],
  );
});

test("a button sets variables in order and then runs its command, and a value stays a value", async (t) => {
  const { tap, get, run } = await showing(
    t,
    `<button set="n = min(n + 1, 2); copy = typed; note = 'a; b'" command="Set done yes">Add</button>`,
  );
  run("Set typed 1; n = 99");
  for (let press = 0; press < 3; press++) tap("Add");
  assert.deepEqual(["n", "copy", "note", "done"].map(get), [2, "1; n = 99", "a; b", "yes"]);
});

test("what a variable hides takes no press, and fades if it is eased", async (t) => {
  const { set, find, touch, get, clock, picture } = await showing(
    t,
    `<skin name="Alarm" visible="tank > 80" ease="200" easing="linear" set="hit = 1"><paint color="red"/></skin>`,
  );
  assert.equal(find("Alarm"), undefined);
  const halfway = pixelAt(set("tank 81", 100), 5, 5)[0];
  assert.ok(halfway > 100 && halfway < 200, `${halfway}`);
  clock.advance(200);
  assert.ok(isRed(picture(), 5, 5));
  set("tank 0", 50);
  for (const type of ["down", "up"]) touch(type, { x: 5, y: 5 });
  assert.equal(get("hit"), undefined);
});

test("a trend keeps a brief spike, holds a steady value, and leaves a gap where there was none", () => {
  const trend = new Trend(5, 10, 0);
  for (const [value, time] of [
    [1, 10],
    [9, 21],
    [1, 22],
    [Number.NaN, 40],
  ])
    trend.record(value, time);
  assert.deepEqual([...trend.valuesAt(45)], [Number.NaN, 1, 9, 1, Number.NaN]);
  trend.record(4, 46);
  assert.deepEqual([trend.isMovingAt(70), trend.isMovingAt(1e9)], [true, false]);
});

test("a chart records while it is hidden, with no timer", async (t) => {
  const { set, clock } = await showing(
    t,
    '<chart visible="shown" value="v" min="0" max="100" seconds="100" color="red" thickness="6"/>',
  );
  set("v 0", 50_000);
  set("v 100", 45_000);
  assert.equal(clock.pendingTimers, 0);
  const picture = set("shown 1");
  assert.deepEqual(
    [isRed(picture, 50, 94), isRed(picture, 150, 6), isRed(picture, 150, 94)],
    [true, true, false],
  );
});

test("a code that cannot be read is not drawn, and is named", async (t) => {
  const { warnings } = await pageWith(t, `<qr>${"x".repeat(3000)}</qr>\n<qr>${"x".repeat(900)}</qr>`);
  assert.deepEqual(
    warnings.map(({ line, message }) => `${line} ${message.split(";")[0]}`),
    ["2 <qr>: 3000 bytes are over the 2331 that a code holds", "3 <qr>: this text needs 121 pixels a side"],
  );
});
