import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { foldedName } from "../base/archive-names.ts";

/** Where AfterStep and Quayside themes keep pictures, in the order of searching. */
export const PICTURE_FOLDERS: readonly string[] = [
  "",
  "icons",
  "pictures",
  "desktop/icons/16bpp",
  "desktop/icons/common",
  "desktop/icons",
  "desktop/icons/8bpp",
  "desktop",
  "desktop/tiles",
  "desktop/buttons",
  "backgrounds",
];

export const FONT_FOLDERS: readonly string[] = ["", "fonts", "desktop/fonts"];

export interface FoundFile {
  /** Absolute. */
  readonly path: string;
  readonly details: Stats;
}

function entryAt(path: string): FoundFile | undefined {
  try {
    return { path, details: statSync(path) };
  } catch {
    return undefined;
  }
}

function looseEntryAt(path: string): FoundFile | undefined {
  const folder = entryAt(dirname(path)) ?? looseEntryAt(dirname(path));
  try {
    const name =
      folder && readdirSync(folder.path).find((other) => foldedName(other) === foldedName(basename(path)));
    return folder && name ? entryAt(join(folder.path, name)) : undefined;
  } catch {
    return undefined;
  }
}

/** Looks in each folder in turn, and then again for a name in another letter case. */
export function findFile(name: string, folders: readonly string[]): FoundFile | undefined {
  const candidates = isAbsolute(name) ? [resolve(name)] : folders.map((folder) => resolve(folder, name));
  for (const look of [entryAt, looseEntryAt]) {
    for (const path of candidates) {
      const found = look(path);
      if (found && !found.details.isDirectory()) return found;
    }
  }
  return undefined;
}
