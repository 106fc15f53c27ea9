/** A theme's menus as plain data. */
import type { CommandLine, PictureFile } from "./theme.ts";

/** Ten times the longest menu of AfterStep's. Every label is measured as its menu opens. */
export const MAX_MENU_ITEMS = 1000;
/** Real menus go five deep. This bounds one that leads to itself, and the folders of `start/`. */
export const MAX_MENU_DEPTH = 12;

/** The name of the menu that `start/` makes. */
export const START_MENU = "start";

/** What a menu's title and an item have in common. */
export interface Pictured {
  picture?: PictureFile;
  /** Small is as high as the text, and large is the picture's own size. By default it is the look's. */
  pictureSize?: "small" | "large";
}

/** An item with neither a command nor a submenu is stippled. */
export interface MenuItem extends Pictured {
  /** Plain text. */
  readonly label: string;
  readonly kind?: "heading" | "separator";
  /** One letter or digit, in either case. */
  readonly hotKey?: string;
  /** One that opens a menu, such as PopUp, makes a submenu. */
  readonly command?: CommandLine;
  readonly submenu?: Menu;
  hint?: string;
  /** It is left out, rather than stippled, if its command cannot run. */
  readonly optional?: true;
}

export interface Menu extends Pictured {
  readonly name: string;
  /** Without one it has no title bar until it is pinned. */
  title?: string;
  readonly items: readonly MenuItem[];
  /** How many of its last chosen items are repeated under the item that opens it. */
  readonly recentItems?: number;
}

/** A program, from a `.desktop` file. */
export interface Application {
  readonly item: MenuItem & { readonly command: CommandLine };
  /** All that it may be called. */
  readonly names: readonly string[];
  readonly categories: readonly string[];
  /** Whether the menus of its categories show it. */
  readonly listed: boolean;
}

/** A `.desktop` entry of the type Directory. A category needs none to have members. */
export interface Category {
  readonly item: MenuItem;
  readonly names: readonly string[];
  /** Those that it lies in. */
  readonly categories: readonly string[];
}

export interface Catalogue {
  readonly applications: readonly Application[];
  readonly categories: readonly Category[];
}

export interface ThemeMenus extends Catalogue {
  /** Those that PopUp can name. */
  readonly named: readonly Menu[];
  /** A submenu opens level with the top of its parent. */
  readonly high: boolean;
  /** For a menu that does not give its own. */
  readonly recentItems: number;
}

/** As the names of menus and categories are compared. A file's name has `_` for a space. */
export function menuKey(name: string): string {
  return name.normalize("NFC").toLowerCase().replaceAll("_", " ").trim();
}

/** `&x` makes x the hot key and `&&` is an ampersand, as is one that no letter or digit follows. */
export function withHotKey(written: string): Pick<MenuItem, "label" | "hotKey"> {
  let hotKey: string | undefined;
  const label = written.replace(/&([&\p{L}\p{N}])/gu, (_, marked: string) => {
    if (marked !== "&") hotKey ??= marked;
    return marked;
  });
  return hotKey === undefined ? { label } : { label, hotKey };
}

/** A label as it stands in a command, where only its quotes tell it from an argument. */
export function quoteLabel(label: string): string {
  return `"${label.replace(/["\\]/g, "\\$&").replace(/[\r\n]/g, " ")}"`;
}

/** Alphabetical in any letter case, and the same on every machine. */
export function compareLabels(a: string, b: string): number {
  const [first, second] = [menuKey(a), menuKey(b)];
  return Number(first > second) - Number(first < second);
}
