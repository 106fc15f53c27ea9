import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/base/package.ts";
import { boardNames, readBoard } from "../../src/imager/board.ts";
import { bootScript, lockedBootloader } from "../../src/imager/u-boot.ts";
import { folderWith } from "../support/files.ts";

const EXAMPLE = /```toml\n([\s\S]*?)```/.exec(readFileSync(packagePath("docs/boards.md"), "utf8"))[1];
const boardFrom = (text: string) => readBoard("new", folderWith({ "board.toml": text }));

test("every board, and the manual's example of a new one, gives a whole boot script", () => {
  assert.ok(boardNames().length >= 4);
  for (const board of [...boardNames().map((name) => readBoard(name)), boardFrom(EXAMPLE)]) {
    assert.match(bootScript(board), /boot[iz] 0x/);
    assert.doesNotMatch(bootScript(board), /@|undefined|NaN/);
  }
});

test("a fault in a board is refused with its line", () => {
  assert.throws(
    () => boardFrom(EXAMPLE.replace("disk_modules", "disk_modlues")),
    /board.toml:\d+: unknown key .*did you mean disk_modules/,
  );
  assert.throws(
    () => boardFrom(EXAMPLE.replace(/^ram_start.*/m, "")),
    /board.toml:\d+: ram_start is missing/,
  );
  assert.throws(() => readBoard("pi"), /set BOARD to .*raspberrypi/);
});

test("U-Boot's environment is replaced in place, or the build stops", () => {
  const { bootloader } = boardFrom(EXAMPLE);
  const original = Buffer.from(`code\0bootcmd=scan\0bootdelay=2\0preboot=${"x".repeat(400)}\0\0more`);
  const locked = lockedBootloader(original, bootloader).toString();
  assert.equal(locked.length, original.length);
  assert.match(locked, /^code\0bootcmd=.*reset\0.*bootdelay=-2\0.*stdin=nulldev\0.*\0\0more$/);
  assert.throws(
    () => lockedBootloader(Buffer.from("bootcmd=scan\0bootdelay=2\0a=b\0\0"), bootloader),
    /no built-in environment/,
  );
});
