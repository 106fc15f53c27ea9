import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { tryFeel } from "../support/feels.ts";
import { corpus } from "../support/files.ts";

test("every real feel is understood, and moves a window by its title", async (t) => {
  const feels = ["configs/loose", "configs/afterstep-1.8.11/feels"].flatMap((folder) =>
    readdirSync(corpus(folder))
      .filter((name) => name.startsWith("feel."))
      .map((name) => corpus(folder, name)),
  );
  assert.equal(feels.length, 11);
  for (const feel of feels)
    assert.deepEqual(await tryFeel(t, feel, corpus("configs/afterstep-1.8.11/database")), [], feel);
});
