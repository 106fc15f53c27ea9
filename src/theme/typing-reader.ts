import { decodeHTMLStrict } from "entities/decode";
import type { TomlTable } from "../base/toml-file.ts";
import { parseChoice, parseInteger, parseSwitch } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { BLACK, type Colour, contrastWith, withAlpha } from "../graphics/colour.ts";
import { formula, length, variableName, withoutUndefined } from "./skin-values.ts";
import { type Inherited, readInherited, readTextStyle, type Sources } from "./text-attributes.ts";
import {
  type Field,
  type InlineKeyboard,
  KEYBOARD_FORMS,
  type ScanHandling,
  TOUCH_LAYOUTS,
  type TouchLayout,
} from "./typing.ts";

/** The longest email address has 254 characters. The most is a page of writing, and fits in a variable. */
const [USUAL_LENGTH, MAX_LENGTH] = [256, 2000];
const RADIUS = 12;
/** White on it has a contrast of 5 to 1. */
const ACCENT: Colour = 0xff1f6fd6;
const FILL_ALPHA = 0x18;

function choiceOf<Choice extends string>(...choices: Choice[]): (text: string) => Choice {
  return (text) => parseChoice(text, choices);
}

function readLayouts(element: XmlElement): TouchLayout[] {
  const parse = (text: string): TouchLayout[] =>
    (text.match(/[^\s,]+/g) ?? []).map(choiceOf(...TOUCH_LAYOUTS));
  return element.attribute("layout", parse) ?? [];
}

export function readField(element: XmlElement, sources: Sources, inherited: Inherited): Field | undefined {
  const { folder, diagnostics } = sources;
  const style = readTextStyle(element, readInherited(element, inherited, sources), folder);
  const usualFill = element.all("paint").length > 0 ? undefined : withAlpha(style.colour, FILL_ALPHA);
  const [minimum, maximum] = [element.attribute("min", formula), element.attribute("max", formula)];
  const hasRange = (minimum ?? maximum) !== undefined;
  const field = withoutUndefined({
    kind: "field" as const,
    placeholder: element.attribute("placeholder", decodeHTMLStrict) ?? "",
    keyboard:
      element.attribute("keyboard", choiceOf("text", "number", "email", "none")) ??
      (hasRange ? "number" : "text"),
    layouts: readLayouts(element),
    style,
    fill: element.attribute("fill", folder.colour) ?? usualFill,
    accent: element.attribute("accent", folder.colour) ?? ACCENT,
    radius: element.attribute("radius", length) ?? RADIUS,
    icon: element.attribute("icon", choiceOf("search")),
    maxLength: element.attribute("max_length", (text) => parseInteger(text, 1, MAX_LENGTH)) ?? USUAL_LENGTH,
    minimum,
    maximum,
    update: element.attribute("update", choiceOf("typing", "enter")) ?? (hasRange ? "enter" : "typing"),
    isSecret: element.attribute("secret", parseSwitch) ?? false,
    isEager: element.attribute("focus", parseSwitch) ?? false,
    hasClearButton: element.attribute("clear", parseSwitch) ?? !hasRange,
    takesScans: element.attribute("scan", parseSwitch) ?? false,
  });
  if (!element.attributeNames.includes("value"))
    diagnostics.warn(element.at, '<field> needs a variable; add value="…"');
  const variable = element.attribute("value", variableName);
  return variable === undefined ? undefined : { ...field, variable };
}

export function readKeyboard(
  element: XmlElement,
  { folder }: Sources,
  { colour }: Inherited,
): InlineKeyboard {
  const appearance = element.attribute("appearance", choiceOf("dark", "light"));
  return withoutUndefined({
    kind: "keyboard",
    form: element.attribute("form", choiceOf(...KEYBOARD_FORMS)),
    layouts: readLayouts(element),
    isDark: appearance ? appearance === "dark" : contrastWith(colour) === BLACK,
    accent: element.attribute("accent", folder.colour) ?? ACCENT,
    fill: element.attribute("fill", folder.colour),
    radius: element.attribute("radius", length) ?? RADIUS,
  });
}

/** The `[scan]` of `theme.toml`. */
export function readScanHandling(table: TomlTable | undefined): ScanHandling | undefined {
  if (!table) return undefined;
  const handling = withoutUndefined({
    variable: table.value("variable", variableName) ?? "scan",
    command: table.value("command", (text) => ({ text, at: table.placeOf("command") })),
  });
  table.warnOfUnknownKeys();
  return handling;
}
