import { basename } from "node:path";

const ARCHIVE_ENDING = /\.(zip|tar(\.\w+)?|tgz|tbz2?)$/i;

export function isArchiveName(path: string): boolean {
  return ARCHIVE_ENDING.test(path);
}

/** `Sea` for `themes/Sea.tar.gz`. It can serve as a folder's name. */
export function bundleNameOf(path: string): string {
  return basename(path).replace(ARCHIVE_ENDING, "").replace(/^\.+/, "") || "theme";
}
