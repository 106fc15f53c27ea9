import { type Direction, type Levels, levelsOf } from "./bidi.ts";

/** A paragraph or a part of one, with what is known of each of its UTF-16 units. */
export interface Passage extends Levels {
  readonly text: string;
  /** Which units are mnemonics. Undefined if none is. */
  readonly marked: readonly boolean[] | undefined;
}

export interface Reading {
  readonly direction?: Direction;
  readonly mnemonics?: boolean;
  readonly tabs?: unknown;
}

/** `&x` marks the x, and `&&` is an ampersand. */
function takeMnemonics(typed: string): Pick<Passage, "text" | "marked"> {
  const marked: boolean[] = [];
  const text = typed.replace(/&?./gs, (piece) => {
    marked.push(piece.length === 2 && piece !== "&&");
    return piece.slice(-1);
  });
  return { text, marked };
}

/** Control characters become spaces, and so do tabs unless there are tab stops. */
export function passageOf(typed: string, { direction = "auto", mnemonics, tabs }: Reading): Passage {
  const clean = typed.replace(/[^ -~\xa0-\u2027\u202a-\uffff]/g, (control) =>
    control === "\t" && tabs !== undefined ? control : " ",
  );
  const { text, marked } = mnemonics ? takeMnemonics(clean) : { text: clean, marked: undefined };
  return { text, marked, ...levelsOf(text, direction) };
}

/** A part of a passage, without any white space at its end. Its directions stay those of the whole. */
export function excerpt({ text, base, levels, marked }: Passage, start: number, end: number): Passage {
  const kept = text.slice(start, end).trimEnd();
  const keptEnd = start + kept.length;
  return { text: kept, base, levels: levels?.slice(start, keptEnd), marked: marked?.slice(start, keptEnd) };
}

/** Puts one character after `head`, and then any `tail`. It takes the direction that a full stop there would. */
export function joined(head: Passage, sign: string, tail?: Passage): Passage {
  const { base, levels, marked } = head;
  const level = Math.min(levels?.at(-1) ?? base, tail?.levels?.[0] ?? base);
  return {
    text: head.text + sign + (tail?.text ?? ""),
    base,
    levels: levels?.concat(level, tail?.levels ?? []),
    marked: marked?.concat(false, tail?.marked ?? []),
  };
}
