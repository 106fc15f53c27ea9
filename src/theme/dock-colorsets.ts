/** Fvwm's colorsets, as far as a dock's tiles use them. */
import { Refusal } from "../base/refusal.ts";
import { parseInteger, parseNumber } from "../base/values.ts";
import { Words } from "../commands/words.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Colorset } from "./dock.ts";
import { applyKeyword, type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import type { Texture } from "./style.ts";
import { colourFrom, pictureFrom } from "./style-values.ts";
import { glassTexture, gradientTexture, twoColourTexture } from "./textures.ts";

/** Fvwm's own themes use 40. */
const MAX_COLORSET = 9999;
/** A new colorset is black on grey. */
const [FORE, BACK] = [0xff000000, 0xffbebebe];
/** An option runs to the next comma that is outside quotes and brackets. */
const OPTION = /(?:"[^"]*"|\([^()]*\)|[^,])+/g;

export function colorsetNumberFrom(setting: Setting): number {
  return parseInteger(needed(setting, "the colorset's number"), 0, MAX_COLORSET);
}

/** Without a colour, or with one that Fvwm works out, the usual one counts again. */
function colour(
  summary: string,
  set: (colorset: Colorset, value: Colour | undefined) => void,
): Keyword<Colorset> {
  const apply = (colorset: Colorset, { words, folder }: Setting): void => {
    const text = words.phrase();
    set(colorset, /^(average|contrast|)$/i.test(text) ? undefined : folder.colour(text));
  };
  return { usage: "[colour]", summary, apply };
}

function face(
  usage: string,
  summary: string,
  read: (setting: Setting) => Texture | undefined,
): Keyword<Colorset> {
  return {
    usage,
    summary,
    apply: ({ style }, setting) => void Object.assign(style, { texture: read(setting) }),
  };
}

function picture(summary: string, fit: "tile" | "stretch"): Keyword<Colorset> {
  return face("picture", summary, (setting) => ({
    kind: "picture",
    picture: pictureFrom(setting),
    fit,
    opacity: 1,
  }));
}

/** `shades from to`, or `shades segments colour length colour …`. `type` is AfterStep's. */
function readGradient(type: number, setting: Setting): Texture {
  parseInteger(needed(setting, "the number of shades"), 0, 1_000_000);
  const first = needed(setting, "a colour");
  if (!/^\d+$/.test(first)) return twoColourTexture(type, setting.folder.colour(first), colourFrom(setting));
  const stops = [{ offset: 0, colour: colourFrom(setting) }];
  let length = 0;
  for (let segments = parseInteger(first, 1, 1000); segments > 0; segments--) {
    length += parseNumber(needed(setting, "a segment's length"), 0, 1_000_000);
    stops.push({ offset: length, colour: colourFrom(setting) });
  }
  if (length === 0) throw new Refusal("the segments have no length; give each its share, such as 50");
  return gradientTexture(
    type,
    stops.map((stop) => ({ ...stop, offset: stop.offset / length })),
  );
}

function gradient(direction: string, type: number): Keyword<Colorset> {
  return face(
    "shades (from to | segments colour length colour …)",
    `A gradient that runs ${direction}.`,
    (setting) => readGradient(type, setting),
  );
}

function each(names: string, entry: Keywords<Colorset>[string]): Keywords<Colorset> {
  return Object.fromEntries(names.split(" ").map((name) => [name, entry]));
}

/** What follows `Colorset number`, with commas between. */
export const COLORSET_OPTIONS: Keywords<Colorset> = {
  ...each(
    "fg Fore Foreground",
    colour("The colour of labels.", ({ style }, value = FORE) => {
      style.foreColour = value;
    }),
  ),
  ...each(
    "bg Back Background",
    colour("The colour of a tile that has no picture or gradient.", ({ style }, value = BACK) => {
      style.backColour = value;
    }),
  ),
  ...each(
    "hi Hilite Hilight",
    colour("The lit side of the bevel.", (colorset, lit) => Object.assign(colorset, { lit })),
  ),
  ...each(
    "sh Shade Shadow",
    colour("The shaded side of the bevel.", (colorset, shaded) => Object.assign(colorset, { shaded })),
  ),
  ...each("Pixmap AspectPixmap", picture("A picture, stretched to the tile.", "stretch")),
  TiledPixmap: picture("A picture, which gives buttons their size.", "tile"),
  HGradient: gradient("across", 4),
  VGradient: gradient("down", 2),
  DGradient: gradient("from the top left corner", 6),
  BGradient: gradient("from the bottom left corner", 7),
  ...each(
    "Transparent RootTransparent",
    face("", "Let what lies below show through.", () => glassTexture(undefined)),
  ),
  Plain: face("", "Take away any picture or gradient.", () => undefined),
  ...each("SGradient CGradient RGradient YGradient", "a tile's gradient runs straight; use DGradient"),
  ...each("Shape TiledShape AspectShape NoShape", "a tile takes its shape from its picture's transparency"),
  ...each("Dither NoDither", "every screen is true colour"),
  ...each(
    "fgsh fgTint bgTint Tint fgAlpha Alpha IconTint IconAlpha",
    "a dock takes only its colours and its face from a colorset; use a MyStyle for more",
  ),
};

export const COLORSET_KEYWORDS: Keywords<Map<number, Colorset>> = {
  Colorset: {
    usage: "number option, …",
    summary: "Make or change one of Fvwm's colorsets, for a dock to name; `*FvwmTheme:` may come first.",
    apply: (colorsets, setting) => {
      const number = colorsetNumberFrom(setting);
      const colorset = colorsets.get(number) ?? { style: { foreColour: FORE, backColour: BACK } };
      colorsets.set(number, colorset);
      for (const option of setting.words.rest().match(OPTION) ?? []) {
        const words = new Words(option);
        const keyword = words.next();
        if (keyword) applyKeyword(COLORSET_OPTIONS, colorset, { keyword }, { ...setting, words });
      }
    },
  },
  CleanupColorsets: { summary: "Forget every colorset so far.", apply: (colorsets) => colorsets.clear() },
};
