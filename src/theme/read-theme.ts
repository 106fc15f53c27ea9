import type { Diagnostics } from "../base/diagnostics.ts";
import { causeOf, errorCode, Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text-file.ts";
import { TomlTable } from "../base/toml-file.ts";
import { type Choices, withChoices } from "./choices.ts";
import { ConfigReader } from "./config-reader.ts";
import { DockSubject } from "./dock-subject.ts";
import { readValueSources } from "./feed-reader.ts";
import { FeelReader } from "./feel-reader.ts";
import type { Subject } from "./keywords.ts";
import { LanguageReader } from "./language-reader.ts";
import { isSteprc, withDeskFiles } from "./look-files.ts";
import { LookReader } from "./look-subject.ts";
import { readManifest, THEME_FORMAT } from "./manifest.ts";
import { MenuReader } from "./menu-reader.ts";
import { objectsBesides } from "./object-names.ts";
import { scenesIn } from "./skin.ts";
import { SkinFiles } from "./skin-files.ts";
import { PICTURE_FOLDER_SKIN } from "./slide-files.ts";
import { SPECIMEN_LINES, SPECIMEN_SKINS } from "./specimen.ts";
import { readResources } from "./terminal/resource-reader.ts";
import type { Theme } from "./theme.ts";
import { MANIFEST, type Parts, partsOf } from "./theme-parts.ts";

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

function showsNothing({ backdrop, docks, menus, desks, functions, scripts }: Theme): boolean {
  return !backdrop && [docks, menus.named, desks, functions, scripts].every(({ length }) => length === 0);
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
    const parts = partsOf(source, searchPaths, diagnostics, choices);
    const theme = assemble(parts.name, parts, searchPaths, diagnostics);
    if (diagnostics.errors.length > 0) return undefined;
    const contents = parts.files.length + parts.scripts.length + theme.menus.named.length;
    if (
      parts.whole &&
      parts.manifest === undefined &&
      !parts.archived &&
      !parts.isSlideshow &&
      contents === 0
    ) {
      throw new Refusal(`this folder is not a theme; add a ${MANIFEST}, a wharf file or a skin in skins/`);
    }
    if (showsNothing(theme)) {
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
