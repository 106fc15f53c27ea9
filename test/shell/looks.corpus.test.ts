import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { corpus } from "../support/files.ts";
import { showOff } from "../support/looks.ts";

test("every real look and .steprc draws its frames and icons, and has no keyword that is not known", async (t) => {
  const files = ["configs/loose", "configs/afterstep-1.8.11/looks"].flatMap((folder) =>
    readdirSync(corpus(folder))
      .filter((name) => /^look|steprc$/.test(name))
      .map((name) => corpus(folder, name)),
  );
  assert.equal(files.length, 17);
  for (const file of files) {
    const unknown = await showOff(t, file, [corpus("configs/afterstep-1.8.11")]);
    assert.deepEqual(unknown, [], file);
  }
});
