import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { corpus } from "../support/files.ts";
import { kioskWithMenus, menusOf } from "../support/menus.ts";

test("every real Popup is read, with an item for each of its commands", () => {
  const files = ["configs/loose", "configs/afterstep-1.8.11/feels"].flatMap((folder) =>
    readdirSync(corpus(folder)).map((name) => corpus(folder, name)),
  );
  let count = 0;
  for (const file of files) {
    const text = readFileSync(file, "latin1");
    const blocks = [...text.matchAll(/^popup\s+"(.*?)"(.*?)^endpopup/gims)];
    if (blocks.length === 0) continue;
    const { menu, warnings } = menusOf(file, [corpus("configs/afterstep-1.8.11")]);
    for (const [, name, body] of blocks) {
      const lines = body.match(/^[ \t]*(?!title|minipixmap)\w/gim);
      assert.equal(menu(name).items.length, lines.length, `${file}: ${name}`);
      count++;
    }
    assert.deepEqual(
      warnings.filter((warning) => /this menu|popup|minipixmap:/i.test(warning)),
      [],
    );
  }
  assert.ok(count >= 30, `only ${count} menus`);
});

test("the keys walk the submenus of AfterStep 1.0's own .steprc", async (t) => {
  const { popUp, keys, open, labels } = await kioskWithMenus(t, corpus("configs/loose/as10-sample.steprc"));
  await popUp("HotList");
  keys("Down", "Down", "Right", "Right");
  assert.deepEqual(open(), ["HotList", "Utilities", "Xlock"]);
  assert.deepEqual(labels().slice(0, 2), ["Braid", "Flame"]);
});
