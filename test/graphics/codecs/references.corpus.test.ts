/** The pictures of the corpus that come with their own answers. The peers' tests hold the rest against ImageMagick. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { corpus, readPng } from "../../support/files.ts";
import { decoded, differenceOf, withoutDjpeg } from "../../support/formats.ts";

test("PngSuite decodes exactly, and within 1 where it has 16 bits", async () => {
  const folder = corpus("pictures/pngsuite");
  const names = readdirSync(folder).filter((name) => name.endsWith(".png"));
  assert.ok(names.length > 150);
  for (const name of names) {
    const file = readFileSync(`${folder}/${name}`);
    const isDeep = file[24] === 16;
    const answer = JSON.parse(
      readFileSync(`${folder}/expected-rgba/${name.replace(".png", ".json")}`, "utf8"),
    );
    const expected = isDeep ? answer.map((value) => Math.round(value / 257)) : answer;
    const { most } = differenceOf((await decoded(file)).rgba, expected);
    assert.ok(most <= (isDeep ? 1 : 0), `${name} is off by ${most}`);
  }
});

test("by jpeg-js, each JPEG is within 7 of the PNG of its name", async () => {
  const folder = corpus("pictures/jpeg-go");
  const pairs = readdirSync(folder)
    .filter((name) => name.endsWith(".jpeg"))
    .map((name) => [`${folder}/${name}`, `${folder}/${name.replace(".jpeg", ".png")}`])
    .filter(([, png]) => existsSync(png));
  assert.equal(pairs.length, 5);
  for (const [jpeg, png] of pairs) {
    const { rgba } = await withoutDjpeg(() => decoded(readFileSync(jpeg)));
    const { mean, most } = differenceOf(rgba, readPng(png).rgba);
    assert.ok(mean <= 1 && most <= 7, `${jpeg} is off by ${mean}, and at most ${most}`);
  }
});
