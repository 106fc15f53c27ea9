import { realpathSync, statSync } from "node:fs";
import { resolve as absolute, basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { foldedName, isLitter } from "../base/archive-names.ts";
import type { Diagnostics, Place } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { ARCHIVE, GIF, IMAGE_SCRIPT } from "../graphics/codecs/formats.ts";
import { LineRefusal } from "../graphics/codecs/picture.ts";
import { formatOfFile } from "../graphics/codecs/source.ts";
import type { Colour } from "../graphics/colour.ts";
import { type ColourScheme, defaultScheme } from "../graphics/colour-scheme.ts";
import { parseColour } from "../graphics/parse-colour.ts";
import { readScript, type ScriptContext } from "../graphics/script/read-script.ts";
import { FONT_FOLDERS, PICTURE_FOLDERS } from "../graphics/search-path.ts";
import { FONT_EXTENSION } from "../graphics/text/font-name.ts";
import { Listings } from "./listings.ts";
import type { ModelReference } from "./scene3d.ts";
import type { PictureFile } from "./theme.ts";
import { type FontSource, ThemeFonts } from "./theme-fonts.ts";

/** Bounds the search for a file in a folder that turns out not to be a theme's. */
const MAX_SEARCHED_ENTRIES = 20_000;

const MODEL_FOLDERS: readonly string[] = ["", "models"];
/** Where a model's own textures are looked for: from its folder, and then from the theme's. */
const TEXTURE_FOLDERS: readonly string[] = ["", "textures", "maps", "pictures"];
const TEXTURE_EXTENSION = /\.(bmp|gif|jpe?g|png|svg|xpm)$/i;

/** The folders, in a home and for all users, that hold what a theme's folder holds here. */
const AFTERSTEP_FOLDER = /^.*?(?:GNUstep\/Library\/AfterStep|\/\.afterstep|\/share\/afterstep)(?:\/+|$)/i;
/** Each is tried for every picture. Debian's `base` lists twelve. */
const MAX_ADDED_FOLDERS = 64;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a theme may read: its own folder and the search paths, and nothing outside them. */
export class ThemeFolder {
  readonly fonts: ThemeFonts = new ThemeFonts({
    named: (name) => (FONT_EXTENSION.test(name) ? this.search(name, this.fontFolders) : undefined),
    all: () => this.fontFiles(),
    confined: (file) => this.confined(file),
  });
  /** Without one, AfterStep's own. */
  scheme: ColourScheme | undefined;
  /** Reads a colour that may be one of the scheme's. */
  readonly colour = (text: string): Colour => parseColour(text, this.scheme);
  /** For image scripts, once a look has set it. */
  miniPixmap: Size | undefined;
  private readonly added = { pictures: new Set<string>(), fonts: new Set<string>() };
  private everyFont: FontSource[] | undefined;
  private readonly listings = new Listings();
  private everyFile: Map<string, string> | undefined;

  /** `whole` is false for a theme that is one file, whose neighbouring folders may be anything. */
  constructor(
    readonly root: string,
    private readonly searchPaths: readonly string[],
    private readonly whole: boolean,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** A file by its path within the theme, in any letter case. */
  find(path: string): string | undefined {
    const found = this.listings.resolve(this.root, path);
    return found !== undefined && isFile(found) ? this.confined(found) : undefined;
  }

  /** Has a folder of the theme, and of each search path, searched first. Returns false for one outside them. */
  addFolder(kind: "pictures" | "fonts", path: string): boolean {
    const within = this.withinTheme(path.replaceAll("\\", "/"));
    if (within === undefined || within.split("/").includes("..")) return false;
    if (this.added[kind].size === MAX_ADDED_FOLDERS)
      throw new Refusal(`there are over ${MAX_ADDED_FOLDERS} folders; list fewer`);
    this.added[kind].add(within);
    if (kind === "fonts") this.everyFont = undefined;
    return true;
  }

  /** Whether there is such a folder with something in it. No link is followed. */
  hasFolder(path: string): boolean {
    const folder = this.listings.resolve(this.root, path);
    return folder !== undefined && this.listings.entriesOf(folder).length > 0;
  }

  /** With `pattern`, only those whose names match it. */
  filesIn(path: string, pattern = /^/): string[] {
    const folder = this.listings.resolve(this.root, path);
    return folder === undefined
      ? []
      : this.listings
          .entriesOf(folder)
          .flatMap(({ name }) => (pattern.test(name) && this.find(`${path}/${name}`)) || []);
  }

  /** A path within the theme in the letter case that it has there, or as it is if nothing has it. */
  spelling(path: string): string {
    const found = this.listings.resolve(this.root, path);
    return found === undefined ? path : relative(this.root, found);
  }

  /**
   * The paths within the theme of the files in a folder, and then of those in its folders, without litter. It
   * searches for none of them, since there may be thousands. A link to outside the theme gets a warning.
   */
  *pathsUnder(path: string): Generator<string> {
    const folders = [this.listings.resolve(this.root, path) ?? []].flat();
    for (const folder of folders) {
      const within = relative(this.root, folder);
      const entries = this.listings.entriesOf(folder).filter(({ name }) => !isLitter(name));
      const isOwn = entries.length > 0 && (within === "" || this.holds(folder));
      for (const entry of isOwn ? entries : []) {
        const file = join(folder, entry.name);
        const at = { file, line: 1 };
        if (entry.isDirectory()) folders.push(file);
        else if (
          entry.isFile() ||
          (isFile(file) && this.diagnostics.attempt(at, "left out", () => this.confined(file)))
        )
          yield join(within, entry.name);
      }
    }
  }

  /** Refuses a picture that is missing or lies outside the theme. */
  picture(name: string, at: Place): PictureFile {
    return this.pictureAt(this.pictureFile(name), at);
  }

  /** For a file that `find` or `filesIn` has given. */
  pictureAt(file: string, at: Place): PictureFile {
    const format = formatOfFile(file);
    if (format === GIF || format === ARCHIVE) return { file, at, isContainer: true };
    if (format !== IMAGE_SCRIPT) return { file, at };
    const context: ScriptContext = {
      colours: this.scheme ?? defaultScheme(),
      picture: (used, from) => this.pictureFile(used, dirname(from)),
      font: (used, place) => this.fonts.read(used, (message) => this.diagnostics.warn(place, message)),
    };
    try {
      const script = readScript(file, context, this.diagnostics);
      return { file, at, script: this.miniPixmap ? { ...script, miniPixmap: this.miniPixmap } : script };
    } catch (error) {
      throw error instanceof LineRefusal ? new Refusal(`${file}:${error.line}: ${error.message}`) : error;
    }
  }

  /** Refuses a model that is missing or lies outside the theme. */
  model(name: string): ModelReference {
    const file = this.required("model", name, MODEL_FOLDERS);
    const around = [dirname(file), this.root].flatMap((root) =>
      TEXTURE_FOLDERS.flatMap((path) => this.listings.resolve(root, path) ?? []),
    );
    const pictures = [...new Set(around)].flatMap((folder) =>
      this.listings
        .entriesOf(folder)
        .filter((entry) => entry.isFile() && TEXTURE_EXTENSION.test(entry.name))
        .map((entry) => join(folder, entry.name)),
    );
    return { file, pictures: pictures.filter((picture) => this.holds(picture)) };
  }

  private get fontFolders(): string[] {
    return [...this.added.fonts, ...FONT_FOLDERS];
  }

  /** The same place from the theme's folder or a search path; or undefined if it is in none of them. */
  private withinTheme(path: string): string | undefined {
    const root = [this.root, ...this.searchPaths]
      .map((folder) => join(absolute(folder), sep))
      .find((folder) => `${path}/`.startsWith(folder));
    if (root !== undefined) return path.slice(root.length);
    if (AFTERSTEP_FOLDER.test(path)) return path.replace(AFTERSTEP_FOLDER, "");
    return isAbsolute(path) || /^[~$]/.test(path) ? undefined : path;
  }

  private pictureFile(name: string, beside?: string): string {
    return this.required("picture", name, [...this.added.pictures, ...PICTURE_FOLDERS], beside);
  }

  private required(kind: string, name: string, folders: readonly string[], beside?: string): string {
    const file = this.search(name, folders, beside);
    if (file !== undefined) return this.confined(file);
    const hint = didYouMean(basename(name.replaceAll("\\", "/")), this.filesByName().keys());
    throw new Refusal(
      `no ${kind} ${quoted(name)} in the theme${hint || "; add it, or name its folder with --search"}`,
    );
  }

  /** In the usual folders of the theme and of each search path, and then anywhere in them by its name. */
  private search(name: string, folders: readonly string[], beside?: string): string | undefined {
    const written = name.replaceAll("\\", "/");
    const path = this.withinTheme(written) ?? written;
    if (written.split("/").includes(".."))
      throw new Refusal(`${quoted(name)} is outside the theme; copy it in`);
    const candidates = [...(beside === undefined ? [] : [beside]), this.root, ...this.searchPaths].flatMap(
      (root) => folders.flatMap((folder) => this.listings.resolve(root, `${folder}/${path}`) ?? []),
    );
    return candidates.find(isFile) ?? this.filesByName().get(foldedName(basename(path)));
  }

  private fontFiles(): FontSource[] {
    if (this.everyFont) return this.everyFont;
    const usual = this.fontFolders
      .flatMap((path) => this.listings.resolve(this.root, path) ?? [])
      .flatMap((folder) => this.listings.entriesOf(folder).map(({ name }) => join(folder, name)));
    const files = new Set([...usual, ...this.filesByName().values()]);
    const isOwn = (file: string): boolean => this.whole && !relative(this.root, file).startsWith(`..${sep}`);
    this.everyFont = [...files]
      .filter((file) => FONT_EXTENSION.test(file) && isFile(file))
      .map((file) => ({ file, isOwn: isOwn(file) }));
    return this.everyFont;
  }

  /** The owner chose the search paths, so their links are followed; Debian's AfterStep fonts are links. */
  private holds(file: string): boolean {
    const liesIn = (root: string): boolean => !relative(root, file).startsWith(`..${sep}`);
    if (!liesIn(this.root) && this.searchPaths.some(liesIn)) return true;
    const target = realpathSync(file);
    const isInside = (root: string): boolean => target.startsWith(join(realpathSync(root), sep));
    return [this.root, ...this.searchPaths].some(isInside);
  }

  private confined(file: string): string {
    if (this.holds(file)) return file;
    throw new Refusal(`${quoted(basename(file))} is a link to outside the theme; put the file itself there`);
  }

  /** The shallowest file of each name. */
  private filesByName(): Map<string, string> {
    if (this.everyFile) return this.everyFile;
    const files = new Map<string, string>();
    const folders = [...(this.whole ? [this.root] : []), ...this.searchPaths];
    let searched = 0;
    for (const folder of folders) {
      if (searched > MAX_SEARCHED_ENTRIES) break;
      for (const entry of this.listings.entriesOf(folder)) {
        searched++;
        const path = join(folder, entry.name);
        if (entry.isDirectory()) folders.push(path);
        else if (!files.has(foldedName(entry.name)) && (entry.isFile() || isFile(path)))
          files.set(foldedName(entry.name), path);
      }
    }
    this.everyFile = files;
    return files;
  }
}
