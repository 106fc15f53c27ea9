import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { packagePath } from "../../src/base/package.ts";
import { Debian } from "../../src/imager/debian.ts";
import { nodeRuntime } from "../../src/imager/node-runtime.ts";
import { layOutRoot } from "../../src/imager/root.ts";
import { runNodeOf } from "../../src/imager/service-bundle.ts";
import { Stock } from "../../src/imager/stock.ts";
import { folderWith } from "../support/files.ts";
import { frameDigests } from "../support/frame-digests.ts";
import { imageDigests } from "../support/image-digests.ts";
import { meshDigests } from "../support/meshes.ts";

const script = join(folderWith(), "digests.mjs");
const contents = `
  import { frameDigests } from "./frame-digests.ts";
  import { imageDigests } from "./image-digests.ts";
  import { meshDigests } from "./meshes.ts";
  console.log([...frameDigests("neon"), ...imageDigests("neon"), ...meshDigests("neon")].join());`;
buildSync({
  stdin: { contents, resolveDir: packagePath("test/support") },
  bundle: true,
  format: "esm",
  platform: "node",
  outfile: script,
});

for (const architecture of ["arm64", "armhf"]) {
  test(`the NEON kernels on ${architecture}, under qemu-user, write the bytes that the scalar ones write here`, () => {
    const debian = new Debian(architecture, console.log);
    const { packages, files } = nodeRuntime(architecture, debian, console.log);
    const stock = new Stock(
      [...packages, ...debian.withDependencies(["libstdc++6", "libatomic1"])],
      architecture,
    );
    const [root, addon] = [
      layOutRoot(folderWith()),
      packagePath("build/native", architecture, "quayside.node"),
    ];
    for (const file of files) stock.install(file, root);
    stock.installLibrariesOf(addon, root);
    assert.deepEqual(runNodeOf(root, architecture, [script], { QUAYSIDE_ADDON: addon }).trim().split(","), [
      ...frameDigests("scalar"),
      ...imageDigests("scalar"),
      ...meshDigests("scalar"),
    ]);
  });
}
