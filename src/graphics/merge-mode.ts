import { numberOf } from "./channels.ts";

/** `over`, then AfterStep's fifteen, in the addon's order. docs/images.md has their formulas. */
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

export function modeNumber(mode: MergeMode): number {
  return numberOf(mode, MERGE_MODES);
}
