import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { AFTERSTEP } from "../support/ascompose.ts";
import { tryFeel } from "../support/feels.ts";

test("each of Debian's feels is understood with its database, and moves a window by its title", async (t) => {
  const feels = readdirSync(`${AFTERSTEP}/feels`);
  assert.equal(feels.length, 3);
  for (const name of feels)
    assert.deepEqual(await tryFeel(t, `${AFTERSTEP}/feels/${name}`, `${AFTERSTEP}/database`), [], name);
});
