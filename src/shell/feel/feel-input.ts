import type { Point } from "../../base/geometry.ts";
import {
  type ContactEvent,
  type Gesture,
  HOVER_ID,
  type InputEvent,
  type KeyEvent,
  type Modifier,
} from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { MODIFIER_KEY } from "../keys.ts";
import type { InputFilter } from "../surroundings.ts";
import type { Circulation } from "../windows/circulation.ts";
import type { Grab } from "../windows/grab.ts";
import type { ManagedWindow } from "../windows/managed-window.ts";
import type { Workbench } from "../windows/workbench.ts";
import { Bindings } from "./bindings.ts";
import { Clicks } from "./clicks.ts";
import { EdgeScroll } from "./edge-scroll.ts";
import { BUTTON_NUMBERS, Presses } from "./presses.ts";
import { type Spot, spotAt } from "./spot.ts";
import { TitleBalloons } from "./title-balloons.ts";

const MODIFIER_KEYS: Readonly<Record<Modifier, RegExp>> = {
  shift: /^KEY_(LEFT|RIGHT)SHIFT$/,
  control: /^KEY_(LEFT|RIGHT)CTRL$/,
  meta: /^KEY_(LEFT|RIGHT)ALT$/,
  super: /^KEY_(LEFT|RIGHT)META$/,
};
/** The commands that go on while their key is held. A held Alt+F4 must close one window. */
const REPEATING = /^(Scroll|CursorMove|Warp\w*|ChangeWindow\w+|Circulate\w+)\b/i;
/** A swipe draws the desk along, so the viewport goes the other way. */
const SWIPES = { left: [100, 0], right: [-100, 0], up: [0, 100], down: [0, -100] } as const;

/** Works windows and desks as the feel says: its bindings, its focus policy and its edges. */
export class FeelInput implements InputFilter, Releasable {
  readonly bindings: Bindings;
  readonly clicks: Clicks;
  readonly edges: EdgeScroll;
  /** Where the mouse is, while it is in use. */
  mouse: Point | undefined;
  lastMouse: Point | undefined;
  /** The latest press raised this window, so the click that ends it must not lower it again. */
  justRaised: ManagedWindow | undefined;
  isFree = false;

  private readonly owner = new Owner();
  private readonly presses: Presses;
  private readonly balloons: TitleBalloons;
  private grab: Grab | undefined;
  private hovered: ManagedWindow | undefined;
  /** Where each contact began. */
  private readonly origins = new Map<number, Spot | undefined>();
  private readonly down = new Set<number>();
  private lifted: Spot | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly circulation: Circulation,
  ) {
    const { theme, workshop, scene } = bench.around;
    this.bindings = new Bindings(theme.feel);
    this.clicks = this.owner.own(new Clicks(workshop.clock, theme.feel.clickTime, workshop.artwork.scale));
    this.edges = this.owner.own(new EdgeScroll(bench.windows.viewport, bench.around));
    this.presses = this.owner.own(new Presses(this.bindings, bench));
    this.balloons = this.owner.own(new TitleBalloons(this.bindings, bench.around));
    this.owner.own(
      scene.seat.mouseMoved.listen((point) => {
        this.mouse = point;
        this.lastMouse = point ?? this.lastMouse;
      }),
    );
    this.owner.onDispose(() => this.grab?.dispose());
  }

  /** It undoes any other. */
  begin(make: () => Grab): void {
    this.grab?.dispose();
    this.grab = make();
  }

  isDown(contact: number): boolean {
    return this.down.has(contact);
  }

  /** Sees every event, whoever takes it, so that nothing is left pressed. */
  observe(event: InputEvent): void {
    if (event.type === "key") {
      const { noSnapKey } = this.bench.around.theme.feel;
      if (MODIFIER_KEYS[noSnapKey].test(event.key)) this.isFree = event.down;
      if (!event.down && MODIFIER_KEY.test(event.key)) this.circulation.endRound();
    } else if (event.type === "down") {
      this.down.add(event.id);
    } else if (event.type === "up") {
      this.down.delete(event.id);
      this.lifted = this.origins.get(event.id);
      this.origins.delete(event.id);
      if (!this.lifted?.window?.closed) this.lifted?.window?.frame.setPressed(undefined);
      if (event.source === "touch") this.edges.dispose();
    }
  }

  input(event: InputEvent): boolean {
    if (event.type !== "key") {
      if (this.clicks.input(event) || this.presses.join(event)) return true;
      // The movement that starts a drag is also the drag's first.
      this.presses.follow(event);
      if (event.type === "move") this.clicks.input(event);
    }
    const grab = this.grab?.over ? undefined : this.grab;
    if (event.type === "move" && (event.id === HOVER_ID || grab)) this.edges.follow(event, event.source);
    if (grab) {
      grab.input(event);
      return true;
    }
    if (event.type === "key") return this.key(event);
    if (event.id === HOVER_ID) this.hover(event);
    return event.type === "down" && this.press(event);
  }

  /** A tap or a swipe on a window is not the theme's; and a swipe that the theme does not bind scrolls the desk. */
  gesture(gesture: Gesture): boolean {
    const { windows, around } = this.bench;
    if (gesture.type !== "swipe" && gesture.type !== "tap" && gesture.type !== "long-press") return false;
    const spot = gesture.type === "long-press" ? this.origins.get(gesture.id) : this.lifted;
    const isHeld = gesture.type === "long-press" && !this.bindings.forButton(3, "window");
    if (isHeld && this.offerWayOut(spot?.window, gesture)) return true;
    if (spot?.window) return gesture.type === "swipe" || !spot.hasControl;
    if (
      gesture.type === "swipe" &&
      spot &&
      !spot.hasControl &&
      !around.theme.gestures.has(`swipe_${gesture.direction}`)
    ) {
      const [across, down] = SWIPES[gesture.direction];
      if (this.edges.enabled) windows.viewport.scroll(across, down);
    }
    return false;
  }

  dispose(): void {
    this.owner.dispose();
  }

  /** The context is what the mouse rests on; or, with no mouse, the focused window or else the desk. */
  private key(event: KeyEvent): boolean {
    if (!event.down) return false;
    const { windows, around } = this.bench;
    const { focused } = windows;
    const spot = this.mouse && spotAt(this.mouse, this.bench);
    const usual = focused?.iconic ? "icon" : "window";
    const ofFocus = this.bindings.forKey(event, focused ? usual : "root");
    const line = (spot && this.bindings.forKey(event, spot.context)) ?? ofFocus;
    const isMenuKey = event.key === "KEY_SPACE" && event.modifiers?.includes("meta") === true;
    if (!line) return isMenuKey && this.offerWayOut(focused, undefined);
    if (!event.repeat || REPEATING.test(line.text))
      around.commands.run(line, { window: (focused ?? spot?.window)?.number, byHand: true });
    return true;
  }

  /** A window that fills the screen has no frame, so a feel's bindings may leave no way back. Returns whether it is one. */
  private offerWayOut(window: ManagedWindow | undefined, point: Point | undefined): boolean {
    if (!window?.beforeFullscreen || this.bindings.isLocked) return false;
    const occasion = { point: point && { x: point.x, y: point.y }, byHand: true } as const;
    this.bench.around.commands.guard(() => this.bench.openMenuOf(window, occasion));
    return true;
  }

  private hover(point: Point): void {
    const { windows, around } = this.bench;
    const { clickToFocus, sloppyFocus, bindings } = around.theme.feel;
    const spot = windows.all.length > 0 ? spotAt(point, this.bench) : undefined;
    this.balloons.follow(spot);
    if (spot?.window === this.hovered) return;
    this.hovered = spot?.window;
    // A theme with no feel of its own behaves as desktops do today.
    if (clickToFocus || (!bindings && !sloppyFocus)) return;
    if (this.hovered || !sloppyFocus) windows.setFocus(this.hovered);
  }

  private press(event: ContactEvent): boolean {
    const { windows, around } = this.bench;
    const spot = spotAt(event, this.bench);
    const window = spot?.window;
    this.origins.set(event.id, spot);
    this.circulation.endRound();
    this.balloons.dispose();
    this.justRaised = undefined;
    if (window) {
      const { raiseButtons, bindings } = around.theme.feel;
      const raises = raiseButtons?.includes(BUTTON_NUMBERS[event.button ?? "left"]) ?? !bindings;
      windows.setFocus(window);
      if (raises && windows.isCovered(window)) this.justRaised = window;
      if (raises) windows.raise(window);
      if (spot.context !== "window") window.frame.setPressed(spot.part);
    }
    if (spot && this.presses.down(event, spot)) return true;
    return event.button === "right" && this.offerWayOut(window, event);
  }
}
