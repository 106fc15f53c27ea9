import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Waits until a file, or a folder's list of names, is on the disk. */
export function syncPath(path: string): void {
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** After a power cut or on a full disk, the file is either as it was or whole. Only its owner can read it. */
export function writeDurably(file: string, content: string | Uint8Array): void {
  const partial = join(dirname(file), ".part");
  try {
    writeFileSync(partial, content, { mode: 0o600 });
    syncPath(partial);
    renameSync(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
  syncPath(dirname(file));
}
