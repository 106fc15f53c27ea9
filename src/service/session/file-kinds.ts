import { realpathSync } from "node:fs";
import { basename, isAbsolute, join, resolve, sep } from "node:path";
import { quoted } from "../../base/printable.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { CommandError } from "../../commands/command-error.ts";
import { namesIn } from "../../device/system-files.ts";
import { FONT_FOLDERS, findFile, PICTURE_FOLDERS } from "../../graphics/search-path.ts";

export interface FileKind {
  readonly noun: string;
  /** Where AfterStep keeps such files. */
  readonly folder: string;
  readonly otherFolders?: readonly string[];
  /** What may be left out of a name: `Glass` finds `look.Glass`. */
  readonly prefix?: string;
  readonly endings: readonly string[];
}

const PICTURE = { otherFolders: PICTURE_FOLDERS, endings: [".png", ".jpg", ".jpeg", ".svg", ".xpm"] };
const TEXT = { endings: [".txt"] };

export const FILE_KINDS = {
  look: { ...TEXT, noun: "look", folder: "looks", prefix: "look." },
  feel: { ...TEXT, noun: "feel", folder: "feels", prefix: "feel." },
  colorscheme: { ...TEXT, noun: "colour scheme", folder: "colorschemes", prefix: "colorscheme." },
  theme: {
    noun: "theme file",
    folder: "themes",
    prefix: "theme.",
    endings: [".txt", ".tar.gz", ".tar.bz2", ".tar", ".tgz", ".zip"],
  },
  background: { ...PICTURE, noun: "background", folder: "backgrounds" },
  icon: { ...PICTURE, noun: "icon", folder: "desktop/icons" },
  tile: { ...PICTURE, noun: "tile", folder: "desktop/tiles" },
  font: { noun: "font", folder: "desktop/fonts", otherFolders: FONT_FOLDERS, endings: [".ttf", ".otf"] },
} as const satisfies Record<string, FileKind>;

/** The folders that a command's file may lie in. */
export interface Reach {
  readonly root: string;
  readonly searchPaths: readonly string[];
}

function liesIn(folder: string, file: string): boolean {
  return file.startsWith(join(resolve(folder), sep));
}

/** The owner chose the search paths, so their links are followed. Those of the theme must stay within reach. */
function isWithin({ root, searchPaths }: Reach, file: string): boolean {
  if (!liesIn(root, file)) return searchPaths.some((folder) => liesIn(folder, file));
  const target = realpathSync(file);
  return [root, ...searchPaths].some((folder) => liesIn(realPathOf(folder), target));
}

function realPathOf(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    return folder;
  }
}

/** Any name in its own letter case comes before one in another: AfterStep has `Default` and `DEFAULT.tar.gz`. */
function bestMatch(names: readonly string[], folders: readonly string[]): string | undefined {
  let loose: string | undefined;
  for (const name of new Set(names)) {
    const file = findFile(name, folders)?.path;
    if (file !== undefined && basename(file) === basename(name)) return file;
    loose ??= file;
  }
  return loose;
}

/**
 * A file of the theme or of a search path, in any letter case. Real menus give whole paths such as
 * `/usr/share/afterstep/looks/look.Glass`; one that leads elsewhere counts only by its last part.
 */
export function findThemeFile(kind: FileKind, typed: string, reach: Reach): string {
  if (/^[a-z]+:\/\//i.test(typed))
    throw new CommandError(
      "unsupported",
      `the kiosk downloads nothing; copy the ${kind.noun} into the theme`,
    );
  const path = typed.replaceAll("\\", "/");
  if (path.split("/").includes(".."))
    throw new CommandError("denied", `${quoted(typed)} is outside the theme; copy it in`);
  const roots = [reach.root, ...reach.searchPaths];
  const folders = [kind.folder, "", ...(kind.otherFolders ?? [])].flatMap((folder) =>
    roots.map((root) => join(root, folder)),
  );
  const last = basename(path);
  const isReachable = !isAbsolute(path) || roots.some((root) => liesIn(root, resolve(path)));
  const stems = [last, ...(kind.prefix ? [kind.prefix + last] : [])];
  const endings = kind.endings.flatMap((ending) => stems.map((stem) => stem + ending));
  const file = bestMatch([...(isReachable ? [path] : []), ...stems, ...endings], folders);
  if (file !== undefined && isWithin(reach, file)) return file;
  if (file !== undefined)
    throw new CommandError(
      "denied",
      `${quoted(last)} is a link to outside the theme; put the file itself there`,
    );
  const known = roots.flatMap((root) => namesIn(join(root, kind.folder)));
  const hint = stems.map((stem) => didYouMean(stem, known)).find(Boolean);
  throw new CommandError(
    "not-found",
    `no ${kind.noun} ${quoted(last)} in the theme${hint ?? `; add it to ${kind.folder}/, or name its folder with --search`}`,
  );
}
