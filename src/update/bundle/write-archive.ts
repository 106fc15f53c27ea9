/**
 * Archives that depend on nothing but their files' paths, order and bytes. They are compressed in JavaScript,
 * since zlib's output differs between versions of Node and between processors.
 */
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { Gzip, Zip, ZipDeflate } from "fflate";
import { pack } from "tar-stream";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { contentOf, type FileEntry } from "./entry.ts";

export type ArchiveFormat = "zip" | "tar" | "tar.gz";
type Write = (bytes: Uint8Array) => void;
type Writer = (files: readonly FileEntry[], write: Write) => Promise<void>;

/** Until it is whole, an archive has this after its name. */
export const PARTIAL_ENDING = ".partial";

const ENDINGS: readonly (readonly [RegExp, ArchiveFormat])[] = [
  [/\.zip$/i, "zip"],
  [/\.tar$/i, "tar"],
  [/\.(tar\.gz|tgz)$/i, "tar.gz"],
];
/** Every file's time. A tar file holds it in UTC, and a ZIP as the local clock reads. */
const TIME = "2000-01-01T12:00:00";
const [FILE_MODE, PLAIN_FILE, UNIX] = [0o644, 0o100000, 3];
/** These would not get smaller. */
const COMPRESSED = /\.(jpe?g|png|gif|webp|zip|3pic|svgz|woff2?)$/i;
const NOTHING = new Uint8Array();

export function archiveFormatOf(file: string): ArchiveFormat {
  const format = ENDINGS.find(([ending]) => ending.test(file))?.[1];
  if (format) return format;
  throw new Refusal("only ZIP and tar archives can be written; end the name with .zip, .tar or .tar.gz");
}

async function* copiesOf(file: FileEntry): AsyncGenerator<Buffer> {
  for await (const chunk of contentOf(file)) yield Buffer.from(chunk);
}

const writeZip: Writer = async (files, write) => {
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  for (const file of files) {
    const member = new ZipDeflate(file.name, { level: COMPRESSED.test(file.name) ? 0 : 6 });
    zip.add(
      Object.assign(member, { mtime: new Date(TIME), os: UNIX, attrs: (PLAIN_FILE | FILE_MODE) << 16 }),
    );
    for await (const chunk of copiesOf(file)) member.push(chunk);
    member.push(NOTHING, true);
  }
  zip.end();
};

const writeTar: Writer = async (files, write) => {
  const tar = pack();
  const fill = async (): Promise<void> => {
    for (const file of files) {
      const header = { name: file.name, size: file.size, mode: FILE_MODE, mtime: new Date(`${TIME}Z`) };
      await pipeline(copiesOf(file), tar.entry(header));
    }
    tar.finalize();
  };
  const drain = async (): Promise<void> => {
    for await (const bytes of tar) write(bytes);
  };
  await Promise.all([fill(), drain()]);
};

const writeTarGz: Writer = async (files, write) => {
  const gzip = new Gzip({ mtime: 0 }, write);
  await writeTar(files, (bytes) => gzip.push(bytes));
  gzip.push(NOTHING, true);
};

const WRITERS: Readonly<Record<ArchiveFormat, Writer>> = {
  zip: writeZip,
  tar: writeTar,
  "tar.gz": writeTarGz,
};

/** Streams the files in the order given. After a failure, an earlier archive of that name is as it was. */
export async function writeArchive(
  archive: string,
  format: ArchiveFormat,
  files: readonly FileEntry[],
): Promise<void> {
  const partial = archive + PARTIAL_ENDING;
  let descriptor: number | undefined;
  try {
    const opened = openSync(partial, "w");
    descriptor = opened;
    await WRITERS[format](files, (bytes) => writeFileSync(opened, bytes));
    fsyncSync(opened);
    renameSync(partial, archive);
  } catch (error) {
    if (descriptor !== undefined) rmSync(partial, { force: true });
    throw error instanceof Refusal
      ? error
      : new Refusal(`${archive}: ${causeOf(error)}; choose another file`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
