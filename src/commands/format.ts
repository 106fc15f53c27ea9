/** How a value is shown, written as in a spreadsheet: `0.0`, `#,##0.00`, `#.##0,00`, `000`, `+0`, `m:ss`. */
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { numberIn } from "./formula.ts";
import type { Locale } from "./locale.ts";
import type { Value } from "./variables.ts";

export type Format = (value: Value, locale?: Locale) => string;

/** `local #,##0.00` takes its marks from the language. */
const LOCAL = /^\s*local\b/i;

const NUMBER_PATTERN =
  /^(?<sign>\+)?(?:#(?<group>[,. '])##)?(?<whole>0{1,20})(?:(?<point>[.,])(?<fraction>0{0,10}#{0,10}))?$/;

/** From here on, JavaScript writes numbers with an exponent. */
const LARGEST_PLAIN = 1e21;

/** Text that is no number, such as a controller's `--`, shows as it is. */
function ofNumbers(write: (number: number) => string): Format {
  return (value) => {
    const number = numberIn(value);
    return number === undefined || !(Math.abs(number) < LARGEST_PLAIN) ? String(value) : write(number);
  };
}

function numberFormat({
  sign = "",
  group = "",
  whole = "0",
  point = "",
  fraction = "",
}: Record<string, string | undefined>): Format {
  const optional = new RegExp(`0{0,${fraction.replaceAll("0", "").length}}$`);
  return ofNumbers((number) => {
    // The nudge makes 1.005 round up, as people expect and its binary form does not.
    const nudge = Number.isInteger(number) ? 1 : 1 + Number.EPSILON;
    const [integer = "", decimals = ""] = (Math.abs(number) * nudge).toFixed(fraction.length).split(".");
    const digits = integer
      .padStart(whole.length, "0")
      .replace(/\B(?=(\d{3})+$)/g, group === " " ? "\u00a0" : group);
    const kept = decimals.replace(optional, "");
    const isZero = !/[1-9]/.test(integer + decimals);
    return `${number < 0 && !isZero ? "-" : sign}${digits}${kept === "" ? "" : point}${kept}`;
  });
}

/** A number of seconds, in `parts` parts. */
function duration(parts: 2 | 3, firstDigits: number): Format {
  return ofNumbers((seconds) => {
    const whole = Math.floor(Math.abs(seconds));
    const numbers = parts === 2 ? [whole / 60, whole % 60] : [whole / 3600, (whole / 60) % 60, whole % 60];
    const written = numbers.map((number, index) =>
      String(Math.floor(number)).padStart(index === 0 ? firstDigits : 2, "0"),
    );
    return `${seconds <= -1 ? "-" : ""}${written.join(":")}`;
  });
}

const NAMED: ReadonlyMap<string, Format> = new Map([
  ["m:ss", duration(2, 1)],
  ["mm:ss", duration(2, 2)],
  ["h:mm:ss", duration(3, 1)],
  ["hh:mm:ss", duration(3, 2)],
  ["upper", (value: Value): string => String(value).toUpperCase()],
  ["lower", (value: Value): string => String(value).toLowerCase()],
]);

export function followsLanguage(format: string): boolean {
  return LOCAL.test(format);
}

function localFormat(pattern: Record<string, string | undefined>): Format {
  return (value, locale) => {
    const { point, group } = locale?.marks() ?? { point: ".", group: "," };
    return numberFormat({ ...pattern, point, group: pattern.group && group })(value);
  };
}

export function parseFormat(text: string): Format {
  const local = followsLanguage(text) && NUMBER_PATTERN.exec(text.replace(LOCAL, "").trim() || "#,##0.###");
  if (local) return localFormat({ ...local.groups });
  const pattern = NUMBER_PATTERN.exec(text.trim())?.groups;
  const format = pattern ? numberFormat(pattern) : NAMED.get(text.trim().toLowerCase());
  if (format) return format;
  throw new Refusal(`${quoted(text)} is not a format; write one like 0.0, #,##0.00, m:ss or upper`);
}
