/** The thread of `unpackTar`. No link is ever made, so no later entry can be written through one. */
import {
  closeSync,
  createReadStream,
  fsyncSync,
  mkdirSync,
  openSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import { Readable, type Writable } from "node:stream";
import { parentPort, workerData } from "node:worker_threads";
import { syncPath } from "../durable-file.ts";
import { quoted } from "../printable.ts";
import { causeOf, Refusal } from "../refusal.ts";
import { decodeText } from "../text-file.ts";
import { tarBytesOf } from "./decompress.ts";
import type { UnpackJob, UnpackReport } from "./unpack-tar.ts";

interface Header {
  readonly name: string;
  readonly type: string | null;
  readonly size: number;
  readonly linkname: string | null;
  readonly pax?: { readonly path?: string; readonly linkpath?: string } | null;
}
type Entry = AsyncIterable<Buffer> & { readonly header: Header; resume(): void };
type Extract = (options: object) => Writable & AsyncIterable<Entry>;

/** What an entry may take beside its content: a header, a long name and padding. */
const ENTRY_OVERHEAD_BYTES = 8192;
/** What Finder and Explorer add. */
const LITTER = /(^|\/)(__MACOSX(\/|$)|\._|\.DS_Store$|Thumbs\.db$)/i;
const FILE_TYPES: readonly unknown[] = ["file", "contiguous-file"];

const { archive, folder, limits } = workerData as UnpackJob;
const tooLarge = new Refusal(
  `the archive unpacks to over ${limits.bytes / 2 ** 20} MiB; leave something out`,
);
const files = new Set<string>();
const links = new Map<string, string>();
let bytes = 0;

/** A name that is not in a PAX header is in whatever encoding its maker used. */
function decoded(raw: string, fromPax: string | undefined): string {
  return (fromPax ?? decodeText(Buffer.from(raw, "latin1")).text).replaceAll("\\", "/");
}

function confined(path: string, name: string): string {
  const normal = posix.normalize(path);
  if (!/^(\/|\.\.(\/|$))|\0/.test(normal)) return normal;
  throw new Refusal(`${quoted(name)} leads out of the archive's folder; make the archive again without it`);
}

async function write(path: string, size: number, content: AsyncIterable<Buffer>): Promise<void> {
  bytes += size;
  if (bytes > limits.bytes) throw tooLarge;
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  const descriptor = openSync(join(folder, path), "w", 0o644);
  for await (const chunk of content) writeFileSync(descriptor, chunk);
  fsyncSync(descriptor);
  closeSync(descriptor);
  files.add(path);
}

async function take(entry: Entry): Promise<void> {
  const { type, size, pax, linkname } = entry.header;
  const name = decoded(entry.header.name, pax?.path);
  const path = confined(name, name);
  if (FILE_TYPES.includes(type) && !LITTER.test(path) && !path.endsWith("/")) return write(path, size, entry);
  if (type === "link" || type === "symlink") {
    const target = decoded(linkname ?? "", pax?.linkpath);
    const isBeside = type === "symlink" && !target.startsWith("/");
    links.set(path, confined(isBeside ? `${posix.dirname(path)}/${target}` : target, name));
  } else if (type !== "directory" && !FILE_TYPES.includes(type)) {
    throw new Refusal(`${quoted(name)} is not a plain file; make the archive again without it`);
  }
  entry.resume();
}

/** A link to a file of the archive becomes a copy. Any other within the folder is left out. */
async function copyLinks(): Promise<void> {
  for (const [path, target] of links) {
    if (!files.has(target) || files.has(path)) continue;
    const source = join(folder, target);
    await write(path, statSync(source).size, createReadStream(source));
  }
}

function syncFolders(): void {
  const folders = new Set([".", ...[...files].map(dirname)]);
  for (const path of folders) folders.add(dirname(path));
  for (const path of folders) syncPath(join(folder, path));
}

async function unpack(): Promise<string[]> {
  const { extract } = require("tar-stream") as { extract: Extract };
  const entries = extract({ filenameEncoding: "latin1", allowUnknownFormat: true });
  const maxBytes = limits.bytes + limits.entries * ENTRY_OVERHEAD_BYTES;
  const source = Readable.from(tarBytesOf(archive, folder, maxBytes, tooLarge), { objectMode: false });
  source.on("error", (error) => entries.destroy(error)).pipe(entries);
  let count = 0;
  for await (const entry of entries as AsyncIterable<Entry>) {
    if (++count > limits.entries)
      throw new Refusal(`the archive has over ${limits.entries} files; leave something out`);
    await take(entry);
  }
  await copyLinks();
  syncFolders();
  return [...files];
}

function reasonFor(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if ((error as NodeJS.ErrnoException).syscall) return `the archive cannot be unpacked: ${causeOf(error)}`;
  return `this is no tar archive, or it is cut short or damaged (${(error as Error).message}); copy it again`;
}

const report: UnpackReport = await unpack().then(
  (unpacked) => ({ files: unpacked }),
  (error: unknown) => ({ refusal: reasonFor(error) }),
);
parentPort?.postMessage(report);
