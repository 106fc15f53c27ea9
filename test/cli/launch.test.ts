import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { folderWith } from "../support/files.ts";

const built = (name: string) => readFileSync(packagePath("build/dist", name));
/** As long as the words that it replaces, since the length is all that V8 checks. */
const [BUILT, EDITED] = ["A kiosk on the Linux", "A booth on the Linux"];
const edited = (bytes: Buffer) => Buffer.from(bytes.toString("latin1").replace(BUILT, EDITED), "latin1");

/** What a copy of the package prints for --help. */
function helpWith(files: Record<string, Uint8Array>) {
  const all = { "quayside.cjs": built("quayside.cjs"), "program.cjs": built("program.cjs"), ...files };
  const inDist = Object.entries(all).map(([name, content]) => [`build/dist/${name}`, content]);
  const folder = folderWith({ "package.json": '{"version": "1.0.0"}', ...Object.fromEntries(inDist) });
  symlinkSync(packagePath("build/native"), join(folder, "build/native"));
  return execFileSync(process.execPath, [join(folder, "build/dist/quayside.cjs"), "--help"], {
    encoding: "utf8",
  });
}

test("the command starts from the bytecode that the build has made", () => {
  const spy = `const vm = require("vm");
    vm.Script = class extends vm.Script { constructor(...all) { super(...all); console.log(this.cachedDataRejected); } };
    require(${JSON.stringify(packagePath("build/dist/quayside.cjs"))});`;
  const script = join(folderWith({ "spy.cjs": spy }), "spy.cjs");
  assert.match(execFileSync(process.execPath, [script, "--version"], { encoding: "utf8" }), /^false\n/);
});

test("bytecode that is absent, damaged or of another build is passed over", () => {
  const bytecode = built("program.bytecode");
  assert.ok(bytecode.includes(BUILT));
  assert.ok(helpWith({}).includes(BUILT));
  assert.ok(helpWith({ "program.bytecode": edited(bytecode) }).includes(BUILT));
  assert.ok(
    helpWith({ "program.bytecode": bytecode, "program.cjs": edited(built("program.cjs")) }).includes(EDITED),
  );
});
