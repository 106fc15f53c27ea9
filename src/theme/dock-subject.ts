import type { Diagnostics } from "../base/diagnostics.ts";
import type { Dock } from "./dock.ts";
import { DOCK_KEYWORDS } from "./dock-keywords.ts";
import { DockReader } from "./dock-reader.ts";
import { applyKeyword, type Setting, type Subject } from "./keywords.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const DOCK_LINE = /^\*(\w*?Wharf)(\w*)$/i;

/** The lines of every dock, told apart by the name that they start with. */
export class DockSubject implements Subject {
  readonly keywords: readonly string[] = [
    "*Wharf",
    ...Object.keys(DOCK_KEYWORDS).map((name) => `*Wharf${name}`),
  ];
  private readonly readers = new Map<string, DockReader>();

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Those that have a button. */
  get docks(): Dock[] {
    return [...this.readers.values()]
      .map(({ dock }) => ({ ...dock, font: this.folder.fonts.standard }))
      .filter(({ buttons }) => buttons.length > 0);
  }

  has(keyword: string): boolean {
    return DOCK_LINE.test(keyword);
  }

  read(keyword: string, setting: Setting): undefined {
    const [, name = "", option = ""] = DOCK_LINE.exec(keyword) ?? [];
    const reader = this.readers.get(name.toLowerCase()) ?? new DockReader(name.replace(/wharf$/i, "Wharf"));
    this.readers.set(name.toLowerCase(), reader);
    const prefix = `*${reader.dock.name}`;
    if (option === "") this.diagnostics.attempt(setting.at, prefix, () => reader.readButton(setting));
    else applyKeyword(DOCK_KEYWORDS, reader.dock, { prefix, keyword: option }, setting);
  }

  endFile(): void {
    for (const reader of this.readers.values()) reader.closeFolders(this.diagnostics);
  }
}
