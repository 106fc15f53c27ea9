import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { didYouMean } from "../base/suggestion.ts";
import { Words } from "../commands/words.ts";
import { configLines } from "./config-lines.ts";
import type { Dock } from "./dock.ts";
import { DOCK_KEYWORDS } from "./dock-keywords.ts";
import { DockReader } from "./dock-reader.ts";
import { applyKeyword, needed, type Setting } from "./keywords.ts";
import type { Style } from "./style.ts";
import { STYLE_KEYWORDS } from "./style-keywords.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** Reads AfterStep's line-based files. Any of them may hold styles and docks, as a `.steprc` does. */
export class ConfigReader {
  readonly styles = new Map<string, Style>();
  private readonly dockReaders = new Map<string, DockReader>();
  private openStyle: { readonly style: Style; readonly at: Place } | undefined;

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Those that have a button. */
  get docks(): Dock[] {
    return [...this.dockReaders.values()]
      .map(({ dock }) => ({ ...dock, font: this.folder.fonts.standard }))
      .filter(({ buttons }) => buttons.length > 0);
  }

  read(file: string, content: string): void {
    const { folder, diagnostics } = this;
    for (const { text, line } of configLines(content)) {
      const keywordEnd = text.search(/[\s"]|$/);
      const setting = { words: new Words(text.slice(keywordEnd)), at: { file, line }, folder, diagnostics };
      this.readLine(text.slice(0, keywordEnd), setting);
    }
    this.abandonStyle();
    for (const reader of this.dockReaders.values()) reader.closeFolders(diagnostics);
  }

  private readLine(keyword: string, setting: Setting): void {
    const [, dockName, option = ""] = /^\*(\w*?Wharf)(\w*)$/i.exec(keyword) ?? [];
    if (dockName !== undefined) {
      this.abandonStyle();
      this.readDockLine(dockName, option, setting);
    } else if (/^MyStyle$/i.test(keyword)) {
      this.beginStyle(setting);
    } else if (this.openStyle && /^~MyStyle$/i.test(keyword)) {
      this.openStyle = undefined;
    } else if (this.openStyle) {
      applyKeyword(
        STYLE_KEYWORDS,
        { style: this.openStyle.style, others: this.styles },
        { keyword },
        setting,
      );
    } else {
      const known = ["MyStyle", "*Wharf", ...Object.keys(DOCK_KEYWORDS).map((name) => `*Wharf${name}`)];
      this.diagnostics.warn(setting.at, `unknown keyword ${quoted(keyword)}${didYouMean(keyword, known)}`);
    }
  }

  private readDockLine(name: string, option: string, setting: Setting): void {
    const reader =
      this.dockReaders.get(name.toLowerCase()) ?? new DockReader(name.replace(/wharf$/i, "Wharf"));
    this.dockReaders.set(name.toLowerCase(), reader);
    const prefix = `*${reader.dock.name}`;
    if (option === "") this.diagnostics.attempt(setting.at, prefix, () => reader.readButton(setting));
    else applyKeyword(DOCK_KEYWORDS, reader.dock, { prefix, keyword: option }, setting);
  }

  /** Defining a name again adds to the style. */
  private beginStyle(setting: Setting): void {
    this.abandonStyle();
    const name = this.diagnostics.attempt(setting.at, "MyStyle", () =>
      needed(setting, "the name").toLowerCase(),
    );
    const style = this.styles.get(name ?? "") ?? {};
    if (name) this.styles.set(name, style);
    this.openStyle = { style, at: setting.at };
  }

  private abandonStyle(): void {
    if (this.openStyle) this.diagnostics.warn(this.openStyle.at, "this style is never closed; add ~MyStyle");
    this.openStyle = undefined;
  }
}
