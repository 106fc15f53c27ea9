import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { parseChoice, parseInteger, parseSwitch } from "../base/values.ts";
import { Words } from "../commands/words.ts";
import { applyKeyword, type Block, type Keywords, nameIn, needed, type Setting } from "./keywords.ts";
import { MAX_MENU_ITEMS, type Menu, type MenuItem, menuKey, type Pictured, withHotKey } from "./menu.ts";

/** More would bury the menu that they are repeated in. */
const MAX_RECENT_ITEMS = 10;

/** A menu that is still being read. */
export interface MenuDraft extends Menu {
  readonly items: MenuItem[];
}

/** What the configuration files say of menus. */
export interface MenuSettings {
  /** By `menuKey`. */
  readonly popups: Map<string, Menu>;
  high: boolean;
  recentItems: number;
  sortsByDate: boolean;
}

export function recentCount(setting: Setting): number {
  return parseInteger(needed(setting, "the number"), 0, MAX_RECENT_ITEMS);
}

/** The rest of the line, in which `\n` starts a new one. */
export function hintOf({ words }: Setting): string {
  return words.phrase().replaceAll("\\n", "\n");
}

/** The three keywords that give a picture to whatever `pictured` picks. */
export function pixmapKeywords<Target>(
  whom: string,
  pictured: (target: Target) => Pictured,
): Keywords<Target> {
  const keyword = (fitted: string, size?: Pictured["pictureSize"]): Keywords<Target>[string] => ({
    usage: "picture",
    summary: `Give ${whom} a picture, ${fitted}.`,
    apply: (target, { words, folder, at }) => {
      if (words.atEnd) throw new Refusal("the picture is missing");
      const picture = folder.picture(words.phrase(), at);
      Object.assign(pictured(target), { picture }, size && { pictureSize: size });
    },
  });
  return {
    MiniPixmap: keyword("of the size that the look sets"),
    SmallMiniPixmap: keyword("a little higher than the text", "small"),
    LargeMiniPixmap: keyword("at its own size", "large"),
  };
}

function addItem({ items }: MenuDraft, item: MenuItem): void {
  if (items.length >= MAX_MENU_ITEMS)
    throw new Refusal(`a menu may have ${MAX_MENU_ITEMS} items; move some to a submenu`);
  items.push(item);
}

/** Within a Popup. Any other line is an item. */
export const POPUP_KEYWORDS: Keywords<MenuDraft> = {
  Title: {
    usage: '"text"',
    summary: "Give the menu its title; or, after the first line, add a heading.",
    apply: (menu, { words }) => {
      const { label } = withHotKey(words.phrase());
      if (menu.title === undefined && menu.items.length === 0) menu.title = label;
      else addItem(menu, { label, kind: "heading" });
    },
  },
  Nop: {
    usage: '["label"]',
    summary: "Add a stippled item; or, with no label, a line between items.",
    apply: (menu, { words }) => {
      const { label } = withHotKey(words.phrase());
      addItem(menu, label === "" ? { label, kind: "separator" } : { label });
    },
  },
  ...pixmapKeywords<MenuDraft>("the item or title above", (menu) => menu.items.at(-1) ?? menu),
  Comment: {
    usage: '"text"',
    summary: "Give the item above a hint.",
    apply: ({ items }, setting) => {
      const item = items.at(-1);
      if (!item) throw new Refusal("there is no item above it; move it under one");
      item.hint = hintOf(setting);
    },
  },
  Preview: "it names a picture on the web, and a theme reads nothing outside itself",
};

/** One of `POPUP_KEYWORDS`, or a command. Without a quoted label that is called `unlabelled`, or as written. */
export function readMenuLine(menu: MenuDraft, keyword: string, setting: Setting, unlabelled?: string): void {
  const { diagnostics, at } = setting;
  if (nameIn(POPUP_KEYWORDS, keyword)) {
    applyKeyword(POPUP_KEYWORDS, menu, { keyword }, setting);
    return;
  }
  // No command is so near these long names, so this is a slip, and must not become an item.
  const meant = didYouMean(
    keyword,
    Object.keys(POPUP_KEYWORDS).filter((name) => name.length > "Nop".length),
  );
  if (meant) {
    diagnostics.warn(at, `unknown keyword ${quoted(keyword)}${meant}`);
    return;
  }
  diagnostics.attempt(at, keyword, () => {
    const rest = setting.words.rest();
    const text = `${keyword} ${rest}`.trim();
    const words = new Words(rest);
    const naming = words.atQuote ? withHotKey(words.next() ?? "") : { label: unlabelled ?? text };
    addItem(menu, { ...naming, command: { text, at, titled: true } });
  });
}

function popupBlock(menu: MenuDraft): Block {
  return {
    noun: "menu",
    closer: "EndPopup",
    // Outside a menu, these mean something else.
    has: (keyword) =>
      /^(popup|function|module)$/i.test(keyword) || nameIn(POPUP_KEYWORDS, keyword) !== undefined,
    read: (keyword, setting) => readMenuLine(menu, keyword, setting),
  };
}

/** Begins the menu that a `Popup` line names. One with a faulty name is still read, to its end. */
export function beginPopup(popups: Map<string, Menu>, { words, diagnostics, at }: Setting): MenuDraft {
  const name = diagnostics.attempt(at, "Popup", () => {
    const written = words.atQuote ? words.next() : words.rest();
    if (!written) throw new Refusal("the name is missing");
    return written;
  });
  const menu: MenuDraft = { name: name ?? "", items: [] };
  if (name === undefined) return menu;
  if (popups.has(menuKey(name)))
    diagnostics.warn(at, `this replaces an earlier menu ${quoted(name)}; rename one of them`);
  popups.set(menuKey(name), menu);
  return menu;
}

/** In any configuration file. */
export const MENU_KEYWORDS: Keywords<MenuSettings> = {
  Popup: {
    usage: '"name"',
    summary: 'Begin a menu, in which each line such as `command "label" arguments` is an item.',
    open: ({ popups }, setting) => popupBlock(beginPopup(popups, setting)),
  },
  EndPopup: {
    summary: "End a menu.",
    apply: () => {
      throw new Refusal("no menu has begun; remove it, or correct the Popup line above");
    },
  },
  MenusHigh: {
    usage: "[0|1]",
    summary: "Open a submenu level with the top of its parent, rather than with its item.",
    apply: (settings, { words }) => {
      settings.high = parseSwitch(words.next() ?? "1");
    },
  },
  StartMenuSortMode: {
    usage: "0|1",
    summary: "Sort the start menu's files by date (0) or by name (1, the default).",
    apply: (settings, setting) => {
      settings.sortsByDate = parseChoice(needed(setting, "the mode"), [0, 1]) === 0;
    },
  },
  RecentSubmenuItems: {
    usage: "number",
    summary: "Repeat so many of a submenu's last chosen items under the item that opens it; by default none.",
    apply: (settings, setting) => {
      settings.recentItems = recentCount(setting);
    },
  },
  PersistentMenus: "a menu that is asked for again always opens again",
};
