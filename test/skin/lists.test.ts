import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { HOVER_ID } from "../../src/base/input-events.ts";
import { packagePath } from "../../src/base/package.ts";
import { Variables } from "../../src/commands/variables.ts";
import { Words } from "../../src/commands/words.ts";
import { fillCommand } from "../../src/skin/lists/row-commands.ts";
import { slideshowsOf } from "../../src/theme/check-slides.ts";
import { squareSvg } from "../support/files.ts";
import { allNodes, kioskWith } from "../support/kiosk.ts";
import { holds } from "../support/property.ts";
import { examplesOf, pageWith } from "../support/skins.ts";

const SHOPS = `Name,Name (fr),Floor,Rent
Zoo shop,Animalerie,Upper,"£1,200.00"
Café Süß,,Ground,£90.00
Gate 10,,Upper,
Gate 2,,Ground,£300.00`;
const numbered = (count: number) => `n\n${Array.from({ length: count }, (_, n) => `r${n}`).join("\n")}`;
const PRESSABLE = '<list data="rows" item_size="50" set="chosen = row.n"><text>{row.n}</text></list>';

function driving(base) {
  const { kiosk, clock, touch } = base;
  const nodes = () => allNodes(kiosk.scene.tree());
  return {
    ...base,
    nodes,
    async texts() {
      await kiosk.settle();
      return nodes().flatMap(({ text }) => text || []);
    },
    /** Through these points, 16 ms apart, and then rests before it lifts. */
    stroke(points, rest = 0) {
      for (const [index, [x, y]] of points.entries()) {
        clock.advance(16);
        touch(index === 0 ? "down" : "move", { x, y });
      }
      clock.advance(rest);
      touch("up", { x: points.at(-1)[0], y: points.at(-1)[1] });
    },
    async key(key: string) {
      for (const down of [true, false]) kiosk.input({ type: "key", key, down, time: clock.now() });
      await kiosk.settle();
    },
  };
}

async function listWith(t, xml: string, csv: string, files = {}) {
  return driving(await pageWith(t, xml, { width: 300, height: 200 }, { "data/rows.csv": csv, ...files }));
}

const names = (attributes: string) =>
  `<list data="rows" item_size="25" ${attributes}><text>{row.name}</text></list>`;

test("a list sorts by words and by amounts, groups, and stops at its limit", async (t) => {
  for (const [attributes, expected] of [
    ['sort="name"', "Café Süß|Gate 2|Gate 10|Zoo shop"],
    ['sort="rent desc"', "Zoo shop|Gate 2|Café Süß|Gate 10"],
    ['sort="rent" limit="2"', "Café Süß|Gate 2"],
    ['sort="name" group="floor"', "Upper|Gate 10|Zoo shop|Ground|Café Süß|Gate 2"],
    ['sort="floor, -name" group="floor"', "Ground|Gate 2|Café Süß|Upper|Zoo shop|Gate 10"],
    ['where="row.rent > 100"', "Zoo shop|Gate 2"],
  ]) {
    const { texts, warnings } = await listWith(t, names(attributes), SHOPS);
    assert.deepEqual([(await texts()).join("|"), warnings], [expected, []]);
  }
});

test("a search ignores case, accents and the order of words, and says when it finds nothing", async (t) => {
  const { texts, run } = await listWith(t, names('search="query" empty="No {query} here"'), SHOPS);
  for (const [query, expected] of [
    ["SUSS cafe", "Café Süß"],
    ["gâte upper", "Gate 10"],
    ["(.*", "No (.* here"],
    ['""', "Zoo shop|Café Süß|Gate 10|Gate 2"],
  ]) {
    run(`Set query ${query}`);
    assert.equal((await texts()).join("|"), expected);
  }
});

test("cells and their order follow the language, and an empty translation gives way", async (t) => {
  const { texts, run } = await listWith(t, names('sort="name"'), SHOPS);
  run("Set language fr-CA");
  assert.deepEqual(await texts(), ["Animalerie", "Café Süß", "Gate 2", "Gate 10"]);
});

test("a pressed row gives its cells to set and to its command as plain text", async (t) => {
  const xml = `<list data="rows" set="rent = row.rent" command="Set chosen 'Shop {row.name}'"><text>{row.name}</text></list>`;
  const { stroke, run, texts } = await listWith(t, xml, 'name;rent\n"{tank} ""a"" b\\";1.200,50 €');
  assert.deepEqual(await texts(), ['{tank} "a" b\\']);
  stroke([[50, 20]]);
  assert.deepEqual([run("Get chosen"), run("Get rent")], ['Shop {tank} "a" b\\', 1200.5]);
});

test("any cell is exactly one word of a command", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."a \"'“”‘\\{}$;") });
  holds(
    fc.property(cell, (text) => {
      const variables = new Variables();
      variables.set("row.x", text);
      const words = new Words(fillCommand('Do {row.x} "<{row.x}>" last', variables)).all();
      assert.deepEqual(words, ["Do", text, `<${text}>`, "last"]);
    }),
  );
});

test("a drag scrolls and presses nothing, a fling coasts, and the touch that stops it presses nothing", async (t) => {
  const { stroke, texts, kiosk, clock } = await listWith(t, PRESSABLE, numbered(100));
  stroke(
    [
      [50, 180],
      [50, 130],
      [50, 80],
    ],
    200,
  );
  assert.equal((await texts())[0], "r2");
  stroke([
    [50, 180],
    [50, 150],
    [50, 120],
  ]);
  clock.advance(100);
  stroke([[50, 100]]);
  const stopped = Number((await texts())[0].slice(1));
  stroke(
    [
      [50, 100],
      [90, 100],
      [50, 100],
    ],
    700,
  );
  assert.equal(kiosk.variables.get("chosen"), undefined);
  assert.ok(stopped > 3 && stopped < 10, `${stopped}`);
  stroke([[50, 0]]);
  assert.equal(kiosk.variables.get("chosen"), `r${stopped}`);
  stroke([
    [50, 180],
    [50, 150],
    [50, 120],
  ]);
  assert.ok(Number((await texts())[0].slice(1)) > stopped + 10);
  kiosk.scene.seat.cleared.emit();
  assert.equal((await texts())[0], "r0");
});

test("a sideways swipe on a list is the theme's, and one along it is not", async (t) => {
  const toml = 'backdrop = "Page"\n[gestures]\nswipe_left = "Set swiped left"\nswipe_up = "Set swiped up"';
  const { stroke, kiosk } = await listWith(t, PRESSABLE, numbered(100), { "theme.toml": toml });
  stroke([
    [250, 100],
    [150, 100],
    [50, 105],
  ]);
  stroke([
    [50, 180],
    [50, 100],
    [50, 20],
  ]);
  assert.deepEqual([...kiosk.variables.all], [["swiped", "left"]]);
});

test("of 10,000 rows only those near the view exist, and the wheel and the keys reach the rest", async (t) => {
  const { kiosk, texts, key } = await listWith(t, PRESSABLE, numbered(10_000));
  kiosk.input({ type: "move", id: HOVER_ID, x: 50, y: 50, time: 0, source: "mouse", wheel: -2 });
  assert.equal((await texts())[0], "r2");
  await key("KEY_END");
  assert.deepEqual(await texts(), ["r9996", "r9997", "r9998", "r9999"]);
  assert.equal(allNodes(kiosk.scene).filter(({ type }) => type === "text").length, 6);
  await key("KEY_HOME");
  for (let count = 0; count < 12; count++) await key("KEY_DOWN");
  await key("KEY_UP");
  await key("KEY_ENTER");
  assert.equal(kiosk.variables.get("chosen"), "r10");
});

test("the indicator shows only when there is more, and follows the place", async (t) => {
  const xml = '<list data="rows" search="query" item_size="50"><text>{row.n}</text></list>';
  const { nodes, key, run, texts } = await listWith(t, xml, numbered(8));
  const indicator = () => nodes().flatMap(({ name, y, height }) => (name === "indicator" ? [y, height] : []));
  assert.deepEqual(indicator(), [0, 100]);
  await key("KEY_END");
  assert.deepEqual(indicator(), [100, 100]);
  run("Set query 1");
  assert.deepEqual([await texts(), indicator()], [["r1"], []]);
});

test("a sign turns its pages only while it shows, and repeats a split group's heading", async (t) => {
  const xml = `<list data="rows" visible="not off_duty" overflow="pages" seconds="5" item_size="80" group="g"><text>{row.n}</text></list>`;
  const { texts, clock, run } = await listWith(t, xml, "g,n\nA,1\nA,2\nA,3");
  for (const expected of ["A12", "A3", "A12"]) {
    assert.equal((await texts()).join(""), expected);
    clock.advance(5000);
  }
  for (const [command, timers] of [
    ["Screen off", 0],
    ["Screen on", 1],
    ["Set off_duty 1", 0],
  ]) {
    await run(command);
    await texts();
    clock.advance(1000);
    assert.equal(clock.pendingTimers, timers, command);
  }
});

test("rows that fit are scaled to their area, in even columns, with no timer", async (t) => {
  const xml = '<list data="rows" overflow="fit" columns="2" item_size="50"><text>{row.n}</text></list>';
  const { texts, nodes, clock } = await listWith(t, xml, numbered(10));
  assert.equal((await texts()).length, 10);
  const { x, y, height } = nodes().find(({ text }) => text === "r9");
  assert.deepEqual([x, y, height], [150, 160, 40]);
  clock.advance(1000);
  assert.equal(clock.pendingTimers, 0);
});

test("a cell names its row's picture, and a missing one is warned of at its line", async (t) => {
  const xml = '<list data="rows"><skin><paint image="{row.photo}.svg" fit="cover"/></skin></list>';
  const files = { "pictures/red.svg": squareSvg("#ff0000") };
  const { nodes, warnings } = await listWith(t, xml, "n,photo\na,\nb,RED\nc,../../lost", files);
  assert.deepEqual(
    nodes().flatMap(({ name, y }) => (name === "red.svg" ? y : [])),
    [56],
  );
  assert.deepEqual(
    warnings.map(({ line }) => line),
    [4],
  );
});

test("a table keeps its header, formats its cells, and by default leaves translations out", async (t) => {
  const xml = '<table data="rows" columns="Name; Rent:0,0" titles="Shop"/>';
  const { texts, key, warnings } = await listWith(t, xml, SHOPS);
  await key("KEY_END");
  assert.equal((await texts()).join("|"), "Shop|Rent|Café Süß|90,0|Gate 10|Gate 2|300,0");
  const plain = await listWith(t, '<table data="rows" limit="1"/>', "#,Name,name_fr,{a} &amp;\n1,Tea,Thé,x");
  assert.equal((await plain.texts()).join("|"), "#|Name|{a} &amp;|1|Tea|x");
  assert.deepEqual([warnings, plain.warnings], [[], []]);
});

test("a text page is as long as its words, and follows them", async (t) => {
  const xml = '<scroll gap="10"><text>{story}</text><text>The end</text></scroll>';
  const { texts, key, run } = await listWith(t, xml, "");
  assert.deepEqual(await texts(), ["The end"]);
  run(`Set story ${"many {words} ".repeat(200)}`);
  assert.deepEqual(await texts(), ["many {words} ".repeat(200).trim()]);
  await key("KEY_TAB");
  for (let count = 0; count < 25; count++) await key("KEY_DOWN");
  assert.equal((await texts()).at(-1), "The end");
});

test("a slideshow within a text page is among the theme's", async (t) => {
  const xml = '<scroll><slideshow folder="slides" size="100"/></scroll>';
  const { theme } = await listWith(t, xml, "", { "slides/a.svg": squareSvg("red") });
  assert.equal(slideshowsOf(theme).length, 1);
});

test("the manual's example shows its sheet", async (t) => {
  const [, csv] = /```csv\n(.*?)```/s.exec(readFileSync(packagePath("docs/data.md"), "utf8"));
  const base = await kioskWith(t, { "skins/menu.xml": examplesOf("data")[0], "data/menu.csv": csv });
  assert.equal((await driving(base).texts()).join("|"), "Drinks|Flat white|£3.40|Tea|£2.50");
  assert.deepEqual(base.warnings, []);
});
