import { numberOf } from "./channels.ts";

/** `over`, then AfterStep's fifteen, in the addon's order. docs/library-images.md has their formulas. */
export const MERGE_MODES = [
  "over",
  "alphablend",
  "allanon",
  "tint",
  "add",
  "sub",
  "diff",
  "darken",
  "lighten",
  "screen",
  "overlay",
  "hue",
  "saturate",
  "value",
  "colorize",
  "dissipate",
] as const;
export type MergeMode = (typeof MERGE_MODES)[number];

/** X11's logical functions, with their truth tables. They merge bit by bit, and only in a display list. */
export const LOGICAL_FUNCTIONS = {
  and: 1,
  andReverse: 2,
  andInverted: 4,
  xor: 6,
  or: 7,
  nor: 8,
  equiv: 9,
  invert: 10,
  orReverse: 11,
  orInverted: 13,
  nand: 14,
} as const;
export type LogicalFunction = keyof typeof LOGICAL_FUNCTIONS;
const FIRST_LOGICAL_MODE = 32;

export type LiveMode = MergeMode | LogicalFunction;

export function liveModeNumber(mode: LiveMode): number {
  return Object.hasOwn(LOGICAL_FUNCTIONS, mode)
    ? FIRST_LOGICAL_MODE + LOGICAL_FUNCTIONS[mode as LogicalFunction]
    : modeNumber(mode as MergeMode);
}

export function modeNumber(mode: MergeMode): number {
  return numberOf(mode, MERGE_MODES);
}
