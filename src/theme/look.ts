/** How windows and menus are drawn. Lengths are in design pixels. */
import type { Size } from "../base/geometry.ts";
import type { Style } from "./style.ts";
import type { PictureFile } from "./theme.ts";

export interface MenuLook {
  readonly title: Style;
  readonly item: Style;
  /** The item under the finger, the mouse or the keyboard's choice. */
  readonly hilite: Style;
  /** An item that cannot be chosen. */
  readonly stipple: Style;
  /** DrawMenuBorders: none; each item; all items together; those, and the chosen item. The title has one from 1 up. */
  readonly borders: 0 | 1 | 2 | 3;
  /** Each item has the whole texture, rather than its share of one. */
  readonly texturesEachItem: boolean;
  readonly showsMiniPixmaps: boolean;
  readonly miniPixmapSize: Size;
  readonly arrow?: PictureFile;
  readonly pinned?: PictureFile;
  readonly unpinned?: PictureFile;
}

export interface WindowStyles {
  readonly focused: Style;
  readonly unfocused: Style;
  readonly sticky: Style;
}

export interface Look {
  readonly windows: WindowStyles;
  readonly menu: MenuLook;
}

const INK = 0xfff2f5f9;

/** For a theme that has no look. */
export const PLAIN_LOOK: Look = {
  windows: {
    focused: { foreColour: INK, backColour: 0xff2272c8 },
    unfocused: { foreColour: 0xffb4bfcc, backColour: 0xff39434f },
    sticky: { foreColour: 0xffb4bfcc, backColour: 0xff44505e },
  },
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
};
