import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "../support/files.ts";

const read = (files) => readTheme(folderWith(files), [], new Diagnostics());

test("variables that differ only in a dash and an underscore keep their own values", () => {
  const { variables } = read({ "theme.toml": "[variables]\nzone-a = 1\nzone_a = 2\n" });
  assert.deepEqual(Object.fromEntries(variables), { "zone-a": 1, zone_a: 2 });
});

test("what an editor or an office program leaves in start/ is no item", () => {
  const { menus } = read({
    "start/Refresh": "Refresh",
    "start/~$notes.docx": "x",
    "start/Refresh~": "Refresh",
  });
  assert.deepEqual(
    menus.named[0].items.map(({ label }) => label),
    ["Refresh"],
  );
});
