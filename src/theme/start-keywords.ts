import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import { type Keywords, needed, type Setting } from "./keywords.ts";
import type { Catalogue, MenuItem, Pictured } from "./menu.ts";
import { categoryMenu, describedCategory } from "./menu-categories.ts";
import { hintOf, pixmapKeywords, recentCount } from "./menu-keywords.ts";
import type { CommandLine } from "./theme.ts";

/** A hundred times the order of an item that states none. */
const MAX_ORDER = 1_000_000;

export interface Inclusion {
  readonly path: string;
  readonly command: CommandLine | undefined;
  /** Comes before every other ground for sorting. The folder's own files have 0. */
  readonly rank: number;
  readonly setting: Setting;
}

/** What a folder's `.include` says. */
export interface FolderSettings extends Pictured {
  readonly catalogue: Catalogue;
  readonly inclusions: Inclusion[];
  readonly extensions: string[];
  readonly excluded: string[];
  /** From its categories. */
  readonly programs: MenuItem[];
  command?: CommandLine;
  miniExtension?: string;
  name?: string;
  hint?: string;
  order?: number;
  recentItems?: number;
  keepsName?: true;
  showsUnavailable?: true;
}

function phraseOf({ words }: Setting, what: string): string {
  const phrase = words.phrase();
  if (phrase === "") throw new Refusal(`${what} is missing`);
  return phrase;
}

function orderOf(setting: Setting): number {
  return parseInteger(needed(setting, "the order"), -MAX_ORDER, MAX_ORDER);
}

function include({ inclusions }: FolderSettings, setting: Setting, rank: number): void {
  const path = needed(setting, "the folder");
  const text = setting.words.rest();
  inclusions.push({ path, command: text ? { text, at: setting.at } : undefined, rank, setting });
}

function addCategory(
  { catalogue, excluded, programs }: FolderSettings,
  setting: Setting,
  isTree: boolean,
): void {
  const { items } = categoryMenu(catalogue, phraseOf(setting, "the category"), { isTree, excluded });
  programs.push(...items.filter((item) => !programs.includes(item)));
}

/** In a `.include` file of `start/`, or of a folder that it includes. */
export const INCLUDE_KEYWORDS: Keywords<FolderSettings> = {
  Command: {
    usage: "command [arguments]",
    summary: "Make each file of this folder an item that runs the command with the file's path.",
    apply: (folder, { words, at }) => {
      if (words.atEnd) throw new Refusal("the command is missing");
      folder.command = { text: words.rest(), at };
    },
  },
  Include: {
    usage: '"folder" [command [arguments]]',
    summary: "Add the contents of another folder, with a command for all its files at any depth.",
    apply: (folder, setting) => include(folder, setting, 0),
  },
  Include_Ordered: {
    usage: 'order "folder" [command [arguments]]',
    summary: "Include a folder, with its items after all those of a lower order; this folder's own have 0.",
    apply: (folder, setting) => include(folder, setting, orderOf(setting)),
  },
  Extension: {
    usage: "text",
    summary: "Take this off the start or the end of each file's name to make its label.",
    apply: ({ extensions }, setting) => void extensions.push(phraseOf(setting, "the extension")),
  },
  MiniExtension: {
    usage: "text",
    summary: "Treat a file with this extension as the picture of the item of the same name.",
    apply: (folder, setting) => {
      folder.miniExtension = phraseOf(setting, "the extension");
    },
  },
  KeepName: {
    summary: "Let PopUp open this menu by its name.",
    apply: (folder) => {
      folder.keepsName = true;
    },
  },
  Name: {
    usage: "name",
    summary: "Call this menu so, rather than by its folder's name.",
    apply: (folder, setting) => {
      folder.name = phraseOf(setting, "the name");
    },
  },
  Order: {
    usage: "number",
    summary: "Place this menu in its parent, lowest first; the default is 10000.",
    apply: (folder, setting) => {
      folder.order = orderOf(setting);
    },
  },
  ...pixmapKeywords<FolderSettings>("this menu's title and its item", (folder) => folder),
  Comment: {
    usage: '"text"',
    summary: "Give this menu's item a hint.",
    apply: (folder, setting) => {
      folder.hint = hintOf(setting);
    },
  },
  FolderReference: {
    usage: '"category"',
    summary: "Take this menu's name, picture and hint from a category's entry.",
    apply: (folder, setting) => {
      const name = phraseOf(setting, "the category");
      const { label, ...rest } = describedCategory(folder.catalogue, name)?.item ?? { label: name };
      Object.assign(folder, rest, { name: label });
    },
  },
  Category: {
    usage: '"category"',
    summary: "Add the programs of a category, and of those within it.",
    apply: (folder, setting) => addCategory(folder, setting, false),
  },
  CategoryTree: {
    usage: '"category"',
    summary: "Add the programs of a category, with a submenu for each category within it.",
    apply: (folder, setting) => addCategory(folder, setting, true),
  },
  Exclude: {
    usage: "name",
    summary: "Leave this program or category out of the categories named below.",
    apply: ({ excluded }, setting) => void excluded.push(phraseOf(setting, "the name")),
  },
  ShowUnavailable: {
    summary: "Stipple the programs with a `TryExec` that cannot run, rather than leave them out.",
    apply: (folder) => {
      folder.showsUnavailable = true;
    },
  },
  RecentSubmenuItems: {
    usage: "number",
    summary: "Repeat so many of this menu's last chosen items under the item that opens it.",
    apply: (folder, setting) => {
      folder.recentItems = recentCount(setting);
    },
  },
};

/** In an item's file in `start/`, besides all that a Popup may hold. */
export const START_ITEM_KEYWORDS: Keywords<{ label: string }> = {
  Name: {
    usage: "name",
    summary: "Call an item that has no label of its own so, rather than by its file's name.",
    apply: (file, setting) => {
      file.label = phraseOf(setting, "the name");
    },
  },
};
