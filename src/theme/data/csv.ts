/** Finds the table in a file of separated values: its separator, its header and its rows. */
import { CsvError, parse } from "csv-parse/sync";
import { Refusal } from "../../base/refusal.ts";
import { indexOfColumn } from "./sheet.ts";

/** In the order that settles a tie. A comma is the likeliest to be within a cell. */
const SEPARATORS: readonly string[] = ["\t", ";", ",", "|"];
/** The header is looked for among this many rows that are not empty. */
const SAMPLE_ROWS = 40;

/** A fault at a line of the file. */
export class CsvFault extends Refusal {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Shape {
  readonly separator: string;
  /** The header's place among the rows that are not empty. */
  readonly header: number;
}

function tidy(cell: string): string {
  // The parser keeps the quotes of a cell that has spaces after them.
  const unquoted = cell.replace(/^"(.*)" +$/s, "$1");
  return unquoted
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .normalize("NFC");
}

/** A quote that is left open runs on to the next cell that starts with one, and would hide the rows between. */
function runsOn(row: string, separator: string): boolean {
  const mark = `\\u{${separator.codePointAt(0)?.toString(16)}}`;
  const quotedCells = row.matchAll(new RegExp(`(?<=^|${mark}) *"((?:[^"]|"")*)"(?!") *(.?)`, "gu"));
  return [...quotedCells].some(
    ([, cell = "", next]) => cell.includes("\n") && next !== "" && next !== separator,
  );
}

/** Gives `take` each row that is not empty. A quote within a cell, as in `12" pizza`, is part of it. */
function eachRow(text: string, separator: string, take: (row: CsvRow) => void, count?: number): void {
  let line = 1;
  let allLines: string[] | undefined;
  const unclosed = (): CsvFault =>
    new CsvFault(
      line,
      'a quote in this row is never closed; add the closing ", or write "" for a quote within a cell',
    );
  const onRecord = (record: string[], { lines: last }: { lines: number }): string[] | null => {
    if (last > line) {
      allLines ??= text.split("\n");
      if (runsOn(allLines.slice(line - 1, last).join("\n"), separator)) throw unclosed();
    }
    const row = { line, cells: record.map(tidy) };
    line = last + 1;
    if (row.cells.every((cell) => cell === "")) return null;
    take(row);
    return [];
  };
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      // It would trim a tab that separates as well.
      ltrim: separator !== "\t",
      to: count,
      on_record: onRecord,
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosed() : error;
  }
}

export function rowsOf(text: string, separator: string): CsvRow[] {
  const rows: CsvRow[] = [];
  eachRow(text, separator, (row) => rows.push(row));
  return rows;
}

function sampleOf(text: string, separator: string): CsvRow[] {
  const rows: CsvRow[] = [];
  try {
    eachRow(text, separator, (row) => rows.push(row), SAMPLE_ROWS);
  } catch (error) {
    // It is reported if this turns out to be the separator.
    if (!(error instanceof CsvFault)) throw error;
  }
  return rows;
}

function filledIn({ cells }: CsvRow): number {
  return cells.filter((cell) => cell !== "").length;
}

/** The row with most of the wanted names, or else the first that is about as full as any. A title is neither. */
function headerAmong(rows: readonly CsvRow[], wanted: readonly string[]): { index: number; matches: number } {
  const counts = rows.map(filledIn);
  const isTable = 2 * counts.filter((count) => count > 1).length >= counts.length;
  const isFull = counts.map((count) => !isTable || count > 0.6 * Math.max(...counts));
  const ranks = rows.map(({ cells }, index) => {
    const matches = wanted.filter((name) => indexOfColumn(cells, name) >= 0).length;
    return { index, matches, isFull: Number(isFull[index]) };
  });
  return ranks.sort((a, b) => b.matches - a.matches || b.isFull - a.isFull)[0] ?? { index: 0, matches: 0 };
}

/** Excel's `sep=;` line, and the text with that line left empty. */
export function withoutSeparatorLine(text: string): { text: string; separator: string | undefined } {
  const [line = "", separator] = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i.exec(text) ?? [];
  return { text: text.slice(line.length), separator };
}

/** `wanted` are the columns that a skin uses. */
export function shapeOf(text: string, stated: string | undefined, wanted: readonly string[]): Shape {
  const shapes = (stated === undefined ? SEPARATORS : [stated]).map((separator) => {
    const rows = sampleOf(text, separator);
    const { index, matches } = headerAmong(rows, wanted);
    const width = rows[index]?.cells.length ?? 0;
    const even = rows.slice(index).filter(({ cells }) => cells.length === width).length;
    return { separator, header: index, matches, splits: Number(width > 1), even };
  });
  shapes.sort((a, b) => b.matches - a.matches || b.splits - a.splits || b.even - a.even);
  return shapes[0] ?? { separator: ",", header: 0 };
}
