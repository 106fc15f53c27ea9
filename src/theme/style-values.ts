/** The values that the lines of a look are made of. */
import { MAX_SIDE } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { parseInteger, parseSwitch } from "../base/values.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Font } from "../graphics/text/font.ts";
import { flagsFrom } from "./bevel-flags.ts";
import type { Align } from "./frame-look.ts";
import { needed, type Setting } from "./keywords.ts";
import type { PictureFile } from "./theme.ts";

/** Real looks stop at 64 px. A frame or an icon of more than this would leave no room on any screen. */
export const MAX_LOOK_LENGTH = 1000;

/** These are no colours, so a bracket must follow. */
const FUNCTION_NAME = /^(alpha|hue|sat|saturation|val|value|a?rgb|a?hsv)$/i;

const ALIGN_FLAGS = {
  None: {},
  Left: { x: 0 },
  Right: { x: 1 },
  Top: { y: 0 },
  Bottom: { y: 1 },
  HCenter: { x: 0.5 },
  VCenter: { y: 0.5 },
  Center: { x: 0.5, y: 0.5 },
  HTiled: { fillX: "tile" },
  VTiled: { fillY: "tile" },
  HScaled: { fillX: "stretch" },
  VScaled: { fillY: "stretch" },
  LabelWidth: { labelWidth: true },
  LabelHeight: { labelHeight: true },
  LabelSize: { labelWidth: true, labelHeight: true },
} as const satisfies Record<string, Align>;

function openBrackets(text: string): number {
  return text.split("(").length - text.split(")").length;
}

/** AfterStep passes over a closing bracket too many, and its own looks have some. */
function colourIn(text: string, { folder }: Setting): Colour {
  return folder.colour(openBrackets(text) < 0 ? text.replace(/\)$/, "") : text);
}

/** The next colour, which may be a function that is written with spaces. */
export function colourFrom(setting: Setting): Colour {
  const { words } = setting;
  let text = needed(setting, "a colour");
  while (!words.atEnd && (openBrackets(text) > 0 || FUNCTION_NAME.test(text))) text += words.next();
  return colourIn(text, setting);
}

/** The rest of the line, so that a name such as `light blue` needs no quotes. */
export function lastColourFrom(setting: Setting): Colour {
  if (setting.words.atEnd) throw new Refusal("a colour is missing");
  return colourIn(setting.words.phrase(), setting);
}

export function fontFrom({ words, folder, diagnostics, at }: Setting): Font {
  return folder.fonts.read(words.phrase(), (message) => diagnostics.warn(at, `Font: ${message}`));
}

export function pictureFrom(setting: Setting): PictureFile {
  return setting.folder.picture(needed(setting, "the picture"), setting.at);
}

export function typeFrom(setting: Setting): number {
  return parseInteger(needed(setting, "the type"), 0, 255);
}

export function lengthFrom(setting: Setting, minimum = 0, maximum = MAX_LOOK_LENGTH): number {
  return parseInteger(needed(setting, "a number of pixels"), minimum, maximum);
}

export function coordinateFrom(setting: Setting): number {
  return lengthFrom(setting, -MAX_SIDE, MAX_SIDE);
}

/** On, unless the line says otherwise. */
export function switchFrom({ words }: Setting): boolean {
  const value = words.next() ?? "1";
  return /^\d+$/.test(value) ? Number(value) !== 0 : parseSwitch(value);
}

/** Two opposite sides together mean the middle. */
export function alignFrom(setting: Setting): Align {
  const flags = flagsFrom(setting, Object.keys(ALIGN_FLAGS) as (keyof typeof ALIGN_FLAGS)[]);
  return Object.assign(
    {},
    ...flags.map((flag) => ALIGN_FLAGS[flag]),
    flags.includes("Left") && flags.includes("Right") && ALIGN_FLAGS.HCenter,
    flags.includes("Top") && flags.includes("Bottom") && ALIGN_FLAGS.VCenter,
  );
}

/** One of `known`, whose names are in lower case. */
export function lookUp<Entry>(
  known: ReadonlyMap<string, Entry>,
  noun: string,
  name: string,
  where = "",
): Entry {
  const entry = known.get(name.toLowerCase());
  if (entry !== undefined) return entry;
  throw new Refusal(`no ${noun} ${quoted(name)} is defined${where}${didYouMean(name, known.keys())}`);
}

export function earlierFrom<Entry>(setting: Setting, known: ReadonlyMap<string, Entry>, noun: string): Entry {
  return lookUp(known, noun, needed(setting, `a ${noun}'s name`), " above");
}
