import { constants } from "node:fs";
import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import {
  fromRandomAccessReaderPromise,
  getFileNameLowLevel,
  type Entry as Member,
  RandomAccessReader,
  type ZipFile,
} from "yauzl";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { CHUNK_BYTES, type SourceFile } from "../source-file.ts";
import { type Chunks, damaged, type Entry } from "./entry.ts";
import { inflated } from "./inflate.ts";
import { type BundleLimits, ENTRIES_FOR_A_FILE, MAX_PATH_BYTES, tooMany } from "./limits.ts";
import { dosNameFrom, nameFrom } from "./name-encodings.ts";

const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
};
const UTF8_FLAG = 0x800;
const UNICODE_PATH_FIELD = 0x7075;
/** Of the systems that a member can be made on, Unix and macOS. */
const UNIX_SYSTEMS: readonly number[] = [3, 19];

const isFromUnix = (member: Member): boolean => UNIX_SYSTEMS.includes(member.versionMadeBy >> 8);

function nameOf(member: Member): string {
  const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = member;
  if (flags & UTF8_FLAG || extraFields.some(({ id }) => id === UNICODE_PATH_FIELD))
    return getFileNameLowLevel(flags, raw, extraFields, true);
  return isFromUnix(member) ? nameFrom(raw) : dosNameFrom(raw);
}

function requireReadable(member: Member, name: string): void {
  const method = member.compressionMethod;
  if (member.isEncrypted())
    throw new Refusal(`${quoted(name)} has a password; make the archive again without one`);
  if (method === STORED || method === DEFLATED) return;
  const how = OTHER_METHODS[method] ?? `method ${method}`;
  throw new Refusal(
    `${quoted(name)} is packed with ${how}; make the archive again with Deflate, or with "quayside pack"`,
  );
}

/** The library's own reader waits for another thread three times for each member. */
class DirectReader extends RandomAccessReader {
  constructor(private readonly file: SourceFile) {
    super();
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    try {
      this.file.read(into.subarray(offset, offset + length), position);
      process.nextTick(done, null);
    } catch (error) {
      process.nextTick(done, error);
    }
  }
}

function bytesAt(file: SourceFile, start: number, member: Member): Chunks {
  const { compressionMethod, compressedSize, uncompressedSize } = member;
  const packed = file.chunks(undefined, start, start + compressedSize);
  if (compressionMethod === STORED || compressedSize === 0) return packed;
  if (Math.max(compressedSize, uncompressedSize) > CHUNK_BYTES)
    return inflated(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }));
  // Setting up a stream would take longer than all of a small member.
  return [...packed].map((whole) => inflateRawSync(whole, { maxOutputLength: CHUNK_BYTES }));
}

/** A member that holds more than it says is stopped there, so the directory's sizes can be relied on. */
async function* unpacked(
  file: SourceFile,
  zip: ZipFile,
  member: Member,
  name: string,
): AsyncGenerator<Buffer> {
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(member, { minimal: true });
  let [size, sum] = [0, 0];
  for await (const chunk of bytesAt(file, fileDataStart, member)) {
    size += chunk.length;
    if (size > member.uncompressedSize) break;
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (size !== member.uncompressedSize) throw damaged(`${quoted(name)} has the wrong size`);
  if (sum !== member.crc32) throw damaged(`${quoted(name)} has the wrong checksum`);
}

async function entryOf(file: SourceFile, zip: ZipFile, member: Member): Promise<Entry> {
  const name = nameOf(member);
  const format = isFromUnix(member) ? (member.externalFileAttributes >>> 16) & constants.S_IFMT : 0;
  if (/[/\\]$/.test(name) || format === constants.S_IFDIR) return { type: "folder", name };
  requireReadable(member, name);
  const size = member.uncompressedSize;
  const content = (): AsyncGenerator<Buffer> => unpacked(file, zip, member, name);
  if (format === 0 || format === constants.S_IFREG) return { type: "file", name, size, content };
  if (format !== constants.S_IFLNK || size > MAX_PATH_BYTES) return { type: "special", name };
  const target: Buffer[] = [];
  for await (const chunk of content()) target.push(Buffer.from(chunk));
  return { type: "symlink", name, target: nameFrom(Buffer.concat(target)) };
}

/** From the directory at the archive's end, which is not kept in memory. */
export async function* zipEntries(file: SourceFile, limits: BundleLimits): AsyncGenerator<Entry> {
  const zip = await fromRandomAccessReaderPromise(new DirectReader(file), file.size, {
    autoClose: false,
    decodeStrings: false,
  });
  if (zip.entryCount > limits.files * ENTRIES_FOR_A_FILE) throw tooMany(limits);
  for await (const member of zip.eachEntry()) yield await entryOf(file, zip, member);
}
