/** AfterStep's MyFrame. Lengths are in design pixels, and sides are named as for a title bar at the top. */
import type { Size } from "../base/geometry.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { BevelFlag } from "./bevel-flags.ts";
import type { Style } from "./style.ts";
import type { PictureFile } from "./theme.ts";

export const WINDOW_STATES = ["focused", "unfocused", "sticky"] as const;
export type WindowState = (typeof WINDOW_STATES)[number];

export const SIDES = ["North", "East", "South", "West"] as const;
export const CORNERS = ["NorthWest", "NorthEast", "SouthWest", "SouthEast"] as const;
export type Handle = (typeof SIDES)[number] | (typeof CORNERS)[number];
export const HANDLES: readonly Handle[] = [...SIDES, ...CORNERS];

export const TITLE_ENDS = ["Left", "Right"] as const;
export type TitleEnd = (typeof TITLE_ENDS)[number];
/** What each end of a title bar holds; by default in this order, from the outside in. */
export const TITLE_CELLS = ["Buttons", "Spacer", "TitleSpacer"] as const;
export type TitleCell = (typeof TITLE_CELLS)[number];

/** Whatever can have a picture. */
export type Piece = Handle | "Title" | `${TitleEnd}${TitleCell}`;

/** Where something lies in its area. */
export interface Align {
  /** 0 is the left or top, 0.5 the middle, and 1 the far side. */
  readonly x?: number;
  readonly y?: number;
  readonly fillX?: "tile" | "stretch";
  readonly fillY?: "tile" | "stretch";
  /** It takes its size from the text or the buttons that lie on it. */
  readonly labelWidth?: boolean;
  readonly labelHeight?: boolean;
}

export type Slices = Pick<Style, "sliceXStart" | "sliceXEnd" | "sliceYStart" | "sliceYEnd">;

export interface FrameOptions {
  /** From the outside in. */
  layoutLeft?: readonly TitleCell[];
  layoutRight?: readonly TitleCell[];
  /** The title bar is only as long as it needs to be, and lies here: from 0 at the left to 1. */
  condense?: number;
  hSpacing?: number;
  vSpacing?: number;
  border?: boolean;
  /** The title bar and its drawn buttons are the size of a finger, and the low bar shows a grip. */
  touch?: boolean;
}

/** Each table is flat, so that one frame inherits from another table by table. */
export interface FrameLook {
  readonly shown: Partial<Record<Handle, boolean>>;
  /** A side's `width` is its thickness. */
  readonly sizes: Partial<Record<Handle, Size>>;
  readonly slices: Partial<Record<Handle, Slices>>;
  readonly pictures: Partial<Record<Piece, PictureFile>>;
  readonly aligns: Partial<Record<Piece | "Label" | `${TitleEnd}Row`, Align>>;
  readonly bevels: Partial<Record<`${Handle | "Title"} ${WindowState}`, readonly BevelFlag[]>>;
  /** Names of MyStyles, in lower case. */
  readonly styles: Partial<Record<`${"Title" | "Frame"} ${WindowState}`, string>>;
  /** These three apply to what lies on the title bar's ground. */
  readonly modes: Partial<Record<WindowState, MergeMode>>;
  readonly hues: Partial<Record<WindowState, number>>;
  readonly saturations: Partial<Record<WindowState, number>>;
  readonly options: FrameOptions;
}

export function emptyFrame(): FrameLook {
  return {
    shown: {},
    sizes: {},
    slices: {},
    pictures: {},
    aligns: {},
    bevels: {},
    styles: {},
    modes: {},
    hues: {},
    saturations: {},
    options: {},
  };
}

export function inheritFrame(frame: FrameLook, parent: FrameLook): void {
  for (const table of Object.keys(parent) as (keyof FrameLook)[]) Object.assign(frame[table], parent[table]);
}

function bevelled(pieces: readonly (Handle | "Title")[], flags: readonly BevelFlag[]): FrameLook["bevels"] {
  return Object.fromEntries(
    pieces.flatMap((piece) => WINDOW_STATES.map((state) => [`${piece} ${state}`, flags])),
  );
}

/** AfterStep's own: a bevelled title bar, and a low bar with a handle at each end. */
export const CLASSIC_FRAME: FrameLook = {
  ...emptyFrame(),
  shown: { South: true, SouthWest: true, SouthEast: true },
  sizes: {
    South: { width: 7, height: 1 },
    SouthWest: { width: 28, height: 7 },
    SouthEast: { width: 28, height: 7 },
  },
  bevels: bevelled(["South", "SouthWest", "SouthEast"], ["Right", "Bottom"]),
};

/** Flat, and made for fingers. */
export const PLAIN_FRAME: FrameLook = {
  ...emptyFrame(),
  shown: { West: true, East: true, South: true, SouthWest: true, SouthEast: true },
  sizes: {
    West: { width: 3, height: 1 },
    East: { width: 3, height: 1 },
    South: { width: 16, height: 1 },
    SouthWest: { width: 48, height: 16 },
    SouthEast: { width: 48, height: 16 },
  },
  bevels: bevelled(["Title"], ["None"]),
  options: { border: false, touch: true, hSpacing: 8 },
};
