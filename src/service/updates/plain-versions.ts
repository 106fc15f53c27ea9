/** The themes that are not in the store: those that come with Quayside, and the one that the settings name. */
import { basename, dirname, join, resolve } from "node:path";
import { Diagnostics } from "../../base/diagnostics.ts";
import { TomlTable } from "../../base/toml-file.ts";
import { BUNDLED_THEMES, isBundledTheme } from "../../theme/bundled.ts";
import { THEME_FORMAT } from "../../theme/manifest.ts";
import type { Version } from "../../update/store/catalogue.ts";
import { STORE_FOLDER } from "../../update/store/layout.ts";
import { ThemeStore } from "../../update/store/theme-store.ts";

/** The same for every way of naming one theme. */
export function plainVersion(named: string): Version {
  const path = isBundledTheme(named)
    ? join(BUNDLED_THEMES, named.toLowerCase())
    : resolve(named).replace(/\/theme\.toml$/i, "");
  const manifest = TomlTable.read(
    join(path, "theme.toml"),
    { newestFormat: THEME_FORMAT },
    new Diagnostics(),
  );
  const name = manifest?.value("name", String) ?? basename(path);
  const version = manifest?.value("version", String) ?? "0";
  return dirname(path) === BUNDLED_THEMES
    ? { id: basename(path), kind: "bundled", name, version, source: basename(path) }
    : { id: "configured", kind: "configured", name, version, source: path };
}

/** Whether the kiosk has switched to another theme since its settings began to name this one. */
export function isSuperseded(named: string, state: string): boolean {
  const { source } = plainVersion(named);
  try {
    const { configured, current } = new ThemeStore(join(state, STORE_FOLDER)).load();
    return configured === source && current !== undefined && current.source !== source;
  } catch {
    return false;
  }
}
