import type { Point } from "../../base/geometry.ts";
import { type ContactEvent, type Gesture, HOVER_ID } from "../../base/input-events.ts";
import type { MenuActions, PanelAt } from "./menu-actions.ts";
import type { Panel, Spot } from "./panel.ts";

/** In design pixels: how far a contact may wander and still be a tap. */
const WOBBLE = 10;
/** In design pixels a millisecond, for a mouse at the end of a menu. */
const CREEP_SPEED = 0.4;
/** A finger's speed is taken over this long before it lifts, so one that has stopped throws nothing. */
const THROW_MILLISECONDS = 100;
/** Of the view, for a tap on an end. */
const PAGE_SHARE = 0.8;

/** The one contact that is working the menus. */
interface Grip {
  readonly id: number;
  /** Undefined until it is first seen, for a contact that opened the menu. */
  from: Point | undefined;
  /** Undefined for the contact that opened the menu. */
  readonly began?: PanelAt & {
    readonly spot: Spot;
    readonly corner: Point;
    readonly offset: number;
    /** It stopped the rows as they coasted, and so chooses none. */
    readonly isBrake: boolean;
  };
  mode: "still" | "sliding" | "scrolling" | "carrying";
  trail: ContactEvent[];
}

function speedOf(trail: readonly ContactEvent[]): number {
  const [first, last] = [trail[0], trail.at(-1)];
  return first && last && last.time > first.time ? (first.y - last.y) / (last.time - first.time) : 0;
}

/** Works the menus by finger and by mouse. */
export class MenuPointer {
  private grip: Grip | undefined;
  /** The contacts whose `down` was taken, until they lift. */
  private readonly taken = new Set<number>();
  /** It went down before the menu opened, so it still makes gestures. */
  private opener: number | undefined;
  private creeping: Panel | undefined;
  private creepDirection = 0;

  constructor(
    private readonly menus: MenuActions,
    private readonly scale: number,
  ) {}

  /** Lets the contact that has opened a menu be dragged to an item. With none, any other loses its hold. */
  adopt(id: number | undefined, from: Point | undefined): void {
    this.grip = id === undefined ? undefined : { id, from, mode: "still", trail: [] };
    this.opener = id;
  }

  input(event: ContactEvent): boolean {
    const { id, type } = event;
    if (id === HOVER_ID) {
      if (!this.grip?.began) this.hover(event);
      return this.menus.active !== undefined;
    }
    if (type === "down") return this.press(event);
    const grip = this.grip?.id === id ? this.grip : undefined;
    if (grip) this.move(grip, event);
    if (type === "move") return grip !== undefined || this.taken.has(id);
    if (grip) this.release(grip, event);
    // Whatever saw the opener go down must see it lift.
    return this.taken.delete(id);
  }

  /** Keeps the opener from tapping or swiping the page under the menu. */
  gesture({ id, type }: Gesture): boolean {
    return id === this.opener && type !== "release";
  }

  private press(event: ContactEvent): boolean {
    const { menus } = this;
    const { active } = menus;
    const at = menus.panelAt(event);
    if (at && (!active || at.cascade === active)) {
      // A second finger is ignored, so that a clumsy touch acts once.
      if (this.grip?.began === undefined) this.take(at, event);
    } else {
      const isShielding = active !== undefined && (!active.isPinned || active.panels.length > 1);
      this.grip = undefined;
      menus.dismiss();
      if (!isShielding) return at !== undefined && this.press(event);
    }
    this.taken.add(event.id);
    return true;
  }

  private take(at: PanelAt, event: ContactEvent): void {
    const { panel, cascade } = at;
    const spot = panel.spotAt(event);
    const { offset, isMoving } = panel.scroller;
    const isBrake = isMoving && spot.part === "row";
    const began = { ...at, spot, offset, isBrake, corner: { x: panel.x, y: panel.y } };
    this.grip = { id: event.id, from: event, began, mode: "still", trail: [event] };
    this.menus.activate(cascade);
    panel.scroller.stop();
    this.creeping = undefined;
    cascade.restore();
    if (spot.part === "row" && !isBrake) panel.select(spot.index);
    this.menus.offerHint(panel);
  }

  private move(grip: Grip, event: ContactEvent): void {
    grip.from ??= event;
    grip.trail = [...grip.trail.filter(({ time }) => event.time - time <= THROW_MILLISECONDS), event];
    const [dx, dy] = [event.x - grip.from.x, event.y - grip.from.y];
    if (grip.mode === "still" && Math.hypot(dx, dy) > WOBBLE * this.scale)
      grip.mode = this.dragOf(grip, event);
    const { began, mode } = grip;
    if (mode === "sliding") this.hover(event);
    if (!began?.panel.parent) return;
    if (mode === "scrolling") began.panel.scroller.jumpTo(began.offset - dy);
    if (mode === "carrying") began.panel.placeAt({ x: began.corner.x + dx, y: began.corner.y + dy });
  }

  /** What a contact turns out to be doing, once it has moved. */
  private dragOf({ began }: Grip, { source }: ContactEvent): Grip["mode"] {
    if (!began?.panel.parent) return "sliding";
    const { cascade, panel, spot } = began;
    const isOnTitle = spot.part === "title" || spot.part === "pin";
    const carries = isOnTitle && cascade.isPinned && panel === cascade.root;
    const scrolls = !isOnTitle && source === "touch" && panel.scroller.limit > 0;
    if (!carries && !scrolls) return "sliding";
    cascade.closeAfter(panel);
    panel.select(undefined);
    this.menus.offerHint(undefined);
    return carries ? "carrying" : "scrolling";
  }

  private hover(point: Point): void {
    const { active, pinned } = this.menus;
    const found = this.menus.panelAt(point);
    const at = !active || found?.cascade === active ? found : undefined;
    const spot = at?.panel.spotAt(point);
    const index = spot?.part === "row" ? spot.index : undefined;
    this.creep(at, spot);
    const before = at?.panel.selected;
    for (const cascade of new Set([...pinned, active ?? []].flat())) {
      if (cascade !== at?.cascade) cascade.restore();
      else if (cascade === active) cascade.pointAt(at.panel, index);
      else at.panel.select(index);
    }
    if (active && (!at || at.panel.selected !== before)) this.menus.offerHint(at?.panel);
  }

  private creep(at: PanelAt | undefined, spot: Spot | undefined): void {
    const panel = spot?.part === "end" ? at?.panel : undefined;
    if (panel !== this.creeping) this.creeping?.scroller.stop();
    this.creeping = panel;
    if (!panel || spot?.part !== "end") return;
    at?.cascade.closeAfter(panel);
    // A mouse may leap from one end to the other, but one that only trembles must not start it afresh.
    if (!panel.scroller.isMoving || spot.direction !== this.creepDirection)
      panel.scroller.creep(spot.direction * CREEP_SPEED * this.scale);
    this.creepDirection = spot.direction;
  }

  private release({ began, mode, trail }: Grip, event: ContactEvent): void {
    const { menus } = this;
    this.grip = undefined;
    if (event.source === "touch") this.creep(undefined, undefined);
    const at = menus.panelAt(event);
    const isOnMenu = at !== undefined && at.cascade === menus.active;
    if (event.cancelled) {
      menus.active?.restore();
    } else if (mode === "scrolling") {
      if (began?.panel.parent) began.panel.scroller.coast(speedOf(trail));
    } else if (mode === "sliding") {
      const spot = isOnMenu ? at.panel.spotAt(event) : undefined;
      if (at && spot?.part === "row") menus.choose(at, spot.index, event);
      else if (!isOnMenu && !began) menus.dismiss();
    } else if (mode === "still" && began?.panel.parent && !began.isBrake) {
      this.tap(began, began.spot, event);
    }
    // A pinned menu keeps the keys and the next press only while it has a submenu open.
    if (menus.active?.isPinned && menus.active.panels.length === 1) menus.dismiss();
  }

  private tap(at: PanelAt, spot: Spot, point: Point): void {
    const { cascade, panel } = at;
    if (spot.part === "row") this.menus.choose(at, spot.index, point);
    else if (spot.part === "pin") this.menus.togglePin(at);
    else cascade.closeAfter(panel);
    if (spot.part === "title") this.stepBack(at);
    if (spot.part === "end") panel.scroller.glideBy(spot.direction * PAGE_SHARE * panel.layout.view.height);
  }

  /** On a narrow screen a submenu hides its parent, so its title is the way back. */
  private stepBack({ cascade, panel }: PanelAt): void {
    cascade.closeAfter(cascade.panels[cascade.panels.indexOf(panel) - 1] ?? panel);
    cascade.restore();
  }
}
