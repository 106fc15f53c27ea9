/** The keys that work the shell, by the kernel's names. */
import type { Point } from "../base/geometry.ts";

export const [LEFT, RIGHT, UP, DOWN]: readonly [Point, Point, Point, Point] = [
  { x: -1, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];
export const ARROWS: Readonly<Record<string, Point>> = {
  KEY_LEFT: LEFT,
  KEY_RIGHT: RIGHT,
  KEY_UP: UP,
  KEY_DOWN: DOWN,
};

/** A keyboard's two, a remote control's two, and Space. */
export const PRESSING_KEYS: readonly string[] = [
  "KEY_ENTER",
  "KEY_KPENTER",
  "KEY_OK",
  "KEY_SELECT",
  "KEY_SPACE",
];

export const MODIFIER_KEY = /^KEY_(LEFT|RIGHT)(SHIFT|CTRL|ALT|META)$/;
