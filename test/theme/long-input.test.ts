/** Nothing here is timed: a reader that takes the square of the length would need many minutes. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Refusal } from "../../src/base/refusal.ts";
import { numberIn } from "../../src/commands/formula.ts";
import { parseColour } from "../../src/graphics/parse-colour.ts";
import { configLines } from "../../src/theme/config-lines.ts";
import { namesToTry } from "../../src/theme/object-names.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { readStrings } from "../../src/theme/strings-reader.ts";
import { parseDates } from "../../src/theme/time-values.ts";
import { fileWith, folderWith } from "../support/files.ts";

const run = (piece: string) => piece.repeat(2 ** 20 / piece.length);

test("a long run of digits, letters or spaces is read once, and not from each of its places", () => {
  assert.equal(numberIn(`${run("1")}x`), undefined);
  assert.throws(() => parseColour(`rgb(${run("1")}x, 0, 0)`), Refusal);
  assert.throws(() => parseDates(run("a")), Refusal);
  assert.equal(namesToTry(`a${run(" ")}b`).length, 1);
  assert.equal(configLines(`${run('"\\')}x`).length, 1);
  assert.deepEqual(readTheme(folderWith({ wharf: `*${run("Wharf")}-` }), [], new Diagnostics())?.docks, []);
});

test("a line may be continued any number of times", () => {
  const [{ text, line }, next] = configLines(`\n${"a \\\n".repeat(100_000)}b\nc\\`);
  assert.deepEqual([text.length, line, next], [200_001, 2, { text: "c", line: 100_003 }]);
});

test("strings in tables within tables without end cost one warning", () => {
  const diagnostics = new Diagnostics();
  const file = fileWith("en.toml", `hello = "Hello"\n${"a.".repeat(20_000)}a = "deep"`);
  assert.deepEqual([...readStrings(file, "en", diagnostics).keys()], ["hello"]);
  assert.equal(diagnostics.warnings.length, 1);
});
