import type { Point } from "../../base/geometry.ts";
import type { Cascade } from "./cascade.ts";
import type { Panel } from "./panel.ts";

export interface PanelAt {
  readonly cascade: Cascade;
  readonly panel: Panel;
}

/** What a finger, the mouse or the keys can do to the menus as a whole. */
export interface MenuActions {
  /** The one that has the keys, and that a press outside closes. */
  readonly active: Cascade | undefined;
  readonly pinned: readonly Cascade[];
  panelAt(point: Point): PanelAt | undefined;
  activate(cascade: Cascade): void;
  /** Opens a row's submenu, which it returns, or runs its command. */
  choose(where: PanelAt, index: number, point?: Point): Panel | undefined;
  /** Pins a panel, or closes one that is pinned. */
  togglePin(where: PanelAt): void;
  /** Offers the hint of a panel's selected row. */
  offerHint(panel: Panel | undefined): void;
  dismiss(): void;
}
