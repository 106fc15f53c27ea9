import { centreOf, intersect, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { within } from "./room.ts";
import type { Viewport } from "./viewport.ts";

/** As in AfterStep's own database. */
export const DOCK_LAYER = 3;

/** The open windows, with their stacking and their focus. */
export class Windows implements Releasable {
  /** Oldest first. */
  readonly all: ManagedWindow[] = [];
  /** From the bottom up. */
  stack: readonly ManagedWindow[] = [];
  /** In the order of going round. */
  readonly ring: ManagedWindow[] = [];
  readonly changed = new Signal();
  readonly closed = new Signal<ManagedWindow>();

  private readonly owner = new Owner();
  private focus: ManagedWindow | undefined;
  /** Those that have had the focus, the latest last. */
  private recent: ManagedWindow[] = [];
  private raising: Releasable | undefined;
  private onScreen = false;

  constructor(
    readonly viewport: Viewport,
    private readonly around: Surroundings,
  ) {
    this.owner.own(around.desks.changed.listen(() => this.followDesk()));
    this.owner.own(viewport.moved.listen(() => this.followViewport()));
  }

  get focused(): ManagedWindow | undefined {
    return this.focus;
  }

  /** Those that a list shows, in the feel's order. */
  get listed(): ManagedWindow[] {
    const orders = {
      circulation: this.ring,
      name: this.all.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })),
      stacking: this.stack.toReversed(),
      age: this.all,
    };
    return orders[this.around.theme.feel.listOrder].filter(({ options }) => options.listed ?? true);
  }

  /** Until now, windows have been built out of sight. */
  show(): void {
    this.onScreen = true;
    this.restack(this.stack, []);
  }

  add(window: ManagedWindow): void {
    this.all.push(window);
    this.ring.push(window);
    window.changed.listen(() => this.changed.emit());
    this.raise(window);
  }

  close(window: ManagedWindow): void {
    if (window.closed) return;
    for (const list of [this.all, this.ring]) list.splice(list.indexOf(window), 1);
    this.stack = this.stack.filter((other) => other !== window);
    this.recent = this.recent.filter((other) => other !== window);
    window.dispose();
    if (window === this.focus) this.refocus();
    this.closed.emit(window);
    this.changed.emit();
  }

  /** Puts the windows in the orders of age, circulation and focus that those of the same numbers have in another theme. */
  adoptOrders(other: Windows): void {
    const ours = (list: readonly ManagedWindow[]): ManagedWindow[] =>
      list.flatMap(({ number }) => this.all.find((window) => window.number === number) ?? []);
    const [ring, recent] = [ours(other.ring), ours(other.recent)];
    this.all.sort((a, b) => a.number - b.number);
    this.ring.sort((a, b) => ring.indexOf(a) - ring.indexOf(b));
    this.recent = recent;
  }

  holding(node: SceneNode | undefined): ManagedWindow | undefined {
    return this.all.find(({ frame }) => node?.isWithin(frame));
  }

  /** The footprints of the windows that can be seen on a desk. */
  footprints(desk: number, counts: (window: ManagedWindow) => boolean): Rect[] {
    const isThere = (window: ManagedWindow): boolean =>
      !window.iconic && (window.sticky || window.desk === desk);
    return this.all.filter((window) => isThere(window) && counts(window)).map(({ footprint }) => footprint);
  }

  setFocus(window: ManagedWindow | undefined): void {
    if (window === this.focus || window?.closed || window?.options.takesFocus === false) return;
    const { theme, workshop } = this.around;
    const left = this.focus;
    this.focus = window;
    this.raising?.dispose();
    left?.set({ focused: false });
    const hasFullscreen = this.all.some(({ beforeFullscreen }) => beforeFullscreen);
    if (hasFullscreen && window) this.raise(window);
    else if (hasFullscreen) this.restack(this.stack);
    if (!window) return;
    this.recent = [...this.recent.filter((other) => other !== window), window];
    window.set({ focused: true });
    if (theme.feel.autoRaise !== undefined)
      this.raising = workshop.clock.after(theme.feel.autoRaise, () => this.raise(window));
  }

  /** Gives the focus to the window in view that last had it. */
  refocus(): void {
    this.setFocus(this.recent.findLast((window) => this.isInView(window)));
  }

  raise(window: ManagedWindow): void {
    if (!window.closed) this.restack([...this.stack.filter((other) => other !== window), window]);
  }

  lower(window: ManagedWindow): void {
    if (!window.closed) this.restack([window, ...this.stack.filter((other) => other !== window)]);
  }

  /** Of its own layer, on its own desk. */
  neighbours(window: ManagedWindow, side: "above" | "below"): ManagedWindow[] {
    const index = this.stack.indexOf(window);
    const others = side === "above" ? this.stack.slice(index + 1) : this.stack.slice(0, index);
    return others.filter(
      ({ layer, desk, iconic }) => layer === window.layer && desk === window.desk && !iconic,
    );
  }

  isCovered(window: ManagedWindow): boolean {
    return this.neighbours(window, "above").some(({ footprint }) => intersect(footprint, window.footprint));
  }

  /** Goes to its desk and its part of it. One that has strayed off the desk is brought back. */
  reveal(window: ManagedWindow, centres = false): void {
    const { viewport } = this;
    const { desks, workshop } = this.around;
    const { width, height } = workshop.screen;
    desks.show(window.desk);
    if (window.iconic) return;
    const whole = window.sticky ? this.screenful() : rectOf(viewport.extent);
    if (!intersect(window.footprint, whole)) window.moveTo(within(window.footprint, whole));
    if (window.sticky) return;
    const middle = centreOf(window.footprint);
    if (centres) viewport.moveTo({ x: middle.x - width / 2, y: middle.y - height / 2 });
    else if (!intersect({ ...middle, width: 1, height: 1 }, this.screenful())) viewport.moveToPageOf(middle);
  }

  /** By default the one on screen. */
  screenful({ x, y }: Point = this.viewport): Rect {
    return { ...rectOf(this.around.workshop.screen), x, y };
  }

  dispose(): void {
    this.owner.dispose();
    this.raising?.dispose();
    for (const window of this.all) window.dispose();
  }

  private isInView({ closed, frame, footprint }: ManagedWindow): boolean {
    return !closed && frame.visible && intersect(footprint, this.screenful()) !== undefined;
  }

  private followDesk(): void {
    for (const window of this.all) window.update();
    this.keepFocusInView();
  }

  private followViewport(): void {
    this.keepFocusInView();
    this.changed.emit();
  }

  private keepFocusInView(): void {
    if (this.focus && this.isInView(this.focus)) return;
    if (this.around.theme.feel.restoresFocus) this.refocus();
    else this.setFocus(undefined);
  }

  /** Only the windows from the first that has moved are opened afresh, so only those are redrawn. */
  private restack(order: readonly ManagedWindow[], before: readonly ManagedWindow[] = this.stack): void {
    const { scene } = this.around;
    // A window that fills the screen gives way to another that has the focus.
    const rank = (window: ManagedWindow): number =>
      window.beforeFullscreen && (this.focus ?? window) === window ? Number.MAX_SAFE_INTEGER : window.layer;
    const bandOf = (window: ManagedWindow): "top" | "normal" =>
      rank(window) > DOCK_LAYER ? "top" : "normal";
    this.stack = order.toSorted((a, b) => rank(a) - rank(b));
    const first = this.stack.findIndex(
      (window, index) => window !== before[index] || scene.bandOf(window.frame) !== bandOf(window),
    );
    if (first < 0) return;
    if (this.onScreen) {
      for (const window of this.stack.slice(first)) scene.open(window.frame, bandOf(window));
    }
    this.changed.emit();
  }
}
