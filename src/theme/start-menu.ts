/** Makes a menu of the `start/` folder: a submenu of each folder, and items of each file. */
import { resolve } from "node:path";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { quoteWord } from "../commands/words.ts";
import { keywordLines } from "./config-reader.ts";
import { applyKeyword } from "./keywords.ts";
import {
  type Catalogue,
  compareLabels,
  MAX_MENU_DEPTH,
  MAX_MENU_ITEMS,
  type Menu,
  type MenuItem,
  menuKey,
  type Pictured,
  quoteLabel,
  START_MENU,
} from "./menu.ts";
import type { MenuFile, MenuFiles } from "./menu-files.ts";
import { readStartItems, type StartContext } from "./start-items.ts";
import { type FolderSettings, INCLUDE_KEYWORDS, type Inclusion } from "./start-keywords.ts";
import type { CommandLine } from "./theme.ts";

const DEFAULT_ORDER = 10_000;
/** Files may be installed in these later, so one that is missing is no fault. */
const INSTALLED_FOLDERS: readonly string[] = ["looks", "feels", "backgrounds", "colorschemes", "themes"];

/** A file or a folder, on its way to a menu. */
interface Entry {
  readonly source: MenuFile;
  /** Of the Include that brought it. */
  readonly rank: number;
  /** For a file, what is run on it. */
  readonly command?: CommandLine | undefined;
  readonly contents?: Contents;
}

interface Contents {
  readonly settings: FolderSettings;
  readonly entries: Entry[];
}

/** The items that an entry has become, and what they are sorted by. */
interface Sorted {
  readonly items: readonly MenuItem[];
  readonly name: string;
  readonly rank: number;
  readonly order: number;
  readonly isFolder: boolean;
  readonly modified: number;
}

/** `3_name` has the order 3. */
function splitOrder(fileName: string): { readonly name: string; readonly order: number | undefined } {
  const [, order, name = fileName] = /^(-?\d{1,7})_(.+)$/.exec(fileName) ?? [];
  return { name, order: order === undefined ? undefined : Number(order) };
}

/** Undefined if the name has none of them at either end. */
function withoutExtension(name: string, extensions: readonly string[]): string | undefined {
  for (const extension of extensions.filter(({ length }) => length < name.length)) {
    const [whole, part] = [name.toLowerCase(), extension.toLowerCase()];
    if (whole.endsWith(part)) return name.slice(0, -part.length);
    if (whole.startsWith(part)) return name.slice(part.length);
  }
  return undefined;
}

function folderName({ source, contents }: Entry): string {
  return contents?.settings.name ?? splitOrder(source.name).name.replaceAll("_", " ");
}

/** A program needs a file's whole path. The kiosk's own commands look for it in the theme. */
function commandOn({ path, file }: MenuFile, label: string, { text, at }: CommandLine): CommandLine {
  const [name = "", ...rest] = text.split(/(?=\s)(?<=^\S+)\s+/);
  const argument = quoteWord(/^exec/i.test(name) ? resolve(file) : path);
  return { text: [name, quoteLabel(label), ...rest, argument].join(" "), at, titled: true };
}

function picturedAs({ picture, pictureSize }: Pictured): Pictured {
  return { ...(picture && { picture }), ...(pictureSize && { pictureSize }) };
}

function alwaysShown({ optional: _, ...item }: MenuItem): MenuItem {
  const { submenu } = item;
  return submenu ? { ...item, submenu: { ...submenu, items: submenu.items.map(alwaysShown) } } : item;
}

/** Folders of one name are one submenu, and of two files with one path only the first counts. */
function addEntries(entries: Entry[], added: readonly Entry[]): void {
  const keyOf = (entry: Entry): string =>
    entry.contents ? `/${menuKey(folderName(entry))}` : `${entry.source.path}\n${entry.command?.text}`;
  const present = new Map(entries.map((entry) => [keyOf(entry), entry]));
  for (const entry of added) {
    const twin = present.get(keyOf(entry));
    if (twin?.contents && entry.contents) addContents(twin.contents, entry.contents, 0);
    if (twin) continue;
    entries.push(entry);
    present.set(keyOf(entry), entry);
  }
}

function addContents({ entries, settings }: Contents, added: Contents, rank: number): void {
  addEntries(
    entries,
    added.entries.map((entry) => ({ ...entry, rank: entry.rank || rank })),
  );
  settings.extensions.push(...added.settings.extensions);
  settings.programs.push(...added.settings.programs.filter((item) => !settings.programs.includes(item)));
  if (added.settings.miniExtension) settings.miniExtension ??= added.settings.miniExtension;
}

export class StartMenuReader {
  /** The folders that are being read, each within or included by the one before. */
  private readonly trail: string[] = [];

  constructor(
    private readonly files: MenuFiles,
    private readonly context: StartContext,
    private readonly catalogue: Catalogue,
    private readonly sortsByDate: boolean,
  ) {}

  read(start: MenuFile): Menu {
    const contents = this.readFolder(start, undefined);
    return { ...this.menuOf(contents, contents.settings.name ?? "Start", start), name: START_MENU };
  }

  /** `inherited` is the command of the Include that led here. */
  private readFolder(folder: MenuFile, inherited: CommandLine | undefined): Contents {
    const { catalogue, files, trail } = this;
    const settings: FolderSettings = {
      catalogue,
      inclusions: [],
      extensions: [],
      excluded: [],
      programs: [],
    };
    const contents: Contents = { settings, entries: [] };
    if (trail.length >= MAX_MENU_DEPTH) {
      files.warn(folder.file, `menus go at most ${MAX_MENU_DEPTH} folders deep; move this one up`);
      return contents;
    }
    const listed = files.list(folder);
    const directives = listed.find(({ name }) => name.startsWith("."));
    const lines = directives ? keywordLines(directives.file, files.text(directives) ?? "", this.context) : [];
    for (const { keyword, setting } of lines) applyKeyword(INCLUDE_KEYWORDS, settings, { keyword }, setting);

    trail.push(folder.path);
    const own = listed
      .filter(({ name }) => !name.startsWith("."))
      .map((source) =>
        source.isFolder
          ? { source, rank: 0, contents: this.readFolder(source, inherited) }
          : { source, rank: 0, command: settings.command ?? inherited },
      );
    addEntries(contents.entries, own);
    for (const inclusion of settings.inclusions) {
      const { diagnostics, at } = inclusion.setting;
      diagnostics.attempt(at, "Include", () => this.include(contents, inclusion, folder));
    }
    trail.pop();
    return contents;
  }

  private include(contents: Contents, { path, command, rank }: Inclusion, from: MenuFile): void {
    const meanings = this.files.meanings(path, from);
    const folders = meanings
      .map((meaning) => this.files.find(meaning).filter(({ isFolder }) => isFolder))
      .find((found) => found.length > 0);
    if (!folders && !meanings.some((meaning) => INSTALLED_FOLDERS.includes(meaning)))
      throw new Refusal(`no folder ${quoted(path)} in the theme; add it, or name its parent with --search`);
    if (folders?.some((folder) => this.trail.includes(folder.path)))
      throw new Refusal(`${quoted(path)} holds this very menu; name another folder`);
    for (const folder of folders ?? []) addContents(contents, this.readFolder(folder, command), rank);
  }

  private menuOf({ settings, entries }: Contents, title: string, folder: MenuFile): Menu {
    const minis = new Map<string, MenuFile>();
    const rest = entries.filter(({ source }) => {
      const name = withoutExtension(source.name, settings.miniExtension ? [settings.miniExtension] : []);
      if (name !== undefined) minis.set(splitOrder(name).name, source);
      return name === undefined;
    });
    const programs = settings.programs.map((item) => ({
      items: [settings.showsUnavailable ? alwaysShown(item) : item],
      name: item.label,
      rank: 0,
      order: DEFAULT_ORDER,
      isFolder: item.submenu !== undefined,
      modified: 0,
    }));
    const sorted = rest.map((entry) =>
      entry.contents ? this.ofFolder(entry, entry.contents) : this.ofFile(entry, settings, minis),
    );
    const items = [...sorted, ...programs].sort((a, b) => this.compare(a, b)).flatMap((one) => one.items);
    if (items.length > MAX_MENU_ITEMS)
      this.files.warn(folder.file, `a menu may have ${MAX_MENU_ITEMS} items; move some to a folder`);
    const { recentItems } = settings;
    return {
      name: title,
      title,
      ...picturedAs(settings),
      ...(recentItems !== undefined && { recentItems }),
      items: items.slice(0, MAX_MENU_ITEMS),
    };
  }

  private ofFolder(entry: Entry, contents: Contents): Sorted {
    const { source, rank } = entry;
    const { settings } = contents;
    const label = folderName(entry);
    const submenu = this.menuOf(contents, label, source);
    const { popups } = this.context;
    if (settings.keepsName && !popups.has(menuKey(label))) popups.set(menuKey(label), submenu);
    // AfterStep takes the order from whichever name the folder ends up with.
    const prefix = splitOrder(source.name).order;
    const order = settings.name === undefined ? (prefix ?? settings.order) : (settings.order ?? prefix);
    const item = { label, submenu, ...picturedAs(settings), ...(settings.hint && { hint: settings.hint }) };
    const { modified } = source;
    return { items: [item], name: label, rank, order: order ?? DEFAULT_ORDER, isFolder: true, modified };
  }

  private ofFile(entry: Entry, { extensions }: FolderSettings, minis: ReadonlyMap<string, MenuFile>): Sorted {
    const { source, rank, command } = entry;
    const { name: whole, order = DEFAULT_ORDER } = splitOrder(source.name);
    const name = withoutExtension(whole, extensions) ?? whole;
    const label = name.replaceAll("_", " ");
    const content = command ? undefined : this.files.text(source);
    const items: MenuItem[] = command ? [{ label, command: commandOn(source, label, command) }] : [];
    if (content !== undefined)
      items.push(...readStartItems({ file: source.file, name, label }, content, this.context));

    const [first] = items;
    const mini = minis.get(name) ?? minis.get(whole);
    if (first && mini) {
      const { folder, diagnostics } = this.context;
      const at = { file: mini.file, line: 1 };
      diagnostics.attempt(at, "MiniExtension", () => {
        first.picture = folder.picture(mini.path, at);
      });
    }
    return { items, name, rank, order, isFolder: false, modified: source.modified };
  }

  private compare(a: Sorted, b: Sorted): number {
    return (
      a.rank - b.rank ||
      a.order - b.order ||
      Number(b.isFolder) - Number(a.isFolder) ||
      (this.sortsByDate ? a.modified - b.modified : 0) ||
      compareLabels(a.name, b.name)
    );
  }
}
