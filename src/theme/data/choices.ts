/** A list's `choices`: the words that a column may hold. A row with any other would be left out in silence. */
import type { Diagnostics } from "../../base/diagnostics.ts";
import { alternatives, quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { evaluate, isTrue } from "../../commands/formula.ts";
import { Variables } from "../../commands/variables.ts";
import { columnOf, type Sheet } from "./sheet.ts";

export interface Choices {
  readonly column: string;
  readonly words: readonly string[];
}

/** `meal: breakfast, lunch, all day`. */
export function parseChoices(text: string): Choices {
  const [, column, list = ""] = /^\s*(?:row\.)?([^:\s][^:]*):(.*)$/is.exec(text) ?? [];
  const words = list.split(",").flatMap((word) => word.trim() || []);
  if (column === undefined || words.length === 0)
    throw new Refusal("it needs a column and its words; write it like meal: breakfast, lunch");
  return { column: column.trim(), words };
}

/** A cell may be empty, or list several. Each must hold one of the words, as `has()` finds them. */
export function checkChoices({ column: name, words }: Choices, sheet: Sheet, diagnostics: Diagnostics): void {
  const column = columnOf(sheet, name);
  const none = new Variables();
  const isKnown = (text: string): boolean =>
    words.some((word) => isTrue(evaluate({ apply: "has", to: [text, word] }, none)));
  for (const [row, line] of sheet.lines.entries()) {
    const entries = (column?.texts[row] ?? "").split(/[,;]/).flatMap((entry) => entry.trim() || []);
    for (const entry of entries.filter((text) => !isKnown(text))) {
      const hint =
        didYouMean(entry, words) || `; write ${alternatives(words)}, or add it to the list's choices`;
      diagnostics.warn(
        { file: sheet.file, line },
        `${column?.heading}: ${quoted(entry)} is not known, so this row may never show${hint}`,
      );
    }
  }
}
