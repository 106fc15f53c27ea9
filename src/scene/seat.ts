import type { Point, Rect } from "../base/geometry.ts";
import type { ContactEvent, KeyEvent } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import type { Colour } from "../graphics/colour.ts";
import type { SceneNode } from "./node.ts";

const SHIFT_KEYS: readonly string[] = ["KEY_LEFTSHIFT", "KEY_RIGHTSHIFT"];

/** What a field asks of an on-screen keyboard. */
export interface Entry {
  readonly form: "text" | "email" | "number" | "terminal" | "none";
  readonly layouts: readonly string[];
  readonly look: { readonly isDark: boolean; readonly accent: Colour };
  /** The variable of a field whose text nobody is to be told. */
  readonly secret: string | undefined;
}

/** An on-screen keyboard. Touching it leaves the focus where it is. */
export interface Keypad {
  /** It is a part of a page, so none need come up. */
  readonly isInline: boolean;
  contact(event: ContactEvent): void;
}

/** Something that takes typed keys as they come, where a button would be pressed. */
export interface Typist {
  /** It has the keyboard whenever nothing else has, and needs no touch first. */
  readonly isEager: boolean;
  setFocused(hasFocus: boolean): void;
  /** Returns whether it took the key. */
  key(event: KeyEvent): boolean;
  /** Each event of a contact that began on it, and of a mouse over it. Returns whether a `down` makes no gestures. */
  contact?(event: ContactEvent): boolean;
  /** A field has this, and a terminal does not. */
  readonly entry?: Entry;
  /** The keys that it has just had were this barcode. Returns whether it keeps it. Without this, it gets the Enter too. */
  scan?(code: string): boolean;
  /** The part that a keyboard must not cover, in screen pixels, if not all of it. */
  caretLine?(): Rect;
}

/** What the visitor is doing, for whatever must know of it without being the control under their finger. */
export class Seat {
  /** In screen pixels. Undefined when the mouse is put away. */
  readonly mouseMoved = new Signal<Point | undefined>();
  /** A contact has begun on this node, or the keyboard's focus has come to it. */
  readonly chosen = new Signal<SceneNode | undefined>();
  /** A button or a menu's item is about to act. */
  readonly pressed = new Signal<Pick<SceneNode, "name" | "type">>();
  /** The mouse pointer is to jump to this point. */
  readonly warped = new Signal<Point>();
  /** The visitor has gone, and whatever they typed or scrolled is to be forgotten. */
  readonly cleared = new Signal();
  readonly keyed = new Signal<KeyEvent>();
  /** Those that are showing, by their nodes. */
  readonly typists = new Map<SceneNode, Typist>();
  readonly typistsChanged = new Signal();
  /** The one that has the focus. */
  typist: Typist | undefined;
  readonly focusChanged = new Signal();
  readonly caretMoved = new Signal();
  /** The visitor is done with a field. */
  readonly finished = new Signal();
  /** Those that are showing, by their nodes. */
  readonly keypads = new Map<SceneNode, Keypad>();
  /** Of the physical keyboard. */
  layoutName = (): string => "";
  private readonly shifts = new Set<string>();

  get shift(): boolean {
    return this.shifts.size > 0;
  }

  /** Lists a typist whenever its node is showing. */
  offer(node: SceneNode, typist: Typist): Releasable {
    return this.list(this.typists, node, typist);
  }

  offerKeypad(node: SceneNode, keypad: Keypad): Releasable {
    return this.list(this.keypads, node, keypad);
  }

  focus(typist: Typist | undefined): void {
    this.typist = typist;
    this.focusChanged.emit();
  }

  activate(button: SceneNode): void {
    this.pressed.emit(button);
    button.control?.activate();
  }

  key(event: KeyEvent): void {
    if (!event.down) this.shifts.delete(event.key);
    else if (SHIFT_KEYS.includes(event.key)) this.shifts.add(event.key);
    this.keyed.emit(event);
  }

  private list<Listed>(showing: Map<SceneNode, Listed>, node: SceneNode, listed: Listed): Releasable {
    return node.whileShowing(() => {
      showing.set(node, listed);
      this.typistsChanged.emit();
      return {
        dispose: (): void => {
          showing.delete(node);
          this.typistsChanged.emit();
        },
      };
    });
  }
}
