import { EASINGS } from "../base/easing.ts";
import { clamp } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { FillLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Typist } from "../scene/seat.ts";
import { followUse, useFor } from "../skin/typing/inline-keyboard.ts";
import { keyboardHeight, TouchKeyboard } from "../skin/typing/touch-keyboard.ts";
import type { Surroundings } from "./surroundings.ts";

const SLIDE_MILLISECONDS = 180;
/** In design pixels, between what is typed in and the keyboard. */
const CLEARANCE = 10;
/** Parts the keyboard from a page of its own colour. */
const EDGE = 0x608a94a0;
const TERMINAL_LOOK = { isDark: true, accent: 0xff1f6fd6 } as const;

/** A keyboard that comes up from below for one typist, and lifts the typist's window as far as keeps it in view. */
export class KeyboardSheet implements Releasable {
  private readonly window: SceneNode;
  private readonly lifted: SceneNode;
  private readonly following = new Owner();
  /** How far that window is lifted, and where that left it. */
  private lift = { by: 0, y: 0 };
  private share = 0;
  private sliding: Releasable | undefined;

  constructor(
    private readonly node: SceneNode,
    readonly typist: Typist,
    private readonly around: Surroundings,
    hide: () => void,
  ) {
    const { scene, workshop } = around;
    const { seat } = scene;
    const stated = typist.entry ? {} : ({ form: "terminal" } as const);
    const use = useFor(typist.entry, stated, workshop);
    const bounds = { x: 0, y: 0, width: scene.width, height: keyboardHeight(scene, use.form) };
    const keyboard = new TouchKeyboard(bounds, {
      ...use,
      typesetter: workshop.typesetter,
      clock: workshop.clock,
      look: typist.entry?.look ?? TERMINAL_LOOK,
      type: (event) => typist.key(event),
      hide,
    });
    seat.offerKeypad(keyboard, { isInline: false, contact: (event) => keyboard.contact(event) });
    this.window = scene.open(new SceneNode("window", "Keyboard", { ...bounds, y: scene.height }), "notice");
    this.window.add(keyboard);
    this.window.add(new FillLayer("edge", { ...bounds, height: Math.ceil(workshop.artwork.scale) }, EDGE));
    this.lifted = scene.children.find((window) => node.isWithin(window)) ?? node;
    this.following.own(followUse(keyboard, stated, workshop, typist));
    this.following.own(seat.caretMoved.listen(() => this.place(this.share)));
    this.slideTo(1);
  }

  /** Slides away, and then disposes of itself. */
  close(): void {
    this.following.dispose();
    this.window.ghost = true;
    this.slideTo(0);
  }

  /** Takes the place of another at once, so that going from field to field does not make the keyboard bob. */
  replace(other: KeyboardSheet): void {
    const { share } = other;
    other.dispose();
    this.place(share);
    this.slideTo(1);
  }

  dispose(): void {
    this.following.dispose();
    this.sliding?.dispose();
    if (this.window.parent) this.place(0);
    this.window.dispose();
  }

  private slideTo(end: 0 | 1): void {
    const start = this.share;
    this.sliding?.dispose();
    this.sliding = this.around.scene.animations.start({
      milliseconds: SLIDE_MILLISECONDS,
      step: (progress) => {
        this.place(start + (end - start) * EASINGS.out(progress));
        if (progress === 1 && end === 0) this.dispose();
      },
    });
  }

  private place(share: number): void {
    const { window, lifted, node } = this;
    const { scene, workshop } = this.around;
    const risen = Math.round(share * window.height);
    this.share = share;
    window.moveTo(0, scene.height - risen);
    // A window that something else has moved meanwhile is where it is meant to be.
    const before = lifted.y === this.lift.y ? this.lift.by : 0;
    const { y, height } = this.typist.caretLine?.() ?? node.screenBounds;
    const by = clamp(y + before + height + workshop.artwork.pixels(CLEARANCE) - window.y, 0, risen);
    lifted.moveTo(lifted.x, lifted.y + before - by);
    this.lift = { by, y: lifted.y };
  }
}
