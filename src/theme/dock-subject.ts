import type { Diagnostics } from "../base/diagnostics.ts";
import { didYouMean } from "../base/suggestion.ts";
import { Words } from "../commands/words.ts";
import type { Colorset, Dock } from "./dock.ts";
import { COLORSET_KEYWORDS } from "./dock-colorsets.ts";
import { DOCK_KEYWORDS } from "./dock-keywords.ts";
import { DockReader } from "./dock-reader.ts";
import { swallowsObject } from "./dock-verbs.ts";
import { applyKeyword, nameIn, type Setting, type Subject } from "./keywords.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** A line that only a dock has, whatever the dock is called. Fvwm's other modules have lines like it. */
const BUTTON_LINE =
  /^[ \t]*\*(?!Fvwm)(\w+)(?::[ \t]*|[ \t]+)(?:"[^"\n]*"|[^\s"]+)[ \t]+[^\s"]+[ \t]+(?:Exec|Folders?|(?:Max)?Swallow\w*)\b/gim;
/** After a colon, a second word like this shows that the first is a button's label. */
const ICONS = /^(-|nil)$|\.[a-z]{3,4}(,|$)/i;

/** After `*FvwmWharf:`, an option's name stands where a label would. */
function startsWithOption(text: string): boolean {
  const [first = "", second] = text.split(/\s+/);
  if (ICONS.test(second ?? "") && !/^Pixmap$/i.test(first)) return false;
  return nameIn(DOCK_KEYWORDS, first) !== undefined || didYouMean(first, Object.keys(DOCK_KEYWORDS)) !== "";
}

/** The lines of every dock, told apart by the name that they start with; and the colorsets that they use. */
export class DockSubject implements Subject {
  readonly keywords: readonly string[] = [
    ...["*Wharf", "*FvwmWharf"].flatMap((dock) =>
      ["", ...Object.keys(DOCK_KEYWORDS)].map((name) => dock + name),
    ),
    ...Object.keys(COLORSET_KEYWORDS),
  ];
  private readonly readers = new Map<string, DockReader>();
  private readonly colorsets = new Map<number, Colorset>();
  /** Besides those that end in Wharf. */
  private readonly names = new Set<string>();
  /** Gives the name, the option that is joined to it, and what follows any colon. */
  private linePattern = /^\*(?=\w*(?::|$))(\w*?Wharf|FvwmTheme)(\w*)(?::(.*))?$/i;

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Those that have a button. */
  get docks(): Dock[] {
    return [...this.readers.values()]
      .map(({ dock }) => ({ ...dock, font: this.folder.fonts.standard, colorset: this.colorsetOf(dock) }))
      .filter(({ buttons }) => buttons.length > 0);
  }

  swallows(objectName: string): boolean {
    return [...this.readers.values()].some(({ dock }) => swallowsObject(dock.buttons, objectName));
  }

  /** Finds docks with a name such as `Pier`. Call it before a file is read, since options come before buttons. */
  learnNames(content: string): void {
    for (const [, name = ""] of content.matchAll(BUTTON_LINE)) {
      const isMistyped = didYouMean(name.slice(-5), ["Wharf"]) !== "" || didYouMean(name, this.names) !== "";
      if (!isMistyped && !this.has(`*${name}`)) this.names.add(name);
    }
    const names = ["\\w*?Wharf", "FvwmTheme", ...this.names].join("|");
    this.linePattern = new RegExp(`^\\*(?=\\w*(?::|$))(${names})(\\w*)(?::(.*))?$`, "i");
  }

  has(keyword: string): boolean {
    return this.linePattern.test(keyword) || nameIn(COLORSET_KEYWORDS, keyword) !== undefined;
  }

  read(keyword: string, given: Setting): undefined {
    const [, name, joined = keyword, afterColon] = this.linePattern.exec(keyword) ?? [];
    const text = `${afterColon ?? ""} ${given.words.rest()}`.trim();
    const setting = { ...given, words: new Words(text) };
    const firstWord = (): string =>
      this.diagnostics.attempt(given.at, keyword, () => setting.words.next()) ?? "";
    if (name === undefined || /^FvwmTheme$/i.test(name)) {
      applyKeyword(COLORSET_KEYWORDS, this.colorsets, { keyword: joined || firstWord() }, setting);
      return;
    }
    const reader = this.readers.get(name.toLowerCase()) ?? new DockReader(name.replace(/wharf$/i, "Wharf"));
    this.readers.set(name.toLowerCase(), reader);
    const prefix = `*${reader.dock.name}`;
    const option = joined || (afterColon !== undefined && startsWithOption(text) ? firstWord() : "");
    if (option === "") this.diagnostics.attempt(setting.at, prefix, () => reader.readButton(setting));
    else applyKeyword(DOCK_KEYWORDS, reader.dock, { prefix, keyword: option }, setting);
  }

  endFile(): void {
    for (const reader of this.readers.values()) reader.closeFolders(this.diagnostics);
  }

  private colorsetOf({ colorsetName }: Dock): Colorset | undefined {
    if (!colorsetName) return undefined;
    const { number, at } = colorsetName;
    const colorset = this.colorsets.get(number);
    if (!colorset)
      this.diagnostics.warn(
        at,
        `there is no colorset ${number}; add a line such as Colorset ${number} bg grey`,
      );
    return colorset;
  }
}
