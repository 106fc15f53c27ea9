import { basename, dirname } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { MIDDLE } from "../graphics/fit.ts";
import { NO_FILL, type Paint, type Skin, WHOLE_AREA } from "./skin.ts";
import type { PictureFile, Theme } from "./theme.ts";
import { ThemeFolder } from "./theme-folder.ts";

/** Files that commands have chosen for a theme, by their absolute paths. Whoever chose them has confined them. */
export interface Choices {
  /** These three take the place of the theme's files of the same names. */
  readonly look?: string | undefined;
  readonly feel?: string | undefined;
  readonly colorscheme?: string | undefined;
  /** These two are configurations that are read after the theme's own. */
  readonly theme?: string | undefined;
  readonly workspace?: string | undefined;
  /** A picture that covers the screen, or else one that is repeated over it. */
  readonly background?: string | undefined;
  readonly tile?: string | undefined;
  /** The folder of an unpacked AfterStep theme, which is one of the search paths. */
  readonly archive?: string | undefined;
}

export function addedBy({ theme, workspace }: Choices): string[] {
  return [theme ?? [], workspace ?? []].flat();
}

/** A picture that may lie in any of the theme's search paths. An image script uses the theme's colours. */
export function chosenPicture(file: string, { folder }: Theme, diagnostics: Diagnostics): PictureFile {
  const around = new ThemeFolder(dirname(file), [folder.root, ...folder.searchPaths], false, diagnostics);
  around.scheme = folder.scheme;
  return around.picture(basename(file), { file, line: 1 });
}

/** The chosen background takes the place of the backdrop's paint, and whatever the backdrop holds stays. */
export function withChoices(theme: Theme, choices: Choices, diagnostics: Diagnostics): Theme {
  if (Object.keys(choices).length === 0) return theme;
  const file = choices.background ?? choices.tile;
  if (file === undefined) return { ...theme, choices };
  const picture = chosenPicture(file, theme, diagnostics);
  const tiled: Paint = { ...NO_FILL, picture };
  const paint: Paint = file === choices.background ? { ...tiled, fit: "cover", anchor: MIDDLE } : tiled;
  const {
    vertical: _,
    horizontal: __,
    ...backdrop
  }: Skin = theme.backdrop ?? {
    kind: "skin",
    name: "Background",
    at: picture.at,
    position: WHOLE_AREA,
    gap: 0,
    padding: 0,
    paints: [],
    children: [],
  };
  return { ...theme, choices, backdrop: { ...backdrop, paints: [paint] } };
}
