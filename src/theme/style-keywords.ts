import { MAX_SIDE } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { parseChoice, parseInteger, parseNumber, parseSwitch } from "../base/values.ts";
import type { Colour } from "../graphics/colour.ts";
import { parseRelief } from "../graphics/text/relief.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { Style, Texture } from "./style.ts";
import { glassTexture, gradientTexture, twoColourTexture } from "./textures.ts";

export const TRUE_COLOUR = "every screen is true colour";

export interface OpenStyle {
  readonly style: Style;
  /** Those defined so far, by name in lower case. */
  readonly others: ReadonlyMap<string, Style>;
}

export function colourFrom(setting: Setting): Colour {
  return setting.folder.colour(needed(setting, "a colour"));
}

export function typeFrom(setting: Setting): number {
  return parseInteger(needed(setting, "the type"), 0, 255);
}

/** Real files give each colour before its offset, and may leave out the last offset. */
function readMultiGradient(setting: Setting): Texture {
  const type = typeFrom(setting);
  const stops: { offset: number; colour: Colour }[] = [];
  while (!setting.words.atEnd) {
    const colour = colourFrom(setting);
    const offset = parseNumber(setting.words.next() ?? "1", 0, 1);
    const earliest = stops.at(-1)?.offset;
    stops.push({ offset: earliest === undefined ? 0 : Math.max(earliest, offset), colour });
  }
  const last = stops.at(-1);
  if (!last || stops.length < 2)
    throw new Refusal("it needs two colours or more, each followed by its offset");
  last.offset = 1;
  return gradientTexture(type, stops);
}

function readPixmap(setting: Setting): Texture {
  const type = parseChoice(needed(setting, "the type"), [127, 128, 129, 130]);
  if (type === 129) return glassTexture(setting.words.atEnd ? undefined : colourFrom(setting));
  const picture = setting.folder.picture(needed(setting, "the picture"), setting.at);
  return {
    kind: "picture",
    picture,
    fit: type === 127 ? "stretch" : "tile",
    opacity: type === 130 ? 0.5 : 1,
  };
}

/** A keyword that sets one property. */
function property<Key extends keyof Style>(
  key: Key,
  read: (setting: Setting) => Style[Key],
): Keyword<OpenStyle> {
  return {
    summary: "",
    apply: ({ style }, setting) => {
      style[key] = read(setting);
    },
  };
}

export const STYLE_KEYWORDS: Keywords<OpenStyle> = {
  Font: property("font", ({ words, folder, diagnostics, at }) =>
    folder.fonts.read(words.phrase(), (message) => diagnostics.warn(at, `Font: ${message}`)),
  ),
  ForeColor: property("foreColour", ({ words, folder }) => folder.colour(words.phrase())),
  BackColor: property("backColour", ({ words, folder }) => folder.colour(words.phrase())),
  BackGradient: property("texture", (setting) =>
    twoColourTexture(typeFrom(setting), colourFrom(setting), colourFrom(setting)),
  ),
  BackMultiGradient: property("texture", readMultiGradient),
  BackPixmap: property("texture", readPixmap),
  CornerRadius: property("cornerRadius", (setting) =>
    parseNumber(needed(setting, "the radius"), 0, MAX_SIDE),
  ),
  Inherit: {
    usage: "style",
    summary: "Take on all that another style sets.",
    apply: ({ style, others }, setting) => {
      const name = needed(setting, "a style's name");
      const parent = others.get(name.toLowerCase());
      if (!parent)
        throw new Refusal(`no style ${quoted(name)} is defined above${didYouMean(name, others.keys())}`);
      Object.assign(style, parent);
    },
  },
  MaxColors: TRUE_COLOUR,
  TextStyle: property("relief", (setting) => parseRelief(needed(setting, "the style"))),
  DrawTextBackground: property("textBackground", ({ words }) => {
    const value = words.next() ?? "1";
    return /^\d+$/.test(value) ? Number(value) !== 0 : parseSwitch(value);
  }),
};
