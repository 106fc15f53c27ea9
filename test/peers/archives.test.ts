import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { textsIn, unpacked } from "../support/archives.ts";
import { folderWith } from "../support/files.ts";
import { quayside } from "../support/service.ts";

const THEME = {
  wharf: "*Wharf One - Nop\n",
  "data/café 海.csv": "1,2\n".repeat(50_000),
  [`${"long/".repeat(25)}name.jpg`]: randomBytes(100_000).toString("hex"),
  empty: "",
};
const WRAPPED = Object.fromEntries(Object.entries(THEME).map(([name, text]) => [`shop/${name}`, text]));

function made(command: string, cwd = folderWith(WRAPPED)): string {
  execSync(command, { cwd, stdio: "pipe", env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return join(cwd, "out.zip");
}

test("what zip, tar, gzip and bzip2 make is read, with one digest", async () => {
  const { digest } = await unpacked(folderWith(THEME));
  for (const command of [
    "zip -r out.zip shop",
    "zip -r -0 out.zip shop",
    "zip -r -fz out.zip shop",
    "zip -r - shop | cat > out.zip",
    "tar -cf out.zip --format=gnu shop",
    "tar -cf out.zip --format=ustar -C shop .",
    "tar -czf out.zip --format=pax shop",
    "tar -cjf out.zip shop",
  ]) {
    const result = await unpacked(made(command));
    assert.deepEqual([result.texts, result.digest], [THEME, digest], command);
  }
});

test("what they make and Quayside does not take is named", async () => {
  for (const [command, reason] of [
    ["zip -r -P secret out.zip shop", /has a password/],
    ["zip -r -Z bzip2 out.zip shop", /packed with bzip2/],
    ["ln -s ../../x shop/up && zip -r -y out.zip shop", /"shop\/up" leads out/],
    ["mkfifo shop/pipe && tar -cf out.zip shop", /"shop\/pipe" is not a plain file/],
    ["tar -cJf out.zip shop", /packed with xz/],
  ])
    await assert.rejects(unpacked(made(command)), reason);
});

test("unzip and tar read what pack writes", () => {
  for (const [name, command] of [
    ["a.zip", "unzip"],
    ["a.tar", "tar -xf"],
    ["a.tar.gz", "tar -xzf"],
  ]) {
    const [archive, out] = [join(folderWith(), name), folderWith()];
    assert.equal(quayside(["pack", folderWith(THEME), "-o", archive]).status, 0);
    made(`${command} ${archive}`, out);
    assert.deepEqual(textsIn(out), THEME);
  }
});

test("AfterStep's own theme archive is a theme", () => {
  const archive = "/usr/share/afterstep/themes/DEFAULT.tar.gz";
  const { errors, warnings } = JSON.parse(quayside(["check", archive, "--json"]).stdout);
  assert.deepEqual(errors, []);
  assert.deepEqual([...new Set(warnings.map(({ file }) => file))], [`${archive}/look.DEFAULT`]);
});
