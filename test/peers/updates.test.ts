import assert from "node:assert/strict";
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { packagePath } from "../../src/base/package.ts";
import { folderWith } from "../support/files.ts";
import { plainTheme, startedKiosk, tarOf } from "../support/updates.ts";

const MIB = 2 ** 20;
const SHIM = join(folderWith(), "file_faults.so");
execFileSync("g++", ["-shared", "-fPIC", "-o", SHIM, packagePath("test/support/native/file_faults.cc")]);

describe("after an error or a power cut at any file operation", { concurrency: 2 }, () => {
  for (const kind of [
    "install",
    ...(process.env.LONG ? ["first install, of content", "content update"] : []),
    "rollback",
  ]) {
    test(`of the ${kind}, the next start has the whole old or the whole new theme`, async (t) => {
      const faults = { FILE_FAULTS_ROOT: folderWith(), FILE_FAULTS_LOG: join(folderWith(), "log") };
      const { stdout } = await promisify(execFile)(
        process.execPath,
        ["--import", "tsx", packagePath("test/support/update-faults.ts"), kind],
        // With io_uring, no call would pass through the C library.
        { env: { ...process.env, ...faults, LD_PRELOAD: SHIM, UV_USE_IO_URING: "0" } },
      );
      const { refusals, cuts } = JSON.parse(stdout);
      assert.ok(refusals > 10 && cuts > 30, stdout);
      t.diagnostic(stdout.trim());
    });
  }
});

test("a full disk is named, and takes a smaller bundle afterwards", async (t) => {
  const state = folderWith();
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=4m", "tmpfs", state]).status !== 0)
    return t.skip("mounting is not allowed here");
  t.after(() => execFileSync("umount", ["--lazy", state]));
  const source = folderWith(plainTheme("Own"));
  const kiosk = await startedKiosk(source, state);
  t.after(kiosk.stop);
  await kiosk.install(plainTheme("Old"));
  const sized = (bytes: number) => plainTheme("Large", "red", { film: randomBytes(bytes) });
  const streamOf = (bytes: number) => ({ stream: Readable.from([readFileSync(tarOf(sized(bytes)))]) });
  for (const [from, message] of [
    [tarOf(sized(5 * MIB)), /the disk is full: 6 MiB are needed, and 2 MiB are free/],
    [streamOf(5 * MIB), /the disk is full/],
    [streamOf(2.5 * MIB), /the disk is full/],
    [folderWith(sized(5 * MIB)), /the disk is full/],
  ]) {
    await assert.rejects(kiosk.install({}, { source: from }), { code: "limit", message });
    assert.deepEqual([kiosk.shown(), kiosk.stored().length], ["Old", 1]);
  }
  await kiosk.install(sized(MIB));

  assert.throws(() => writeFileSync(join(state, "filler"), Buffer.alloc(4 * MIB)), { code: "ENOSPC" });
  await assert.rejects(kiosk.run("Rollback"), { code: "limit" });
  const next = await startedKiosk(source, state);
  t.after(next.stop);
  assert.equal(next.shown(), "Large");
});
