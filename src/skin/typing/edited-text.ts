import { clamp } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import { MAX_VALUE_LENGTH } from "../../commands/variables.ts";
import { clusterEnds } from "../../graphics/text/segments.ts";

/** One line of text and its caret. It never changes: each edit gives another. */
export class EditedText {
  /** Where the caret may be: at the start, and after each character as a reader counts them. In UTF-16 units. */
  readonly stops: readonly number[];
  readonly caret: number;

  /** With `isSelected`, the next edit replaces all of it. */
  constructor(
    readonly text: string = "",
    caret: number = text.length,
    readonly isSelected: boolean = false,
  ) {
    this.stops = [0, ...clusterEnds(text)];
    this.caret = this.stops.find((stop) => stop >= caret) ?? text.length;
  }

  get length(): number {
    return this.stops.length - 1;
  }

  /** How many characters are before the caret. */
  get index(): number {
    return this.stops.indexOf(this.caret);
  }

  withCaretAt(index: number): EditedText {
    return new EditedText(this.text, this.stopAt(index));
  }

  selected(): EditedText {
    return new EditedText(this.text, this.text.length, this.text !== "");
  }

  /** What a key makes of it, or undefined for a key that is not for editing. Nothing is typed beyond `maxLength`. */
  after({ stroke, modifiers = [] }: KeyEvent, maxLength: number): EditedText | undefined {
    const { index, caret, text } = this;
    if (!stroke) return undefined;
    if (stroke.text !== "") {
      const longer = this.replace(caret, caret, stroke.text);
      return longer.length <= maxLength && longer.text.length <= MAX_VALUE_LENGTH ? longer : this;
    }
    const byWord = modifiers.includes("control");
    const back = byWord ? text.slice(0, caret).trimEnd().lastIndexOf(" ") + 1 : this.stopAt(index - 1);
    const ahead = byWord
      ? caret + (/^ *[^ ]*/.exec(text.slice(caret))?.[0].length ?? 0)
      : this.stopAt(index + 1);
    const edits: Readonly<Record<string, () => EditedText>> = {
      BackSpace: () => this.replace(back, caret, ""),
      Delete: () => this.replace(caret, ahead, ""),
      Left: () => new EditedText(text, this.isSelected ? 0 : back),
      Right: () => new EditedText(text, ahead),
      Home: () => new EditedText(text, 0),
      End: () => new EditedText(text),
      ...(byWord && { a: () => this.selected(), u: () => new EditedText() }),
    };
    return (edits[stroke.symbol.replace(/^KP_/, "")] ?? (byWord ? edits[stroke.plainSymbol] : undefined))?.();
  }

  private stopAt(index: number): number {
    return this.stops[clamp(index, 0, this.length)] ?? 0;
  }

  private replace(from: number, to: number, typed: string): EditedText {
    if (this.isSelected) return new EditedText(typed);
    return new EditedText(this.text.slice(0, from) + typed + this.text.slice(to), from + typed.length);
  }
}
