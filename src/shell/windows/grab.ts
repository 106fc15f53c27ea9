import type { Point } from "../../base/geometry.ts";
import type { InputEvent, KeyEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import { ARROWS, DOWN, LEFT, PRESSING_KEYS, RIGHT, UP } from "../keys.ts";

/** Someone has walked away, and the next visitor must not find the screen waiting for them. */
export const GRAB_MILLISECONDS = 30_000;

/** Something that has all the input until it is over. Disposing of it undoes it. */
export interface Grab extends Releasable {
  readonly over: boolean;
  input(event: InputEvent): void;
}

/** Those of Emacs, and of vi. */
const LETTERS: Readonly<Record<string, Point>> = {
  b: LEFT,
  f: RIGHT,
  p: UP,
  n: DOWN,
  h: LEFT,
  l: RIGHT,
  k: UP,
  j: DOWN,
};

export function arrowOf({ key, stroke }: KeyEvent): Point | undefined {
  const letter = stroke?.plainSymbol ?? "";
  return ARROWS[key] ?? (Object.hasOwn(LETTERS, letter) ? LETTERS[letter] : undefined);
}

export function isEnter({ key }: KeyEvent): boolean {
  return PRESSING_KEYS.includes(key);
}
