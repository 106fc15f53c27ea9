/** Turns a saved sheet's bytes into text. */
import { decodeText } from "../../base/text-file.ts";
import { CsvFault } from "./csv.ts";

export const SAVE_AS_CSV = 'save it as CSV ("CSV UTF-8" in Excel, File > Export To > CSV in Numbers)';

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

export function decodeSheet(bytes: Buffer): DecodedSheet {
  const start = bytes.toString("latin1", 0, 16);
  const format = OTHER_FORMATS.find(([mark]) => start.startsWith(mark))?.[1];
  if (format) throw new CsvFault(1, `this is ${format}, whatever its name says; ${SAVE_AS_CSV}`);
  const { text } = decodeText(bytes);
  if (text.includes("\0")) throw new CsvFault(1, `this is not a text file; ${SAVE_AS_CSV}`);
  return { text };
}
