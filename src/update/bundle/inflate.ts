import type { Transform } from "node:stream";
import { pipeline } from "node:stream/promises";

/** What one of zlib's streams makes of some chunks. */
export async function* inflated(chunks: Iterable<Buffer>, stream: Transform): AsyncGenerator<Buffer> {
  function* copies(): Generator<Buffer> {
    for (const chunk of chunks) yield Buffer.from(chunk);
  }
  // A failure destroys the stream, and so reaches whoever reads it.
  pipeline(copies, stream).catch(() => undefined);
  yield* stream as AsyncIterable<Buffer>;
}
