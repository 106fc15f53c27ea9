/** The attributes that say how a skin's text looks. */
import type { Diagnostics } from "../base/diagnostics.ts";
import { MAX_SIDE } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseInteger, parseNumber, parseSwitch } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import type { TabStops } from "../graphics/text/line.ts";
import { parseRelief } from "../graphics/text/relief.ts";
import type { TextShadow, TextStyle } from "../graphics/text/text-style.ts";
import { withoutUndefined } from "./skin-values.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** In design pixels, for a shadow's offset and blur and for letter spacing. More is no longer lettering. */
const MAX_EFFECT = 100;
/** DrawText keeps the count in one byte. */
const MAX_TAB_CHARACTERS = 255;
const ALIGN_X = { left: 0, center: 0.5, right: 1, start: "start", end: "end" } as const;
const ALIGN_Y = { top: 0, middle: 0.5, bottom: 1 } as const;

/** What a skin passes down to the text within it. */
export type Inherited = Pick<TextStyle, "font" | "colour" | "shadow" | "relief" | "direction">;

export interface Sources {
  readonly folder: ThemeFolder;
  readonly diagnostics: Diagnostics;
}

function oneOf<Value>(table: Readonly<Record<string, Value>>): (text: string) => Value {
  return (text) => table[parseChoice(text.replace(/centre/i, "center"), Object.keys(table))] as Value;
}

/** `COLOUR [X Y [BLUR]]`. A colour's name may hold spaces. */
function parseShadow(text: string, folder: ThemeFolder): TextShadow {
  const words = text.trim().split(/\s+/);
  const lengths = words.splice(1 + words.findLastIndex((word) => !/^[+-]?[\d.]+(px)?$/.test(word)));
  if (words.length === 0 || lengths.length === 1 || lengths.length > 3)
    throw new Refusal('write a colour, then any offset across and down, then any blur, like "black 1 1 2"');
  const [x = 1, y = 1, blur = 0] = lengths.map((length, index) =>
    parseNumber(length.replace("px", ""), index === 2 ? 0 : -MAX_EFFECT, MAX_EFFECT),
  );
  return { colour: folder.colour(words.join(" ")), x, y, blur };
}

function parseStops(text: string): TabStops {
  const stops = text.trim().split(/[\s,]+/);
  return stops.map((stop) => parseNumber(stop, 0, MAX_SIDE)).sort((a, b) => a - b);
}

export function readInherited(
  element: XmlElement,
  outer: Inherited,
  { folder, diagnostics }: Sources,
): Inherited {
  const warn = (message: string): void => diagnostics.warn(element.at, `<${element.name}> font: ${message}`);
  const shadow = element.attribute("shadow", (text) => parseShadow(text, folder)) ?? outer.shadow;
  return withoutUndefined({
    font: element.attribute("font", (text) => folder.fonts.read(text, warn)) ?? outer.font,
    colour: element.attribute("color", folder.colour) ?? outer.colour,
    shadow: shadow?.colour === 0 ? undefined : shadow,
    relief: element.attribute("text_style", parseRelief) ?? outer.relief,
    direction:
      element.attribute("direction", (text) => parseChoice(text, ["auto", "ltr", "rtl"] as const)) ??
      outer.direction,
  });
}

export function readTextStyle(element: XmlElement, inherited: Inherited, folder: ThemeFolder): TextStyle {
  const stops = element.attribute("tab_stops", parseStops);
  const tabSize = element.attribute("tab_size", (text) => parseInteger(text, 1, MAX_TAB_CHARACTERS));
  return withoutUndefined({
    ...inherited,
    alignX: element.attribute("align", oneOf<TextStyle["alignX"]>(ALIGN_X)) ?? "start",
    alignY: element.attribute("valign", oneOf<number>(ALIGN_Y)) ?? 0.5,
    singleLine: element.attribute("single_line", parseSwitch),
    wordBreak: element.attribute("wrap", parseSwitch),
    ellipsis: element.attribute("ellipsis", (text) => parseChoice(text, ["end", "path", "none"] as const)),
    tabs: stops ?? tabSize,
    mnemonics: element.attribute("mnemonics", parseSwitch),
    externalLeading: element.attribute("external_leading", parseSwitch),
    clip: element.attribute("clip", parseSwitch),
    letterSpacing: element.attribute("spacing", (text) => parseNumber(text, -MAX_EFFECT, MAX_EFFECT)),
    background: element.attribute("background", folder.colour),
  });
}
