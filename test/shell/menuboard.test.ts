import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { BUNDLED_THEMES } from "../../src/theme/bundled.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { faultsOn } from "../support/audit.ts";
import { folderWith } from "../support/files.ts";
import { allNodes, CACHED, kioskWith } from "../support/kiosk.ts";
import { eventually } from "../support/service.ts";

function named({ kiosk }, name: string): string[] {
  return allNodes(kiosk.scene.tree()).flatMap((node) => (node.name === name && node.text) || []);
}

/** Without its ticker, time passes with few frames. */
async function board(t, source, options) {
  const shown = await kioskWith(t, source, { ...CACHED, ...options });
  shown.run("Set news ''");
  return shown;
}

async function wait({ kiosk, clock }, seconds: number) {
  clock.advance(seconds * 1000);
  await kiosk.settle();
}

function withMenu(csv: string): string {
  const folder = folderWith();
  cpSync(join(BUNDLED_THEMES, "menuboard"), folder, { recursive: true });
  writeFileSync(join(folder, "data/menu.csv"), csv);
  return folder;
}

test("the words under the specials follow the photos", async (t) => {
  const shown = await board(t, "menuboard");
  shown.run("Set meal lunch");
  await wait(shown, 1);
  assert.deepEqual(named(shown, "special"), ["Roast tomato soup"]);
  await wait(shown, 10);
  await eventually("the second special shows", () => named(shown, "special")[0] === "Harvest bowl");
  await wait(shown, 1);
  assert.ok(shown.find("2-harvest-bowl.svg", "layer"));
});

test("breakfast gives way to lunch at 11:30, and lunch to the usual menu at 16:00", async (t) => {
  const clock = new ManualClock(new Date(2026, 5, 5, 11, 29, 55));
  const shown = { ...(await board(t, "menuboard", { clock })), clock };
  const state = () => [...named(shown, "title"), named(shown, "dish")[0], named(shown, "dish").at(-1)];
  assert.deepEqual(state(), ["Breakfast", "The full breakfast", "Orange juice"]);
  await wait(shown, 6);
  assert.deepEqual(state(), ["Lunch", "Roast chicken", "Orange juice"]);
  await wait(shown, 4.5 * 3600);
  assert.deepEqual(state(), ["Today’s menu", "Roast chicken", "Orange juice"]);
});

for (const [width, height] of [
  [800, 480],
  [480, 800],
  [480, 320],
]) {
  test(`at ${width}x${height} an owner's menu of 3 dishes or of 50, with long names, shows each one whole`, async (t) => {
    for (const count of [3, 50]) {
      const names = Array.from({ length: count }, (_, index) => `Smoked salmon bagel no. ${index}`);
      const rows = names.map(
        (name, index) =>
          `Part ${Math.floor(index / 9)};${name};Cream cheese, dill, capers and a green salad;12,5;`,
      );
      const csv = ["SECTION;NAME;DESCRIPTION;PRICE;MEAL", ...rows].join("\r\n");
      const shown = await board(t, withMenu(csv), { width, height });
      const seen = new Set<string>();
      for (let page = 0; page < 6 && seen.size < count; page++) {
        assert.deepEqual([...shown.warnings, ...faultsOn(shown.kiosk.scene)], []);
        for (const name of named(shown, "dish")) seen.add(name);
        if (seen.size < count) await wait(shown, 12.5);
      }
      assert.deepEqual(
        names.filter((name) => !seen.has(name)),
        [],
      );
      assert.ok(allNodes(shown.kiosk.scene.tree()).some(({ text }) => text === "£12.50"));
    }
  });
}

test("a dish may be marked for both meals, or for all day, and any other word is warned of at its row", async (t) => {
  const meals = ["Breakfast ", '"Lunch, breakfast"', "All day", "lunch", "", "brekfast", '"lunch, supper"'];
  const csv = [
    "Section,Name,Description,Price,Meal",
    ...meals.map((meal, index) => `Food,${index},,2,${meal}`),
  ];
  const shown = await board(t, withMenu(csv.join("\n")));
  assert.deepEqual(named(shown, "dish"), ["0", "1", "2", "4"]);
  assert.match(
    shown.warnings.map(({ file, line, message }) => `${basename(file)}:${line}: ${message}`).join("\n"),
    /^menu.csv:7: Meal: "brekfast" .*did you mean breakfast.*\nmenu.csv:8: Meal: "supper" .*breakfast, lunch or all day.*$/,
  );
});

test("a board that does not know the time shows the usual menu, and names no hour", async (t) => {
  const shown = await kioskWith(t, { "theme.toml": "" });
  shown.kiosk.routine.hasTrueTime = () => false;
  await shown.kiosk.show(readTheme("menuboard", [], new Diagnostics()), new Diagnostics());
  assert.deepEqual([named(shown, "title"), named(shown, "dish")[0]], [["Today’s menu"], "Roast chicken"]);
  assert.equal(shown.kiosk.variables.get("served"), "Order at the counter");
});
