import assert from "node:assert/strict";
import { test } from "node:test";
import { tarOf, unpacked, withTarChecksums } from "../support/archives.ts";

const SIZE_FIELD = 124;

async function tarWhoseFirstSizeIs(size: string, first) {
  const tar = await tarOf(first, ["look", "sea"]);
  tar.write(size.padStart(11, "0"), SIZE_FIELD, "latin1");
  return withTarChecksums(tar);
}

test("a folder in a tar file may state a size, as POSIX allows", async () => {
  const tar = await tarWhoseFirstSizeIs("10000", [{ name: "icons/", type: "directory" }]);
  assert.deepEqual((await unpacked(tar)).texts, { look: "sea" });
});

test("a size that is no number is refused as damage", async () => {
  for (const type of ["file", "symlink"])
    await assert.rejects(
      unpacked(await tarWhoseFirstSizeIs("\xbe".repeat(11), [{ name: "a", type, linkname: "look" }])),
      /size is no number/,
    );
});
