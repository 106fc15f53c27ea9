/** Finds the files that make up a theme. */
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { alternatives } from "../base/printable.ts";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { archivedChoices } from "./archive-parts.ts";
import { BUNDLED_THEMES, bundledThemeNames, isBundledTheme } from "./bundled.ts";
import { addedBy, type Choices } from "./choices.ts";
import { companionsOf, findPart, isSchemeFile } from "./look-files.ts";
import { readScheme } from "./scheme-reader.ts";
import { isPictureFolder } from "./slide-files.ts";
import { ThemeFolder } from "./theme-folder.ts";

export const MANIFEST = "theme.toml";
/** In the order of reading. */
const CONFIGURATIONS: readonly string[] = [
  "base",
  "compatibility",
  "look",
  "feel",
  "database",
  "wharf",
  "pager",
  "winlist",
  "autoexec",
];
const RESOURCE_FILES: readonly string[] = ["Xresources", ".Xresources", "Xdefaults", ".Xdefaults"];

export interface Parts {
  readonly folder: ThemeFolder;
  readonly manifest: string | undefined;
  /** Skins and configurations, which are told apart by content. */
  readonly files: readonly string[];
  readonly scripts: readonly string[];
  readonly resources?: string | undefined;
  readonly whole: boolean;
  /** Of one of AfterStep's archives. */
  readonly archived?: Choices | undefined;
  /** It is a folder of nothing but pictures. */
  readonly isSlideshow?: boolean;
}

/** A bundled theme's name wins over a folder of that name, which can be written `./name`. */
function locate(theme: string): { readonly path: string; readonly isFolder: boolean } {
  if (isBundledTheme(theme)) return { path: join(BUNDLED_THEMES, theme.toLowerCase()), isFolder: true };
  try {
    const isFolder = statSync(theme).isDirectory();
    if (isFolder) readdirSync(theme);
    return basename(theme).toLowerCase() === MANIFEST
      ? { path: dirname(theme), isFolder: true }
      : { path: theme, isFolder };
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw new Refusal(`${causeOf(error)}; make the theme readable`);
    throw new Refusal(
      `no such theme; name a folder, a wharf or skin file, or ${alternatives(bundledThemeNames())}`,
    );
  }
}

function partsOfFolder(
  path: string,
  searchPaths: readonly string[],
  diagnostics: Diagnostics,
  choices: Choices,
): Parts {
  const folder = new ThemeFolder(path, searchPaths, true, diagnostics);
  const isOwn = [MANIFEST, "skins", "scripts", "start", ...CONFIGURATIONS].some(
    (name) => folder.hasFolder(name) || findPart(folder, name),
  );
  const isSlideshow = !isOwn && isPictureFolder(folder);
  const archived = isOwn || isSlideshow ? undefined : archivedChoices(folder);
  const find = (name: string): string | undefined =>
    choices[name as keyof Choices] ?? findPart(folder, name) ?? archived?.[name as keyof Choices];
  const scheme = find("colorscheme");
  if (scheme !== undefined) folder.scheme = readScheme(scheme, diagnostics);
  const skins = folder.filesIn("skins").filter((file) => /\.xml$/i.test(file));
  return {
    folder,
    manifest: find(MANIFEST),
    files: [...CONFIGURATIONS.flatMap((name) => find(name) ?? []), ...addedBy(choices), ...skins],
    scripts: folder.filesIn("scripts").filter((file) => /\.js$/i.test(file)),
    resources: RESOURCE_FILES.map(find).find(Boolean),
    whole: true,
    archived,
    isSlideshow,
  };
}

/** A theme of one file has no parts to replace, so a chosen look or feel is read after it. */
function partsOfFile(
  path: string,
  searchPaths: readonly string[],
  diagnostics: Diagnostics,
  choices: Choices,
): Parts {
  const folder = new ThemeFolder(dirname(path), searchPaths, false, diagnostics);
  const scheme = choices.colorscheme ?? (isSchemeFile(path) ? path : undefined);
  if (scheme !== undefined) folder.scheme = readScheme(scheme, diagnostics);
  const files = [
    companionsOf(path, folder),
    isSchemeFile(path) ? [] : path,
    choices.look ?? [],
    choices.feel ?? [],
    addedBy(choices),
  ].flat();
  return { folder, manifest: undefined, files, scripts: [], whole: false };
}

/** Refuses a theme or a search path that is not there. */
export function partsOf(
  source: string,
  searchPaths: readonly string[],
  diagnostics: Diagnostics,
  choices: Choices,
): Parts & { readonly name: string } {
  const missing = searchPaths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (missing !== undefined)
    throw new Refusal(`the search path ${missing} is not a folder; correct or remove it`);
  const { path, isFolder } = locate(source);
  const parts = (isFolder ? partsOfFolder : partsOfFile)(path, searchPaths, diagnostics, choices);
  return { ...parts, name: basename(resolve(path)) };
}
