/** Reads `<list>`, `<table>` and `<scroll>`. Each is first read as any skin is, and its children then become its widget's. */

import type { Place } from "../../base/diagnostics.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseChoice, parseDuration, parseInteger } from "../../base/values.ts";
import { XmlElement } from "../../base/xml.ts";
import { Template } from "../../commands/template.ts";
import { Variables } from "../../commands/variables.ts";
import { type Colour, withAlpha } from "../../graphics/colour.ts";
import { type Skin, skinsIn } from "../skin.ts";
import { formula, length, percentage, variableName, withoutUndefined } from "../skin-values.ts";
import type { Inherited, Sources } from "../text-attributes.ts";
import type { PictureFile } from "../theme.ts";
import { checkChoices, parseChoices } from "./choices.ts";
import { readSheet, type Use } from "./data-files.ts";
import type { List, SortKey } from "./list.ts";
import { usesIn, usesInFormula, withCellTexts } from "./row-template.ts";
import { Cells } from "./row-variables.ts";
import type { Sheet } from "./sheet.ts";
import { readTableColumns, tableParts } from "./table-reader.ts";

export const SCROLLING: readonly string[] = ["list", "table", "scroll"];

/** A finger's width on a 7-inch screen. */
const ITEM_SIZE = 56;
const HEADING_SIZE = 40;
/** A week of days, twice over. */
const MAX_COLUMNS = 16;
const PAGE_SECONDS = 10;
/** A day. */
const MAX_PAGE_SECONDS = 86_400;
/** In percent. Smaller lettering than the least is better turned into pages. */
const ZOOM = { least: 60, most: 100 };
const INDICATOR_ALPHA = 0x70;
/** Those that a `<heading>` or a `<scroll>` passes to its own text. */
const TEXT_ATTRIBUTES: readonly string[] = ["align", "valign", "spacing", "single_line", "wrap"];

type ReadSkin = (element: XmlElement, inherited: Inherited, sources: Sources) => Skin;

/** Makes an element's own text its last child. */
export function wrapText(element: XmlElement, { diagnostics }: Sources): XmlElement {
  const words = element.takeText();
  if (words.trim() === "") return element;
  const passed = TEXT_ATTRIBUTES.filter((name) => element.attributeNames.includes(name));
  const attributes = Object.fromEntries(passed.map((name) => [name, element.attribute(name, String) ?? ""]));
  const text = new XmlElement("text", element.at, attributes, diagnostics);
  [text.text, element.text] = [words, ""];
  element.children.push(text);
  return element;
}

function names(text: string): string[] {
  return text.split(",").flatMap((name) => name.trim().replace(/^row\./i, "") || []);
}

/** `floor, price desc` or `floor, -price`. */
function sortKeys(text: string): SortKey[] {
  return names(text).map((key) => ({
    column: key.replace(/^-\s*(row\.)?|(?<!\s)\s+(asc|desc)(ending)?$/gi, ""),
    descending: /^-|\sdesc(ending)?$/i.test(key),
  }));
}

function itemLength(text: string): number {
  if (length(text) >= 1) return length(text);
  throw new Refusal("it is too small to see; write 1 or more");
}

function indicatorOf(element: XmlElement, lettering: Inherited, { folder }: Sources): Colour {
  return element.attribute("indicator", folder.colour) ?? withAlpha(lettering.colour, INDICATOR_ALPHA);
}

/** Finds the picture that each row names. One that is missing is warned of at its row, and left out. */
function picturesOf(
  templates: readonly string[],
  sheet: Sheet,
  { folder, diagnostics }: Sources,
): List["pictures"] {
  const pictures = new Map<string, PictureFile | undefined>();
  const cells = new Cells(sheet, new Variables());
  for (const template of templates.map((text) => new Template(text))) {
    for (const [row, line] of sheet.lines.entries()) {
      const name = template.fill(cells.variablesOf(row));
      const at = { file: sheet.file, line };
      if (name !== template.words && !pictures.has(name))
        pictures.set(
          name,
          diagnostics.attempt(at, "this row's picture", () => folder.picture(name, at)),
        );
    }
  }
  return [...pictures].flatMap(([name, picture]) => (picture ? [[name, picture] as const] : []));
}

function readArrangement(
  element: XmlElement,
  gap: number,
): Pick<List, "itemSize" | "columns" | "itemWidth" | "columnGap" | "overflow" | "zoom" | "seconds"> {
  const zoom = (name: string, usual: number): number =>
    (element.attribute(name, (text) => percentage(text, 10, 400)) ?? usual) / 100;
  const most = zoom("max_zoom", ZOOM.most);
  const count = (text: string): number => parseInteger(text, 1, MAX_COLUMNS);
  return {
    itemSize: element.attribute("item_size", itemLength) ?? ITEM_SIZE,
    columns: (element.name === "list" ? element.attribute("columns", count) : undefined) ?? 1,
    itemWidth: element.name === "list" ? element.attribute("item_width", itemLength) : undefined,
    columnGap: element.attribute("column_gap", length) ?? gap,
    overflow:
      element.attribute("overflow", (text) => parseChoice(text, ["scroll", "fit", "pages"] as const)) ??
      "scroll",
    zoom: { least: Math.min(most, zoom("min_zoom", ZOOM.least)), most },
    seconds:
      element.attribute("seconds", (text) => parseDuration(text, 1, MAX_PAGE_SECONDS) / 1000) ?? PAGE_SECONDS,
  };
}

function checkCommands(row: Skin, { diagnostics }: Sources): void {
  for (const { command } of skinsIn(row)) {
    if (command && /^\s*[^\s"]*\{/.test(command.text))
      diagnostics.warn(
        command.at,
        "a cell cannot name the command; write the command, and then the cell, as in GotoDesk {row.page}",
      );
  }
}

function readList(
  skin: Skin,
  element: XmlElement,
  lettering: Inherited,
  sources: Sources,
  readSkin: ReadSkin,
): Skin {
  const { at } = element;
  const { diagnostics } = sources;
  const made = (name: string, attributes: Record<string, string> = {}, text = ""): XmlElement =>
    Object.assign(new XmlElement(name, at, attributes, diagnostics), { text });
  const bold: Inherited = { ...lettering, font: { ...lettering.font, weight: "bold" } };
  const read = (part: XmlElement, style: Inherited = lettering): Skin =>
    withCellTexts(readSkin(wrapText(part, sources), style, sources));
  const use =
    (isComputed: boolean, place: Place = at) =>
    (column: string): Use => ({ column, at: place, isComputed });
  const { command, set, hint, flow, children, ...frame } = skin;

  const name = element.attribute("data", String);
  const decimal = element.attribute("decimal", (text) => parseChoice(text, [".", ","] as const));
  const where = element.attribute("where", formula);
  const sort = element.attribute("sort", sortKeys) ?? [];
  const group = element.attribute("group", names)?.[0];
  const searchIn = element.attribute("search_in", names);
  const choices = element.attribute("choices", parseChoices);
  const emptyText = element.attribute("empty", String);
  const tableColumns = element.name === "table" ? readTableColumns(element) : undefined;
  const headingElement =
    element.all("heading").at(-1) ?? (group === undefined ? undefined : made("heading", {}, "{group}"));
  const heading = headingElement && {
    size: HEADING_SIZE,
    ...read(headingElement, element.all("heading").length > 0 ? lettering : bold),
  };
  const ownRow = withCellTexts(
    withoutUndefined({ ...read(made("skin")), name: "row", command, set, hint, flow, children }),
  );
  const settings = {
    search: element.attribute("search", variableName),
    limit: element.attribute("limit", (text) => parseInteger(text, 1, Number.MAX_SAFE_INTEGER)),
    indicator: indicatorOf(element, lettering, sources),
    ...readArrangement(element, skin.gap),
  };
  const uses = [
    ...usesIn([ownRow, heading], at),
    ...usesInFormula(where ?? 0, at),
    ...sort.map(({ column }) => column).map(use(true)),
    ...[group ?? [], searchIn ?? [], choices?.column ?? []].flat().map(use(false)),
    ...(tableColumns?.columns ?? []).map(({ name: column, format }) => use(format !== undefined)(column)),
  ];
  if (name === undefined)
    diagnostics.error(at, `<${element.name}> needs a file; add data="menu" for data/menu.csv`);
  if (heading && group === undefined)
    diagnostics.warn(heading.at, 'a heading needs groups; add group="COLUMN" to the list');
  if (!tableColumns && children.length === 0)
    diagnostics.warn(at, "the rows of this list show nothing; put a <text>{row.name}</text> in it");
  const sheet = name === undefined ? undefined : readSheet({ name, at, uses, decimal }, sources);
  if (!sheet) return { ...frame, children: [] };
  if (choices) checkChoices(choices, sheet, diagnostics);

  const table = tableColumns && tableParts(tableColumns, sheet, bold, made, read);
  const row = table ? { ...ownRow, children: [table.row, ...ownRow.children] } : ownRow;
  checkCommands(row, sources);
  const paints = [row, heading ?? []]
    .flat()
    .flatMap(skinsIn)
    .flatMap((part) => part.paints);
  const templates = paints.flatMap(({ picture }) => (picture?.isNamedByCell ? picture.file : []));
  const isWords = ({ texts }: Sheet["columns"][number]): boolean =>
    !texts.every((text) => /^(|TRUE|FALSE|.*\.(png|jpe?g|svg|gif|webp))$/i.test(text));
  const widget: List = withoutUndefined({
    kind: "list",
    ...withoutUndefined(settings),
    sheet,
    where,
    sort,
    group,
    searchIn: searchIn ?? sheet.columns.filter(isWords).map((column) => column.heading),
    row,
    heading,
    header: table?.header,
    empty: emptyText === undefined ? undefined : read(made("skin", { align: "center" }, emptyText)),
    pictures: picturesOf(templates, sheet, sources),
  });
  return { ...frame, widget, children: [] };
}

/** `skin` is the element as any skin is read. */
export function asScrolling(
  skin: Skin,
  element: XmlElement,
  lettering: Inherited,
  sources: Sources,
  readSkin: ReadSkin,
): Skin {
  if (element.name !== "scroll") return readList(skin, element, lettering, sources, readSkin);
  const indicator = indicatorOf(element, lettering, sources);
  return { ...skin, widget: { kind: "scroll", parts: skin.children, indicator }, children: [] };
}
