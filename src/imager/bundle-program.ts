/** Behind `make bundle`: writes the program as one script, and the launchers that start it. See cli/launch.ts. */
import { createHash } from "node:crypto";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { packagePath } from "../base/package.ts";

const FOLDER = packagePath("build/dist");

/** Each script's name, and the entry that it starts. */
const LAUNCHERS = { quayside: "command", launch: "firmware", rehearse: "rehearse" } as const;

/** No first frame needs these, so each is a file of its own and stays out of what every start reads. */
const LATE_MODULES: readonly string[] = [
  "pngjs",
  "jpeg-js",
  "ws",
  "mqtt",
  "@xterm/headless",
  "@xterm/addon-unicode11",
  "iconv-lite",
];

/** These unpack tables as they load, and most themes never need them. Each stand-in loads its library when called. */
const STAND_INS: Readonly<Record<string, string>> = {
  linebreak: 'export function LineBreaker(text) { return new (require("linebreak").LineBreaker)(text); }',
  "iconv-lite": 'export default new Proxy({}, { get: (_, key) => require("iconv-lite")[key] });',
};

const QUICKJS = "src/widgets/scripts/quickjs.ts";

/** Follows a script's first line. In strict mode, as the modules were written. */
const PRELUDE = '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;';
const MODULE_URL = { "import.meta.url": "moduleUrl" } as const;

const anyOf = (names: readonly string[]): RegExp => new RegExp(`^(${names.join("|")})$`);

const loadingLate: Plugin = {
  name: "loading-late",
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: anyOf(Object.keys(STAND_INS)), namespace: "file" }, ({ path }) => ({
      path,
      namespace: "stand-in",
    }));
    onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
      contents: STAND_INS[path],
      resolveDir: packagePath(),
    }));
    onResolve({ filter: anyOf([...LATE_MODULES, "quickjs"]) }, ({ path }) => ({
      path: `./${basename(path)}.cjs`,
      external: true,
    }));
    onLoad({ filter: new RegExp(`/${QUICKJS}$`) }, () => ({
      contents: 'export { compileQuickJs, startQuickJs } from "quickjs";',
    }));
  },
};

/** Returns the files that went into it. */
async function writeScript(name: string, options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: packagePath(),
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    logLevel: "warning",
    external: ["bufferutil", "utf-8-validate"],
    minify: true,
    legalComments: "none",
    ...options,
    metafile: true,
    write: false,
  });
  // esbuild escapes what is in strings, but not in regular expressions, or the raw strings that they are built from.
  const ascii =
    outputFiles[0]?.text.replace(
      /[^\0-\x7f]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ) ?? "";
  writeFileSync(`${FOLDER}/${name}.cjs`, ascii, { mode: ascii.startsWith("#!") ? 0o755 : 0o644 });
  return Object.keys(metafile.inputs);
}

const inputs = await Promise.all([
  writeScript("program", {
    entryPoints: ["src/cli/entries.ts"],
    plugins: [loadingLate],
    // The package's index would bring a DOM and a serialiser along with the parser.
    alias: { htmlparser2: packagePath("node_modules/htmlparser2/dist/esm/Parser.js") },
    supported: { "dynamic-import": false },
    define: MODULE_URL,
    banner: { js: `(function (require, __filename) { ${PRELUDE} const module = {};` },
    footer: { js: "return module.exports; })" },
  }),
  ...Object.entries(LAUNCHERS).map(([name, entry]) =>
    writeScript(name, {
      entryPoints: ["src/cli/launch.ts"],
      define: { ...MODULE_URL, ENTRY: JSON.stringify(entry) },
      banner: { js: `#!/usr/bin/env node\n${PRELUDE}` },
    }),
  ),
  ...LATE_MODULES.map((name) =>
    writeScript(basename(name), {
      stdin: { contents: `module.exports = require("${name}");`, resolveDir: packagePath() },
    }),
  ),
  writeScript("quickjs", { entryPoints: [QUICKJS], define: MODULE_URL, banner: { js: PRELUDE } }),
  writeScript("install-firmware", {
    entryPoints: ["src/cli/install-firmware.ts"],
    define: MODULE_URL,
    banner: { js: PRELUDE },
  }),
]);
// What one build has kept of a theme is no good to another.
writeFileSync(
  `${FOLDER}/program.id`,
  createHash("sha256")
    .update(readFileSync(`${FOLDER}/program.cjs`))
    .digest("hex"),
);
// Node goes by the name that a link leads to. Its loader of ES modules would add a fifth to its own start.
symlinkSync("quayside.cjs", `${FOLDER}/quayside.js`);

// The Makefile gathers the licences of these.
console.log(
  inputs
    .flat()
    .map((file) => `// ${file}`)
    .join("\n"),
);
