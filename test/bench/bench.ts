import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { packagePath } from "../../src/base/package.ts";
import { supportedKernels } from "../../src/graphics/surface.ts";
import { ARM_BENCHMARKS } from "./arm/counts.ts";
import { BOOT_BENCHMARKS } from "./boot.ts";
import { COMPOSE_BENCHMARKS } from "./compose.ts";
import { CONTROL_BENCHMARKS } from "./control.ts";
import { FOOTPRINT_BENCHMARKS } from "./footprint.ts";
import { IMAGE_BENCHMARKS } from "./images.ts";
import { MESH_BENCHMARKS } from "./meshes.ts";
import { SCALE_BENCHMARKS } from "./scale.ts";
import { TERMINAL_BENCHMARKS } from "./terminal.ts";

const BENCHMARKS = {
  ...IMAGE_BENCHMARKS,
  ...COMPOSE_BENCHMARKS,
  ...MESH_BENCHMARKS,
  ...SCALE_BENCHMARKS,
  ...CONTROL_BENCHMARKS,
  ...TERMINAL_BENCHMARKS,
  ...FOOTPRINT_BENCHMARKS,
  ...BOOT_BENCHMARKS,
  ...ARM_BENCHMARKS,
};
const prefix = process.argv[2] ?? "";
const chosen = Object.entries(BENCHMARKS).filter(([name]) => name.startsWith(prefix));
if (chosen.length === 0) {
  console.error(`No benchmark starts with "${prefix}"; there are ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exit(2);
}

const line = (name, peer, ...figures) =>
  name.padEnd(32) + peer.padEnd(30) + figures.map((text) => text.padStart(12)).join("");
console.log(`${cpus()[0]?.model}, ${supportedKernels().at(-1)} kernels, Node ${process.versions.node}`);
console.log(line("name", "peer", "ours", "theirs", "theirs/ours"));
const rows = [];
for (const [name, run] of chosen) {
  for (const row of await run(name)) {
    const { peer, unit, ours, theirs } = row;
    console.log(
      line(
        row.name,
        peer,
        `${ours.toFixed(3)} ${unit}`,
        `${theirs.toFixed(3)} ${unit}`,
        (theirs / ours).toFixed(2),
      ),
    );
    rows.push(row);
  }
}
writeFileSync(packagePath("build/bench.json"), `${JSON.stringify(rows, null, 2)}\n`);
