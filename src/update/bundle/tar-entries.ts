import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { extract, type Member } from "tar-stream";
import { CHUNK_BYTES, type SourceFile } from "../source-file.ts";
import type { Progress } from "../worker-job.ts";
import { type BundleKind, TAR_BLOCK_BYTES } from "./bundle-kind.ts";
import { bunzip } from "./bunzip.ts";
import { type Chunks, damaged, type Entry } from "./entry.ts";
import { inflated } from "./inflate.ts";
import { type BundleLimits, tooLarge } from "./limits.ts";
import { nameFrom } from "./name-encodings.ts";

/** What a file may take beside its content: headers, a long name, padding and Finder's companion. */
const OVERHEAD_BYTES = 8192;
/** Of the time that a .tar.bz2 takes. */
const BUNZIP_SHARE = 0.9;

/** A name that is not in a PAX header is in whatever encoding its maker used. */
function decoded(raw: string | null, fromPax: string | undefined): string {
  return fromPax ?? nameFrom(Buffer.from(raw ?? "", "latin1"));
}

function entryOf(member: Member): Entry {
  const { type, size, pax, linkname } = member.header;
  const name = decoded(member.header.name, pax?.path);
  if (type === "directory" || /[/\\]$/.test(name)) return { type: "folder", name };
  if (type === "link" || type === "symlink")
    return { type: type === "link" ? "hardlink" : type, name, target: decoded(linkname, pax?.linkpath) };
  const isSparse = Object.keys(pax ?? {}).some((key) => key.startsWith("GNU.sparse"));
  const isFile = (type === "file" || type === "contiguous-file") && !isSparse;
  return isFile ? { type: "file", name, size, content: () => member } : { type: "special", name };
}

/** Adds up what is unpacked, since what is passed over counts against no other limit. */
function byteCounter(limits: BundleLimits): (bytes: number) => number {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > limits.bytes + limits.files * OVERHEAD_BYTES) throw tooLarge(limits);
    return total;
  };
}

export interface TarSource {
  readonly file: SourceFile;
  readonly kind: BundleKind;
  /** Where a .tar.bz2 is kept meanwhile as a .tar. */
  readonly folder: string;
  readonly limits: BundleLimits;
  readonly progress: Progress;
}

function tarBytesOf({ file, kind, folder, limits, progress }: TarSource): Chunks {
  const share = kind === "tar.bz2" ? BUNZIP_SHARE : 1;
  const chunks = file.chunks((position) => progress((share * position) / file.size));
  if (kind === "tar") return chunks;
  if (kind === "tar.gz") return inflated(chunks, createGunzip({ chunkSize: CHUNK_BYTES }));
  const tar = bunzip(chunks, folder, byteCounter(limits));
  return tar.chunks((position) => progress(share + ((1 - share) * position) / tar.size));
}

/** An entry's content can be read only until the next is asked for. */
export async function* tarEntries(source: TarSource): AsyncGenerator<Entry> {
  const members = extract({ filenameEncoding: "latin1", allowUnknownFormat: true });
  const count = byteCounter(source.limits);
  let [length, contentEnd] = [0, 0];
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of tarBytesOf(source)) {
      length = count(chunk.length);
      yield source.kind === "tar.gz" ? chunk : Buffer.from(chunk);
    }
  }
  pipeline(counted, members).catch((error: Error) => members.destroy(error));
  for await (const member of members as AsyncIterable<Member>) {
    const { header } = member;
    // The library would wait for ever for a folder's content, and for the end of what has no size.
    if (header.type === "directory") header.size = 0;
    if (!Number.isSafeInteger(header.size) || header.size < 0) throw damaged("an entry's size is no number");
    contentEnd = header.byteOffset + header.size;
    yield entryOf(member);
    member.resume();
  }
  // Without the empty block that ends it, an archive that was cut between two files would look whole.
  if (length < contentEnd + TAR_BLOCK_BYTES) throw damaged("its end is missing");
}
