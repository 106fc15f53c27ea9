/** What the skins within a list ask of its file. */
import type { Place } from "../../base/diagnostics.ts";
import { type Formula, variablesIn } from "../../commands/formula.ts";
import { Template } from "../../commands/template.ts";
import type { Skin, SkinText } from "../skin.ts";
import type { PictureFile } from "../theme.ts";
import type { Use } from "./data-files.ts";
import { CELL, CELL_TEXT } from "./sheet.ts";

/** The fields of a skin's parts that may have a cell between braces. */
const TEMPLATE_FIELDS: readonly string[] = ["template", "text", "item", "file", "name", "hint"];
const PLAIN_CELL = /\{\{|\{\s*row\.([\p{L}\p{N}_.-]+)\s*\}/giu;

export function usesInFormula(formula: Formula, at: Place): Use[] {
  return variablesIn(formula).flatMap((name) => {
    const prefix = [CELL, CELL_TEXT].find((start) => name.toLowerCase().startsWith(start));
    return prefix ? { column: name.slice(prefix.length), at, isComputed: prefix === CELL } : [];
  });
}

/** Every cell that a part of a theme names, at any depth. */
export function usesIn(part: unknown, outer: Place): Use[] {
  if (typeof part !== "object" || part === null) return [];
  if ("sheet" in part) return [];
  const at = "at" in part ? (part.at as Place) : outer;
  return Object.entries(part).flatMap(([field, value]) => {
    if (typeof value !== "string") return usesIn(value, at);
    if (field === "variable") return usesInFormula({ variable: value }, at);
    const formulas = TEMPLATE_FIELDS.includes(field) ? new Template(value).formulas : [];
    return formulas.flatMap((formula) => usesInFormula(formula, at));
  });
}

/** Has each `{row.price}` show its cell as it was saved, with any currency sign. */
function showingTexts(template: string): string {
  return template.replace(PLAIN_CELL, (whole, name?: string) => (name ? `{${CELL_TEXT}${name}}` : whole));
}

export function withCellTexts(skin: Skin): Skin {
  const children = skin.children.map((child): Skin | SkinText =>
    child.kind === "skin" ? withCellTexts(child) : { ...child, template: showingTexts(child.template) },
  );
  const widget =
    skin.widget?.kind === "qr"
      ? { widget: { ...skin.widget, template: showingTexts(skin.widget.template) } }
      : {};
  return { ...skin, ...widget, children };
}

/** A `<paint image="{row.photo}">` within a list stands for the picture of each row. */
export function pictureOfCell(name: string, at: Place): PictureFile | undefined {
  return /\{[^{}]*\brow\./i.test(name) ? { file: name, at, isNamedByCell: true } : undefined;
}
