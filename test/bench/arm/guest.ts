/** An ARM guest whose clock moves by a nanosecond for each instruction, so that its times are counts. */
import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { packagePath } from "../../../src/base/package.ts";
import { type Architecture, readBoard } from "../../../src/imager/board.ts";
import { Debian } from "../../../src/imager/debian.ts";
import { Kernel } from "../../../src/imager/kernel.ts";
import { nodeRuntime } from "../../../src/imager/node-runtime.ts";
import { layOutRoot, packInitramfs } from "../../../src/imager/root.ts";
import { NODE_FLAGS } from "../../../src/imager/service-bundle.ts";
import { Stock, TRIPLETS } from "../../../src/imager/stock.ts";
import { copy, run, writeFile } from "../../../src/imager/tools.ts";
import { ADDON_FLAGS } from "../../support/peer-addon.ts";
import { PICTURES } from "./motions.ts";

const MACHINES = {
  arm64: "qemu-system-aarch64 -machine virt -cpu cortex-a53",
  armhf: "qemu-system-arm -machine virt,highmem=off -cpu cortex-a15",
};
const COUNTING = "-accel tcg -icount shift=0,sleep=off -smp 1 -m 700 -nic none -display none -no-reboot";
/** Ten times what the longest job takes. */
const LIMIT_SECONDS = 1200;

const PACKAGE = "usr/lib/quayside";
const SCRIPT = `${PACKAGE}/build/dist/counter.js`;
const SHIPPED = ["package.json", "build/dist", "build/assets", "rootfs/usr/share/quayside/themes/harbour"];

/** The kernel hands the words after `--` to this. On armhf, pixman looks for NEON in /proc. */
const INIT = `#!/usr/bin/busybox sh
busybox mount -t proc proc /proc
busybox mount -t devtmpfs dev /dev
/usr/bin/node ${NODE_FLAGS.join(" ")} /${SCRIPT} "$@"
busybox poweroff -f
`;

/** Where `peerAddon` looks for it. */
function buildPeer(name: string, architecture: Architecture, folder: string, libraries: string[] = []) {
  const built = writeFile(join(folder, "build/peers", `${name}.node`), "");
  const words = ["-std=c++17", "-O2", "-w", ...ADDON_FLAGS.split(" "), `test/support/native/${name}.cc`];
  run(`${TRIPLETS[architecture]}-g++`, [...words, ...libraries, "-o", built], { cwd: packagePath() });
  return built;
}

/** The board's kernel and Node, with the package and Debian's pixman in an initramfs. */
export class CountingGuest {
  private readonly kernel: string;
  private readonly initramfs: string;

  constructor(private readonly architecture: Architecture) {
    run("make", [`native-${architecture}`], { cwd: packagePath() });
    run(packagePath(".ci/need-packages"), ["qemu-system-arm", "cpio", "binutils", "debian-archive-keyring"]);
    const debian = new Debian(architecture, console.error);
    const kernel = new Kernel(debian.behind(readBoard(`qemu-${architecture}`).kernel));
    const node = nodeRuntime(architecture, debian, console.error);
    const others = debian.withDependencies(["busybox-static", "libstdc++6", "libatomic1", "libpixman-1-dev"]);
    const stock = new Stock([kernel.source, ...node.packages, ...others], architecture);

    const root = layOutRoot(packagePath("build/counts", architecture));
    const folder = join(root, PACKAGE);
    for (const file of [...node.files, "/usr/bin/busybox"]) stock.install(file, root);
    const addon = `build/native/${architecture}/quayside.node`;
    for (const path of [...SHIPPED, PICTURES, addon]) copy(packagePath(path), join(folder, path));
    const pixman = [
      `-I${stock.locate("/usr/include/pixman-1")}`,
      stock.locate(`/usr/lib/${TRIPLETS[architecture]}/libpixman-1.so`),
    ];
    const peers = [
      buildPeer("pixman", architecture, folder, pixman),
      buildPeer("stopwatch", architecture, folder),
    ];
    for (const file of [join(folder, addon), ...peers]) stock.installLibrariesOf(file, root);
    buildSync({
      entryPoints: [packagePath("test/bench/arm/counter.ts")],
      outfile: join(root, SCRIPT),
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      external: ["bufferutil", "utf-8-validate"],
      banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
    });
    chmodSync(writeFile(join(root, "init"), INIT), 0o755);
    this.kernel = stock.locate(kernel.image);
    this.initramfs = packInitramfs(root, `${root}.cpio`);
  }

  /** Boots, has counter.ts do one job, and gives its answer. */
  count(job: string) {
    const said = run("timeout", [
      String(LIMIT_SECONDS),
      ...`${MACHINES[this.architecture]} ${COUNTING} -serial stdio -monitor none`.split(" "),
      ...["-kernel", this.kernel, "-initrd", this.initramfs],
      ...["-append", `console=ttyAMA0 quiet panic=-1 cryptomgr.notests -- ${job}`],
    ]);
    return JSON.parse(
      /^Counted (.*)/m.exec(said)?.[1] ?? assert.fail(`${job} failed in the guest:\n${said}`),
    );
  }
}
