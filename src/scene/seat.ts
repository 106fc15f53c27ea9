import type { Point } from "../base/geometry.ts";
import type { ContactEvent, KeyEvent } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import type { SceneNode } from "./node.ts";

const SHIFT_KEYS: readonly string[] = ["KEY_LEFTSHIFT", "KEY_RIGHTSHIFT"];

/** Something that takes typed keys as they come, where a button would be pressed. */
export interface Typist {
  /** It has the keyboard whenever nothing else has, and needs no touch first. */
  readonly isEager: boolean;
  setFocused(hasFocus: boolean): void;
  /** Returns whether it took the key. */
  key(event: KeyEvent): boolean;
  /** Each event of a contact that began on it, and of a mouse over it. Returns whether a `down` makes no gestures. */
  contact?(event: ContactEvent): boolean;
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
  private readonly shifts = new Set<string>();

  get shift(): boolean {
    return this.shifts.size > 0;
  }

  /** Lists a typist whenever its node is showing. */
  offer(node: SceneNode, typist: Typist): Releasable {
    return node.whileShowing(() => {
      this.typists.set(node, typist);
      this.typistsChanged.emit();
      return {
        dispose: (): void => {
          this.typists.delete(node);
          this.typistsChanged.emit();
        },
      };
    });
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
}
