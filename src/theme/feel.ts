/** How windows and desks answer to the visitor. Lengths are in design pixels, and times in milliseconds. */
import type { Point, Size } from "../base/geometry.ts";
import type { Modifier } from "../base/input-events.ts";
import type { CommandLine } from "./theme.ts";
import type { Geometry } from "./x-geometry.ts";

/** What is under the pointer. A number is a title button's. */
export type Context = "root" | "window" | "title" | "side" | "corner" | "icon" | number;

export interface Binding {
  /** A mouse button's number, where 0 is any; or a key's X11 name. */
  readonly trigger: number | string;
  readonly contexts: readonly Context[];
  /** Exactly these must be held. Without a list, any may be. */
  readonly modifiers?: readonly Modifier[];
  readonly command: CommandLine;
}

export type Placement = "smart" | "random" | "tile" | "cascade" | "manual" | "centre";

/** A part of the screen for new windows, with the windows that it is for. */
export interface WindowBox {
  readonly name: string;
  area?: Geometry;
  /** Looks for empty room. */
  firstTry?: Placement;
  thenTry?: Placement;
  desk?: number;
  minLayer?: number;
  maxLayer?: number;
  minWidth?: number;
  maxWidth?: number;
  minHeight?: number;
  maxHeight?: number;
  downFirst?: boolean;
  fromRight?: boolean;
  fromBottom?: boolean;
  /** Its area is on the desk, and not on the screen. */
  virtual?: boolean;
  xSpacing?: number;
  ySpacing?: number;
}

export interface Feel {
  /** Without a list, the usual ones apply. */
  bindings?: Binding[];
  clickToFocus?: boolean;
  sloppyFocus?: boolean;
  /** The mouse buttons that raise a window. A finger is the first. */
  raiseButtons?: readonly number[];
  autoRaise?: number;
  restoresFocus: boolean;
  clickTime: number;

  /** The largest window that is moved or resized as itself, in percent of the screen's area. */
  opaqueMove?: number;
  opaqueResize?: number;
  keepsOnDesk?: boolean;
  screenAttraction: number;
  windowAttraction: number;
  noSnapKey: Modifier;
  shadeSteps: number;

  /** In screens. */
  deskSize: Size;
  pagerScale: number;
  /** In percent of a screen. */
  edgeScroll: Point;
  edgeDelay: number;
  edgeResistance: number;
  paging: boolean;
  animatesDesks?: boolean;
  deskSteps: number;

  autoReverse: 0 | 1 | 2;
  circulatesThroughDesks?: boolean;
  centresOnCirculate?: boolean;
  circulateSkipsIcons?: boolean;
  zap: Point;

  smartPlacement?: boolean;
  randomPlacement?: boolean;
  avoidsIcons?: boolean;
  ignoresOwnPositions?: boolean;
  boxes: WindowBox[];
  defaultBox?: string;

  stubbornIcons?: boolean;
  dancingIcons?: boolean;
  stickyIcons?: boolean;
  iconTitles?: boolean;
  suppressesIcons?: boolean;
  listHidesIcons?: boolean;
  listOrder: "circulation" | "name" | "stacking" | "age";
}

export function newFeel(): Feel {
  return {
    restoresFocus: true,
    clickTime: 150,
    screenAttraction: 0,
    windowAttraction: 0,
    noSnapKey: "shift",
    shadeSteps: 8,
    deskSize: { width: 1, height: 1 },
    pagerScale: 32,
    edgeScroll: { x: 0, y: 0 },
    edgeDelay: 0,
    edgeResistance: 0,
    paging: true,
    deskSteps: 12,
    autoReverse: 0,
    zap: { x: 12, y: 12 },
    boxes: [],
    listOrder: "circulation",
  };
}

export const TRIGGERS = ["Immediate", "Click", "DoubleClick", "TripleClick", "Motion"] as const;
export type Trigger = (typeof TRIGGERS)[number];

export interface ComplexFunction {
  readonly name: string;
  readonly steps: readonly {
    readonly trigger: Trigger;
    readonly command: CommandLine;
    /** It stands outside the function, and so outlasts a new definition. */
    readonly isLoose?: true;
  }[];
}
