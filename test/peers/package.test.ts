import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { folderWith, readPng, squareSvg } from "../support/files.ts";
import { blocksOf, PAGES } from "../support/manual.ts";
import { pixelAt } from "../support/pictures.ts";
import { startKiosk } from "../support/service.ts";

const run = (folder: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });

// What is tested is the packaging, and the optimiser would take most of the time.
process.env.CXXFLAGS = "-O0";

const OWN_MAJOR = Number.parseInt(process.versions.node, 10);

/** Until the test ends, npm, make and the installed command all find this version of Node first. */
function useNode(t, major: number) {
  const [name, folder, { PATH }] = [`node-linux-${process.arch}`, folderWith(), process.env];
  if (major !== OWN_MAJOR) run(folder, "npm", "install", "--prefix", ".", `${name}@${major}`);
  const bin = major === OWN_MAJOR ? dirname(process.execPath) : join(folder, "node_modules", name, "bin");
  process.env.PATH = `${bin}:${PATH}`;
  t.after(() => {
    process.env.PATH = PATH;
  });
  assert.equal(run(folder, "npm", "exec", "-c", "node --version").split(".")[0], `v${major}`);
}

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

let tarball: string | undefined;

function pack() {
  const repository = freshRepository();
  return join(repository, run(repository, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

/** One tarball serves every version of Node, as a published one does. From git, each builds its own. */
const SOURCES = {
  "a packed tarball": () => (tarball ??= pack()),
  "a git URL": () => `git+file://${freshRepository()}`,
};

/** Each TypeScript example of the manual, by the name of a file for it. */
const EXAMPLES = Object.fromEntries(
  PAGES.flatMap((page) => blocksOf(page, "ts").map((text, index) => [`${page}-${index}.ts`, text])),
);

async function assertWorksFrom(t, specifier: string) {
  const files = {
    ...EXAMPLES,
    "package.json": '{ "type": "module" }',
    "panel.png": squareSvg("navy"),
    "photos/quay.jpg": squareSvg("teal"),
  };
  const inProject = Object.entries(files).map(([name, text]) => [`my kiosk/${name}`, text]);
  const project = join(folderWith(Object.fromEntries(inProject)), "my kiosk");
  run(project, "npm", "install", specifier);

  const kiosk = await startKiosk(t, [], { command: [join(project, "node_modules/.bin/quayside")] });
  assert.equal((await kiosk.get("/api/status")).theme.name, "harbour");
  assert.equal(readPng(await kiosk.screenshot()).width, 800);
  assert.equal((await kiosk.request("/console.js")).status, 200);

  const names = Object.keys(EXAMPLES);
  const types = ["--types", "node", "--typeRoots", packagePath("node_modules/@types")];
  const options = ["--strict", "--module", "nodenext", "--target", "es2023", ...types];
  run(project, packagePath("node_modules/.bin/tsc"), ...options, ...names);
  for (const name of names) run(project, "node", name.replace(/ts$/, "js"));
  assert.deepEqual(pixelAt(readPng(join(project, "tank.png")), 0, 0), [0x10, 0x24, 0x3d, 255]);
}

// Each compiles the addon, so without LONG=1 only the first runs.
const installs = [...new Set([OWN_MAJOR, 20, 24])].flatMap((major) =>
  Object.keys(SOURCES).map((source) => ({ major, source })),
);
for (const [index, { major, source }] of installs.entries()) {
  const skip = index > 0 && !process.env.LONG && "LONG=1 runs it";
  test(`the kiosk and the library's examples run from ${source}, on Node ${major}`, { skip }, (t) => {
    useNode(t, major);
    return assertWorksFrom(t, SOURCES[source]());
  });
}
