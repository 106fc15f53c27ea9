import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../base/package.ts";
import {
  BOOT_BYTES,
  BOOT_SERIAL,
  DATA_BYTES,
  FIRST_PARTITION,
  SECTOR,
  SLOT_BYTES,
  SLOTS,
  STATE_SECTORS,
} from "../update/firmware/layout.ts";
import { slotState } from "../update/firmware/records.ts";
import type { Board } from "./board.ts";
import { type FirmwareBuild, flashSlot } from "./firmware-bundle.ts";
import type { Parts } from "./root.ts";
import { copy, emptyFolder, run, writeFile } from "./tools.ts";
import { bootScript } from "./u-boot.ts";

export interface DiskFiles {
  readonly root: string;
  readonly initramfs: string;
  readonly kernel: string;
  readonly deviceTree: string;
  readonly bootloader: string;
  /** A folder with the files of the boot partition. */
  readonly boot: string;
  readonly image: string;
}

function compileBootScript(board: Board, scratch: string, file: string): string {
  const source = writeFile(join(scratch, "boot.cmd"), bootScript(board));
  run("mkimage", ["-A", "arm", "-T", "script", "-C", "none", "-n", "Quayside", "-d", source, file]);
  return file;
}

export function fillBootFolder(
  { board, stock, kernel }: Parts,
  { boot, initramfs, bootloader }: DiskFiles,
): void {
  const { bootFile } = board.bootloader;
  const take = (path: string, name: string): string =>
    copy(stock.locate(kernel.expand(path)), join(boot, name));
  emptyFolder(boot);
  // With CRLF, the oldest Notepad shows it in lines too.
  writeFile(
    join(boot, "quayside.toml"),
    readFileSync(packagePath("board/quayside.toml"), "utf8").replaceAll("\n", "\r\n"),
  );
  compileBootScript(board, dirname(initramfs), join(boot, "boot.scr"));
  for (const [name, path] of Object.entries(board.bootFiles)) take(path, name);
  if (bootFile) copy(bootloader, join(boot, bootFile));
  if (existsSync(join(board.folder, "boot"))) copy(join(board.folder, "boot"), boot);
}

function diskRecipe({ bootloader }: DiskFiles, diskOffset: number | undefined): string {
  const partitions = [
    diskOffset === undefined
      ? ""
      : `partition u-boot { in-partition-table = no image = "${bootloader}" offset = ${diskOffset} }`,
    ...STATE_SECTORS.map(
      (sector) =>
        `partition state-${sector} { in-partition-table = no image = "state" offset = ${sector * SECTOR} }`,
    ),
    `partition boot { partition-type = 0x0c bootable = true image = "boot.fat" offset = ${FIRST_PARTITION} }`,
    ...SLOTS.map((slot) => `partition ${slot} { partition-type = 0x83 size = ${SLOT_BYTES} }`),
    'partition data { partition-type = 0x83 image = "data.ext4" }',
  ];
  return `image disk.img {\nhdimage {}\n${partitions.join("\n")}\n}\n`;
}

export function writeDisk(
  { board }: Parts,
  files: DiskFiles,
  firmware: FirmwareBuild,
  scratch: string,
): void {
  const fat = join(emptyFolder(scratch), "boot.fat");
  run("mkfs.vfat", [
    "-C",
    "-F",
    "32",
    "-s",
    "4",
    "-n",
    "QUAYSIDE",
    "-i",
    BOOT_SERIAL.replace("-", ""),
    fat,
    String(BOOT_BYTES / 1024),
  ]);
  run("mcopy", ["-s", "-i", fat, ...readdirSync(files.boot), "::"], { cwd: files.boot });
  // Laid out as for a large disk, which it will become.
  const layout = ["-t", "ext4", "-T", "default", "-b", "4096", "-E", "root_owner=0:0"];
  run("mke2fs", [
    "-q",
    ...layout,
    "-L",
    "quayside-data",
    join(scratch, "data.ext4"),
    `${DATA_BYTES / 1024}k`,
  ]);

  writeFile(join(scratch, "state"), slotState("a"));
  const recipe = writeFile(join(scratch, "genimage.cfg"), diskRecipe(files, board.bootloader.diskOffset));
  const folders = [
    "--inputpath",
    scratch,
    "--outputpath",
    scratch,
    "--rootpath",
    emptyFolder(join(scratch, "none")),
  ];
  run("genimage", ["--config", recipe, ...folders, "--tmppath", join(scratch, "tmp")]);
  for (const slot of SLOTS) flashSlot(join(scratch, "disk.img"), slot, firmware);
  renameSync(join(scratch, "disk.img"), files.image);
}
