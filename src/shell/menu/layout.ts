/** Where the parts of a menu go. What comes out is in screen pixels. */
import { clamp, type Point, type Rect, type Size } from "../../base/geometry.ts";
import { lineHeightOf } from "../../graphics/text/font.ts";
import type { Pictured } from "../../theme/menu.ts";
import type { Choice } from "./menu-book.ts";
import type { Paintbox, Part } from "./paintbox.ts";

/** In design pixels. */
const LENGTHS = {
  /** 8 mm on a 7-inch screen, which a fingertip hits. */
  row: 42,
  separator: 9,
  /** The end of a menu that scrolls. */
  end: 24,
  margin: 14,
  gap: 10,
  indent: 16,
  /** Above and below a row's text or picture. */
  padding: 4,
  /** AfterStep's largest icons. */
  largePicture: 64,
  narrowest: 168,
  widest: 440,
} as const;
/** In screen pixels: a design that is shrunk to a small screen is still worked by a finger. */
const LEAST_ROW = 30;
/** AfterStep makes a small picture this much higher than the font. */
const SMALL_PICTURE_EXTRA = 8;

export interface RowPlace {
  readonly choice: Choice;
  /** Within all the rows. */
  readonly y: number;
  readonly height: number;
}

export interface MenuLayout extends Size {
  /** 0 if there is no title. */
  readonly titleHeight: number;
  /** The height of each of the two ends, or 0 if the menu does not scroll. */
  readonly endHeight: number;
  /** The part that shows rows. */
  readonly view: Rect;
  readonly rows: readonly RowPlace[];
  readonly contentHeight: number;
  readonly margin: number;
  readonly gap: number;
  readonly indent: number;
  /** The widths of the columns beside the labels, each 0 if no row uses it. */
  readonly pictureWidth: number;
  readonly markWidth: number;
}

/** The room that a picture has, or undefined if there is none to show. */
export function pictureBox({ picture, pictureSize }: Pictured, paintbox: Paintbox): Size | undefined {
  const { look, artwork } = paintbox;
  if (!picture || !look.showsMiniPixmaps) return undefined;
  if (pictureSize === undefined) return artwork.size(look.miniPixmapSize);
  const small = paintbox.lettering("item").font.size / artwork.scale + SMALL_PICTURE_EXTRA;
  const side = pictureSize === "small" ? small : LENGTHS.largePicture;
  return artwork.size({ width: side, height: side });
}

/** A submenu with no picture of its own has the look's folder. */
export function pictureOf({ item, submenu }: Choice, { look }: Paintbox): Pictured {
  return submenu && !item.picture && look.folderPixmap ? { picture: look.folderPixmap } : item;
}

/** The style of a row that is not selected. */
export function partOf({ item, isEnabled, isRecent }: Choice): Part {
  if (item.kind) return item.kind === "heading" ? "title" : "item";
  if (isRecent) return "subItem";
  return isEnabled ? "item" : "stipple";
}

export function layOut(
  title: (Pictured & { readonly label: string }) | undefined,
  choices: readonly Choice[],
  paintbox: Paintbox,
  screen: Size,
): MenuLayout {
  const pixels = (name: keyof typeof LENGTHS): number => Math.max(1, paintbox.artwork.pixels(LENGTHS[name]));
  const [margin, gap, indent] = [pixels("margin"), pixels("gap"), pixels("indent")];
  const spaced = (width: number): number => width && width + gap;
  const heightOf = (part: Part, pictured: Pictured): number => {
    const content = Math.max(
      lineHeightOf(paintbox.lettering(part).font),
      pictureBox(pictured, paintbox)?.height ?? 0,
    );
    return Math.max(pixels("row"), LEAST_ROW, content + 2 * pixels("padding"));
  };

  const rows: RowPlace[] = [];
  let [contentHeight, labelWidth, pictureWidth, markWidth] = [0, 0, 0, 0];
  for (const choice of choices) {
    const { item, wording, submenu, isRecent } = choice;
    const [part, pictured] = [partOf(choice), pictureOf(choice, paintbox)];
    const height =
      item.kind === "separator"
        ? pixels("separator")
        : Math.max(heightOf(part, pictured), heightOf("hilite", pictured));
    rows.push({ choice, y: contentHeight, height });
    contentHeight += height;
    const width = paintbox.widthOf(wording.label, [part, "hilite"]);
    labelWidth = Math.max(labelWidth, width + (isRecent ? indent : 0));
    pictureWidth = Math.max(pictureWidth, pictureBox(pictured, paintbox)?.width ?? 0);
    const hotKey = wording.hotKey
      ? paintbox.widthOf(wording.hotKey.toUpperCase(), ["item", "hilite"]) + gap
      : 0;
    markWidth = Math.max(markWidth, hotKey + (submenu ? paintbox.markSide : 0));
  }

  const titleHeight = title ? Math.max(heightOf("title", title), heightOf("hiTitle", title)) : 0;
  // The pin is a square at the title's end.
  const titleWidth = title
    ? margin +
      spaced(pictureBox(title, paintbox)?.width ?? 0) +
      paintbox.widthOf(title.label, ["title", "hiTitle"]) +
      titleHeight
    : 0;
  const rowWidth = 2 * margin + spaced(pictureWidth) + labelWidth + spaced(markWidth);
  const wanted = clamp(Math.max(titleWidth, rowWidth), pixels("narrowest"), pixels("widest"));
  const width = Math.min(wanted, screen.width);

  const scrolls = titleHeight + contentHeight + 2 * paintbox.inset > screen.height;
  const endHeight = scrolls ? pixels("end") : 0;
  const rim = scrolls ? endHeight : paintbox.inset;
  const viewHeight = scrolls ? Math.max(1, screen.height - titleHeight - 2 * rim) : contentHeight;
  const view = { x: 0, y: titleHeight + rim, width, height: viewHeight };
  const height = view.y + viewHeight + rim;
  const columns = { margin, gap, indent, pictureWidth, markWidth };
  return { width, height, titleHeight, endHeight, view, rows, contentHeight, ...columns };
}

export function onScreen({ x, y }: Point, size: Size, screen: Size): Point {
  return {
    x: Math.round(clamp(x, 0, screen.width - size.width)),
    y: Math.round(clamp(y, 0, screen.height - size.height)),
  };
}

/** With a corner at the point, on the sides that have room; or, with no point, in the middle. */
export function placeAt(point: Point | undefined, size: Size, screen: Size): Point {
  const along = (at: number | undefined, length: number, room: number): number => {
    if (at === undefined) return (room - length) / 2;
    return at + length > room && at >= length ? at - length : at;
  };
  const x = along(point?.x, size.width, screen.width);
  return onScreen({ x, y: along(point?.y, size.height, screen.height) }, size, screen);
}

/** Beside its parent, going on in the same direction while there is room. Where neither side has, the roomier. */
export function placeBeside(parent: Rect, y: number, leftward: boolean, size: Size, screen: Size): Point {
  const [left, right] = [parent.x, screen.width - parent.x - parent.width];
  const fitsEither = Math.min(left, right) >= size.width;
  const goesLeft = fitsEither ? leftward : left > right;
  return onScreen({ x: goesLeft ? parent.x - size.width : parent.x + parent.width, y }, size, screen);
}
