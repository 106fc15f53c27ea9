/** `make fuzz`: runs each target in turn, and prints a row for it. */
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { machine } from "node:os";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { countingEdges } from "./instrument.ts";
import { sanitizerOf } from "./target.ts";
import { targetsStarting } from "./targets.ts";

const FOLDER = resolve("build/fuzz");
const SCRATCH = `${FOLDER}/scratch`;

const text = { type: "string" } as const;
const { only, seconds, input } = parseArgs({ options: { only: text, seconds: text, input: text } }).values;

async function bundle(): Promise<void> {
  const files: string[] = [];
  rmSync(`${FOLDER}/bundle`, { recursive: true, force: true });
  await build({
    entryPoints: ["test/fuzz/session.ts"],
    outdir: `${FOLDER}/bundle`,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    sourcemap: true,
    sourcesContent: false,
    plugins: [countingEdges(files)],
  });
  writeFileSync(`${FOLDER}/edges.json`, JSON.stringify(files));
  // These count up to 255 and stay there, so a longer run of the same thing is nothing new.
  writeFileSync(`${FOLDER}/globals.mjs`, `globalThis.__edges = new Uint8ClampedArray(${files.length});`);
}

function runtime(compiler: string, file: string): string {
  return execFileSync(compiler, [`-print-file-name=${file}`], { encoding: "utf8" }).trim();
}

/** Node is not built with a sanitizer, so its runtime is preloaded, and Node's own leaks and races are not counted. */
function environmentFor(name: string) {
  const sanitizer = sanitizerOf(name);
  if (!sanitizer) return {};
  return {
    QUAYSIDE_ADDON: `${FOLDER}/${sanitizer}/quayside.node`,
    // The engine comes first, since the runtime has functions of the same names that do nothing.
    LD_PRELOAD:
      sanitizer === "address"
        ? `${FOLDER}/engine.node ${runtime("clang++", `libclang_rt.asan-${machine()}.so`)}`
        : runtime("g++", "libtsan.so"),
    ASAN_OPTIONS:
      "detect_leaks=0:verify_asan_link_order=0:handle_sigbus=0:malloc_context_size=4:quarantine_size_mb=16",
    UBSAN_OPTIONS: "print_stacktrace=1",
    TSAN_OPTIONS: "halt_on_error=1:ignore_noninstrumented_modules=1",
  };
}

function edgesIn(log: string): string {
  const [native, all] = [/.*cov: (\d+)/s, /\((\d+) inline 8-bit/].map((pattern) => pattern.exec(log)?.[1]);
  return /^EDGES (.*)/m.exec(log)?.[1] ?? (native ? `${native} of ${all}` : "");
}

/** Returns whether it found nothing. */
function run(name: string): boolean {
  rmSync(SCRATCH, { recursive: true, force: true });
  for (const folder of [SCRATCH, `${FOLDER}/findings`, `${FOLDER}/logs`])
    mkdirSync(folder, { recursive: true });
  const logFile = `build/fuzz/logs/${name}.log`;
  const output = openSync(logFile, "w");
  // Reading the source maps takes seconds.
  const words = [
    ...(input ? ["--enable-source-maps"] : []),
    "--import",
    `${FOLDER}/globals.mjs`,
    `${FOLDER}/bundle/session.js`,
  ];
  const { status } = spawnSync(process.execPath, [...words, name, seconds, ...(input ? [input] : [])], {
    env: { ...process.env, TMPDIR: SCRATCH, ...environmentFor(name) },
    stdio: ["ignore", output, output],
  });
  closeSync(output);
  const log = readFileSync(logFile, "utf8");
  const executions = /^EXECUTIONS (\d+)/m.exec(log)?.[1] ?? "";
  console.log(
    name.padEnd(20),
    executions.padStart(10),
    edgesIn(log).padStart(16),
    status === 0 ? "" : ` see ${logFile}`,
  );
  for (const [finding] of log.matchAll(/^(FINDING .*\n|SUMMARY|.*Test unit written).*/gm))
    console.log(finding);
  return status === 0;
}

// A finding is named after its target, whose name has two words.
const names = Object.keys(await targetsStarting(input ? basename(input).split("-", 2).join("-") : only));
if (names.length === 0) {
  console.error(`no such target; there are ${Object.keys(await targetsStarting("")).join(", ")}`);
  process.exit(2);
}
for (const sanitizer of new Set(names.map(sanitizerOf).filter(Boolean)))
  execFileSync("make", ["-s", "-f", "test/fuzz/fuzz.mk", sanitizer], { stdio: "inherit" });
await bundle();
console.log("target".padEnd(20), "executions", "edges".padStart(16));
process.exitCode = names.map(run).every(Boolean) ? 0 : 1;
