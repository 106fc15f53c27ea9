import { Refusal } from "../../base/refusal.ts";

export interface BundleLimits {
  /** Of all files together, unpacked. */
  readonly bytes: number;
  /** Litter does not count. As many folders are allowed besides. */
  readonly files: number;
}

/** Two thousand photos, or a library of icons; a 4 GB card holds the old theme beside the new one. */
export const BUNDLE_LIMITS: BundleLimits = { bytes: 2 ** 30, files: 20_000 };
/** An archive also lists folders, and Finder adds a companion for each file and folder. */
export const ENTRIES_FOR_A_FILE = 4;
/** Four times what Explorer can open. With the number of files, it bounds the memory that names take. */
export const MAX_PATH_BYTES = 1024;
/** Linux's limit for one part of a path. */
export const MAX_NAME_BYTES = 255;

export function tooLarge({ bytes }: BundleLimits): Refusal {
  const size = bytes % 2 ** 30 === 0 ? `${bytes / 2 ** 30} GiB` : `${bytes / 2 ** 20} MiB`;
  return new Refusal(`the bundle unpacks to over ${size}; leave something out`);
}

export function tooMany({ files }: BundleLimits, noun = "files"): Refusal {
  const count = String(files).replace(/\B(?=(\d{3})+$)/g, ",");
  return new Refusal(`the bundle has over ${count} ${noun}; leave something out`);
}
