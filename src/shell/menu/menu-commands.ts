import { type Command, command } from "../../commands/command.ts";
import { optional, phrase } from "../../commands/parameters.ts";
import { isAutoexec } from "./menu-book.ts";
import type { Menus } from "./menus.ts";

export function menuCommands(menus: () => Menus): Command[] {
  return [
    command({
      name: "PopUp",
      summary: "Open the menu with this name. That of start/ is called start, or 0.",
      right: "theme",
      titled: true,
      parameters: { menu: phrase },
      run: ({ menu }, call) => menus().open(menus().book.menu(menu), call),
    }),
    command({
      name: "PinMenu",
      summary: "Keep the open menu, or the one with this name, on the screen until it is closed.",
      right: "theme",
      parameters: { menu: optional(phrase) },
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
    command({
      name: "Category",
      summary: "Open a menu of the programs in a category of applications/; or start all those of Autoexec.",
      right: "theme",
      titled: true,
      parameters: { category: phrase },
      run: ({ category }, call) => {
        const menu = menus().book.category(category, false);
        return isAutoexec(category) ? menus().startAll(menu, call) : menus().open(menu, call);
      },
    }),
    command({
      name: "CategoryTree",
      summary: "Open a menu of a category, with a submenu for each category within it.",
      right: "theme",
      titled: true,
      parameters: { category: phrase },
      run: ({ category }, call) => menus().open(menus().book.category(category, true), call),
    }),
    command({
      name: "DesktopEntry",
      summary: "Start the program of an entry in applications/, as Exec would.",
      right: "theme",
      titled: true,
      parameters: { entry: phrase },
      run: ({ entry }, call) => menus().start(entry, call),
    }),
  ];
}
