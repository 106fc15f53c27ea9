import type { Diagnostics } from "../base/diagnostics.ts";
import { type KeywordLine, keywordLines } from "./config-reader.ts";
import { applyKeyword, nameIn } from "./keywords.ts";
import { type Menu, type MenuItem, quoteLabel } from "./menu.ts";
import { beginPopup, type MenuDraft, POPUP_KEYWORDS, readMenuLine } from "./menu-keywords.ts";
import { START_ITEM_KEYWORDS } from "./start-keywords.ts";
import type { ThemeFolder } from "./theme-folder.ts";

export interface StartContext {
  readonly folder: ThemeFolder;
  readonly diagnostics: Diagnostics;
  /** The menus that have a name, by `menuKey`. */
  readonly popups: Map<string, Menu>;
}

/** A command has a capital or a quoted label, as in `Refresh` and `exec "Top" top`; `xterm -ls` has neither. */
function isProgram({ keyword, setting }: KeywordLine): boolean {
  const isKeyword = nameIn({ ...POPUP_KEYWORDS, ...START_ITEM_KEYWORDS, Popup: "" }, keyword) !== undefined;
  return !isKeyword && !/^[A-Z]/.test(keyword) && !setting.words.atQuote;
}

/** The items of one file in `start/`. An empty one starts the program that it is named after. */
export function readStartItems(
  source: { readonly file: string; readonly name: string; readonly label: string },
  content: string,
  context: StartContext,
): MenuItem[] {
  const { file, name, label } = source;
  const lines = keywordLines(file, content, context);
  const start = (program: string, line: number): MenuItem => ({
    label,
    command: { text: `Exec ${quoteLabel(label)} ${program}`, at: { file, line }, titled: true },
  });
  if (lines.length === 0) return [start(name, 1)];

  const naming = { label };
  // It has a title already, so that a Title line is a heading.
  const outer: MenuDraft = { name, title: label, items: [] };
  const lastEnd = lines.findLastIndex(({ keyword }) => /^endpopup$/i.test(keyword));
  let inner: MenuDraft | undefined;
  for (const [index, line] of lines.entries()) {
    const { keyword, text, setting } = line;
    if (/^endpopup$/i.test(keyword)) {
      if (inner) inner.title ??= inner.name;
      inner = undefined;
    } else if (inner) {
      readMenuLine(inner, keyword, setting);
    } else if (/^popup$/i.test(keyword) && index < lastEnd) {
      inner = beginPopup(context.popups, setting);
      outer.items.push({ label: inner.name, submenu: inner });
    } else if (nameIn(START_ITEM_KEYWORDS, keyword)) {
      applyKeyword(START_ITEM_KEYWORDS, naming, { keyword }, setting);
    } else if (index === 0 && isProgram(line)) {
      outer.items.push(start(text, setting.at.line));
    } else {
      readMenuLine(outer, keyword, setting, naming.label);
    }
  }
  return outer.items;
}
