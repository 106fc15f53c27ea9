/** A flashed card, changed as an integrator's computer or a fault would change it. */
import { closeSync, openSync, readFileSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../../src/base/package.ts";
import { readBoard } from "../../../src/imager/board.ts";
import { filesOf, firmwareOf } from "../../../src/imager/build-image.ts";
import { flashCard } from "../../../src/imager/emulator.ts";
import { flashSlot } from "../../../src/imager/firmware-bundle.ts";
import { packInitramfs } from "../../../src/imager/root.ts";
import { run } from "../../../src/imager/tools.ts";
import { FIRST_PARTITION, SECTOR, STATE_SECTORS } from "../../../src/update/firmware/layout.ts";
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
  /** What slot a holds. */
  firmware;

  /** `like` is the file of a card to copy, in place of the image. */
  constructor(boardName: string, like?: string) {
    this.board = readBoard(boardName);
    this.file = flashCard(this.board, join(folderWith(), "card.img"), like);
    this.firmware = firmwareOf(this.board);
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
    const probe = Object.entries(files).map(([name, content]) => [`probe/${name}`, content]);
    const initrd = this.initrdWith(PROBE + commands, { "probe/.keep": "", ...Object.fromEntries(probe) });
    this.hasProbe = true;
    return this.reflash({ files: { ...this.firmware.files, initrd } });
  }

  /** The board's initramfs, with more files, and with commands that run just before the root is entered. */
  initrdWith(commands: string, files = {}) {
    const init = readFileSync(packagePath("build", this.board.name, "work/initramfs/init"), "utf8");
    const folder = folderWith({
      init: init.replace(/^exec switch_root/m, (last) => `${commands}\n${last}`),
      ...files,
    });
    run("chmod", ["-R", "755", folder]);
    const archives = [filesOf(this.board).initramfs, packInitramfs(folder, join(folderWith(), "more.cpio"))];
    return fileWith("initrd", Buffer.concat(archives.map((archive) => readFileSync(archive))));
  }

  addKernelOptions(...options: string[]) {
    return this.reflash({ kernelOptions: [this.firmware.kernelOptions, ...options].join(" ") });
  }

  private reflash(changes) {
    this.firmware = { ...this.firmware, ...changes };
    flashSlot(this.file, "a", this.firmware);
    return this;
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
