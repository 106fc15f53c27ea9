import { mkdirSync, readdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { resolve } from "node:path";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { type JobOptions, runJob } from "../worker-job.ts";
import { type BundleKind, requireBundleKind } from "./bundle-kind.ts";
import { BUNDLE_LIMITS, type BundleLimits } from "./limits.ts";

export interface UnpackOptions extends JobOptions {
  readonly limits?: Partial<BundleLimits>;
  /** False spares a temporary copy the wait for the disk. */
  readonly durable?: boolean;
  /** Takes just these files of a folder, by their paths within it. */
  readonly only?: readonly string[] | undefined;
}

export interface Unpacked {
  /** Their paths within the folder, sorted. */
  readonly files: string[];
  readonly bytes: number;
  /** In hex, the SHA-256 of a line for each file: its path, a zero byte, and its own SHA-256 in hex. */
  readonly digest: string;
  /** What was taken off the front of every path, such as `Shop/`. */
  readonly wrapper: string;
}

export interface UnpackJob {
  readonly source: string;
  readonly kind: BundleKind;
  readonly folder: string;
  readonly limits: BundleLimits;
  readonly durable: boolean;
  readonly only?: readonly string[] | undefined;
}

/** A refusal removes the folder, so it must hold nothing of anyone else's. */
function requireEmpty(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Refusal(`the bundle cannot be stored (${causeOf(error)}); check the disk`);
  }
  if (readdirSync(folder).length > 0) throw new Refusal(`${folder} is not empty; choose a new folder`);
}

/**
 * Copies a folder, or unpacks a .zip, .tar, .tar.gz or .tar.bz2, so that `folder` is the theme's root. That must
 * be empty, or is made. Only folders and plain files are written, and they are on the disk when this resolves.
 * After a refusal, which does not name the source, the folder is gone.
 */
export async function unpackBundle(
  source: string,
  folder: string,
  options: UnpackOptions = {},
): Promise<Unpacked> {
  requireEmpty(folder);
  try {
    const job: UnpackJob = {
      source,
      kind: requireBundleKind(source),
      folder: resolve(folder),
      limits: { ...BUNDLE_LIMITS, ...options.limits },
      durable: options.durable ?? true,
      only: options.only,
    };
    return await runJob<UnpackJob, Unpacked>("unpack-worker", job, options);
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}
