import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { packagePath } from "../package.ts";
import { causeOf, Refusal } from "../refusal.ts";

export interface UnpackLimits {
  /** Of all files together, unpacked. */
  readonly bytes: number;
  /** Files, folders and links. */
  readonly entries: number;
}

export interface UnpackJob {
  readonly archive: string;
  readonly folder: string;
  readonly limits: UnpackLimits;
}

export type UnpackReport = { readonly files: string[] } | { readonly refusal: string };

/**
 * Unpacks a .tar, .tar.gz or .tar.bz2, told apart by content, into an empty folder. It streams, on a thread of
 * its own. Only folders and plain files are made, and they are on the disk when it returns their paths within
 * the folder. After a refusal the folder is gone.
 */
export async function unpackTar(archive: string, folder: string, limits: UnpackLimits): Promise<string[]> {
  const workerData: UnpackJob = { archive, folder, limits };
  const worker = new Worker(packagePath("build/dist/tar-worker.js"), { execArgv: [], workerData });
  const report = await new Promise<UnpackReport>((resolve) => {
    worker.once("message", resolve);
    worker.once("error", (error) => resolve({ refusal: causeOf(error) }));
    worker.once("exit", () => resolve({ refusal: "the archive is cut short or damaged; copy it again" }));
  });
  await worker.terminate();
  if ("files" in report) return report.files;
  rmSync(folder, { recursive: true, force: true });
  throw new Refusal(report.refusal);
}
