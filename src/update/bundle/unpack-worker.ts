/** The thread of `unpackBundle`. */
import { statfsSync } from "node:fs";
import { join } from "node:path";
import { causeOf, errorCode, Refusal } from "../../base/refusal.ts";
import { SourceFile } from "../source-file.ts";
import { type Progress, serveJob } from "../worker-job.ts";
import { Contents } from "./contents.ts";
import { damaged, type Entry, fileEntry } from "./entry.ts";
import { folderEntries } from "./folder-entries.ts";
import { Staging, syncFiles } from "./staging.ts";
import { tarEntries } from "./tar-entries.ts";
import type { Unpacked, UnpackJob } from "./unpack-bundle.ts";
import { zipEntries } from "./zip-entries.ts";

type Entries = Iterable<Entry> | AsyncIterable<Entry>;

/** The rest of the progress is the wait for the disk. */
const WRITING_SHARE = 0.95;
const NO_ROOM = "the disk is too full for the bundle";
const MAKE_ROOM = "leave something out, or make room";

/** Refuses all that can be refused before anything is written. Returns the bytes that will be. */
async function survey(entries: Entries, { folder, limits }: UnpackJob): Promise<number> {
  const contents = new Contents(limits);
  for await (const entry of entries) contents.admit(entry);
  contents.admitCopies();
  const { bfree, bsize } = statfsSync(folder);
  if (contents.bytes <= bfree * bsize) return contents.bytes;
  const [needed, free] = [Math.ceil(contents.bytes / 2 ** 20), Math.floor((bfree * bsize) / 2 ** 20)];
  throw new Refusal(`${NO_ROOM} (it needs ${needed} MiB, and ${free} MiB are free); ${MAKE_ROOM}`);
}

async function stage(
  entries: Entries,
  job: UnpackJob,
  onWritten: (total: number) => void,
): Promise<Unpacked> {
  const [contents, staging] = [new Contents(job.limits), new Staging(job.folder)];
  let total = 0;
  const count = (bytes: number): void => {
    total += bytes;
    onWritten(total);
  };
  for await (const entry of entries) {
    const path = contents.admit(entry);
    if (path !== undefined && entry.type === "file") await staging.write(path, entry, count);
  }
  for (const { path, original } of contents.admitCopies())
    await staging.write(path, fileEntry(path, join(job.folder, original)), count);
  return staging.finish();
}

async function stageListed(list: () => Entries, job: UnpackJob, progress: Progress): Promise<Unpacked> {
  const bytes = await survey(list(), job);
  const unpacked = await stage(list(), job, (written) => progress(written / bytes));
  // A stick that is unmounted leaves an empty folder, and no error.
  if (job.kind === "folder" && unpacked.bytes !== bytes)
    throw new Refusal(
      "the folder changed while it was read; if it is on a stick that was pulled, plug it in again",
    );
  return unpacked;
}

function unpack(job: UnpackJob, progress: Progress): Promise<Unpacked> {
  const inFolder = (): Entries =>
    job.only?.map((path) => fileEntry(path, join(job.source, path))) ?? folderEntries(job.source);
  if (job.kind === "folder") return stageListed(inFolder, job, progress);
  const file = new SourceFile(job.source, "the archive");
  if (job.kind === "zip") return stageListed(() => zipEntries(file, job.limits), job, progress);
  return stage(tarEntries({ ...job, file, progress }), job, () => undefined);
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return damaged(causeOf(error));
  if (["ENOSPC", "EFBIG"].includes(errorCode(error) ?? "")) return new Refusal(`${NO_ROOM}; ${MAKE_ROOM}`);
  return new Refusal(`the bundle cannot be stored (${causeOf(error)}); check the disk`);
}

await serveJob(async (job: UnpackJob, progress): Promise<Unpacked> => {
  try {
    const unpacked = await unpack(job, (share) => progress(WRITING_SHARE * share));
    if (job.durable) syncFiles(job.folder, unpacked.files);
    return unpacked;
  } catch (error) {
    throw refusalFor(error);
  }
});
