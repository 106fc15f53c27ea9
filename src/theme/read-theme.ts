import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { alternatives } from "../base/printable.ts";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text-file.ts";
import { TomlTable } from "../base/toml-file.ts";
import { archivedChoices } from "./archive-parts.ts";
import { BUNDLED_THEMES, bundledThemeNames, isBundledTheme } from "./bundled.ts";
import { addedBy, type Choices, withChoices } from "./choices.ts";
import { ConfigReader } from "./config-reader.ts";
import { DockSubject } from "./dock-subject.ts";
import { readValueSources } from "./feed-reader.ts";
import { FeelReader } from "./feel-reader.ts";
import type { Subject } from "./keywords.ts";
import { LanguageReader } from "./language-reader.ts";
import { companionsOf, findPart, isSchemeFile, isSteprc, withDeskFiles } from "./look-files.ts";
import { LookReader } from "./look-subject.ts";
import { readManifest, THEME_FORMAT } from "./manifest.ts";
import { MenuReader } from "./menu-reader.ts";
import { objectsBesides } from "./object-names.ts";
import { readScheme } from "./scheme-reader.ts";
import { scenesIn } from "./skin.ts";
import { SkinFiles } from "./skin-files.ts";
import { isPictureFolder, PICTURE_FOLDER_SKIN } from "./slide-files.ts";
import { SPECIMEN_LINES, SPECIMEN_SKINS } from "./specimen.ts";
import { readResources } from "./terminal/resource-reader.ts";
import type { Theme } from "./theme.ts";
import { ThemeFolder } from "./theme-folder.ts";

const MANIFEST = "theme.toml";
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

interface Parts {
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

function resourcesIn({ resources: file, folder }: Parts, diagnostics: Diagnostics): Theme["resources"] {
  return file === undefined
    ? []
    : readResources(file, readTextFile(file, diagnostics) ?? "", folder, diagnostics);
}

function assemble(
  name: string,
  parts: Parts,
  searchPaths: readonly string[],
  diagnostics: Diagnostics,
): Theme {
  const { folder, manifest, files, whole } = parts;
  const looks = new LookReader(folder, diagnostics, files.some(isSteprc));
  const docks = new DockSubject(folder, diagnostics);
  const menus = new MenuReader(folder, diagnostics);
  const feels = new FeelReader();
  const subjects: Subject[] = [menus.subject, looks.subject, docks, ...feels.subjects];
  const configuration = new ConfigReader(subjects, folder, diagnostics);
  const skinFiles = new SkinFiles(folder, diagnostics);
  const strings = new LanguageReader(folder, diagnostics);
  for (const file of files) {
    const content = readTextFile(file, diagnostics);
    if (content === undefined) continue;
    docks.learnNames(content);
    strings.scan(file, content);
    if (/\.xml$/i.test(file) || /^\s*</.test(content)) skinFiles.add(file, content);
    else configuration.read(file, content);
  }
  if (parts.isSlideshow) skinFiles.add(folder.root, PICTURE_FOLDER_SKIN);
  const isBare = skinFiles.isEmpty && docks.docks.length === 0 && feels.parts.functions.length === 0;
  if ((!whole || parts.archived) && isBare && (configuration.hasRead(looks.subject) || folder.scheme)) {
    skinFiles.add(name, SPECIMEN_SKINS);
    configuration.read(name, SPECIMEN_LINES);
  }
  const skins = skinFiles.read();
  // With a skin unread, each of its pages would be reported missing as well.
  const readable = manifest !== undefined && diagnostics.errors.length === 0;
  const table = readable ? TomlTable.read(manifest, { newestFormat: THEME_FORMAT }, diagnostics) : undefined;
  const languages = whole ? strings.read(table) : undefined;
  const valueSources = readValueSources(table, diagnostics);
  const read = readManifest(table, name, skins, folder, diagnostics);
  // The first object is the backdrop by default, unless it was made for a dock's button or for a window.
  const isWindow = read.backdrop?.naturalSize !== undefined && (whole || feels.parts.functions.length > 0);
  const isSwallowed = read.backdrop !== undefined && docks.swallows(read.backdrop.name);
  const isApplet = (isWindow || isSwallowed) && !table?.value("backdrop", String);
  const stated = isApplet ? { ...read, backdrop: undefined } : read;
  const pages = [stated.backdrop, stated.overlay, ...stated.desks.map(({ skin }) => skin)];
  const themeMenus = menus.finish(searchPaths, whole);
  strings.checkUses(languages, themeMenus.named);
  return {
    ...stated,
    ...valueSources,
    ...(languages && { languages }),
    docks: docks.docks,
    menus: themeMenus,
    objects: objectsBesides(skins, pages),
    ...(whole ? withDeskFiles(looks.finish(), folder, subjects, diagnostics) : { look: looks.finish() }),
    ...feels.parts,
    scenes: scenesIn(skins),
    styles: looks.styles,
    scripts: parts.scripts.map((file) => ({ file, source: readTextFile(file, diagnostics) ?? "" })),
    resources: resourcesIn(parts, diagnostics),
    folder: { root: folder.root, searchPaths, whole, ...(folder.scheme && { scheme: folder.scheme }) },
  };
}

/**
 * Reads a bundled theme, a folder, one configuration file or one skin. It reads no picture and draws
 * nothing. Returns undefined after an error has been recorded.
 */
export function readTheme(
  source: string,
  searchPaths: readonly string[],
  diagnostics: Diagnostics,
  choices: Choices = {},
): Theme | undefined {
  try {
    const missing = searchPaths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
    if (missing !== undefined)
      throw new Refusal(`the search path ${missing} is not a folder; correct or remove it`);
    const { path, isFolder } = locate(source);
    const parts = (isFolder ? partsOfFolder : partsOfFile)(path, searchPaths, diagnostics, choices);
    const theme = assemble(basename(resolve(path)), parts, searchPaths, diagnostics);
    if (diagnostics.errors.length > 0) return undefined;
    const contents = parts.files.length + parts.scripts.length + theme.menus.named.length;
    if (isFolder && parts.manifest === undefined && !parts.archived && !parts.isSlideshow && contents === 0) {
      throw new Refusal(`this folder is not a theme; add a ${MANIFEST}, a wharf file or a skin in skins/`);
    }
    if (
      theme.docks.length === 0 &&
      theme.menus.named.length === 0 &&
      theme.desks.length === 0 &&
      theme.functions.length === 0 &&
      !theme.backdrop &&
      theme.scripts.length === 0
    ) {
      diagnostics.warn(
        { file: source, line: 1 },
        "this theme shows only its background; add a dock button or a skin",
      );
    }
    const { choices: _, ...withBackground } = withChoices(theme, parts.archived ?? {}, diagnostics);
    return withChoices(withBackground, choices, diagnostics);
  } catch (error) {
    if (!(error instanceof Refusal) && errorCode(error) === undefined) throw error;
    diagnostics.error({ file: source, line: 1 }, causeOf(error));
    return undefined;
  }
}
