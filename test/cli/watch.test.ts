import assert from "node:assert/strict";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folderWith, readPng, squareSvg } from "../support/files.ts";
import { findNode } from "../support/kiosk.ts";
import { pixelAt } from "../support/pictures.ts";
import { eventually, startKiosk } from "../support/service.ts";

const pageWith = (words: string, picture = "back.svg") =>
  `<layout><object><paint image="${picture}"/><text name="words">${words} {tank}</text></object></layout>`;
const manifestWith = (tank: number) => `format = 1\n[variables]\ntank = ${tank}\n`;

test("run --watch follows each way of saving, and keeps the last good picture", async (t) => {
  const folder = folderWith({
    "theme.toml": manifestWith(1),
    "skins/page.xml": pageWith("first"),
    "back.svg": squareSvg("#ff0000"),
  });
  const kiosk = await startKiosk(t, [folder, "--watch"], { state: join(folder, "state") });
  const save = (name: string, content: string) => writeFileSync(join(folder, name), content);
  const says = (text: string) =>
    eventually(
      `"${text}" shows`,
      async () => findNode(await kiosk.get("/api/tree"), "words", "text").text === text,
    );
  const isBehind = (colour: string) =>
    eventually(
      `${colour} shows`,
      async () => pixelAt(readPng(await kiosk.screenshot()), 799, 479).join() === colour,
    );
  const faults = (kind: string, count: number) =>
    eventually(`there are ${count} ${kind}`, async () =>
      [(await kiosk.get("/api/diagnostics"))[kind]].find(({ length }) => length === count),
    );

  for (const words of ["second", "third"]) {
    save("skins/.page.xml.tmp", pageWith(words));
    renameSync(join(folder, "skins/.page.xml.tmp"), join(folder, "skins/page.xml"));
    await says(`${words} 1`);
  }
  save("back.svg", squareSvg("#0000ff"));
  await isBehind("0,0,255,255");
  save("theme.toml", manifestWith(2));
  await says("third 2");

  const good = await kiosk.screenshot();
  save("theme.toml", "format = 1\nname = = 3\n");
  const [{ file, line }] = await faults("errors", 1);
  assert.deepEqual([file, line, await kiosk.screenshot()], [join(folder, "theme.toml"), 2, good]);
  save("theme.toml", manifestWith(2));
  await faults("errors", 0);

  save("skins/page.xml", pageWith("fourth", "pictures/new.svg"));
  assert.match((await faults("warnings", 1))[0].message, /new.svg/);
  mkdirSync(join(folder, "pictures"));
  save("pictures/new.svg", squareSvg("#00ff00"));
  await isBehind("0,255,0,255");
  save("pictures/new.svg", squareSvg("#00ffff"));
  await isBehind("0,255,255,255");
  assert.match(kiosk.output.stderr, /theme.toml:2: .*nothing has changed/);
  assert.equal(await kiosk.stop(), 0);
});
