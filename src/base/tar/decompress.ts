import { closeSync, createReadStream, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createGunzip } from "node:zlib";
import { Refusal } from "../refusal.ts";

interface Bunzip {
  decode(
    input: {
      readByte(): number;
      read(into: Uint8Array, offset: number, length: number): number;
      eof(): boolean;
    },
    output: { writeByte(byte: number): void },
    manyStreams: boolean,
  ): void;
}

const CHUNK_BYTES = 64 * 1024;
const OTHER_FORMATS: readonly (readonly [signature: string, name: string])[] = [
  ["PK", "a ZIP archive"],
  ["\xfd7zXZ", "packed with xz"],
  ["\x28\xb5\x2f\xfd", "packed with zstd"],
];

class ByteReader {
  private readonly chunk = Buffer.alloc(CHUNK_BYTES);
  private position = 0;
  private length = 0;
  private offset = 0;

  constructor(private readonly descriptor: number) {}

  eof(): boolean {
    if (this.position < this.length) return false;
    this.length = readSync(this.descriptor, this.chunk, 0, CHUNK_BYTES, this.offset);
    this.offset += this.length;
    this.position = 0;
    return this.length === 0;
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

/** The library cannot pause, so its output goes to a file that has no name, and so cannot be left behind. */
function bunzip(source: number, folder: string, count: (bytes: number) => void): number {
  const spool = join(folder, ".spool");
  const descriptor = openSync(spool, "wx+");
  unlinkSync(spool);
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
  (require("seek-bzip") as Bunzip).decode(new ByteReader(source), { writeByte }, true);
  flush();
  closeSync(source);
  return descriptor;
}

/** The bytes of the tar file within an archive. Past `maxBytes`, `tooLarge` is thrown. */
export async function* tarBytesOf(
  archive: string,
  folder: string,
  maxBytes: number,
  tooLarge: Refusal,
): AsyncGenerator<Buffer> {
  const counter = (): ((bytes: number) => void) => {
    let total = 0;
    return (bytes) => {
      total += bytes;
      if (total > maxBytes) throw tooLarge;
    };
  };
  const [source, head] = [openSync(archive, "r"), Buffer.alloc(262)];
  readSync(source, head);
  // A plain tar file starts with a name, which may be anything.
  const signature = head.toString("latin1").endsWith("ustar") ? "" : head.toString("latin1");
  const other = OTHER_FORMATS.find(([start]) => signature.startsWith(start));
  if (other) throw new Refusal(`this is ${other[1]}; make a .tar, .tar.gz or .tar.bz2`);

  const fd = signature.startsWith("BZh") ? bunzip(source, folder, counter()) : source;
  const file = createReadStream("", { fd, start: 0 });
  const gunzip = signature.startsWith("\x1f\x8b") ? createGunzip() : undefined;
  file.on("error", (error) => gunzip?.destroy(error));
  const count = counter();
  for await (const chunk of (gunzip ? file.pipe(gunzip) : file) as AsyncIterable<Buffer>) {
    count(chunk.length);
    yield chunk;
  }
}
