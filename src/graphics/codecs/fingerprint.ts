/**
 * Knows a file by its content. Paths change when a theme is copied, and FAT's times change with the time zone
 * and cannot tell two saves within two seconds apart.
 */
import { closeSync, constants, fstatSync, openSync, read, readSync } from "node:fs";
import { promisify } from "node:util";
import { addon } from "../../base/addon.ts";
import { MAX_PICTURE_BYTES } from "./limits.ts";

/** Hashing this much takes a small board about a millisecond, and frames are drawn between two pieces. */
const PIECE_BYTES = 256 * 1024;

async function hashesOfPieces(descriptor: number): Promise<Buffer> {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  const hashes: string[] = [];
  for (;;) {
    const { bytesRead } = await promisify(read)(descriptor, piece, 0, PIECE_BYTES, null);
    if (bytesRead === 0) return Buffer.from(hashes.join());
    hashes.push(addon().hashBytes(piece.subarray(0, bytesRead)));
  }
}

function contentOf(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  return bytes.subarray(0, readSync(descriptor, bytes));
}

/** Sixteen hex digits for a file together with `context`. Undefined for one that no reader would take. */
export async function fingerprint(file: string, context: string): Promise<string | undefined> {
  let descriptor: number | undefined;
  try {
    // Opening a pipe would otherwise wait for its writer.
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const details = fstatSync(descriptor);
    if (!details.isFile() || details.size > MAX_PICTURE_BYTES) return undefined;
    const identity =
      details.size <= PIECE_BYTES ? contentOf(descriptor, details.size) : await hashesOfPieces(descriptor);
    return addon().hashBytes(Buffer.concat([Buffer.from(context), identity]));
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
