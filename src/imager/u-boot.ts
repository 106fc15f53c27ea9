import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { packagePath } from "../base/package.ts";
import { Refusal } from "../base/refusal.ts";
import { AREAS, LABEL_BYTES, MIB, placeOf, SECTOR, STATE_SECTORS, TRIES } from "../update/firmware/layout.ts";
import { environmentOf } from "../update/firmware/records.ts";
import type { Board, Bootloader } from "./board.ts";
import { fillIn } from "./tools.ts";

const LEGACY_IMAGE_MAGIC = Buffer.from("27051956", "hex");
const LEGACY_HEADER_BYTES = 64;

/** In MiB from the start of RAM. An arm64 kernel takes about 40; a 32-bit one unpacks itself to the bottom. */
const PLACES = { script: 3, state: 4, kernel: 32, deviceTree: 80, initrd: 82 } as const;

function addressOf(place: keyof typeof PLACES, { ramStart }: Bootloader): string {
  return `0x${(ramStart + PLACES[place] * MIB).toString(16)}`;
}

function sectorOf(position: number): string {
  return (position / SECTOR).toString(16);
}

export function bootScript({ bootloader, architecture }: Board): string {
  const deviceTree = bootloader.deviceTreeAddress ?? addressOf("deviceTree", bootloader);
  const template = readFileSync(packagePath("board/boot.cmd"), "utf8").replace(/^\s*#.*\n/gm, "");
  return fillIn(template, {
    TRIES,
    FIRST_STATE: STATE_SECTORS[0].toString(16),
    SECOND_STATE: STATE_SECTORS[1].toString(16),
    STATE_ADDRESS: addressOf("state", bootloader),
    KERNEL_ADDRESS: addressOf("kernel", bootloader),
    INITRD_ADDRESS: addressOf("initrd", bootloader),
    DEVICE_TREE_ADDRESS: deviceTree,
    LOAD_DEVICE_TREE: bootloader.deviceTree ? "run load_dtb" : "true",
    SLOT_A: sectorOf(placeOf("a", "root")),
    SLOT_B: sectorOf(placeOf("b", "root")),
    LABEL: sectorOf(AREAS.label.start),
    LABEL_BYTES: LABEL_BYTES.toString(16),
    LABEL_SECTORS: sectorOf(LABEL_BYTES),
    KERNEL: sectorOf(AREAS.kernel.start),
    INITRD: sectorOf(AREAS.initrd.start),
    DTB: sectorOf(AREAS.dtb.start),
    BOOT_COMMAND: architecture === "arm64" ? "booti" : "bootz",
  });
}

/** Some boards wrap U-Boot in a header with checksums of itself and of what follows. */
function mendChecksums(binary: Buffer, changedAt: number): void {
  for (
    let at = binary.indexOf(LEGACY_IMAGE_MAGIC);
    at >= 0 && at < changedAt;
    at = binary.indexOf(LEGACY_IMAGE_MAGIC, at + 1)
  ) {
    const header = Buffer.from(binary.subarray(at, at + LEGACY_HEADER_BYTES)).fill(0, 4, 8);
    if (crc32(header) !== binary.readUInt32BE(at + 4)) continue;
    const start = at + LEGACY_HEADER_BYTES;
    header.writeUInt32BE(crc32(binary.subarray(start, start + header.readUInt32BE(12))), 24);
    header.writeUInt32BE(crc32(header), 4);
    header.copy(binary, at);
  }
}

/**
 * Debian's U-Boot with its built-in environment replaced: no countdown, no keyboard, nothing on the screen,
 * and a reset where it would have dropped to its prompt. A file on the card could do the same, but only
 * until somebody deleted it.
 */
export function lockedBootloader(original: Buffer, bootloader: Bootloader): Buffer {
  const [found] = original.toString("latin1").matchAll(/bootcmd=[^\0]+\0bootdelay=[^\0]+\0(?:[^\0]+\0)+/g);
  const script = addressOf("script", bootloader);
  const scan = bootloader.disk === "virtio" ? "virtio scan; " : "";
  const environment = environmentOf({
    bootcmd: `${scan}${[0, 1, 2].map((number) => `devnum=${number}; run try; `).join("")}sleep 5; reset`,
    try: `load \${devtype} \${devnum}:1 ${script} boot.scr && source ${script}`,
    bootdelay: -2,
    baudrate: 115_200,
    stdin: "nulldev",
    stdout: "serial",
    stderr: "serial",
    devtype: bootloader.disk,
  });
  if (!found || found[0].length < environment.length) {
    throw new Refusal(
      `${bootloader.binary} has no built-in environment that can be replaced; use another U-Boot`,
    );
  }
  const binary = Buffer.from(original).fill(0, found.index, found.index + found[0].length);
  environment.copy(binary, found.index);
  mendChecksums(binary, found.index);
  return binary;
}
