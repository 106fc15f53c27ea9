import { posix } from "node:path";
import { wrapperOf } from "../../base/archive-names.ts";

/** The folders that mean something at a theme's root. */
const OWN_FOLDERS =
  /^(skins|scripts|data|start|applications|pictures|icons|fonts|models|desktop|backgrounds|looks|feels|colorschemes)$/i;
const MANIFEST = "theme.toml";

/** What stands before the theme's root in each path. A theme may itself be called `data`, or lie in `Desktop`. */
export function themeWrapperOf(paths: readonly string[]): string {
  const hasManifest = paths.some((path) => posix.basename(path).toLowerCase() === MANIFEST);
  return wrapperOf(paths, (name) => !hasManifest && OWN_FOLDERS.test(name));
}
