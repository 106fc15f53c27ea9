import { intersect, type Point, type Rect } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import { placeIcon } from "../frame/icon-boxes.ts";
import { IconTile } from "../frame/icon-tile.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { shifted } from "./room.ts";
import type { Windows } from "./windows.ts";

/** The icons of iconified windows. They lie on the screen, under every window. */
export class Icons implements Releasable {
  private readonly owner = new Owner();
  private readonly tiles = new Map<ManagedWindow, IconTile>();
  /** Where the visitor has put them. */
  private readonly chosen = new WeakMap<ManagedWindow, Point>();
  private onScreen = false;

  constructor(
    private readonly windows: Windows,
    private readonly around: Surroundings,
    /** What else an icon keeps clear of. */
    private readonly reserved: () => readonly Rect[],
  ) {
    this.owner.own(windows.changed.listen(() => this.update()));
    this.owner.own(windows.closed.listen((window) => this.remove(window)));
  }

  get showing(): Rect[] {
    return [...this.tiles.values()].filter(({ visible }) => visible).map(({ screenBounds }) => screenBounds);
  }

  show(): void {
    this.onScreen = true;
    for (const tile of this.tiles.values()) this.around.scene.open(tile, "desk");
  }

  chosenFor(window: ManagedWindow): Point | undefined {
    return this.chosen.get(window);
  }

  tileOf(window: ManagedWindow): SceneNode | undefined {
    return this.tiles.get(window);
  }

  windowOf(node: SceneNode | undefined): ManagedWindow | undefined {
    return [...this.tiles].find(([, tile]) => node?.isWithin(tile))?.[0];
  }

  async iconify(window: ManagedWindow): Promise<void> {
    if (window.iconic) return;
    const { theme, workshop, scene } = this.around;
    const { name, options } = window;
    window.set({ iconic: true });
    if (this.windows.focused === window) this.windows.refocus();
    if (theme.feel.suppressesIcons || options.showsIcon === false) return;
    const showsTitle = options.iconTitle ?? theme.feel.iconTitles ?? options.icon === undefined;
    const tile = await IconTile.load(
      this.around.look(),
      { title: window.birth.applet.iconName ?? name, picture: options.icon, showsTitle },
      workshop,
    );
    if (this.owner.disposed || window.closed || !window.iconic || this.tiles.has(window)) {
      tile.dispose();
      return;
    }
    const { x, y } = this.chosen.get(window) ?? this.placeFor(tile);
    tile.moveTo(x, y);
    this.tiles.set(window, tile);
    if (this.onScreen) scene.open(tile, "desk");
    this.update();
  }

  /** It comes to the desk that is showing, unless icons are stubborn. */
  restore(window: ManagedWindow): void {
    if (!window.iconic || window.closed) return;
    const { theme, desks } = this.around;
    this.remove(window);
    window.set({ iconic: false, ...(!theme.feel.stubbornIcons && { desk: desks.current }) });
    this.windows.raise(window);
    this.windows.reveal(window);
    this.windows.setFocus(window);
  }

  moveTo(window: ManagedWindow, { x, y }: Point): void {
    this.chosen.set(window, { x, y });
    this.tiles.get(window)?.moveTo(x, y);
  }

  dispose(): void {
    this.owner.dispose();
    for (const tile of this.tiles.values()) tile.dispose();
  }

  private remove(window: ManagedWindow): void {
    this.tiles.get(window)?.dispose();
    this.tiles.delete(window);
  }

  /** The windows that icons dance out from under. */
  private covers(): Rect[] {
    const { theme, desks } = this.around;
    if (!theme.feel.dancingIcons) return [];
    return this.windows
      .footprints(desks.current, () => true)
      .map((rect) => shifted(rect, this.windows.viewport, -1));
  }

  private placeFor(tile: IconTile): Point {
    const { screen, artwork } = this.around.workshop;
    const others = [...this.tiles.values()].filter((other) => other !== tile && other.visible);
    const taken = [...others, ...this.reserved(), ...this.covers()];
    return placeIcon(this.around.look(), tile, screen, artwork.scale, taken);
  }

  private update(): void {
    const { theme, desks } = this.around;
    const covers = this.tiles.size > 0 ? this.covers() : [];
    for (const [window, tile] of this.tiles) {
      tile.visible = theme.feel.stickyIcons === true || window.desk === desks.current;
      tile.setState({ focused: window === this.windows.focused, sticky: window.sticky });
      if (!tile.visible || this.chosen.has(window) || !covers.some((cover) => intersect(cover, tile)))
        continue;
      const { x, y } = this.placeFor(tile);
      tile.moveTo(x, y);
    }
  }
}
