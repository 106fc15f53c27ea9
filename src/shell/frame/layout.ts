/**
 * Where the title bar and the handles of a frame lie. It is all worked out with the title at the top, and
 * for a vertical title then turned a quarter to the left.
 *
 *     | Title                          |
 *     | NorthWest   North   NorthEast  |
 *     | West       content       East  |
 *     | SouthWest   South   SouthEast  |
 */
import { type Point, type Rect, type Rotation, type Size, turnedSize } from "../../base/geometry.ts";
import type { Edges } from "../../graphics/edges.ts";
import { HANDLES, type Handle } from "../../theme/frame-look.ts";
import type { Materials } from "./kit.ts";

const DIRECTIONS: Readonly<Record<Handle, Point>> = {
  North: { x: 0, y: -1 },
  East: { x: 1, y: 0 },
  South: { x: 0, y: 1 },
  West: { x: -1, y: 0 },
  NorthWest: { x: -1, y: -1 },
  NorthEast: { x: 1, y: -1 },
  SouthWest: { x: -1, y: 1 },
  SouthEast: { x: 1, y: 1 },
};
/** In design pixels, for a side or a corner that has neither a size nor a picture. */
const [USUAL_THICKNESS, USUAL_CORNER] = [7, { width: 28, height: 7 }];
const NO_SIZE: Size = { width: 0, height: 0 };

export function rotationOf({ decor }: Materials): Rotation {
  return decor.vertical ? 270 : 0;
}

/** A part of an upright whole that is `length` wide, after the whole has been turned. */
export function turned(rect: Rect, length: number, rotation: Rotation): Rect {
  if (rotation === 0) return rect;
  return { x: rect.y, y: length - rect.x - rect.width, width: rect.height, height: rect.width };
}

function sizeOf(handle: Handle, { frame, decor, pictures, workshop: { artwork } }: Materials): Size {
  if (!decor.handles || !frame.shown[handle]) return NO_SIZE;
  const { x, y } = DIRECTIONS[handle];
  const [given, picture] = [frame.sizes[handle], pictures[handle]];
  if (!given && picture) return { width: picture.width, height: picture.height };
  if (x !== 0 && y !== 0) return artwork.size(given ?? USUAL_CORNER);
  const thickness = given?.width ?? USUAL_THICKNESS;
  return artwork.size({ width: thickness, height: thickness });
}

export class FrameLayout {
  /** Those that this frame has, with the sides first. */
  readonly handles: readonly Handle[];
  readonly border: number;
  /** As on the screen. */
  readonly insets: Edges;
  private readonly upright: Edges;
  private readonly sizes: Readonly<Record<Handle, Size>>;
  private readonly rotation: Rotation;

  constructor(
    materials: Materials,
    private readonly titleHeight: number,
  ) {
    const { frame, decor, workshop } = materials;
    const sizes = Object.fromEntries(HANDLES.map((handle) => [handle, sizeOf(handle, materials)]));
    this.sizes = sizes as Record<Handle, Size>;
    this.handles = HANDLES.filter((handle) => this.sizes[handle] !== NO_SIZE);
    this.rotation = rotationOf(materials);

    const bare = decor.handles ? 0 : (decor.borderWidth ?? 0);
    const wanted = frame.options.border === false ? bare : (decor.borderWidth ?? 1);
    const border = wanted > 0 ? Math.max(1, workshop.artwork.pixels(wanted)) : 0;
    const { North, East, South, West, NorthWest, NorthEast, SouthWest, SouthEast } = this.sizes;
    const [left, right] = [border + West.width, border + East.width];
    const top = border + titleHeight + (North.height || Math.max(NorthWest.height, NorthEast.height));
    const bottom = border + (South.height || Math.max(SouthWest.height, SouthEast.height));
    this.border = border;
    this.upright = { left, top, right, bottom };
    this.insets = decor.vertical ? { left: top, top: right, right: bottom, bottom: left } : this.upright;
  }

  /** The edges that a drag of this handle moves. */
  edgeOf(handle: Handle): Point {
    const { x, y } = DIRECTIONS[handle];
    return this.rotation === 0 ? { x, y } : { x: y, y: 0 - x };
  }

  minimumSize(titleLength: number): Size {
    const { NorthWest, NorthEast, SouthWest, SouthEast } = this.sizes;
    const { left, top, right, bottom } = this.upright;
    const along = Math.max(titleLength, NorthWest.width + NorthEast.width, SouthWest.width + SouthEast.width);
    const width = Math.max(along + 2 * this.border, left + right + 1);
    return turnedSize({ width, height: top + bottom + 1 }, this.rotation);
  }

  /** The title bar alone. A frame that has none keeps its size. */
  shaded(size: Size): Size {
    if (this.titleHeight === 0) return { width: size.width, height: size.height };
    const { width } = turnedSize(size, this.rotation);
    return turnedSize({ width, height: this.titleHeight + 2 * this.border }, this.rotation);
  }

  /** A condensed title bar is only `length` long, and lies at `place`, from 0 to 1. */
  titleIn(size: Size, length = Number.POSITIVE_INFINITY, place = 0): Rect {
    const whole = turnedSize(size, this.rotation).width;
    const room = Math.max(0, whole - 2 * this.border);
    const width = Math.min(room, length);
    const x = this.border + Math.round((room - width) * place);
    return turned({ x, y: this.border, width, height: this.titleHeight }, whole, this.rotation);
  }

  handleIn(size: Size, handle: Handle): Rect {
    const { width, height } = turnedSize(size, this.rotation);
    const { border, upright, sizes } = this;
    const { x, y } = DIRECTIONS[handle];
    const own = sizes[handle];
    const top = border + this.titleHeight;
    const rect = {
      ...own,
      x: x < 0 ? border : width - border - own.width,
      y: y < 0 ? top : height - border - own.height,
    };
    if (x === 0) {
      const [first, last] = y < 0 ? [sizes.NorthWest, sizes.NorthEast] : [sizes.SouthWest, sizes.SouthEast];
      rect.x = border + first.width;
      rect.width = Math.max(0, width - border - last.width - rect.x);
    } else if (y === 0) {
      const [first, last] = x < 0 ? [sizes.NorthWest, sizes.SouthWest] : [sizes.NorthEast, sizes.SouthEast];
      rect.y = first.height > 0 ? top + first.height : upright.top;
      rect.height = Math.max(0, height - (last.height > 0 ? border + last.height : upright.bottom) - rect.y);
    }
    return turned(rect, width, this.rotation);
  }
}
