/** The lines of AfterStep's `base` and `compatibility` files, which say where things are. */
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import type { Keyword, Keywords } from "./keywords.ts";

const NO_OTHER_DESKTOP = "there are no GTK or KDE programs to keep in step";
const NO_ICON_THEME = "a theme brings its own icons";
const NO_SOUND = "AfterStep's sound module needs X11";
const NO_SCRIPT_MODULE = "AfterStep's Script module needs X11; a theme's own scripts are in scripts/";

function paths(kind: "pictures" | "fonts", summary: string): Keyword<unknown> {
  return {
    usage: "folder[:folder...]",
    summary,
    apply: (_, { words, folder }) => {
      const listed = words
        .phrase()
        .split(":")
        .map((path) => path.trim());
      const outside = listed.filter((path) => path !== "" && !folder.addFolder(kind, path));
      if (outside.length === 0) return;
      throw new Refusal(
        `${outside.map((path) => quoted(path)).join(", ")} ${outside.length === 1 ? "is" : "are"} outside the theme, and not searched; copy the files in, or use --search`,
      );
    },
  };
}

export const BASE_KEYWORDS: Keywords<unknown> = {
  PixmapPath: paths(
    "pictures",
    "Folders of the theme, or of a search path, in which to look for pictures first.",
  ),
  IconPath: paths("pictures", "The same as PixmapPath."),
  FontPath: paths("fonts", "Folders of the theme, or of a search path, in which to look for fonts first."),
  CursorPath: "X11's cursors are not used",
  ModulePath: "modules are built in, and are not X11 programs",
  NoModuleNameCollisions: "modules are built in, and each runs once",
  ScriptPath: NO_SCRIPT_MODULE,
  "*ScriptPath": NO_SCRIPT_MODULE,
  SoundPath: NO_SOUND,
  AudioPath: NO_SOUND,
  IconTheme: NO_ICON_THEME,
  IconThemePath: NO_ICON_THEME,
  IconThemeFallback: NO_ICON_THEME,
  TermCommand: "the device's settings, not a theme, say which programs may run",
  BrowserCommand: "there is no X11 browser to start",
  EditorCommand: "there is no X11 editor to start",
  DisableSharedMemory: "there is no X server to share memory with",
  DisableKDEGlobalsTheming: NO_OTHER_DESKTOP,
  gtkrcPath: NO_OTHER_DESKTOP,
  gtkrc20Path: NO_OTHER_DESKTOP,
};
