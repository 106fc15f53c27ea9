/** What the `database` says of windows. */
import { matchesPattern } from "../base/wildcard.ts";
import type { PictureFile } from "./theme.ts";
import type { Geometry } from "./x-geometry.ts";

export const LAYERS: readonly [minimum: number, maximum: number] = [-10_000, 10_000];

/** AfterStep keeps a desk's number in 32 bits. */
export const DESK_NUMBERS: readonly [minimum: number, maximum: number] = [-(2 ** 31), 2 ** 31 - 1];

/** What is absent is left to earlier rules. Lengths are in design pixels. */
export interface WindowOptions {
  title?: boolean;
  verticalTitle?: boolean;
  handles?: boolean;
  borderWidth?: number;
  /** Whether each title button shows, by its number. */
  buttons?: Readonly<Record<number, boolean>>;
  /** The names of a MyFrame and of MyStyles. Empty is the look's own. */
  frame?: string;
  focusStyle?: string;
  unfocusStyle?: string;
  stickyStyle?: string;

  icon?: PictureFile;
  showsIcon?: boolean;
  iconTitle?: boolean;

  layer?: number;
  sticky?: boolean;
  avoidsCover?: boolean;
  takesFocus?: boolean;
  focusedAtFirst?: boolean;
  listed?: boolean;
  circulated?: boolean;

  iconic?: boolean;
  fullscreen?: boolean;
  /** `any` is whichever is showing. */
  desk?: number | "any";
  viewportX?: number;
  viewportY?: number;
  geometry?: Geometry;
  box?: string;
  honoursOwnPosition?: boolean;
}

export interface WindowRule {
  readonly pattern: string;
  readonly options: WindowOptions;
}

/** Every rule that matches one of a window's names counts, and later ones over earlier. */
export function optionsFor(
  names: readonly string[],
  rules: readonly WindowRule[],
  own: WindowOptions = {},
): WindowOptions {
  const merged = { ...own };
  for (const { pattern, options } of rules) {
    if (names.some((name) => matchesPattern(pattern, name)))
      Object.assign(merged, options, { buttons: { ...merged.buttons, ...options.buttons } });
  }
  return merged;
}
