/** Tells whether something on a stick has been seen before. A match only ever means that nothing is done. */
import { createHash } from "node:crypto";
import { lstat, opendir } from "node:fs/promises";
import { join } from "node:path";
import { isLitter } from "../../base/archive-names.ts";
import { BUNDLE_LIMITS } from "../../update/bundle/limits.ts";
import { withPiecesOf } from "../../update/pieces.ts";
import type { Find } from "./search.ts";

/** A stick gives this much in a second or two. More is known by its sizes and dates. */
const MAX_READ_BYTES = 32 * 2 ** 20;

interface Stamp {
  readonly path: string;
  readonly size: number;
  readonly date: number;
}

export interface Fingerprint {
  readonly bytes: number;
  /** Of names, sizes and dates. */
  readonly quick: string;
  /** Also the same for a copy that has other dates, unless it is large. */
  exact(): Promise<string>;
}

async function pathsIn(root: string): Promise<string[]> {
  const [files, folders]: [string[], string[]] = [[], [""]];
  for (const folder of folders) {
    for await (const entry of await opendir(join(root, folder))) {
      if (files.length + folders.length > 2 * BUNDLE_LIMITS.files) return files;
      if (entry.isDirectory() && !isLitter(entry.name)) folders.push(join(folder, entry.name));
      else if (entry.isFile() && !isLitter(entry.name)) files.push(join(folder, entry.name));
    }
  }
  return files.sort();
}

async function stampsOf({ kind, source, only }: Find): Promise<Stamp[]> {
  const stamps: Stamp[] = [];
  for (const path of only ?? (kind === "folder" ? await pathsIn(source) : [""])) {
    const { size, mtimeMs } = await lstat(join(source, path));
    stamps.push({ path, size, date: mtimeMs });
  }
  return stamps;
}

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

/** Undefined if some of it cannot be read. The installer will say what. */
export async function fingerprintOf(find: Find): Promise<Fingerprint | undefined> {
  const stamps = await stampsOf(find).catch(() => undefined);
  if (!stamps) return undefined;
  const [bytes, quick] = [stamps.reduce((sum, { size }) => sum + size, 0), hashOf(stamps)];
  const exact = async (): Promise<string> => {
    const hash = createHash("sha256");
    for (const { path, size } of stamps) {
      hash.update(`${path}\0${size}\0`);
      await withPiecesOf(join(find.source, path), async (pieces) => {
        for await (const piece of pieces) hash.update(piece);
      });
    }
    return hash.digest("hex");
  };
  return { bytes, quick, exact: async () => (bytes > MAX_READ_BYTES ? quick : exact().catch(() => quick)) };
}
