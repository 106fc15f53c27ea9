/** One target in a process of its own: `session.js NAME SECONDS [INPUT]`. fuzz.ts bundles and starts this. */
import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { addon } from "../../src/base/addon.ts";
import { findingIn, noteCaught, noteUncaught, placeOf, processorSeconds } from "./oracle.ts";
import { sanitizerOf } from "./target.ts";
import { targetsStarting } from "./targets.ts";
import { textMutator } from "./text-mutator.ts";

const MAX_INPUT_BYTES = 32 * 1024;
/** A trial reads no more than this. */
const MAX_NATIVE_INPUT_BYTES = 1024;
/** Of slow inputs, say, which have no place in the source to tell them apart by. */
const MAX_OF_A_KIND = 3;

const [name, seconds, replayed] = process.argv.slice(2);
const [target, sanitizer] = [(await targetsStarting(name))[name], sanitizerOf(name)];
const edgeFiles: string[] = JSON.parse(readFileSync("build/fuzz/edges.json", "utf8"));
const reached = new Uint8Array(edgeFiles.length);
const kinds = new Map<string, number>();
const isCounted = (file: string) => target.sources?.some((start) => file.startsWith(start));
let executions = 0;

const digestOf = (bytes) => createHash("sha1").update(bytes).digest("hex");

async function attempt(input: Buffer): Promise<void> {
  executions++;
  const finding = await findingIn(target, input, sanitizer !== undefined);
  if (!finding) return;
  const kind = placeOf(finding) || String(finding).split(":")[0];
  kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
  if (kinds.get(kind) > (placeOf(finding) ? 1 : MAX_OF_A_KIND)) return;
  const file = replayed ?? `build/fuzz/findings/${name}-${digestOf(input)}`;
  if (!replayed) writeFileSync(file, input);
  console.error(`FINDING ${file}\n${finding.stack ?? finding}`);
}

function keywords(): string[] {
  const sources = [...new Set(edgeFiles)]
    .filter(isCounted)
    .map((file) => readFileSync(`src/${file}`, "utf8"));
  return [...new Set(sources.join("").match(/(?<=")[\w*~#:-]{1,32}(?=")|(?<=^ +)\w+(?=: )/gm))];
}

async function fuzz(engine): Promise<void> {
  const seeds = (await target.seeds()).map((seed) => Buffer.from(seed));
  const corpus = `build/fuzz/corpus/${name}`;
  const seedFolder = `${process.env.TMPDIR}/seeds`;
  for (const folder of [corpus, seedFolder]) mkdirSync(folder, { recursive: true });
  for (const seed of seeds.filter(({ length }) => length <= MAX_INPUT_BYTES))
    writeFileSync(`${seedFolder}/${digestOf(seed)}`, seed);
  const samples = seeds.map((seed) => seed.toString("latin1"));
  const mutate = target.isText && textMutator(samples, keywords());

  // Loading the sanitized addon shows libFuzzer its counters.
  if (sanitizer) addon();
  else engine.watch(__edges, reached);
  engine.start(
    target.isText,
    `-max_len=${sanitizer ? MAX_NATIVE_INPUT_BYTES : MAX_INPUT_BYTES}`,
    `-artifact_prefix=build/fuzz/findings/${name}-`,
    // The engine has its own timer, and WebAssembly handles its own faults.
    ...["-timeout=0", "-handle_segv=0", "-detect_leaks=0", "-rss_limit_mb=3072", "-malloc_limit_mb=1024"],
    ...["-report_slow_units=600", "-entropic_scale_per_exec_time=1", "-len_control=20", corpus, seedFolder],
  );
  // Reading the corpus comes first, and is not counted.
  let end = Number.POSITIVE_INFINITY;
  const known = seeds.length + readdirSync(corpus).length;
  for (let job = engine.nextJob(); processorSeconds() < end; job = engine.nextJob()) {
    if (executions === known) end = processorSeconds() + Number(seconds);
    engine.finishJob(job.isMutation ? mutate(job.bytes) : await attempt(job.bytes));
  }
}

/** A race depends on timing and not on the way through the code, so these inputs are plainly random. */
async function race(): Promise<void> {
  for (const end = processorSeconds() + Number(seconds); processorSeconds() < end; )
    await attempt(randomBytes(MAX_NATIVE_INPUT_BYTES));
}

globalThis.__caught = noteCaught;
process.on("uncaughtException", noteUncaught);
const engine =
  replayed || sanitizer === "thread"
    ? undefined
    : createRequire(import.meta.url)(resolve("build/fuzz/engine.node"));
try {
  if (replayed) await attempt(readFileSync(replayed));
  else await (engine ? fuzz(engine) : race());
} catch (error) {
  kinds.set("the harness", 1);
  console.error(error);
}
const own = edgeFiles.flatMap((file, edge) => (isCounted(file) ? [reached[edge]] : []));
if (engine && own.length > 0) console.error(`EDGES ${own.filter(Boolean).length} of ${own.length}`);
console.error(`EXECUTIONS ${executions}`);
(engine?.quit ?? process.exit)(kinds.size > 0 ? 1 : 0);
