/** Turns a saved sheet's bytes into text. */
import { quoted } from "../../base/printable.ts";
import { decodeText } from "../../base/text-file.ts";
import { decodeIn, type Reading, readingsOf, USUAL_PAGE } from "./code-pages.ts";
import { CsvFault } from "./csv.ts";

export const SAVE_AS_CSV = 'save it as CSV ("CSV UTF-8" in Excel, File > Export To > CSV in Numbers)';

const SAVE_AS_UTF8 = 'save the file as "CSV UTF-8"';
/** Each code page reads them all, and far fewer settle it. */
const SAMPLE_LINES = 300;
/** One letter from outside an alphabet. */
const CLEAR_LEAD = 1;

/** How files start that are not separated values, whatever their names say. */
const OTHER_FORMATS: readonly (readonly [start: string, name: string])[] = [
  ["PK\x03\x04", "an Excel, Numbers or LibreOffice workbook"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["%PDF", "a PDF"],
  ["{\\rtf", "formatted text"],
  ["<?xml", "XML"],
  ["<html", "a web page"],
  ["<!DOCTYPE", "a web page"],
];

export interface DecodedSheet {
  readonly text: string;
  readonly doubt?: { readonly line: number; readonly message: string };
}

function lineOf(text: string, part: string): number {
  return text.slice(0, Math.max(0, text.indexOf(part))).split("\n").length;
}

/** The lines that are not ASCII, as far as is needed to tell a code page. */
function sampleOf(bytes: Buffer): Buffer {
  const lines = bytes
    .toString("latin1")
    .split(/[\r\n]/)
    .filter((line) => /\P{ASCII}/u.test(line));
  return Buffer.from(lines.slice(0, SAMPLE_LINES).join("\n"), "latin1");
}

/** The first word in which two readings differ, in each. */
function difference(first: Reading, second: Reading): [string, string] {
  const [ours = [], theirs = []] = [first, second].map(({ text }) => text.split(/[ \n\t,;"]+/));
  const index = ours.findIndex((word, place) => word !== theirs[place]);
  return [ours[index] ?? "", theirs[index] ?? ""];
}

function decodeLegacy(bytes: Buffer): DecodedSheet {
  const [best, next] = readingsOf(sampleOf(bytes));
  if (!best) return decodeText(bytes);
  const { text } = decodeText(Buffer.from(decodeIn(bytes, best)));
  if (best.isNonsense)
    throw new CsvFault(
      lineOf(text, best.garbled ?? ""),
      `this text is in a code page that cannot be told; ${SAVE_AS_UTF8}`,
    );
  // Windows-1252 is so much the commonest that it needs no lead, and wins a tie.
  const isUsual = best.name === USUAL_PAGE;
  if (!next || next.cost - best.cost >= CLEAR_LEAD || (isUsual && best.cost < CLEAR_LEAD)) return { text };
  const [word, other] = difference(best, next);
  const [line, choice] = [
    lineOf(text, word),
    `${quoted(word)} (${best.name}) may be ${quoted(other)} (${next.name})`,
  ];
  if (next.cost === best.cost && !isUsual)
    throw new CsvFault(line, `the file does not say its code page, and ${choice}; ${SAVE_AS_UTF8}`);
  return { text, doubt: { line, message: `the code page is a guess, and ${choice}; ${SAVE_AS_UTF8}` } };
}

export function decodeSheet(bytes: Buffer): DecodedSheet {
  const start = bytes.toString("latin1", 0, 16);
  const format = OTHER_FORMATS.find(([mark]) => start.startsWith(mark))?.[1];
  if (format) throw new CsvFault(1, `this is ${format}, whatever its name says; ${SAVE_AS_CSV}`);
  const { text, guessed } = decodeText(bytes);
  if (text.includes("\0")) throw new CsvFault(1, `this is not a text file; ${SAVE_AS_CSV}`);
  if (guessed) return decodeLegacy(bytes);
  if (!text.includes("\ufffd")) return { text };
  // A few letters of a code page can pass for UTF-8 with a fault in it.
  const [best] = readingsOf(sampleOf(bytes));
  if (best && best.garbled === undefined) return decodeLegacy(bytes);
  return {
    text,
    doubt: {
      line: lineOf(text, "\ufffd"),
      message: `a character in this row is damaged; type it again, and ${SAVE_AS_UTF8}`,
    },
  };
}
