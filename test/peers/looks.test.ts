import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { AFTERSTEP } from "../support/ascompose.ts";
import { showOff, stageWith, themeOf } from "../support/looks.ts";

const filesOf = (folder: string, prefix: string) =>
  readdirSync(join(AFTERSTEP, folder))
    .filter((name) => name.startsWith(prefix))
    .map((name) => join(AFTERSTEP, folder, name));

test("each of Debian's looks draws its frames and icons, and only a true typo is not known", async (t) => {
  const [looks, unknown] = [filesOf("looks", "look."), []];
  for (const file of looks) unknown.push(...(await showOff(t, file, [AFTERSTEP])));
  assert.deepEqual([looks.length, unknown], [10, ["FPagerUWindowStyle"]]);
});

test("each of Debian's colour schemes is a theme by itself, with no warning", () => {
  const bases = filesOf("colorschemes", "colorscheme.").map((file) => {
    const { theme, messages } = themeOf(file);
    assert.deepEqual(messages(), [], file);
    return theme.folder.scheme.Base;
  });
  assert.equal(new Set(bases).size, 13);
});

test("Debian's base is understood, and its desk's background draws", async (t) => {
  const faults = themeOf(join(AFTERSTEP, "base"), [AFTERSTEP]).messages();
  assert.deepEqual(
    faults.filter((message) => !/has no effect|outside the theme/.test(message)),
    [],
  );
  const { count, theme, messages } = await stageWith(
    t,
    "DeskBack 0 /usr/share/afterstep/backgrounds/Default",
    { search: [AFTERSTEP] },
  );
  assert.deepEqual([messages(), count(theme.background & 0xffffff) < 100], [[], true]);
});
