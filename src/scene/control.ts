import type { Point, Rect } from "../base/geometry.ts";
import type { Gesture } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import type { FingerScroller } from "./finger-scroller.ts";
import type { Scene } from "./scene.ts";

/** What makes a node answer to a finger or to the keyboard. */
export interface Control {
  /** In pixels, for the ring that shows keyboard focus. */
  readonly cornerRadius: number;
  setPressed(pressed: boolean): void;
  activate(): void;
  /** With this it keeps a finger that wanders off it, and no swipe that starts on it turns the page. */
  readonly drag?: Drag;
  /** With this, a finger that moves up or down on it, or on any button within it, scrolls it. */
  readonly scroll?: Scrolling;
  /** An arrow key while it has the focus. Returns false to let the focus move on. */
  nudge?(direction: Point): boolean;
  /** The mouse has come onto it, or has gone. A finger never hovers. */
  setHovered?(hovered: boolean): void;
  /** Each place of the mouse while it is hovered with no button held, in screen pixels. */
  hoverAt?(point: Point): void;
  /** Every gesture of a contact that began on it, before any of them takes effect. */
  follow?(gesture: Gesture): void;
  /** Shown under a resting mouse, at a long press, and with the focus. */
  readonly hint?: string;
  readonly hintStyle?: HintStyle;
  /** What can be dragged from it to a dock. */
  readonly item?: { text(): string; readonly isAllItDoes: boolean };
  /** A point on screen at which it can be touched, by default its centre. Undefined keeps the focus off it. */
  focusPoint?(): Point | undefined;
}

/** Another look and pace for a hint than the usual. */
export interface HintStyle {
  /** In milliseconds: before it shows, and then until it goes. */
  readonly delay: number;
  readonly milliseconds: number;
  open(scene: Scene, text: string, anchor: Rect): Releasable;
}

/** Follows one finger, in screen pixels. A control that has been dragged is not activated. */
export interface Drag {
  begin(point: Point): void;
  move(point: Point): void;
  end(cancelled: boolean): void;
}

/** Lengths are in screen pixels. */
export interface Scrolling {
  readonly scroller: FingerScroller;
  /** For a notch of the wheel. */
  readonly step: number;
  /** What is kept in view above and below the button that has the focus. */
  readonly reach: number;
}
