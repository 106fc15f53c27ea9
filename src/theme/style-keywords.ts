import { MAX_SIDE } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { parseNumber } from "../base/values.ts";
import type { Colour } from "../graphics/colour.ts";
import { parseRelief } from "../graphics/text/relief.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { Style, Texture } from "./style.ts";
import {
  colourFrom,
  earlierFrom,
  fontFrom,
  lastColourFrom,
  lengthFrom,
  pictureFrom,
  switchFrom,
  typeFrom,
} from "./style-values.ts";
import { gradientTexture, mergeModeOf, pixmapTexture, TINTS, twoColourTexture } from "./textures.ts";

export const TRUE_COLOUR = "every screen is true colour";

/** Each is one more pass over the area at every frame. AfterStep's own looks have none. */
const MAX_OVERLAYS = 8;

export interface OpenStyle {
  readonly style: Style;
  /** Those defined so far, by name in lower case. */
  readonly others: ReadonlyMap<string, Style>;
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

/** As in AfterStep, a tint that is no colour leaves the style transparent. */
function readPixmap(setting: Setting): Texture {
  const type = typeFrom(setting);
  const tinted = TINTS[type];
  if (!tinted) return pixmapTexture(type, () => pictureFrom(setting));
  const { words, diagnostics, at } = setting;
  return tinted(
    words.atEnd ? undefined : diagnostics.attempt(at, "BackPixmap", () => lastColourFrom(setting)),
  );
}

function overlaysOf({ overlay }: Style): number {
  return overlay ? 1 + overlaysOf(overlay.style) : 0;
}

/** A keyword that sets one property. */
function property<Key extends keyof Style>(
  key: Key,
  usage: string,
  summary: string,
  read: (setting: Setting) => Style[Key],
): Keyword<OpenStyle> {
  return {
    usage,
    summary,
    apply: ({ style }, setting) => {
      style[key] = read(setting);
    },
  };
}

function slice(key: Extract<keyof Style, `slice${string}`>, summary: string): Keyword<OpenStyle> {
  return property(key, "pixels", summary, (setting) => lengthFrom(setting, 0, MAX_SIDE));
}

export const STYLE_KEYWORDS: Keywords<OpenStyle> = {
  Font: property("font", "font", "The font of the text.", fontFrom),
  ForeColor: property("foreColour", "colour", "The colour of the text.", lastColourFrom),
  BackColor: property(
    "backColour",
    "colour",
    "A plain ground, and the colour that bevels are shades of.",
    lastColourFrom,
  ),
  BackGradient: property(
    "texture",
    "type from to",
    "A ground that runs from one colour to another.",
    (setting) => twoColourTexture(typeFrom(setting), colourFrom(setting), colourFrom(setting)),
  ),
  BackMultiGradient: property(
    "texture",
    "type colour offset ...",
    "A ground that runs through several colours, at offsets from 0 to 1.",
    readMultiGradient,
  ),
  BackPixmap: property(
    "texture",
    "type picture|colour",
    "A ground that is a picture, a picture merged with what lies below, or a tint of what lies below.",
    readPixmap,
  ),
  SliceXStart: slice("sliceXStart", "The width of the picture's left border, which keeps its size."),
  SliceXEnd: slice("sliceXEnd", "Where the picture's right border begins."),
  SliceYStart: slice("sliceYStart", "The height of the picture's top border, which keeps its size."),
  SliceYEnd: slice("sliceYEnd", "Where the picture's bottom border begins."),
  Overlay: {
    usage: "type style",
    summary: "Merge an earlier style's ground over this one's, by a type from 130 to 145.",
    apply: ({ style, others }, setting) => {
      const mode = mergeModeOf(typeFrom(setting));
      const over = earlierFrom(setting, others, "style");
      if (overlaysOf(over) >= MAX_OVERLAYS)
        throw new Refusal(`overlays lie over ${MAX_OVERLAYS} deep; merge some of them in an image script`);
      style.overlay = { style: { ...over }, mode };
    },
  },
  CornerRadius: property(
    "cornerRadius",
    "pixels",
    "Round the ground's corners; this is Quayside's own.",
    (setting) => parseNumber(needed(setting, "the radius"), 0, MAX_SIDE),
  ),
  Inherit: {
    usage: "style",
    summary: "Take on all that an earlier style sets.",
    apply: ({ style, others }, setting) => void Object.assign(style, earlierFrom(setting, others, "style")),
  },
  TextStyle: property("relief", "0-9", "Emboss, sink, shade or outline the text.", (setting) =>
    parseRelief(needed(setting, "the style")),
  ),
  DrawTextBackground: property(
    "textBackground",
    "[0|1]",
    "Put a patch of the back colour behind the text.",
    switchFrom,
  ),
  MaxColors: TRUE_COLOUR,
  BlurSize: "it blurs a copy of X11's root window, and here what lies below shows through as it is",
};
