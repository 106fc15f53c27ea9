/**
 * A file of V8's bytecode, after a seal. V8 checks its own version and flags, but of the source only the length,
 * and of the bytecode nothing: it would run a damaged one, or one that is left from another build.
 */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { addon } from "../base/addon.ts";

/** A multiple of 8, since V8 copies bytecode that is not aligned. */
const SEAL_BYTES = 48;

function sealOf(source: Uint8Array, bytecode: Uint8Array): string {
  const node = Buffer.from(`${process.version} ${process.arch} ${process.versions.v8}`);
  return [node, source, bytecode].map((bytes) => addon().hashBytes(bytes)).join("");
}

/** Undefined unless it is whole, and this Node made it from this source. */
export function readBytecode(file: string, source: Uint8Array): Buffer | undefined {
  try {
    const content = readFileSync(file);
    const bytecode = content.subarray(SEAL_BYTES);
    return content.toString("latin1", 0, SEAL_BYTES) === sealOf(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

export function writeBytecode(file: string, source: Uint8Array, bytecode: Uint8Array): void {
  writeFileSync(`${file}.part`, Buffer.concat([Buffer.from(sealOf(source, bytecode)), bytecode]));
  renameSync(`${file}.part`, file);
}
