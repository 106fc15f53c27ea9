import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../src/base/package.ts";

/** From the bottom up. A folder imports only from rows below its own. */
const ROWS = [
  ["base"],
  ["graphics", "commands"],
  ["scene", "theme", "device"],
  ["skin"],
  ["widgets"],
  ["shell"],
  ["control", "update"],
  ["service"],
  ["cli", "imager", "index.ts"],
];
const rowOf = (path: string) => ROWS.findIndex((row) => row.includes(path.split("/")[0]));

function filesUnder(folder: string, pattern: RegExp) {
  const names = readdirSync(packagePath(folder), { recursive: true }).filter((name) => pattern.test(name));
  assert.ok(names.length > 10);
  return names.map((name) => ({ name, text: readFileSync(packagePath(folder, name), "utf8") }));
}

const imports = filesUnder("src", /\.ts$/).flatMap(({ name, text }) =>
  [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => ({ name, target })),
);

test("imports run downward", () => {
  const upward = imports.filter(({ name, target }) => {
    if (!target.startsWith(".")) return false;
    const path = join(dirname(name), target);
    return rowOf(path) < 0 || (path.split("/")[0] !== name.split("/")[0] && rowOf(path) >= rowOf(name));
  });
  assert.deepEqual(upward, []);
});

test("the scene, skins and the shell open no file, device or socket", () => {
  const reaching = imports.filter(
    ({ name, target }) =>
      /^(scene|skin|shell)\//.test(name) && /^node:(?!path$)|\/device\/|addon/.test(target),
  );
  assert.deepEqual(reaching, []);
});

test("only the binding knows Node-API", () => {
  const knowing = filesUnder("native", /\.(cc|h)$/).filter(
    ({ name, text }) => !name.startsWith("binding/") && /napi|binding\//i.test(text),
  );
  assert.deepEqual(
    knowing.map(({ name }) => name),
    [],
  );
});

test("the image's service reaches its first frame with no reader of a theme's files loaded", () => {
  const loaded = new Set(["cli/firmware.ts"]);
  for (const file of loaded) {
    if (!file.endsWith(".ts")) continue;
    const text = readFileSync(packagePath("src", file), "utf8");
    for (const [, target] of text.matchAll(/^(?:import|export) (?!type )[^;]*? from "([^"]+)"/gm))
      loaded.add(target.startsWith(".") ? join(dirname(file), target) : target);
  }
  assert.ok(loaded.has("shell/shell.ts"));
  assert.deepEqual(
    [...loaded].filter((file) => /htmlparser2|entities|-keywords|theme\/.*-reader|mqtt/.test(file)),
    [],
  );
});
