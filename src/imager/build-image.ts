import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { packagePath, packageVersion } from "../base/package.ts";
import type { Board } from "./board.ts";
import { Debian } from "./debian.ts";
import { type DiskFiles, fillBootFolder, writeDisk } from "./disk.ts";
import type { FirmwareBuild } from "./firmware-bundle.ts";
import { Kernel } from "./kernel.ts";
import { recordPackages } from "./licences.ts";
import { nodeRuntime } from "./node-runtime.ts";
import { assembleRoot, buildInitramfs } from "./root.ts";
import { Stock } from "./stock.ts";
import { copy, run, writeFile } from "./tools.ts";
import { lockedBootloader } from "./u-boot.ts";

/** Node is read a page at a time as it starts, and each read unpacks a whole block. Smaller blocks pack worse. */
const SQUASHFS = ["-comp", "zstd", "-Xcompression-level", "15", "-b", "64K"];

export function filesOf({ name }: Board): DiskFiles {
  const at = (path: string): string => packagePath("build", name, path);
  return {
    root: at("root.squashfs"),
    initramfs: at("work/initramfs.cpio"),
    kernel: at("work/kernel"),
    deviceTree: at("work/dtb"),
    bootloader: at("u-boot.bin"),
    boot: at("work/boot"),
    image: at("quayside.img"),
  };
}

/** Of the image that was last built. */
export function firmwareOf(board: Board): FirmwareBuild {
  const { root, kernel, initramfs, deviceTree } = filesOf(board);
  return {
    board: board.name,
    version: packageVersion(),
    build: Number(readFileSync(packagePath("build", board.name, "work/root/etc/quayside/built"), "utf8")),
    kernelOptions: board.kernel_options.join(" "),
    files: { root, kernel, initrd: initramfs, dtb: board.bootloader.deviceTree && deviceTree },
  };
}

export async function buildImage(board: Board, say: (line: string) => void): Promise<void> {
  const [files, output] = [filesOf(board), packagePath("build", board.name)];
  const work = (name: string): string => join(output, "work", name);
  const detail = (message: string): void => say(`        ${message}`);

  say(`  [1/5] packages for ${board.description}`);
  const debian = new Debian(board.architecture, detail);
  const kernel = new Kernel(debian.behind(board.kernel));
  const runtime = nodeRuntime(board.architecture, debian, detail);
  const packages = [
    kernel.source,
    debian.alone(board.bootloader.package),
    ...runtime.packages,
    ...debian.withDependencies(board.packages),
  ];
  const parts = { board, kernel, stock: new Stock(packages, board.architecture) };

  say(`  [2/5] the root, with Linux ${kernel.release}`);
  await assembleRoot(parts, runtime.files, work("root"));
  say("  [3/5] squashfs");
  run("mksquashfs", [
    work("root"),
    files.root,
    "-noappend",
    "-all-root",
    "-no-xattrs",
    "-quiet",
    ...SQUASHFS,
  ]);

  say("  [4/5] the kernel and the boot partition");
  const { deviceTree } = board.bootloader;
  copy(parts.stock.locate(kernel.image), files.kernel);
  if (deviceTree) copy(parts.stock.locate(kernel.expand(deviceTree)), files.deviceTree);
  buildInitramfs(parts, work("initramfs"));
  writeFile(
    files.bootloader,
    lockedBootloader(readFileSync(parts.stock.locate(board.bootloader.binary)), board.bootloader),
  );
  fillBootFolder(parts, files);

  say("  [5/5] the disk");
  writeDisk(parts, files, firmwareOf(board), work("disk"));
  recordPackages(parts.stock, output);
  say(
    `Wrote build/${board.name}/quayside.img; its root is ${(statSync(files.root).size / 1e6).toFixed(1)} MB.`,
  );
}
