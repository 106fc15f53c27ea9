/** How windows and menus are drawn. Lengths are in design pixels. */
import type { Point, Size } from "../base/geometry.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Background } from "./background.ts";
import type { BalloonLook } from "./balloon.ts";
import type { BevelFlag } from "./bevel-flags.ts";
import { type Align, type FrameLook, PLAIN_FRAME, type TitleEnd } from "./frame-look.ts";
import type { Style } from "./style.ts";
import type { PictureFile } from "./theme.ts";

export interface MenuLook {
  readonly title: Style;
  /** The title of the menu that is in use. */
  readonly hiTitle?: Style;
  readonly item: Style;
  /** The item under the finger, the mouse or the keyboard's choice. */
  readonly hilite: Style;
  /** An item that cannot be chosen. */
  readonly stipple: Style;
  /** A recently used item of a submenu, shown in the menu above it. */
  readonly subItem?: Style;
  /** DrawMenuBorders: none; each item; all items together; those, and the chosen item. The title has one from 1 up. */
  readonly borders: 0 | 1 | 2 | 3;
  /** Each item has the whole texture, rather than its share of one. */
  readonly texturesEachItem: boolean;
  readonly showsMiniPixmaps: boolean;
  readonly miniPixmapSize: Size;
  /** For a submenu that has no mini pixmap of its own. */
  readonly folderPixmap?: PictureFile;
  readonly arrow?: PictureFile;
  readonly pinned?: PictureFile;
  readonly unpinned?: PictureFile;
  readonly balloon?: BalloonLook;
}

export interface WindowStyles {
  readonly focused: Style;
  readonly unfocused: Style;
  readonly sticky: Style;
}

export type Glyph = "menu" | "close" | "maximize" | "iconify";

export type TitleButton = { readonly number: number } & (
  | { readonly picture: PictureFile; readonly pressed?: PictureFile }
  | { readonly glyph: Glyph }
);

/** The buttons at one end of a title bar. */
export interface ButtonRow {
  /** From left to right. */
  readonly buttons: readonly TitleButton[];
  /** The room around them. */
  readonly offset: Point;
  readonly spacing: number;
}

export interface TitleBarLook {
  readonly rows: Readonly<Record<TitleEnd, ButtonRow>>;
  /** From 0 at the left to 1. */
  readonly textAlign: number;
  /** Across the text of the focused window. */
  readonly textGradient?: readonly [from: Colour, to: Colour];
  /** Its bevel sinks while it is pressed. */
  readonly pushes: boolean;
}

export interface IconLook {
  readonly tile: Style;
  readonly titles: WindowStyles;
  readonly bevel: readonly BevelFlag[];
  /** A side of 0 follows the picture. */
  readonly size: Size;
  readonly align: Align;
  /** Around the picture. */
  readonly spacing: number;
  /** The title is below the tile, and not within its top. */
  readonly separateTitle: boolean;
  /** A negative edge is counted from the right or the bottom of the screen. */
  readonly boxes: readonly Readonly<Edges>[];
  readonly growsVertically: boolean;
}

export interface Look {
  /** By name, in lower case. Read it with `named`. */
  readonly styles: Readonly<Record<string, Style>>;
  readonly windows: WindowStyles;
  readonly titleBar: TitleBarLook;
  readonly titleBalloon: BalloonLook;
  /** For a window that asks for none of `frames`. */
  readonly frame: FrameLook;
  /** By name, in lower case. */
  readonly frames: Readonly<Record<string, FrameLook>>;
  /** Otherwise the handles have only the back colour of their style. */
  readonly texturedHandles: boolean;
  readonly menu: MenuLook;
  readonly icons: IconLook;
  readonly rubberBand: "grid" | "outline" | "cross";
  /** Where the size and place of a dragged window are shown. `anchor` runs from 0 at the left or top to 1. */
  readonly readout: { readonly anchor: Point; readonly offset: Point; readonly size?: Size };
  /** The mouse pointer's inside and outline. */
  readonly pointer: { readonly fore?: Colour; readonly back?: Colour };
  /** By the desk's number. */
  readonly backgrounds: Readonly<Record<number, Background>>;
  readonly drawsBackground: boolean;
  /** In pixels. A larger background is dropped while its desk is not showing. */
  readonly keptBackgroundArea?: number;
}

/** A style or a frame, in any letter case. */
export function named<Entry>(
  table: Readonly<Record<string, Entry>>,
  name: string | undefined,
): Entry | undefined {
  const key = name?.toLowerCase();
  return key !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

const INK = 0xfff2f5f9;
const TITLE: Style = { font: { size: 16, weight: "bold", italic: false }, cornerRadius: 10 };
const CAPTION: Style = { font: { size: 12, weight: "regular", italic: false }, cornerRadius: 6 };
const COLOURS: WindowStyles = {
  focused: { foreColour: INK, backColour: 0xff2272c8 },
  unfocused: { foreColour: 0xffb4bfcc, backColour: 0xff39434f },
  sticky: { foreColour: 0xffc3d3d6, backColour: 0xff35565e },
};

function coloured(style: Style): WindowStyles {
  return {
    focused: { ...style, ...COLOURS.focused },
    unfocused: { ...style, ...COLOURS.unfocused },
    sticky: { ...style, ...COLOURS.sticky },
  };
}

function drawnRow(...buttons: TitleButton[]): ButtonRow {
  return { buttons, offset: { x: 0, y: 0 }, spacing: 0 };
}

/** For a theme that has no look. */
export const PLAIN_LOOK: Look = {
  styles: {},
  windows: coloured(TITLE),
  titleBar: {
    rows: {
      Left: drawnRow({ number: 1, glyph: "menu" }),
      Right: drawnRow(
        { number: 6, glyph: "iconify" },
        { number: 4, glyph: "maximize" },
        { number: 2, glyph: "close" },
      ),
    },
    textAlign: 0,
    pushes: true,
  },
  titleBalloon: {},
  frame: PLAIN_FRAME,
  frames: {},
  texturedHandles: true,
  menu: {
    title: { foreColour: INK, backColour: 0xff151a21 },
    item: { foreColour: INK, backColour: 0xff262e38 },
    hilite: { foreColour: INK, backColour: 0xff2272c8 },
    stipple: { foreColour: 0xff7f8b99, backColour: 0xff262e38 },
    borders: 0,
    texturesEachItem: true,
    showsMiniPixmaps: true,
    miniPixmapSize: { width: 24, height: 24 },
  },
  icons: {
    tile: { foreColour: INK, backColour: 0xff262e38, cornerRadius: 12 },
    titles: coloured(CAPTION),
    bevel: ["None"],
    size: { width: 80, height: 64 },
    align: { x: 0.5, y: 0.5 },
    spacing: 8,
    separateTitle: true,
    boxes: [{ left: 12, top: 16, right: -16, bottom: -12 }],
    growsVertically: false,
  },
  rubberBand: "outline",
  readout: { anchor: { x: 0.5, y: 0.5 }, offset: { x: 0, y: 0 } },
  pointer: {},
  backgrounds: {},
  drawsBackground: true,
};
