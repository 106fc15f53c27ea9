import type { Clock } from "../base/clock.ts";
import { centreOf } from "../base/geometry.ts";
import type { Gesture, InputEvent } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import type { Typesetter } from "../graphics/text/typesetter.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import type { GestureName } from "../theme/theme.ts";
import { Hints } from "./hints.ts";
import { Hover } from "./hover.ts";
import { KeyboardFocus } from "./keyboard-focus.ts";
import { ScrollRouter } from "./scroll-router.ts";
import { TouchRouter } from "./touch-router.ts";

export interface SceneInputOptions {
  readonly clock: Clock;
  readonly typesetter: Typesetter;
  /** Screen pixels for each design pixel, for hints and the focus ring. The default is 1. */
  readonly scale?: number;
  /** For the gestures that no control takes. */
  readonly bindings?: ReadonlyMap<GestureName, () => void>;
}

/** Works a scene's controls by finger, mouse and keyboard. Give it each event before its gestures. */
export class SceneInput implements Releasable {
  private readonly hints: Hints;
  private readonly hover: Hover;
  private readonly touch: TouchRouter;
  private readonly scrolling: ScrollRouter;
  private readonly keyboard: KeyboardFocus;

  constructor(
    private readonly scene: Scene,
    { clock, typesetter, scale = 1, bindings = new Map() }: SceneInputOptions,
  ) {
    this.hints = new Hints(scene, typesetter, clock, scale);
    this.hover = new Hover(scene, this.hints, clock);
    this.touch = new TouchRouter(scene, bindings, this.hints);
    this.scrolling = new ScrollRouter(scene);
    this.keyboard = new KeyboardFocus(scene, scale, (node) => {
      if (node) this.scrolling.reveal(node);
      this.hints.offer(node, centreOf((node ?? scene).screenBounds));
      if (node) scene.seat.chosen.emit(node);
    });
  }

  /** The control that has the keyboard's ring. */
  get focused(): SceneNode | undefined {
    return this.keyboard.focused();
  }

  input(event: InputEvent): void {
    if (event.type !== "key") {
      this.scrolling.wheel(event);
      this.hover.follow(event);
      return;
    }
    this.scene.seat.key(event);
    this.scrolling.key(event, this.focused);
    if (event.key !== "KEY_ESC") this.keyboard.key(event);
  }

  gesture(gesture: Gesture): void {
    const touched = gesture.type === "press" ? this.scene.nodeAt(gesture) : undefined;
    if (touched) this.focus(undefined);
    for (const passed of this.scrolling.filter(gesture)) this.touch.route(passed);
    if (touched) this.scene.seat.chosen.emit(touched);
    if (gesture.type === "release") this.hover.update();
  }

  /** Moves the keyboard's ring to a control, or takes it away. */
  focus(node: SceneNode | undefined): void {
    this.keyboard.focus(node);
  }

  /** Moves the ring to the first control within a node, or takes it away if there is none. */
  focusWithin(node: SceneNode): void {
    this.focus(this.keyboard.reachableIn(node)[0]);
  }

  dispose(): void {
    this.focus(undefined);
    this.hover.dispose();
    this.hints.dispose();
  }
}
