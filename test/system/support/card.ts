/** A flashed card, changed as an integrator's computer or a fault would change it. */
import { closeSync, openSync, readFileSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../../src/base/package.ts";
import { readBoard } from "../../../src/imager/board.ts";
import { filesOf } from "../../../src/imager/build-image.ts";
import { compileBootScript } from "../../../src/imager/disk.ts";
import { flashCard } from "../../../src/imager/emulator.ts";
import { FIRST_PARTITION, SECTOR, STATE_SECTORS } from "../../../src/imager/layout.ts";
import { packInitramfs } from "../../../src/imager/root.ts";
import { run } from "../../../src/imager/tools.ts";
import { fileWith, folderWith } from "../../support/files.ts";

/** A root shell on a second serial port, which answers each line with its output and then its status. */
const PROBE = `
mknod /dev/null c 1 3
mkdir /root/run/probe && mount -t tmpfs tmpfs /root/run/probe && cp -a /probe/. /root/run/probe/
chroot /root /bin/sh -c '
  exec </dev/ttyS0 >/dev/ttyS0 2>&1
  stty raw -echo
  export PATH=/usr/sbin:/usr/bin
  echo "<<ready>>"
  while read -r line; do (eval "$line") </dev/null; echo "<<status $?>>"; done' &
`;

export class Card {
  readonly board;
  readonly file: string;
  hasProbe = false;

  constructor(boardName: string) {
    this.board = readBoard(boardName);
    this.file = flashCard(this.board, join(folderWith(), "card.img"));
  }

  /** Writes a file of the boot partition. */
  put(name: string, content: string | Uint8Array) {
    run("mcopy", ["-o", "-i", `${this.file}@@${FIRST_PARTITION}`, fileWith("file", content), `::${name}`]);
    return this;
  }

  putFolder(name: string) {
    run("mmd", ["-i", `${this.file}@@${FIRST_PARTITION}`, `::${name}`]);
    return this;
  }

  /**
   * The image has no way in, so tests that must act as root add one: a second archive on the end of the
   * initramfs. `files` appear in /run/probe, and `commands` run just before the root is entered.
   */
  addProbe(files = {}, commands = "") {
    const init = readFileSync(packagePath("build", this.board.name, "work/initramfs/init"), "utf8");
    const folder = folderWith({
      init: init.replace(/^exec switch_root/m, (last) => `${PROBE}${commands}\n${last}`),
      "probe/.keep": "",
      ...Object.fromEntries(Object.entries(files).map(([name, content]) => [`probe/${name}`, content])),
    });
    run("chmod", ["-R", "755", folder]);
    const archives = [filesOf(this.board).initramfs, packInitramfs(folder, join(folderWith(), "probe.cpio"))];
    this.hasProbe = true;
    return this.put("a/initrd", Buffer.concat(archives.map((archive) => readFileSync(archive))));
  }

  addKernelOptions(...options: string[]) {
    const board = { ...this.board, kernel_options: [...this.board.kernel_options, ...options] };
    const folder = folderWith();
    return this.put("boot.scr", readFileSync(compileBootScript(board, folder, join(folder, "boot.scr"))));
  }

  /** In bytes. */
  partition(number: number) {
    const entry = this.read(446 + 16 * (number - 1), 16);
    return { start: SECTOR * entry.readUInt32LE(8), length: SECTOR * entry.readUInt32LE(12) };
  }

  /** Each copy, such as `slot=a tries=3`. */
  slotStates() {
    return STATE_SECTORS.map((sector) =>
      this.read(sector * SECTOR + 4, 64)
        .toString("latin1")
        .replace(/\0+/g, " ")
        .trim(),
    );
  }

  read(position: number, length: number) {
    const [descriptor, bytes] = [openSync(this.file, "r"), Buffer.alloc(length)];
    readSync(descriptor, bytes, 0, length, position);
    closeSync(descriptor);
    return bytes;
  }

  write(position: number, bytes: Uint8Array) {
    const descriptor = openSync(this.file, "r+");
    writeSync(descriptor, bytes, 0, bytes.length, position);
    closeSync(descriptor);
  }

  zero({ start, length }) {
    run("fallocate", ["--punch-hole", "--offset", String(start), "--length", String(length), this.file]);
  }
}
