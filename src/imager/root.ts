import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../base/package.ts";
import {
  BOOT_SERIAL,
  otherSlot,
  placeOf,
  SECTOR,
  SLOTS,
  STATE_SECTORS,
  TRIES,
} from "../update/firmware/layout.ts";
import { slotState } from "../update/firmware/records.ts";
import type { Board } from "./board.ts";
import { prepareBundledThemes } from "./bundled-themes.ts";
import type { Kernel } from "./kernel.ts";
import { compileService, NODE_FLAGS } from "./service-bundle.ts";
import type { Stock } from "./stock.ts";
import { copy, emptyFolder, fillIn, run, writeFile } from "./tools.ts";

const PACKAGE = "usr/lib/quayside";
const FOLDERS = "boot data dev media proc run sys tmp usr/bin usr/sbin usr/lib".split(" ");

/** BusyBox's shell finds its own commands. These are started by name: by the system, and then by a terminal. */
const BUSYBOX_LINKS = [
  ...["sh", "true", "false", "sync", "killall", "init", "modprobe"],
  ...["cal", "cat", "dmesg", "less", "ps", "tail", "top", "vi", "watch"],
];

export interface Parts {
  readonly board: Board;
  readonly stock: Stock;
  readonly kernel: Kernel;
}

function installQuayside({ board, stock }: Parts, root: string): void {
  const native = `build/native/${board.architecture}`;
  for (const path of ["package.json", "LICENSE", "build/dist", "build/assets", `${native}/quayside.node`]) {
    copy(packagePath(path), join(root, PACKAGE, path));
  }
  // The package looks for its themes under rootfs/, which here is the root itself.
  symlinkSync("../../..", join(root, PACKAGE, "rootfs"));
  stock.installLibrariesOf(join(root, PACKAGE, native, "quayside.node"), root);
  stock.installLibrariesOf(
    copy(packagePath(native, "quayside-splash"), join(root, "usr/libexec/quayside/splash")),
    root,
  );
}

/** What the start-up scripts need to know of this build. */
function writeFacts({ name, wifi, screen_modules, fixed_modules }: Board, root: string): void {
  const facts = {
    board: name,
    built: Math.floor(Date.now() / 1000),
    "node-flags": NODE_FLAGS.join(" "),
    wifi: wifi ? "yes" : "no",
    "screen-modules": screen_modules.join(" "),
    "fixed-modules": fixed_modules.join(" "),
    "slot-state-sectors": STATE_SECTORS.join(" "),
    "slot-label-sectors": SLOTS.map((slot) => placeOf(slot, "label") / SECTOR).join(" "),
  };
  for (const [file, value] of Object.entries(facts))
    writeFile(join(root, "etc/quayside", file), `${value}\n`);
  for (const slot of SLOTS) {
    const file = join(root, "etc/quayside", `slot-${slot}-is-good`);
    writeFile(file, slotState(slot));
    writeFile(`${file}-unlike-the-other`, slotState(slot, TRIES, otherSlot(slot)));
  }
}

/** The least that runs a program of this architecture: folders, and Debian's links into /usr. */
export function layOutRoot(root: string): string {
  emptyFolder(root);
  for (const folder of FOLDERS) mkdirSync(join(root, folder), { recursive: true });
  for (const folder of ["bin", "sbin", "lib"]) symlinkSync(`usr/${folder}`, join(root, folder));
  return root;
}

export async function assembleRoot(parts: Parts, programs: readonly string[], root: string): Promise<void> {
  const { board, stock, kernel } = parts;
  copy(packagePath("rootfs"), layOutRoot(root));
  symlinkSync("/run/resolv.conf", join(root, "etc/resolv.conf"));
  for (const pattern of [...programs, ...board.files]) stock.install(pattern, root);
  for (const [path, source] of Object.entries(board.renamed_files))
    stock.installAs(source, join(root, path), root);
  for (const name of BUSYBOX_LINKS) {
    for (const folder of ["usr/bin", "usr/sbin"]) symlinkSync("/usr/bin/busybox", join(root, folder, name));
  }
  kernel.installModules([...board.screen_modules, ...board.fixed_modules, ...board.modules, "zram"], root);
  installQuayside(parts, root);
  writeFacts(board, root);
  await prepareBundledThemes(join(root, PACKAGE));
  compileService(root, board.architecture, join(root, PACKAGE, "build/dist"));
  // Whatever the builder's umask, the unprivileged service must be able to read it all.
  run("chmod", ["-R", "u+w,go=u,go-w", root]);
}

/** Uncompressed: it is small, and unpacking it would take longer than reading it. */
export function packInitramfs(folder: string, file: string): string {
  const names = run("find", ["."], { cwd: folder });
  run("cpio", ["--create", "--format=newc", "--owner=0:0", "--quiet", "-O", file], {
    cwd: folder,
    input: names,
  });
  return file;
}

export function buildInitramfs({ board, stock, kernel }: Parts, folder: string): string {
  emptyFolder(folder);
  for (const name of ["dev", "proc", "sys", "run", "root"]) mkdirSync(join(folder, name));
  stock.installAs("/usr/bin/busybox", join(folder, "bin/busybox"), folder);
  // Until /proc is there, the shell cannot start its own commands.
  for (const name of ["sh", "mount", "switch_root"]) symlinkSync("busybox", join(folder, "bin", name));
  for (const [index, name] of [...kernel.inOrder(board.disk_modules)].entries()) {
    kernel.extract(name, join(folder, "modules", `${String(index).padStart(2, "0")}-${name}.ko`));
  }
  const init = fillIn(readFileSync(packagePath("board/init"), "utf8"), { BOOT_SERIAL });
  run("chmod", ["755", writeFile(join(folder, "init"), init)]);
  return packInitramfs(folder, `${folder}.cpio`);
}
