import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { packagePath } from "../../src/base/package.ts";
import { Card } from "../system/support/card.ts";
import { Machine } from "../system/support/machine.ts";
import { median } from "./measure.ts";

const BOARD = "qemu-arm64";
const STARTS = 7;

/** It takes the service's place, and does the least that Node can do to put a frame on the screen. */
const BARE_SCRIPT = `
const fs = require("node:fs");
const screen = fs.openSync("/dev/fb0", "r+");
fs.writeSync(screen, Buffer.alloc(800 * 480 * 4, 0x80));
fs.fsyncSync(screen);
fs.writeFileSync("/dev/console", "Bare Node is showing\\n");
setInterval(() => {}, 60_000);
`;
const IN_PLACE_OF_THE_SERVICE =
  "mount -o bind /root/run/probe/bare.js /root/usr/lib/quayside/build/dist/launch.cjs";

async function secondsToFirstFrame(card) {
  const machine = await Machine.powerOn({ after: () => undefined }, card);
  try {
    await machine.says(/ is showing/);
    return machine.lines.find(({ text }) => text.includes(" is showing")).seconds;
  } finally {
    await machine.powerOff();
  }
}

/** Both cards have the probe, so that both do the same before Node starts. Each start is of a freshly flashed card. */
async function boot(name: string) {
  execFileSync("make", ["image", `BOARD=${BOARD}`], { cwd: packagePath(), stdio: "ignore" });
  execFileSync(packagePath(".ci/need-packages"), ["qemu-system-arm"]);
  const [ours, bare] = [[], []];
  for (let start = 0; start < STARTS; start++) {
    ours.push(await secondsToFirstFrame(new Card(BOARD).addProbe()));
    bare.push(
      await secondsToFirstFrame(
        new Card(BOARD).addProbe({ "bare.js": BARE_SCRIPT }, IN_PLACE_OF_THE_SERVICE),
      ),
    );
  }
  const rootSize = statSync(packagePath("build", BOARD, "root.squashfs")).size / 1e6;
  return [
    { name, peer: "bare Node", unit: "s", ours: median(ours), theirs: median(bare) },
    { name: "boot-root-size", peer: "the limit", unit: "MB", ours: rootSize, theirs: 64 },
  ];
}

export const BOOT_BENCHMARKS = { "boot-first-frame": boot };
