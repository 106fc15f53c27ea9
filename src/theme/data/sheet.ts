/** A file of `data/` as plain data, and how its columns are named. */

export interface Column {
  readonly heading: string;
  /** What each row shows. */
  readonly texts: readonly string[];
  /** What each row counts as in a formula, where that is not its text: 1234.5 for `1.234,50 €`. */
  readonly values?: readonly (number | null)[];
}

export interface Sheet {
  readonly file: string;
  readonly columns: readonly Column[];
  /** The line of the file on which each row starts. */
  readonly lines: readonly number[];
}

export const WORKBOOK = /\.(xlsx?|xlsm|xlsb|ods|fods|numbers)$/i;

/** `row.price` is a cell's value. A `{row.price}` with no format is read as the second, which is its text. */
export const [CELL, CELL_TEXT] = ["row.", "row_text."];

/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
};
const ACCENTS_AND_APOSTROPHES = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|['’]/g;
/** With `CELL_TEXT`, the 64 characters that a variable's name may have. */
const MAX_KEY_LENGTH = 55;
const TRANSLATED = /^(.*?\S)\s*(?:_[a-z]{2}|\([a-z]{2}\))$/i;

/** Without case or accents. */
export function folded(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(ACCENTS_AND_APOSTROPHES, "")
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The same for `Opening Hours`, `opening_hours` and `OPENING-HOURS:`. It can be part of a variable's name. */
export function keyOf(heading: string): string {
  const letters = folded(heading).replace(/[^\p{L}\p{N}]/gu, "");
  return (letters || [...heading.trim()].map((sign) => `u${sign.codePointAt(0)}`).join("")).slice(
    0,
    MAX_KEY_LENGTH,
  );
}

/** The place of a column among headings, or -1. With only `Name (en)` and `Name (fr)`, the first is `name`. */
export function indexOfColumn(headings: readonly string[], name: string): number {
  const key = keyOf(name);
  const exact = headings.findIndex((heading) => keyOf(heading) === key);
  if (exact >= 0) return exact;
  const isTranslation = (heading: string): boolean => keyOf(TRANSLATED.exec(heading)?.[1] ?? "") === key;
  return headings.filter(isTranslation).length > 1 ? headings.findIndex(isTranslation) : -1;
}

export function columnOf({ columns }: Sheet, name: string): Column | undefined {
  return columns[
    indexOfColumn(
      columns.map(({ heading }) => heading),
      name,
    )
  ];
}

/** The headings, without those that translate another. */
export function untranslatedNames(sheet: Sheet): string[] {
  const names = sheet.columns.map(({ heading }) => {
    const base = TRANSLATED.exec(heading)?.[1];
    const original = base === undefined ? undefined : columnOf(sheet, base);
    if (base === undefined || !original) return heading;
    return TRANSLATED.test(original.heading) ? base : original.heading;
  });
  return [...new Set(names)];
}

/** The columns that may hold a cell in a language such as `pt-BR`, best first. */
export function columnsIn(sheet: Sheet, name: string, language: string): Column[] {
  const suffixes = language === "" ? [""] : [language, language.split(/[-_]/)[0], ""];
  return [...new Set(suffixes.flatMap((suffix) => columnOf(sheet, `${name} ${suffix}`) ?? []))];
}
