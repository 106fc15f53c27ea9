import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { folderWith, readPng } from "../support/files.ts";
import { pixelAt } from "../support/pictures.ts";
import { startKiosk } from "../support/service.ts";

// What is tested is the packaging, and the optimiser would take most of the time.
const env = { ...process.env, CXXFLAGS: "-O0" };
const run = (folder: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });

/** The working tree as a fresh clone would have it: nothing installed, and nothing built. */
function freshRepository() {
  const folder = folderWith();
  const files = run(
    packagePath(),
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  for (const file of files.filter((name) => name && existsSync(packagePath(name))))
    cpSync(packagePath(file), join(folder, file));
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Test");
  return folder;
}

async function assertWorksFrom(t, specifier: string) {
  const example = /```ts\n([\s\S]*?)```/.exec(run(packagePath(), "cat", "docs/library.md"))[1];
  const folder = folderWith({
    "my kiosk/package.json": '{ "type": "module" }',
    "my kiosk/example.ts": example,
  });
  const project = join(folder, "my kiosk");
  run(project, "npm", "install", specifier);

  const kiosk = await startKiosk(t, [], { command: [join(project, "node_modules/.bin/quayside")] });
  assert.equal((await kiosk.get("/api/status")).theme.name, "harbour");
  assert.equal(readPng(await kiosk.screenshot()).width, 800);
  assert.equal((await kiosk.request("/console.js")).status, 200);

  const types = ["--types", "node", "--typeRoots", packagePath("node_modules/@types")];
  run(
    project,
    packagePath("node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    ...types,
    "example.ts",
  );
  run(project, process.execPath, "example.js");
  assert.deepEqual(pixelAt(readPng(join(project, "tank.png")), 0, 0), [0x10, 0x24, 0x3d, 255]);
}

test("the kiosk and the library's example run from a packed tarball", async (t) => {
  const repository = freshRepository();
  const tarball = run(repository, "npm", "pack", "--silent").trim().split("\n").at(-1);
  await assertWorksFrom(t, join(repository, tarball));
});

test(
  "the kiosk and the library's example run from a git URL",
  { skip: !process.env.LONG && "LONG=1 runs it" },
  (t) => assertWorksFrom(t, `git+file://${freshRepository()}`),
);
