import { basename } from "node:path";

/** `Sea` for `themes/Sea.tar.gz`. It can serve as a folder's name. */
export function bundleNameOf(path: string): string {
  return basename(path).replace(/^\.+|\.(zip|tar(\.\w+)?|tgz|tbz2?)$/gi, "") || "theme";
}
