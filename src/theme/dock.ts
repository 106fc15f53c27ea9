import type { Place } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import type { Font } from "../graphics/text/font.ts";
import type { Style } from "./style.ts";
import type { CommandLine, PictureFile } from "./theme.ts";

export interface DockButton {
  readonly label: string;
  readonly at: Place;
  /** Stacked from the bottom up. */
  icons: readonly PictureFile[];
  command?: CommandLine;
  folder?: DockButton[];
  size?: Size;
  /** It cannot be pressed. */
  transient?: boolean;
}

/** A distance from the left or top of the screen, or from the opposite edge. */
export interface EdgeOffset {
  readonly distance: number;
  readonly fromFarEdge: boolean;
}

export interface Dock {
  /** For labels whose style names no font. The theme's own fonts fill in for it. */
  font?: Font;
  /** The keyword that its lines start with: `Wharf`, or another such as `ToolsWharf`. */
  readonly name: string;
  readonly buttons: DockButton[];
  horizontal: boolean;
  /** The number of rows of a horizontal dock, or columns of a vertical one. */
  lanes: number;
  x: EdgeOffset;
  y: EdgeOffset;
  /** The whole dock's, shared out among its buttons. */
  size?: Size;
  centred: boolean;
  buttonSize?: Size;
  iconSize?: Size;
  spacing: number;
  showLabels: boolean;
  border: boolean;
  push: "none" | "inset" | "full";
  animate: boolean;
  animateSteps: number;
  animateDelay: number;
  /** From the keywords that came before MyStyle. They count only where there is no tile style. */
  readonly oldTile: Style & {
    textureType?: number;
    gradientEnds?: readonly [number, number];
    pixmap?: PictureFile;
  };
}

export function newDock(name: string): Dock {
  const corner = { distance: 0, fromFarEdge: false };
  return {
    name,
    buttons: [],
    horizontal: false,
    lanes: 1,
    x: corner,
    y: corner,
    centred: false,
    spacing: 0,
    showLabels: false,
    border: true,
    push: "inset",
    animate: false,
    animateSteps: 12,
    animateDelay: 0,
    oldTile: {},
  };
}
