import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { ChoiceStore } from "../../src/service/session/choice-store.ts";
import { openTheme } from "../../src/service/session/chosen-theme.ts";
import { keptTheme } from "../../src/service/session/kept-theme.ts";
import { bundledThemeNames } from "../../src/theme/bundled.ts";
import { fileWith, folderWith, squareSvg } from "../support/files.ts";

const open = (origin, diagnostics = new Diagnostics()) => openTheme(origin, diagnostics, assert.fail);
const kept = (origin, diagnostics = new Diagnostics()) => keptTheme(origin, diagnostics);

/** One that has been opened once. Its button's picture is missing. */
function shop() {
  const source = folderWith({ "theme.toml": 'format = 1\nname = "Shop"', wharf: "*Wharf Go go.svg Nop" });
  const origin = { source, searchPaths: [folderWith()], state: folderWith() };
  open(origin);
  assert.equal(kept(origin).name, "Shop");
  return { origin, file: join(origin.state, "theme.cache") };
}

test("each bundled theme comes back as it was read", () => {
  for (const source of bundledThemeNames()) {
    const origin = { source, searchPaths: [], state: folderWith() };
    assert.equal(kept(origin), undefined);
    const read = open(origin);
    assert.deepEqual(kept(origin), read);
  }
});

test("a kept theme gives its warnings again, and is not written again", () => {
  const [{ origin, file }, diagnostics] = [shop(), new Diagnostics()];
  const before = statSync(file).ino;
  open(origin, diagnostics);
  assert.match(diagnostics.warnings[0].message, /no picture "go.svg"/);
  assert.equal(statSync(file).ino, before);
});

const CHANGES = {
  "an edit that keeps a file's size and time": ({ source }) => {
    const [file, { mtime }] = [join(source, "theme.toml"), statSync(join(source, "theme.toml"))];
    writeFileSync(file, 'format = 1\nname = "Shed"');
    utimesSync(file, mtime, mtime);
  },
  "a new file": ({ source }) => writeFileSync(join(source, "go.svg"), squareSvg("red")),
  "a deleted file": ({ source }) => rmSync(join(source, "wharf")),
  "a new file on a search path": ({ searchPaths }) =>
    writeFileSync(join(searchPaths[0], "go.svg"), squareSvg("red")),
  "a link": ({ source }) => symlinkSync("wharf", join(source, "autoexec")),
  "a choice": (origin) => ChoiceStore.of(origin).save({ look: fileWith("look", "TitleTextAlign 1") }),
};

for (const [what, change] of Object.entries(CHANGES)) {
  test(`a theme is read afresh after ${what}`, () => {
    const { origin } = shop();
    change(origin);
    assert.equal(kept(origin), undefined);
  });
}

test("a kept theme that is cut short, or has any bit changed, is passed over and made again", () => {
  const { origin, file } = shop();
  const whole = readFileSync(file);
  const places = [0, 20, 33, whole.length >> 1, whole.length - 1];
  for (const damaged of places.flatMap((at) => [whole.subarray(0, at), whole.with(at, whole[at] ^ 1)])) {
    writeFileSync(file, damaged);
    assert.equal(kept(origin), undefined);
    assert.equal(open(origin).name, "Shop");
    assert.equal(kept(origin).name, "Shop");
  }
});

test("a theme opens where nothing can be kept", () => {
  const origin = { ...shop().origin, state: join(folderWith(), "absent") };
  assert.equal(open(origin).name, "Shop");
  assert.equal(existsSync(origin.state), false);
});
