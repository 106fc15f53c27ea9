import type { Diagnostics } from "../base/diagnostics.ts";
import { readCatalogue } from "./desktop-entries.ts";
import { type Subject, subjectOf } from "./keywords.ts";
import { START_MENU, type ThemeMenus } from "./menu.ts";
import { type MenuFile, MenuFiles } from "./menu-files.ts";
import { MENU_KEYWORDS, type MenuSettings } from "./menu-keywords.ts";
import { StartMenuReader } from "./start-menu.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** Gathers a theme's menus: first those of its configuration files, and then those of its folders. */
export class MenuReader {
  private readonly settings: MenuSettings = {
    popups: new Map(),
    high: false,
    recentItems: 0,
    sortsByDate: false,
  };
  readonly subject: Subject = subjectOf(MENU_KEYWORDS, this.settings);

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Call it after the last configuration file, since any of them may say how `start/` is sorted. */
  finish(searchPaths: readonly string[], whole: boolean): ThemeMenus {
    const { folder, diagnostics } = this;
    const { popups, high, recentItems, sortsByDate } = this.settings;
    const files = new MenuFiles([folder.root, ...searchPaths], diagnostics);
    const own = (path: string): MenuFile | undefined =>
      whole ? files.find(path, [folder.root]).find(({ isFolder }) => isFolder) : undefined;
    const [start, applications] = [own(START_MENU), own("applications")];
    const catalogue =
      start || applications
        ? readCatalogue(files, folder, diagnostics)
        : { applications: [], categories: [] };
    if (start && popups.has(START_MENU)) {
      files.warn(
        start.file,
        `this folder has no effect, since a Popup is named "${START_MENU}"; rename that`,
      );
    } else if (start) {
      const reader = new StartMenuReader(files, { folder, diagnostics, popups }, catalogue, sortsByDate);
      popups.set(START_MENU, reader.read(start));
    }
    return { named: [...popups.values()], high, recentItems, ...catalogue };
  }
}
