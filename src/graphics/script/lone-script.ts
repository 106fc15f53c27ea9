/** A script that is loaded by itself, outside any theme, and so may name any file. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Diagnostics } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { isScriptFile } from "../codecs/source.ts";
import { defaultScheme } from "../colour-scheme.ts";
import type { ColourNames } from "../parse-colour.ts";
import { FONT_FOLDERS, findFile, PICTURE_FOLDERS } from "../search-path.ts";
import { DEFAULT_FONT, parseFont } from "../text/font.ts";
import { fontFromFile } from "../text/font-file.ts";
import { readScript, type ScriptContext } from "./read-script.ts";
import type { Script } from "./script.ts";

export interface ScriptOptions {
  readonly searchPaths?: readonly string[];
  /** The colour scheme of image scripts. The default is AfterStep's own. */
  readonly colours?: ColourNames;
  /** Gets the warnings of image scripts. */
  readonly diagnostics?: Diagnostics;
}

/** The folder with `desktop/` in it, if the script lies within such a tree of AfterStep's. */
function treeAround(file: string): string[] {
  const above = ["..", "../..", "../../..", "../../../.."].map((way) => join(file, way));
  return above.filter((folder) => existsSync(join(folder, "desktop", "icons"))).slice(0, 1);
}

/** False for a file of any other kind. */
export function scriptIn(file: string, options: ScriptOptions = {}): Script | false {
  if (!isScriptFile(file)) return false;
  const { searchPaths = [], colours = defaultScheme(), diagnostics = new Diagnostics() } = options;
  const find = (name: string, from: string, folders: readonly string[]): string | undefined => {
    const roots = [dirname(from), ...searchPaths, ...treeAround(file)];
    return findFile(
      name.replaceAll("\\", "/"),
      roots.flatMap((root) => folders.map((folder) => join(root, folder))),
    )?.path;
  };
  const context: ScriptContext = {
    colours,
    picture: (name, from) => {
      const path = find(name, from, PICTURE_FOLDERS);
      if (path === undefined)
        throw new Refusal(`no picture ${quoted(name)}; add it, or name its folder with --search`);
      return path;
    },
    font: (name, at) => {
      const path = find(name, at.file, FONT_FOLDERS);
      return path === undefined ? parseFont(name) : fontFromFile(path, DEFAULT_FONT.size);
    },
  };
  return readScript(file, context, diagnostics);
}
