/** A cache's file: a seal, and then the content. The seal ties the content to whatever it was made from. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { addon } from "./addon.ts";

/** Two hashes. It is a multiple of 8, since V8 copies bytecode that is not aligned. */
const SEAL_BYTES = 32;

function sealOf(origin: string, content: Uint8Array): string {
  const node = `${process.version} ${process.arch}`;
  return addon().hashBytes(Buffer.from(`${node} ${origin}`)) + addon().hashBytes(content);
}

/** Undefined unless it is whole, and this Node made it from this origin, which is asked for only if there is a file. */
export function readSealed(file: string, origin: () => string): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const content = bytes.subarray(SEAL_BYTES);
    return bytes.toString("latin1", 0, SEAL_BYTES) === sealOf(origin(), content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing is flushed: a file that a power cut has spoilt is merely made again. */
export function writeSealed(file: string, origin: string, content: Uint8Array): void {
  writeFileSync(`${file}.part`, Buffer.concat([Buffer.from(sealOf(origin, content)), content]));
  renameSync(`${file}.part`, file);
}
