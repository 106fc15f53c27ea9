import { closeSync, openSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHUNK_BYTES, SourceFile } from "../source-file.ts";

interface Bunzip {
  decode(input: ByteReader, output: { writeByte(byte: number): void }, manyStreams: boolean): void;
}

class ByteReader {
  private chunk: Buffer = Buffer.alloc(0);
  private position = 0;

  constructor(private readonly chunks: Iterator<Buffer>) {}

  eof(): boolean {
    if (this.position < this.chunk.length) return false;
    const next = this.chunks.next();
    if (next.done) return true;
    this.chunk = next.value;
    this.position = 0;
    return false;
  }

  readByte(): number {
    if (this.eof()) throw new Error("unexpected end of file");
    return this.chunk[this.position++] ?? 0;
  }

  read(into: Uint8Array, offset: number, length: number): number {
    for (let index = 0; index < length; index++) into[offset + index] = this.readByte();
    return length;
  }
}

/** The library cannot pause, so its output goes to a file in `folder`, which loses its name once it is whole. */
export function bunzip(chunks: Iterator<Buffer>, folder: string, count: (bytes: number) => void): SourceFile {
  const spool = join(folder, ".spool");
  const descriptor = openSync(spool, "wx");
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let length = 0;
  const flush = (): void => {
    count(length);
    writeFileSync(descriptor, chunk.subarray(0, length));
    length = 0;
  };
  const writeByte = (byte: number): void => {
    chunk[length++] = byte;
    if (length === CHUNK_BYTES) flush();
  };
  (require("seek-bzip") as Bunzip).decode(new ByteReader(chunks), { writeByte }, true);
  flush();
  closeSync(descriptor);
  const file = new SourceFile(spool, "the archive");
  unlinkSync(spool);
  return file;
}
