import { basename, join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { packagePath } from "../base/package.ts";
import type { Architecture } from "./board.ts";
import { run } from "./tools.ts";

const EMULATORS: Readonly<Record<Architecture, string>> = {
  arm64: "qemu-aarch64-static",
  armhf: "qemu-arm-static",
};

/**
 * For the service's Node; bytecode is good only for the flags that it was made with. A start runs much code
 * once, so the two middle compilers only cost time, and so does collecting a young heap that starts tiny.
 * Debian's Node would look for certificate authorities in /etc/ssl, which the image does not have.
 */
export const NODE_FLAGS: readonly string[] = [
  "--no-sparkplug",
  "--no-maglev",
  "--min-semi-space-size=4",
  "--use-bundled-ca",
];

/** The line breaker unpacks Unicode's tables as it loads. A first page of one-line labels never needs them. */
const lineBreakerOnUse: Plugin = {
  name: "line-breaker-on-use",
  setup({ onResolve, onLoad }): void {
    const contents =
      'export function LineBreaker(text) { return new (require("linebreak").LineBreaker)(text); }';
    onResolve({ filter: /^linebreak$/, namespace: "file" }, ({ path }) => ({ path, namespace: "on-use" }));
    onLoad({ filter: /^linebreak$/, namespace: "on-use" }, () => ({ contents, resolveDir: packagePath() }));
  },
};

const QUICKJS = "src/widgets/scripts/quickjs.ts";

/** Only a theme with scripts needs QuickJS's bindings, so they stay out of what every start reads. */
const quickJsApart: Plugin = {
  name: "quickjs-apart",
  setup({ onLoad }): void {
    const contents = `import { createRequire } from "node:module";
      export const { compileQuickJs, startQuickJs } = createRequire(import.meta.url)("./quickjs.cjs");`;
    onLoad({ filter: new RegExp(`/${QUICKJS}$`) }, () => ({ contents }));
  },
};

/** No first frame needs these: pictures are decoded on a worker, and the consoles and the terminal come later. */
const LATE_LIBRARIES: readonly string[] = [
  "pngjs",
  "jpeg-js",
  "ws",
  "mqtt",
  "@xterm/headless",
  "@xterm/addon-unicode11",
  "iconv-lite",
];

const lateLibrariesApart: Plugin = {
  name: "late-libraries-apart",
  setup({ onResolve }): void {
    const filter = new RegExp(`^(${LATE_LIBRARIES.join("|")})$`);
    onResolve({ filter }, ({ path }) => ({ path: `./${basename(path)}.cjs`, external: true }));
  },
};

/** Runs the Node of a root folder under qemu-user. Absolute paths are looked for in the root first. */
export function runNodeOf(
  root: string,
  architecture: Architecture,
  words: readonly string[],
  env: Readonly<Record<string, string>> = {},
): string {
  return run(EMULATORS[architecture], ["-L", root, join(root, "usr/bin/node"), ...words], { env });
}

/** Writes the service as one script with its bytecode, and the launcher that starts it. */
export async function bundleService(root: string, architecture: Architecture, folder: string): Promise<void> {
  const common: BuildOptions = {
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    logLevel: "warning",
  };
  await build({
    ...common,
    entryPoints: [packagePath("src/cli/launch.ts")],
    outfile: join(folder, "launch.cjs"),
  });
  await build({
    ...common,
    entryPoints: [packagePath("src/cli/firmware.ts")],
    outfile: join(folder, "firmware.cjs"),
    plugins: [lineBreakerOnUse, quickJsApart, lateLibrariesApart],
    // The package's index would bring a DOM and a serialiser along with the parser.
    alias: { htmlparser2: packagePath("node_modules/htmlparser2/dist/esm/Parser.js") },
    define: { "import.meta.url": "moduleUrl" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
  });
  for (const name of LATE_LIBRARIES) {
    await build({
      ...common,
      stdin: { contents: `module.exports = require("${name}");`, resolveDir: packagePath() },
      outfile: join(folder, `${basename(name)}.cjs`),
      external: ["bufferutil", "utf-8-validate"],
      minifyWhitespace: true,
    });
  }
  await build({
    ...common,
    entryPoints: [packagePath(QUICKJS)],
    outfile: join(folder, "quickjs.cjs"),
    define: { "import.meta.url": "__filename" },
    minifyWhitespace: true,
  });
  await build({
    ...common,
    entryPoints: [packagePath("src/cli/install-firmware.ts")],
    outfile: join(folder, "install-firmware.cjs"),
    banner: { js: 'const moduleUrl = "file://" + __filename;' },
    define: { "import.meta.url": "moduleUrl" },
    minifyWhitespace: true,
  });
  runNodeOf(root, architecture, [...NODE_FLAGS, join(folder, "launch.cjs"), "prepare"]);
}
