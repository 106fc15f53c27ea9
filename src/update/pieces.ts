/** Files and streams that are read a piece at a time, with frames going on meanwhile. */
import { createHash } from "node:crypto";
import { open } from "node:fs/promises";

/** Hashing this much holds up a frame for a few milliseconds at most. */
const PIECE_BYTES = 128 * 1024;

/** The pieces share one buffer. Spent ones would pile up to tens of MiB before they were collected. */
export async function withPiecesOf<Result>(
  path: string,
  use: (pieces: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  const file = await open(path, "r");
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, PIECE_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  }
  return use(pieces()).finally(() => file.close());
}

export async function sha256Of(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

export function sha256OfFile(path: string): Promise<string> {
  return withPiecesOf(path, sha256Of);
}
