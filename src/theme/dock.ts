import type { Place } from "../base/diagnostics.ts";
import type { Point, Size } from "../base/geometry.ts";
import type { MouseButton } from "../base/input-events.ts";
import type { Colour } from "../graphics/colour.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { Font } from "../graphics/text/font.ts";
import type { BalloonLook } from "./balloon.ts";
import type { BevelFlag } from "./bevel-flags.ts";
import type { Style } from "./style.ts";
import type { CommandLine, PictureFile } from "./theme.ts";
import type { EdgeOffset } from "./x-geometry.ts";

/** As a label or an icon, these stand for none. */
export const NOTHING = /^(-|nil|)$/i;

/** One of the lines that share a label. The first that can run is used, with its icons if it has any. */
export interface Alternative {
  readonly at: Place;
  readonly icons: readonly PictureFile[];
}

export interface ButtonCommand extends Alternative, CommandLine {
  readonly mouseButton: MouseButton;
}

export interface Swallow extends Alternative {
  /** What the program's window was called under X11. It may have the wildcards `*` and `?`. */
  readonly windowName: string;
  /** The applet's name and arguments. */
  readonly words: readonly string[];
  /** The button takes the applet's size, rather than the reverse. */
  readonly keepsSize: boolean;
}

export interface DropTarget extends Alternative {
  /** The program and its arguments, in which `%s` stands for the item and `%d` for its type. */
  readonly program: string;
}

export interface DockButton {
  readonly label: string;
  readonly at: Place;
  /** Those of its first line that has any, stacked from the bottom up. */
  icons: readonly PictureFile[];
  readonly commands: ButtonCommand[];
  readonly swallows: Swallow[];
  readonly drops: DropTarget[];
  folder?: DockButton[];
  size?: Size;
  /** It cannot be pressed. */
  transient?: boolean;
}

export interface BevelColours {
  lit?: Colour;
  shaded?: Colour;
}

/** Fvwm's counterpart of a MyStyle. */
export interface Colorset extends BevelColours {
  readonly style: Style;
}

export interface LabelPlace {
  readonly side: "top" | "bottom" | "left" | "right";
  /** Along that side, in the direction of reading: 0 is its start and 1 its end. */
  readonly align: number;
  readonly overIcon: boolean;
}

export const HINT_PARTS = ["Name", "GenericName", "Comment", "Exec"] as const;

export interface Dock {
  /** For labels whose style names no font. The theme's own fonts fill in for it. */
  font?: Font;
  /** The keyword that its lines start with: `Wharf`, or another such as `ToolsWharf`. */
  readonly name: string;
  /** FvwmWharf withdraws at the middle button too, and leaves a margin around what it swallows. */
  readonly dialect: "afterstep" | "fvwm";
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
  fitsContents: boolean;
  shapedToContents: boolean;
  /** Where spare room goes: 0 puts the contents at the left or top, and 1 at the far side. */
  align: Point;
  folderOffset?: number;
  sidewaysFolderOffset: number;
  showLabels: boolean;
  labelPlace: LabelPlace;
  flipsLabels: boolean;
  bevel: readonly BevelFlag[];
  stretchesBackground: boolean;
  iconMode: MergeMode;
  push: "none" | "inset" | "full";
  animate: boolean;
  animateSteps: number;
  animateMain: boolean;
  animateStepsMain: number;
  animateDelay: number;
  /** The buttons from which a visitor can withdraw it. */
  withdrawsFrom: "none" | "any" | "ends";
  /** Otherwise the first button is the one that stays. */
  keepsPressedButton: boolean;
  readonly balloon: BalloonLook;
  hintParts: readonly (typeof HINT_PARTS)[number][];
  /** From the keywords that came before MyStyle. They count only where there is no tile style. */
  readonly oldTile: {
    textureType?: number;
    backColour?: Colour;
    gradientEnds?: readonly [number, number];
    pixmap?: PictureFile;
  };
  /** As its line names it; and, once every file is read, the colorset itself. */
  colorsetName?: { readonly number: number; readonly at: Place };
  colorset?: Colorset;
}

export const USUAL_BEVEL: readonly BevelFlag[] = ["Extra"];

export function newDock(name: string): Dock {
  const corner = { distance: 0, fromFarEdge: false };
  return {
    name,
    dialect: /^Fvwm|(?<!Wharf)$/i.test(name) ? "fvwm" : "afterstep",
    buttons: [],
    horizontal: false,
    lanes: 1,
    x: corner,
    y: corner,
    centred: false,
    spacing: 0,
    fitsContents: false,
    shapedToContents: false,
    align: { x: 0.5, y: 0.5 },
    sidewaysFolderOffset: 0,
    showLabels: false,
    labelPlace: { side: "bottom", align: 0.5, overIcon: false },
    flipsLabels: false,
    bevel: USUAL_BEVEL,
    stretchesBackground: false,
    iconMode: "over",
    push: "inset",
    animate: false,
    animateSteps: 12,
    animateMain: false,
    animateStepsMain: 12,
    animateDelay: 0,
    withdrawsFrom: "any",
    keepsPressedButton: false,
    balloon: {},
    hintParts: ["Name"],
    oldTile: {},
  };
}
