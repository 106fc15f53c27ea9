/** AfterStep's numbered gradients and pixmaps. */
import { alternatives } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { argb, BLACK, type Colour, channelsOf, WHITE } from "../graphics/colour.ts";
import type { Gradient } from "../graphics/image.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { Texture } from "./style.ts";
import type { PictureFile } from "./theme.ts";

interface GradientType {
  readonly direction: Gradient["direction"];
  /** It runs to the middle and back. */
  readonly mirrored?: true;
}

/** Types 8 and 9 follow the real program; its manual has them the other way round. */
const GRADIENT_TYPES: Readonly<Record<number, GradientType>> = {
  1: { direction: "down-right" },
  2: { direction: "down" },
  3: { direction: "down", mirrored: true },
  4: { direction: "right" },
  5: { direction: "right", mirrored: true },
  6: { direction: "down-right" },
  7: { direction: "up-right" },
  8: { direction: "down" },
  9: { direction: "right" },
};

export function gradientTexture(type: number, stops: Gradient["stops"]): Texture {
  const found = GRADIENT_TYPES[type];
  if (!found) throw new Refusal(`gradient type ${type} is not ${alternatives(Object.keys(GRADIENT_TYPES))}`);
  const outward = stops.map(({ offset, colour }) => ({ offset: offset / 2, colour }));
  const back = outward.map(({ offset, colour }) => ({ offset: 1 - offset, colour })).reverse();
  return {
    kind: "gradient",
    gradient: { direction: found.direction, stops: found.mirrored ? [...outward, ...back] : stops },
  };
}

export function twoColourTexture(type: number, from: Colour, to: Colour): Texture {
  return gradientTexture(type, [
    { offset: 0, colour: from },
    { offset: 1, colour: to },
  ]);
}

/** BackPixmap 129: what lies below, multiplied by the colour. */
export function glassTexture(tint: Colour | undefined): Texture {
  return { kind: "tint", darken: tint === undefined ? WHITE : (tint | BLACK) >>> 0 };
}

/** BackPixmap 149: a channel under 0x7F darkens what lies below, and one over it brightens. */
function twoWayTexture(tint: Colour | undefined): Texture {
  if (tint === undefined) return glassTexture(undefined);
  const [, red, green, blue] = channelsOf(tint);
  const each = (change: (value: number) => number): Colour =>
    argb(255, change(red), change(green), change(blue));
  const darken = each((value) => (value >= 0x7f ? 255 : 2 * value));
  if (Math.max(red, green, blue) <= 0x80) return { kind: "tint", darken };
  return { kind: "tint", darken, brighten: each((value) => Math.max(0x80, value)) };
}

const [FIRST_TILED_MERGE, FIRST_STRETCHED_MERGE] = [130, 150];
/** In the real program's order; its manual has another from the third on. */
const MERGES: readonly MergeMode[] = [
  "allanon",
  "over",
  "add",
  "colorize",
  "darken",
  "diff",
  "dissipate",
  "hue",
  "lighten",
  "overlay",
  "saturate",
  "screen",
  "sub",
  "tint",
  "value",
  "over",
];
/** AfterStep cuts a window's shape from 125 and 126. Here every picture's alpha does that. */
const PLAIN_PIXMAPS: Readonly<Record<number, "tile" | "stretch">> = {
  125: "stretch",
  126: "tile",
  127: "stretch",
  128: "tile",
};

export const TINTS: Readonly<Record<number, (tint: Colour | undefined) => Texture>> = {
  129: glassTexture,
  149: twoWayTexture,
};

export function mergeModeOf(type: number): MergeMode {
  const mode = MERGES[type - FIRST_TILED_MERGE] ?? MERGES[type - FIRST_STRETCHED_MERGE];
  if (!mode) throw new Refusal(`merge type ${type} is not from 130 to 145, or from 150 to 165`);
  return mode;
}

/** `pictureOf` is asked only once the type is known to be good. */
export function pixmapTexture(type: number, pictureOf: () => PictureFile): Texture {
  const plain = PLAIN_PIXMAPS[type];
  if (plain) return { kind: "picture", picture: pictureOf(), fit: plain, opacity: 1 };
  if (type < FIRST_TILED_MERGE)
    throw new Refusal(`pixmap type ${type} is not from 125 to 145, or from 149 to 165`);
  const mode = mergeModeOf(type);
  const fit = type < FIRST_STRETCHED_MERGE ? "tile" : "stretch";
  return { kind: "picture", picture: pictureOf(), fit, opacity: 1, mode };
}
