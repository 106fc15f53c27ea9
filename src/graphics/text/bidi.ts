/** Unicode's bidirectional algorithm. Text at an even level runs left to right, and at an odd one right to left. */
import bidiFactory, { type Bidi } from "bidi-js";

/** With `auto`, each paragraph follows its first letter. */
export type Direction = "auto" | "ltr" | "rtl";

export interface Levels {
  /** The paragraph's own level. */
  readonly base: number;
  /** One for each UTF-16 unit. Undefined if all are 0. */
  readonly levels: readonly number[] | undefined;
}

/** The blocks of the right-to-left scripts, the high surrogates of those beyond them, and the controls. */
const MAY_RUN_LEFTWARD =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;

/** A character of each class that occurs beyond U+FFFF. */
const STAND_INS: Readonly<Record<string, string>> = {
  L: "a",
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  ET: "$",
  ON: "!",
  NSM: "\u0300",
  BN: "\u200b",
};

let bidi: Bidi | undefined;

export function levelsOf(text: string, direction: Direction): Levels {
  if (direction !== "rtl" && !MAY_RUN_LEFTWARD.test(text)) return { base: 0, levels: undefined };
  bidi ??= (bidiFactory as unknown as () => Bidi)();
  const { getBidiCharTypeName, getEmbeddingLevels } = bidi;
  // bidi-js takes each half of a surrogate pair for a Latin letter, which would turn an emoji's neighbours round.
  const units = text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) =>
    (STAND_INS[getBidiCharTypeName(character)] ?? "a").repeat(2),
  );
  const { levels, paragraphs } = getEmbeddingLevels(units, direction);
  return { base: paragraphs[0]?.level ?? Number(direction === "rtl"), levels: Array.from(levels) };
}

/** Runs as they stand from left to right: from the deepest level down, each sequence at or above it is reversed. */
export function inVisualOrder<Run extends { readonly level: number }>(runs: readonly Run[]): Run[] {
  const ordered = [...runs];
  const deepest = runs.reduce((level, run) => Math.max(level, run.level), 0);
  for (let level = deepest; level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while ((ordered[end]?.level ?? 0) >= level) end++;
      for (const [index, run] of ordered.slice(start, end).entries()) ordered[end - 1 - index] = run;
      start = end;
    }
  }
  return ordered;
}
