/** What a column's cells mean, in whatever locale a spreadsheet wrote them. */
import { quoted } from "../../base/printable.ts";
import { numberIn } from "../../commands/formula.ts";
import { type Column, folded } from "./sheet.ts";

export type Mark = "." | ",";

/** A cell whose meaning cannot be told. It matters only to a skin that computes with the column. */
export interface Doubt {
  readonly row: number;
  readonly message: string;
}

export interface ReadColumn {
  readonly column: Column;
  readonly doubt?: Doubt;
}

/** Excel's and LibreOffice's words for a logical value, folded. */
const TRUE =
  "true wahr vrai verdadero vero verdadeiro waar sant sann sand tosi prawda pravda igaz dogru истина".split(
    " ",
  );
const FALSE =
  "false falsch faux falso onwaar falskt usann falsk epatosi falsz nepravda hamis yanlis ложь".split(" ");
/** What people type for the same. */
const YES = "yes y x ✓ ✔ ja oui si sim tak ano igen evet да".split(" ");
const NO = "no n - nein non nee nej nei nao nie ne nem hayir нет".split(" ");

const TIME = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?:\s*([ap])\.?\s?m\.?)?$/i;
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF|SEK|NOK|DKK|PLN|CZK|HUF|JPY|CAD|AUD|NZD|[Kk]r\.?|Fr\.|zł|Kč|Ft|lei|руб\.?|円|元)`;
const AMOUNT = new RegExp(
  String.raw`^([-−+]?)\s*(?:${CURRENCY}\s*)?([-−]?)([.,]?\d(?:[\d.,'’\s]*\d)?)(?:[.,][-–]+)?\s*(?:${CURRENCY}|%)?$`,
  "u",
);
/** Groups are of three digits, or in India of two before the last three. */
const DIGITS: Readonly<Record<Mark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?$/,
};
/** These currencies are written with a decimal point, or have no decimals. */
const WITH_A_POINT = /^-?[£¥￥₩₹]|円$/;
/** Longer than any amount. */
const MAX_AMOUNT_LENGTH = 40;

/** Japanese and Chinese keyboards type digits and signs of their own. */
function halfWidth(text: string): string {
  return text.replace(/[！-～]/g, (character) => character.normalize("NFKC"));
}

function amountIn(text: string, mark: Mark): number | undefined {
  const [, before = "", after = "", digits] =
    (text.length <= MAX_AMOUNT_LENGTH && AMOUNT.exec(halfWidth(text))) || [];
  const [, whole, fraction = "0"] = (digits !== undefined && DIGITS[mark].exec(digits)) || [];
  if (whole === undefined) return undefined;
  const size = Number(`${whole.replace(/\D/g, "")}.${fraction}`);
  return /[-−]/.test(before + after) ? 0 - size : size;
}

/** The decimal mark of the cells that can be read in one way only, if they agree. */
export function decimalMarkOf(texts: Iterable<string>): Mark | undefined {
  const marks = new Set<Mark>();
  for (const text of texts) {
    if (!/\d[.,]\d/.test(text)) continue;
    const [asPoint, asComma] = [amountIn(text, "."), amountIn(text, ",")];
    if (asPoint !== undefined && WITH_A_POINT.test(text)) marks.add(".");
    else if ((asPoint === undefined) !== (asComma === undefined))
      marks.add(asPoint === undefined ? "," : ".");
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** As `clock.time` has it, so that the two compare. */
function timeIn(text: string): string | undefined {
  const [, hours, minutes, seconds = "00", half] = TIME.exec(halfWidth(text)) ?? [];
  if (hours === undefined || Number(hours) > (half ? 12 : 24)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, "0")}:${minutes}${seconds === "00" ? "" : `:${seconds}`}`;
}

function asTruths(heading: string, texts: readonly string[]): Column | undefined {
  const known = [...TRUE, ...FALSE, ...YES, ...NO, "", "0", "1"];
  if (!texts.every((text) => known.includes(folded(text)))) return undefined;
  const words = texts.map(folded);
  const shown = (word: string): string | undefined =>
    TRUE.includes(word) ? "TRUE" : FALSE.includes(word) ? "FALSE" : undefined;
  return {
    heading,
    texts: words.map((word, row) => shown(word) ?? texts[row] ?? ""),
    // Any other text is true as it stands.
    values: words.map((word) => (NO.includes(word) ? 0 : null)),
  };
}

/** `markOfFile` settles a cell such as `1,250` where the rest of its column does not. */
export function readColumn(
  heading: string,
  cells: readonly string[],
  markOfFile: () => Mark | undefined,
): ReadColumn {
  const truths = asTruths(heading, cells);
  if (truths) return { column: truths };
  const texts = cells.map((text) => timeIn(text) ?? text);
  const markOfColumn = decimalMarkOf(texts);
  let doubt: Doubt | undefined;
  const values = texts.map((text, row) => {
    const [asPoint, asComma] = [amountIn(text, "."), amountIn(text, ",")];
    let amount = asPoint ?? asComma;
    if (asPoint !== undefined && asComma !== undefined && asPoint !== asComma) {
      const mark = markOfColumn ?? markOfFile();
      if (mark === ",") amount = asComma;
      const [less, more] = [asPoint, asComma].sort((a, b) => Math.abs(a) - Math.abs(b));
      const message = `${quoted(text)} may be ${less} or ${more}; save it with no thousands separator, or add decimal="." or decimal="," to the list`;
      if (mark === undefined) doubt ??= { row, message };
    }
    return amount === undefined || amount === numberIn(text) ? null : amount;
  });
  const column = values.some((value) => value !== null) ? { heading, texts, values } : { heading, texts };
  return doubt ? { column, doubt } : { column };
}
