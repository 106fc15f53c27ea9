import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { Invocation } from "../../commands/registry.ts";
import type { Translator } from "../../commands/translator.ts";
import {
  type Application,
  MAX_MENU_DEPTH,
  MAX_MENU_ITEMS,
  type Menu,
  type MenuItem,
  menuKey,
  START_MENU,
  type ThemeMenus,
  withHotKey,
} from "../../theme/menu.ts";
import { applicationNamed, categoryMenu, splitCategory } from "../../theme/menu-categories.ts";
import type { CommandLine } from "../../theme/theme.ts";
import type { ThemeCommands } from "../theme-commands.ts";
import { type Wording, wordingOf } from "./wording.ts";

/** An item as it stands when its menu opens. */
export interface Choice {
  readonly item: MenuItem;
  readonly wording: Wording;
  /** The menu that it belongs to, which for a recent item is not the one that shows it. */
  readonly home: Menu;
  readonly isEnabled: boolean;
  readonly submenu: Menu | undefined;
  readonly isRecent: boolean;
}

/** AfterStep's files use this category to start all its members, and never as a menu. */
export function isAutoexec(category: string): boolean {
  return menuKey(splitCategory(category).name) === "autoexec";
}

function found<Result>(find: () => Result): Result {
  try {
    return find();
  } catch (error) {
    throw error instanceof Refusal ? new CommandError("not-found", error.message) : error;
  }
}

/** Finds a theme's menus and programs, and knows which of their items can be chosen. */
export class MenuBook {
  private readonly categoryMenus = new Map<string, Menu>();
  /** The last chosen first. */
  private readonly chosen = new WeakMap<Menu, MenuItem[]>();

  constructor(
    private readonly menus: ThemeMenus,
    private readonly commands: ThemeCommands,
    private readonly translator: Translator,
  ) {}

  /** An item's label may serve as the name, hot key and all. Feels call the start menu `0`. */
  menu(name: string): Menu {
    const { named } = this.menus;
    for (const wanted of [name, withHotKey(name).label, name === "0" ? START_MENU : name]) {
      const menu = named.find((other) => menuKey(other.name) === menuKey(wanted));
      if (menu) return menu;
    }
    const isStart = name === "0" || menuKey(name) === START_MENU;
    const advice = isStart ? "; add a start/ folder to the theme" : "; define it with Popup and EndPopup";
    const hint = didYouMean(
      name,
      named.map((other) => other.name),
    );
    throw new CommandError("not-found", `no menu ${quoted(name)}${hint || advice}`);
  }

  category(name: string, isTree: boolean): Menu {
    const key = `${isTree} ${menuKey(name)}`;
    const menu = this.categoryMenus.get(key) ?? found(() => categoryMenu(this.menus, name, { isTree }));
    this.categoryMenus.set(key, menu);
    return menu;
  }

  application(name: string): Application {
    return found(() => applicationNamed(this.menus, name));
  }

  /** Every item that the theme's files hold, once each. */
  everyItem(): Set<MenuItem> {
    const items = new Set<MenuItem>(this.menus.applications.map(({ item }) => item));
    const menus = new Set(this.menus.named);
    for (const menu of menus) {
      for (const item of menu.items) {
        items.add(item);
        if (item.submenu) menus.add(item.submenu);
      }
    }
    return items;
  }

  /** `depth` is 1 for a menu that is no submenu. */
  choices(menu: Menu, depth: number): Choice[] {
    return menu.items.slice(0, MAX_MENU_ITEMS).flatMap((item) => {
      if (this.isLeftOut(item)) return [];
      const line = item.command && this.canRun(item.command) ? item.command : undefined;
      const submenu = item.submenu ?? (line && this.openedBy(this.commands.parse(line)));
      const isEnabled = submenu ? depth < MAX_MENU_DEPTH && !this.isEmpty(submenu) : line !== undefined;
      const choice = {
        item,
        wording: wordingOf(item, this.translator),
        home: menu,
        isEnabled,
        submenu,
        isRecent: false,
      };
      return [choice, ...(submenu && isEnabled ? this.recentOf(submenu) : [])];
    });
  }

  remember({ item, home }: Choice): void {
    const others = this.chosen.get(home)?.filter((other) => other !== item) ?? [];
    this.chosen.set(home, [item, ...others].slice(0, home.recentItems ?? this.menus.recentItems));
  }

  private recentOf(home: Menu): Choice[] {
    const items = this.chosen.get(home) ?? [];
    return items.map((item) => ({
      item,
      wording: wordingOf(item, this.translator),
      home,
      isEnabled: true,
      submenu: undefined,
      isRecent: true,
    }));
  }

  private openedBy({ command: { name }, values }: Invocation): Menu | undefined {
    if (name === "PopUp") return this.menu(String(values.menu));
    const isListing =
      name === "CategoryTree" || (name === "Category" && !isAutoexec(String(values.category)));
    return isListing ? this.category(String(values.category), name === "CategoryTree") : undefined;
  }

  private canRun(line: CommandLine): boolean {
    return this.commands.faultOf(line) === undefined;
  }

  private isLeftOut({ optional, command }: MenuItem): boolean {
    return optional === true && command !== undefined && !this.canRun(command);
  }

  private isEmpty({ items }: Menu): boolean {
    return items.every((item) => item.kind === "separator" || this.isLeftOut(item));
  }
}
