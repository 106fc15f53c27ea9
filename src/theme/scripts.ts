import { Diagnostics, type Place } from "../base/diagnostics.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Font } from "../graphics/text/font.ts";
import type { PictureFile, Theme } from "./theme.ts";
import { ThemeFolder } from "./theme-folder.ts";

/** A script that animates a font's size names a new font each time. */
const MAX_REMEMBERED_FONTS = 256;

/** What the names in a theme's scripts stand for. Like the rest of the theme, they reach nothing outside it. */
export class ScriptResources {
  private readonly folder: ThemeFolder;
  private readonly fonts = new Map<string, Font>();

  constructor({ folder }: Pick<Theme, "folder">, diagnostics: Diagnostics = new Diagnostics()) {
    this.folder = new ThemeFolder(folder.root, folder.searchPaths, folder.whole, diagnostics);
    this.folder.scheme = folder.scheme;
  }

  picture(name: string, at: Place): PictureFile {
    return this.folder.picture(name, at);
  }

  colour(text: string): Colour {
    return this.folder.colour(text);
  }

  /** `warn` is called for a font that is missing, when it is first named. */
  font(name: string, warn: (message: string) => void): Font {
    if (this.fonts.size >= MAX_REMEMBERED_FONTS) this.fonts.clear();
    const font = this.fonts.get(name) ?? this.folder.fonts.read(name, warn);
    this.fonts.set(name, font);
    return font;
  }
}
