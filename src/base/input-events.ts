/** What input devices, the web console and commands all produce, in screen pixels. */
import type { Point } from "./geometry.ts";

export type MouseButton = "left" | "right" | "middle";

/** The `id` of a mouse that moves with no button held. */
export const HOVER_ID = 0;

export const LONG_PRESS_MILLISECONDS = 600;

/** Scanners send a key every 1 to 30 ms. A fast typist averages 80, and never keeps under this for a word. */
export const SCAN_GAP_MILLISECONDS = 40;

/** A contact is a finger, or a held mouse button, from its `down` to its `up`. */
export interface ContactEvent extends Point {
  readonly type: "down" | "move" | "up";
  readonly id: number;
  /** Milliseconds, on a scale of the source's own. */
  readonly time: number;
  readonly source: "touch" | "mouse";
  readonly button?: MouseButton;
  /** On a hovering mouse's `move`: the notches that its wheel has turned, away from the hand being positive. */
  readonly wheel?: number;
  /** The kiosk adds these to a `down`. */
  readonly modifiers?: readonly Modifier[];
  /** The contact was lost rather than lifted, so it must press nothing. */
  readonly cancelled?: true;
}

/** Meta is either Alt key, unless the layout makes the right one AltGr. */
export type Modifier = "shift" | "control" | "meta" | "super";

/** What a key means in the keyboard's layout. */
export interface Keystroke {
  /** X11's name for it with the modifiers that are held, such as `Return`, `Q` or `asterisk`. */
  readonly symbol: string;
  /** The same with no modifier: `Return`, `q`, `8`. Under a layout of another script, it is that of `us`. */
  readonly plainSymbol: string;
  /** What it types: never a control character, and nothing while Control, Meta or Super is held. */
  readonly text: string;
}

export interface KeyEvent {
  readonly type: "key";
  /** The kernel's name, such as `KEY_ENTER`. */
  readonly key: string;
  readonly down: boolean;
  readonly repeat?: true;
  /** The key was lost rather than let go, so it must press nothing. */
  readonly cancelled?: true;
  readonly time: number;
  /** The kiosk adds this to a key that goes down. */
  readonly stroke?: Keystroke;
  /** The kiosk adds these: those that were held before this event. */
  readonly modifiers?: readonly Modifier[];
}

export type InputEvent = ContactEvent | KeyEvent;

/** A contact's id or a key's name. */
export type InputSource = number | string;

export function sourceOf(event: InputEvent): InputSource {
  return event.type === "key" ? event.key : event.id;
}

export function begins(event: InputEvent): boolean {
  return event.type === "key" ? event.down && !event.repeat : event.type === "down";
}

export function ends(event: InputEvent): boolean {
  return event.type === "key" ? !event.down : event.type === "up";
}

export type Direction = "left" | "right" | "up" | "down";

interface GestureOf<Type extends string> extends Point {
  readonly type: Type;
  readonly id: number;
}

/** Every contact gives `press` first and `release` last, with whatever it turned out to be in between. */
export type Gesture =
  | GestureOf<"press" | "long-press" | "drag">
  | (GestureOf<"tap"> & { readonly count: 1 | 2 | 3 })
  | (GestureOf<"swipe"> & { readonly direction: Direction })
  | (GestureOf<"release"> & { readonly cancelled: boolean });

/** Hands out contact ids, so that contacts from different sources never share one. */
export class ContactIds {
  private last: number = HOVER_ID;

  next(): number {
    return ++this.last;
  }
}
