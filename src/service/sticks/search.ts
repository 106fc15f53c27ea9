/** Finds what a stick has for the kiosk. It goes by names, and opens only the archives. */
import { opendir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isLitter } from "../../base/archive-names.ts";
import { errorCode } from "../../base/refusal.ts";
import { WORKBOOK } from "../../theme/data/sheet.ts";
import { areOnlyPictures, isPhotoName, isSlideOf, MAX_SLIDES } from "../../theme/slide-files.ts";
import { isArchiveName } from "../../update/bundle/bundle-name.ts";
import { isFirmwareBundle } from "../../update/firmware/manifest.ts";
import { folded, isContent, looseNameOf } from "../../update/store/content.ts";
import { OF_A_THEME } from "../updates/drafts.ts";

/** A theme's folder may lie two folders down, and it is known by what is in it. */
const MAX_DEPTH = 3;
/** More than a FAT32 folder can hold, so a bundle at the top is found among any number of photos there. */
const MAX_NAMES_AT_TOP = 150_000;
/** A folder with more is somebody's photo library. With `MAX_FOLDERS`, a search takes seconds on a slow stick. */
export const MAX_NAMES_IN_FOLDER = 2000;
const MAX_NAMES_BELOW_TOP = 30_000;
export const MAX_FOLDERS = 500;
/** Nobody would page through more. */
const MAX_BUNDLES = 30;
/** A price list may bring new pictures along. A folder with more strangers than this was not made for the kiosk. */
export const MAX_COMPANIONS = 50;

/** The formats that are refused by name count too, so that staff hear why. */
const OTHER_ARCHIVE = /\.(rar|7z)$/i;
/** Notepad and some mail programs add ".txt". */
const SIGNATURE = /\.minisig(\.txt)?$/i;
const THEME_FOLDER = /^(skins|scripts|start)$/i;
const LOOK_PART = /^(look|feel|colorscheme)$/i;

/** Something that could be installed. */
export interface Find {
  readonly kind: "archive" | "firmware" | "folder" | "content";
  /** Its path on the stick, or what to call it. */
  readonly name: string;
  readonly source: string;
  /** The path of an archive's `.minisig`. */
  readonly signature?: string | undefined;
  /** Content's files, by their paths within `source`. */
  readonly only?: readonly string[];
  /** It is content that will be a slideshow's pictures. */
  readonly isSlides?: boolean;
}

export interface Findings {
  readonly finds: readonly Find[];
  /** A folder that the service may not read. */
  readonly denied: string | undefined;
  /** One that is named like a sheet of the theme, and was not saved as CSV. */
  readonly workbook: string | undefined;
}

interface Listing {
  readonly files: string[];
  readonly folders: string[];
  /** Pictures and data files that are named like none of the theme's. Undefined if there are too many to keep. */
  strangers: string[] | undefined;
  /** Every picture, of any format. Undefined if the folder has more than were looked at, or than a slideshow takes. */
  photos: string[] | undefined;
}

class Search {
  readonly bundles: Find[] = [];
  readonly content: string[] = [];
  /** The pictures at the top, or if there are none, those in folders. */
  readonly photos: string[] = [];
  denied: string | undefined;
  private readonly showFolders: ReadonlySet<string>;
  workbook: string | undefined;
  private readonly ownNames: ReadonlySet<string>;
  private readonly ownFolders: ReadonlySet<string>;
  private namesLeft = MAX_NAMES_BELOW_TOP;

  constructor(
    readonly root: string,
    themeFiles: readonly string[],
    slideFolders: readonly string[],
    private readonly signal: AbortSignal,
  ) {
    // A slide's name says nothing: cameras give the same ones to everybody's photos.
    const own = themeFiles.filter((path) => isContent(path) && !isSlideOf(slideFolders, path));
    this.showFolders = new Set(slideFolders.filter(Boolean).map((path) => folded(basename(path))));
    this.ownNames = new Set(own.map(looseNameOf));
    this.ownFolders = new Set(own.map((path) => folded(basename(dirname(path)))));
  }

  /** Level by level, so that what lies nearest the top is found before any limit is reached. */
  async run(): Promise<void> {
    const folders = [""];
    for (const folder of folders) {
      const listing = await this.list(folder);
      if (await this.isTheme(folder, listing)) {
        this.bundles.push({ kind: "folder", name: folder || "Theme", source: join(this.root, folder) });
        continue;
      }
      this.addArchives(folder, listing.files);
      this.addContent(folder, listing);
      const hasSomeAtTop = this.photos[0]?.includes("/") === false;
      if (!hasSomeAtTop) this.photos.push(...(listing.photos ?? []).map((name) => join(folder, name)));
      this.workbook ??= listing.files.find(
        (name) => WORKBOOK.test(name) && this.ownNames.has(looseNameOf(name.replace(WORKBOOK, ".csv"))),
      );
      if (folder.split("/").length === MAX_DEPTH) continue;
      const inner = listing.folders.sort().slice(0, MAX_FOLDERS - folders.length);
      folders.push(...inner.map((name) => join(folder, name)));
    }
  }

  /** Whether it is named like a picture or a data file of the theme's, other than a slide. */
  isKnown(path: string): boolean {
    return this.ownNames.has(looseNameOf(path));
  }

  /** Links are passed over: they could lead off the stick. */
  private async list(folder: string): Promise<Listing> {
    const listing: Listing = { files: [], folders: [], strangers: [], photos: [] };
    const limit = folder === "" ? MAX_NAMES_AT_TOP : Math.min(MAX_NAMES_IN_FOLDER, this.namesLeft);
    let count = 0;
    try {
      for await (const entry of await opendir(join(this.root, folder), { bufferSize: 256 })) {
        const { name } = entry;
        if (++count > MAX_NAMES_IN_FOLDER || count > limit) listing.strangers = undefined;
        if (count > Math.min(limit, MAX_SLIDES)) listing.photos = undefined;
        if (count > limit || this.signal.aborted) break;
        if (name.startsWith(".") || isLitter(name)) continue;
        if (entry.isDirectory()) listing.folders.push(name);
        if (!entry.isFile()) continue;
        if (isPhotoName(name)) listing.photos?.push(name);
        const isStranger = isContent(name) && !SIGNATURE.test(name) && !this.isKnown(name);
        (isStranger ? listing.strangers : listing.files)?.push(name);
      }
    } catch (error) {
      if (errorCode(error) === "EACCES") this.denied ??= folder;
    }
    this.signal.throwIfAborted();
    if (folder !== "") this.namesLeft -= Math.min(count, limit);
    return listing;
  }

  private async isTheme(folder: string, { files, folders }: Listing): Promise<boolean> {
    if (files.some((name) => OF_A_THEME.test(name) || LOOK_PART.test(name))) return true;
    for (const inner of folders.filter((name) => THEME_FOLDER.test(name))) {
      const names = (await this.list(join(folder, inner))).files;
      const isPart = (name: string): boolean =>
        OF_A_THEME.test(`${inner}/${name}`) && !isContent(name) && !isArchiveName(name);
      if (names.some(isPart)) return true;
    }
    return false;
  }

  private addArchives(folder: string, files: readonly string[]): void {
    const signatures = new Map(
      files.filter((name) => SIGNATURE.test(name)).map((name) => [folded(name.replace(SIGNATURE, "")), name]),
    );
    const isBundle = (name: string): boolean =>
      isArchiveName(name) || OTHER_ARCHIVE.test(name) || (signatures.has(folded(name)) && !isContent(name));
    const names = files.filter((name) => isBundle(name) && !SIGNATURE.test(name));
    for (const name of names.sort().slice(0, Math.max(0, MAX_BUNDLES - this.bundles.length))) {
      const [source, signature] = [join(this.root, folder, name), signatures.get(folded(name))];
      this.bundles.push({
        kind: isFirmwareBundle(source) ? "firmware" : "archive",
        name: join(folder, name),
        source,
        signature: signature && join(this.root, folder, signature),
      });
    }
  }

  private addContent(folder: string, { files, strangers = [], photos = [] }: Listing): void {
    const known = files.filter((name) => isContent(name) && !SIGNATURE.test(name));
    const areWanted =
      this.ownFolders.has(folded(basename(folder))) ||
      (known.length > 0 && strangers.length <= MAX_COMPANIONS);
    const slides = this.showFolders.has(folded(basename(folder))) ? photos : [];
    const names = new Set([...known, ...(areWanted ? strangers : []), ...slides]);
    this.content.push(...[...names].map((name) => join(folder, name)));
  }
}

function contentOf(source: string, files: readonly string[], isSlides: boolean): Find {
  const many = `${files.length} pictures${isSlides ? "" : " or data files"}`;
  const name = files.length === 1 ? String(files[0]) : many;
  return { kind: "content", name, source, only: files.toSorted(), isSlides };
}

/** Pictures that are named like nothing count only on a stick that has nothing else for the kiosk. */
function looseFilesOf(search: Search, hasSlideshow: boolean, hasOther: boolean): Find[] {
  const { root: source, content, photos } = search;
  if (content.length === 0) return photos.length === 0 || hasOther ? [] : [contentOf(source, photos, true)];
  if (!areOnlyPictures(content)) return [contentOf(source, content.filter(isContent), false)];
  const isSlides = hasSlideshow && content.every((path) => isPhotoName(path) && !search.isKnown(path));
  return [contentOf(source, content, isSlides)];
}

/**
 * `themeFiles` are those of the theme that is showing, and `slideFolders` those of its slideshows. Loose files do
 * not count beside a signed bundle.
 */
export async function searchStick(
  roots: readonly string[],
  themeFiles: readonly string[],
  signal: AbortSignal,
  slideFolders: readonly string[] = [],
): Promise<Findings> {
  const searches = roots.map((root) => new Search(root, themeFiles, slideFolders, signal));
  for (const search of searches) await search.run();
  const bundles = searches.flatMap((search) => search.bundles);
  const hasOther = bundles.length > 0 || searches.some(({ content }) => content.length > 0);
  const content = searches.flatMap((search) => looseFilesOf(search, slideFolders.length > 0, hasOther));
  const isSigned = bundles.some(({ signature }) => signature);
  const denied = searches.find((search) => search.denied !== undefined)?.denied;
  const workbook = searches.find((search) => search.workbook)?.workbook;
  return { finds: [...(isSigned ? [] : content), ...bundles].slice(0, MAX_BUNDLES), denied, workbook };
}
