import { type Command, command } from "../../commands/command.ts";
import { optional, phrase } from "../../commands/parameters.ts";
import { checkedCommand } from "../checked-command.ts";
import { isAutoexec } from "./menu-book.ts";
import type { Menus } from "./menus.ts";

export function menuCommands(menus: () => Menus): Command[] {
  return [
    checkedCommand({
      name: "PopUp",
      summary: "Open the menu with this name. That of start/ is called start, or 0.",
      right: "theme",
      titled: true,
      parameters: { menu: phrase },
      checkAgainst: ({ menu }, parts) => parts.menus.book.menu(menu),
      run: ({ menu }, call) => menus().open(menus().book.menu(menu), call),
    }),
    checkedCommand({
      name: "PinMenu",
      summary: "Keep the open menu, or the one with this name, on the screen until it is closed.",
      right: "theme",
      parameters: { menu: optional(phrase) },
      checkAgainst: ({ menu }, parts) => menu !== undefined && parts.menus.book.menu(menu),
      run: ({ menu }, call) => {
        if (menu !== undefined) void menus().open(menus().book.menu(menu), { ...call, contact: undefined });
        return menus().pinOpen();
      },
    }),
    command({
      name: "CloseMenus",
      summary: "Close every menu, pinned or not.",
      right: "theme",
      run: () => menus().closeAll(),
    }),
    checkedCommand({
      name: "Category",
      summary: "Open a menu of the programs in a category of applications/; or start all those of Autoexec.",
      right: "theme",
      titled: true,
      parameters: { category: phrase },
      checkAgainst: ({ category }, parts) => parts.menus.book.category(category, false),
      run: ({ category }, call) => {
        const menu = menus().book.category(category, false);
        return isAutoexec(category) ? menus().startAll(menu, call) : menus().open(menu, call);
      },
    }),
    checkedCommand({
      name: "CategoryTree",
      summary: "Open a menu of a category, with a submenu for each category within it.",
      right: "theme",
      titled: true,
      parameters: { category: phrase },
      checkAgainst: ({ category }, parts) => parts.menus.book.category(category, true),
      run: ({ category }, call) => menus().open(menus().book.category(category, true), call),
    }),
    checkedCommand({
      name: "DesktopEntry",
      summary: "Start the program of an entry in applications/, as Exec would.",
      right: "theme",
      titled: true,
      parameters: { entry: phrase },
      checkAgainst: ({ entry }, parts) =>
        parts.windows.around.commands.requireSound(parts.menus.book.application(entry).item.command),
      run: ({ entry }, call) => menus().start(entry, call),
    }),
  ];
}
