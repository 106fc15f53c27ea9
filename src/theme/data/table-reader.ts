/** A `<table>` is a list whose row and header are written for it. */
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseNumber } from "../../base/values.ts";
import type { XmlElement } from "../../base/xml.ts";
import { parseFormat } from "../../commands/format.ts";
import { numberIn } from "../../commands/formula.ts";
import { withAlpha } from "../../graphics/colour.ts";
import { NO_FILL, type Paint, type Skin } from "../skin.ts";
import type { Inherited } from "../text-attributes.ts";
import { type Column, columnOf, keyOf, type Sheet, untranslatedNames } from "./sheet.ts";

const HEADER_SIZE = 40;
/** In design pixels: beside the outer cells, and between any two. */
const MARGIN = 12;
/** In characters. A column's share of the width follows its longest cell, within these. */
const WIDTHS = { least: 4, most: 30 };
/** Of the text's colour. */
const ALPHAS = { header: 0x28, stripe: 0x12 };
const RADIUS = 8;

export interface TableColumns {
  /** None stands for all of the file's. */
  readonly columns: readonly { readonly name: string; readonly format?: string | undefined }[];
  readonly titles: readonly string[];
  readonly widths: readonly number[];
}

type Make = (name: string, attributes?: Record<string, string>, text?: string) => XmlElement;

/** Semicolons part the items where one of them holds a comma. */
function items(text: string): string[] {
  return text.split(text.includes(";") ? ";" : ",").flatMap((item) => item.trim() || []);
}

function columnIn(item: string): TableColumns["columns"][number] {
  const [, name = item, format] = /^([^:]+):(.+)$/.exec(item) ?? [];
  if (format !== undefined) parseFormat(format);
  if (/^\d+$/.test(name) && name.startsWith("0"))
    throw new Refusal(`${quoted(name)} is the end of a format; put semicolons between the columns`);
  return { name: name.trim(), format };
}

export function readTableColumns(element: XmlElement): TableColumns {
  const weights = (text: string): number[] =>
    text
      .trim()
      .split(/[\s,;]+/)
      .map((word) => parseNumber(word, 0.01, 10_000));
  return {
    columns: element.attribute("columns", (text) => items(text).map(columnIn)) ?? [],
    titles: element.attribute("titles", items) ?? [],
    widths: element.attribute("widths", weights) ?? [],
  };
}

function widthOf({ heading, texts }: Column): number {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), heading.length);
  return Math.min(WIDTHS.most, Math.max(WIDTHS.least, longest)) + 1;
}

function isOfNumbers({ texts, values }: Column): boolean {
  return texts.every(
    (text, row) => text === "" || (/\d/.test(text) && (values?.[row] ?? numberIn(text)) !== undefined),
  );
}

export function tableParts(
  { columns: listed, titles, widths }: TableColumns,
  sheet: Sheet,
  headerStyle: Inherited,
  make: Make,
  read: (element: XmlElement, style?: Inherited) => Skin,
): { readonly row: Skin; readonly header: Skin } {
  const named =
    listed.length > 0 ? listed : untranslatedNames(sheet).map((name) => ({ name, format: undefined }));
  const [row, header] = [
    make("row", { gap: `${MARGIN}` }),
    make("row", { gap: `${MARGIN}`, name: "header" }),
  ];
  for (const [index, { name, format }] of named.entries()) {
    const column = columnOf(sheet, name);
    if (!column) continue;
    const align = index > 0 && index === named.length - 1 && isOfNumbers(column) ? "end" : "start";
    const attributes = { name, align, weight: `${widths[index] ?? widthOf(column)}` };
    const title = titles[index] ?? name.replaceAll("{", "{{").replaceAll("&", "&amp;");
    row.children.push(
      make("text", attributes, `{row.${keyOf(name)}${format === undefined ? "" : `:${format}`}}`),
    );
    header.children.push(make("text", attributes, title));
  }
  for (const line of [row, header]) {
    // A thin, empty skin at each end makes the gap a margin too.
    line.children.unshift(make("skin", { size: "2" }));
    line.children.push(make("skin", { size: "2" }));
  }
  const ground = (alpha: number): Paint[] => [
    { ...NO_FILL, colour: withAlpha(headerStyle.colour, alpha), radius: RADIUS },
  ];
  const stripe = { ...read(make("skin", { visible: "index % 2 == 0" })), paints: ground(ALPHAS.stripe) };
  return {
    row: { ...read(make("skin")), children: [stripe, read(row)] },
    header: { ...read(header, headerStyle), size: HEADER_SIZE, paints: ground(ALPHAS.header) },
  };
}
