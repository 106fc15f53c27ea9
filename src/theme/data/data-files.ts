/** Reads the files of `data/`. Whatever could put a wrong price on the screen is an error, and stops the theme. */
import { basename, extname } from "node:path";
import type { Diagnostics, Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { readBoundedFile } from "../../base/text-file.ts";
import type { Sources } from "../text-attributes.ts";
import type { ThemeFolder } from "../theme-folder.ts";
import { type Doubt, decimalMarkOf, type Mark, readColumn } from "./cells.ts";
import { CsvFault, type CsvRow, rowsOf, type Shape, shapeOf, withoutSeparatorLine } from "./csv.ts";
import { decodeSheet, SAVE_AS_CSV } from "./encoding.ts";
import { type Column, columnOf, keyOf, type Sheet, WORKBOOK } from "./sheet.ts";

/** A supermarket's 30,000 products take 3 MiB, or twice that in UTF-16. */
const MAX_BYTES = 8 * 2 ** 20;
/** Each takes about 50 bytes of memory, and the smallest board has 512 MiB. */
const MAX_CELLS = 500_000;
/** A fault in more rows than this has one cause. */
const MAX_REPORTED_ROWS = 5;
/** As many as fit in a message of one line. */
const MAX_NAMED_COLUMNS = 12;
const UNLIKELY_MARKS: Readonly<Record<string, Mark>> = { ",": ",", ";": "." };
const TEXT_FILE = /\.(csv|tsv|txt)$/i;
/** What a cell holds when its formula has failed, or its column was too narrow. */
const FAILED_FORMULA =
  /^(#(N\/A|NV|(REF|DIV\/0|VALUE|NUM|NULL|WERT|BEZUG|VALEUR)!|(NAME|NOM)\?|#{3,})|Err:\d{3})$/;

/** A column that a skin names. */
export interface Use {
  readonly column: string;
  readonly at: Place;
  /** It is in a formula, or has a format or is sorted by, and is not just shown. */
  readonly isComputed: boolean;
}

/** What a list asks for. */
export interface Request {
  readonly name: string;
  readonly at: Place;
  readonly uses: readonly Use[];
  readonly decimal: Mark | undefined;
}

interface Table {
  readonly sheet: Sheet;
  readonly headerLine: number;
  readonly doubts: ReadonlyMap<Column, Doubt | undefined>;
  /** The columns that have been reported as missing, however many skins use them. */
  readonly missed: Set<string>;
}

/** A file's text, and each table that has been made of it. */
interface Decoded {
  readonly text: string;
  readonly separator: string | undefined;
  readonly tables: Map<string, Table>;
}

/** By their paths. Lists that show one file share it. */
const FILES = new WeakMap<ThemeFolder, Map<string, Decoded>>();

function decodedOnce(file: string, { folder, diagnostics }: Sources): Decoded {
  const files = FILES.get(folder) ?? new Map<string, Decoded>();
  const known = files.get(file);
  if (known) return known;
  const { text, doubt } = decodeSheet(readBoundedFile(file, MAX_BYTES));
  if (doubt) diagnostics.warn({ file, line: doubt.line }, doubt.message);
  const decoded = { ...withoutSeparatorLine(text), tables: new Map() };
  FILES.set(folder, files.set(file, decoded));
  return decoded;
}

function stemOf(file: string): string {
  return basename(file, extname(file));
}

function locate(name: string, folder: ThemeFolder): string {
  const path = name
    .trim()
    .replaceAll("\\", "/")
    .replace(/^data\//i, "");
  const endings = TEXT_FILE.test(path) ? [""] : [".csv", ".tsv", ".txt", ".csv.csv", ".csv.txt"];
  const [file, other] = endings.flatMap((ending) => folder.find(`data/${path}${ending}`) ?? []);
  if (file && other)
    throw new Refusal(`both ${basename(file)} and ${basename(other)} are in data/; remove the older one`);
  if (file) return file;
  const workbook = folder
    .filesIn("data", WORKBOOK)
    .find((found) => keyOf(stemOf(found)) === keyOf(stemOf(path)));
  if (workbook) throw new Refusal(`data/${basename(workbook)} is a workbook; ${SAVE_AS_CSV}`);
  const hint = didYouMean(stemOf(path), folder.filesIn("data", TEXT_FILE).map(stemOf));
  throw new Refusal(`the theme has no ${quoted(`data/${path}${endings[0]}`)}${hint || "; add it"}`);
}

function reportRagged(
  file: string,
  header: CsvRow,
  rows: readonly CsvRow[],
  separator: string,
  diagnostics: Diagnostics,
): void {
  const named = header.cells.findLastIndex((cell) => cell !== "") + 1;
  const mark = separator === "\t" ? "tab" : quoted(separator);
  const counted = ({ length }: CsvRow["cells"], expected: number): string =>
    `this row has ${length} ${length === 1 ? "cell" : "cells"}, and the header on line ${header.line} has ${expected}`;
  // An unquoted separator moves the last cell out of the table, even where that cell is empty.
  const isUsual = (length: number): boolean => rows.every(({ cells }) => cells.length === length);
  const isPadded = rows.length > 1 && isUsual(rows[0]?.cells.length ?? 0);
  const long = rows.filter(
    ({ cells }) =>
      cells.length > header.cells.length && (!isPadded || cells.slice(header.cells.length).some(Boolean)),
  );
  for (const { line, cells } of long.slice(0, MAX_REPORTED_ROWS))
    diagnostics.error(
      { file, line },
      `${counted(cells, header.cells.length)}; put quotes around a cell that holds a ${mark}`,
    );
  for (const { line, cells } of rows.filter((row) => row.cells.length < named).slice(0, MAX_REPORTED_ROWS))
    diagnostics.warn(
      { file, line },
      `${counted(cells, named)}, so the rest count as empty; add a ${mark} for each`,
    );
}

function tableOf(
  file: string,
  text: string,
  { separator, header: start }: Shape,
  decimal: Mark | undefined,
  diagnostics: Diagnostics,
): Table {
  const all = rowsOf(text, separator);
  const header = all[start];
  if (!header || !/[^\s,;"]/.test(text))
    throw new CsvFault(1, "the file is empty; give it a row of column names, and then its rows");
  // A long table may repeat its header for each printed page.
  const rows = all
    .slice(start + 1)
    .filter(({ cells }) => header.cells.some((heading, index) => heading !== cells[index]));
  if (rows.length * header.cells.filter(Boolean).length > MAX_CELLS)
    throw new CsvFault(
      header.line,
      `the table has over ${MAX_CELLS} cells; remove the columns that the kiosk does not show`,
    );
  reportRagged(file, header, rows, separator, diagnostics);
  let found: { readonly mark: Mark | undefined } | undefined;
  const markOfFile = (): Mark | undefined => {
    if (decimal) return decimal;
    found ??= { mark: decimalMarkOf(rows.flatMap(({ cells }) => cells)) };
    // A room 1.10 among semicolons, or platforms 1,2 among commas, say nothing of the prices.
    return found.mark === UNLIKELY_MARKS[separator] ? undefined : found.mark;
  };
  const read = header.cells.flatMap((heading, index) =>
    heading === ""
      ? []
      : readColumn(
          heading.replace(/\s+/g, " "),
          rows.map(({ cells }) => cells[index] ?? ""),
          markOfFile,
        ),
  );
  return {
    sheet: { file, columns: read.map(({ column }) => column), lines: rows.map(({ line }) => line) },
    headerLine: header.line,
    doubts: new Map(read.map(({ column, doubt }) => [column, doubt])),
    missed: new Set(),
  };
}

function checkUse({ sheet, headerLine, doubts, missed }: Table, use: Use, diagnostics: Diagnostics): void {
  const { file, columns, lines } = sheet;
  const column = columnOf(sheet, use.column);
  const headings = columns.map(({ heading }) => heading);
  const header = { file, line: headerLine };
  if (!column) {
    if (missed.has(keyOf(use.column))) return;
    missed.add(keyOf(use.column));
    const named = headings.slice(0, MAX_NAMED_COLUMNS).map(quoted).join(", ");
    const hint = didYouMean(use.column, headings) || `; add it to this header, which has ${named}`;
    diagnostics.error(
      header,
      `there is no column ${quoted(use.column)}, which ${basename(use.at.file)}:${use.at.line} uses${hint}`,
    );
    return;
  }
  if (headings.filter((heading) => keyOf(heading) === keyOf(column.heading)).length > 1)
    diagnostics.error(header, `two columns are called ${quoted(column.heading)}; rename one`);
  const doubt = use.isComputed ? doubts.get(column) : undefined;
  if (doubt) diagnostics.error({ file, line: lines[doubt.row] ?? headerLine }, doubt.message);
  const failed = column.texts.findIndex((text) => FAILED_FORMULA.test(text));
  if (failed >= 0)
    diagnostics.warn(
      { file, line: lines[failed] ?? headerLine },
      `${quoted(column.heading)} holds the spreadsheet's error ${column.texts[failed]}; correct its formula`,
    );
}

/** The file that a skin calls `name`, with every column in `uses`. Undefined after an error has been recorded. */
export function readSheet(
  { name, at, uses, decimal }: Request,
  { folder, diagnostics }: Sources,
): Sheet | undefined {
  let file: string | undefined;
  try {
    file = locate(name, folder);
    const { text, separator: stated, tables } = decodedOnce(file, { folder, diagnostics });
    const shape = shapeOf(text, stated, [...new Set(uses.map(({ column }) => column))]);
    const key = [shape.separator, shape.header, decimal].join("\n");
    const table = tables.get(key) ?? tableOf(file, text, shape, decimal, diagnostics);
    tables.set(key, table);
    for (const use of uses) checkUse(table, use, diagnostics);
    return table.sheet;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    diagnostics.error(file ? { file, line: error instanceof CsvFault ? error.line : 1 } : at, error.message);
    return undefined;
  }
}
