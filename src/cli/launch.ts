/**
 * Starts one of the program's entries from bytecode. Loading the same code as modules, and compiling it as it
 * runs, takes several times as long. The bundler makes a small script of this file for each entry.
 */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { addon } from "../base/addon.ts";
import { readSealed, writeSealed } from "../base/sealed-file.ts";
import type * as entries from "./entries.ts";

declare const ENTRY: keyof typeof entries;

const SOURCE = join(__dirname, "program.cjs");
const BYTECODE = join(__dirname, "program.bytecode");

/** One of Node's own modules is loaded when something of it is first used. The first frame needs few. */
function requireOnUse(name: string): unknown {
  if (!/^node:(child_process|crypto|fs\/promises|net|readline|v8|worker_threads|zlib)$/.test(name))
    return require(name);
  return new Proxy({}, { get: (_, key) => (require(name) as Record<PropertyKey, unknown>)[key] });
}

function load(source: Buffer, filename: string, cachedData?: Buffer): [Script, typeof entries] {
  // The bundler writes only ASCII, which V8 then keeps at one byte a character.
  const script = new Script(source.toString("latin1"), { filename, cachedData });
  return [script, script.runInThisContext()(requireOnUse, SOURCE)];
}

/** V8 hands over the functions that have run so far, and only those. So another copy fills the caches first. */
async function makeBytecode(source: Buffer): Promise<void> {
  const state = mkdtempSync(join((require("node:os") as typeof import("node:os")).tmpdir(), "quayside-"));
  try {
    await load(source, "the first start")[1].rehearse(state);
    const [script, program] = load(source, SOURCE);
    await program.rehearse(state);
    writeSealed(BYTECODE, addon().hashBytes(source), script.createCachedData());
  } finally {
    rmSync(state, { recursive: true, force: true, maxRetries: 3 });
  }
}

function start(entry: "command" | "firmware", source: Buffer): Promise<void> {
  // Of the source V8 checks only the length, and of the bytecode nothing: it would run a stale or damaged one.
  const bytecode = readSealed(BYTECODE, () => addon().hashBytes(source));
  const [script, program] = load(source, SOURCE, bytecode);
  if (entry === "firmware" && script.cachedDataRejected !== false)
    console.error("the service's bytecode does not suit this Node, so the start is slower");
  return program[entry]();
}

void (ENTRY === "rehearse" ? makeBytecode(readFileSync(SOURCE)) : start(ENTRY, readFileSync(SOURCE)));
