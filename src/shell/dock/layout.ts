import { centreOf, clamp, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { Dock } from "../../theme/dock.ts";
import type { EdgeOffset } from "../../theme/x-geometry.ts";

/** A long folder takes more lanes up to this share of the screen's breadth, and beyond that it scrolls. */
const MAX_FOLDER_BREADTH = 1 / 3;

/** The way in which a row or column of buttons runs. */
export interface Run {
  readonly horizontal: boolean;
  /** The first button is at the right or the bottom. */
  readonly reversed: boolean;
}

export interface StripLayout extends Size {
  readonly cells: readonly Rect[];
}

export interface Packing {
  readonly horizontal: boolean;
  readonly lanes: number;
  /** Between the buttons and around them. */
  readonly spacing: number;
  /** Each button is as broad as its lane. Otherwise `align` places it. */
  readonly fillsLanes: boolean;
  readonly align: Point;
}

/** Swaps the axes for a vertical run, so that one calculation serves both. It is its own inverse. */
export function along(horizontal: boolean, { x, y, width, height }: Rect): Rect {
  return horizontal ? { x, y, width, height } : { x: y, y: x, width: height, height: width };
}

/** `size` within `box`, where an alignment of 0 is its left or top and 1 its far side. */
export function alignIn(box: Rect, { width, height }: Size, align: Point): Rect {
  const x = box.x + Math.floor((box.width - width) * align.x);
  return { x, y: box.y + Math.floor((box.height - height) * align.y), width, height };
}

/** Fills each lane before the next. */
export function layOutStrip(
  sizes: readonly Size[],
  { horizontal, lanes, spacing, fillsLanes, align }: Packing,
): StripLayout {
  const perLane = Math.ceil(sizes.length / lanes);
  const cells: Rect[] = [];
  let length = spacing;
  let breadth = spacing;
  for (let first = 0; first < sizes.length; first += perLane) {
    const lane = sizes.slice(first, first + perLane).map((size) => along(horizontal, rectOf(size)));
    const thickness = Math.max(...lane.map(({ height }) => height));
    let x = spacing;
    for (const { width, height } of lane) {
      const slot = { x, y: breadth, width, height: thickness };
      cells.push(
        fillsLanes ? slot : alignIn(slot, { width, height }, { x: 0, y: horizontal ? align.y : align.x }),
      );
      x += width + spacing;
    }
    length = Math.max(length, x);
    breadth += thickness + spacing;
  }
  const { width, height } = along(horizontal, { x: 0, y: 0, width: length, height: breadth });
  return { width, height, cells: cells.map((cell) => along(horizontal, cell)) };
}

/** A dock that is longer than the screen is cut to it. Only a negative distance puts a part off the screen. */
export function placeDock(dock: Dock, contents: Size, screen: Size, scale: number): Rect {
  const width = dock.horizontal ? Math.min(contents.width, screen.width) : contents.width;
  const height = dock.horizontal ? contents.height : Math.min(contents.height, screen.height);
  const position = ({ distance, fromFarEdge }: EdgeOffset, room: number, centred: boolean): number => {
    if (centred) return Math.floor(room / 2);
    const pixels = Math.min(Math.round(distance * scale), Math.max(0, room));
    return fromFarEdge ? room - pixels : pixels;
  };
  return {
    x: position(dock.x, screen.width - width, dock.centred && dock.horizontal),
    y: position(dock.y, screen.height - height, dock.centred && !dock.horizontal),
    width,
    height,
  };
}

/** Where a button of this size stands when its dock has withdrawn. Between two corners, the geometry decides. */
export function nearestCorner(dock: Dock, frame: Rect, size: Size, screen: Size): Rect {
  const side = (before: number, after: number, { fromFarEdge }: EdgeOffset): number =>
    Number(Math.abs(before - after) <= 1 ? fromFarEdge : after < before);
  return alignIn(rectOf(screen), size, {
    x: side(frame.x, screen.width - frame.x - frame.width, dock.x),
    y: side(frame.y, screen.height - frame.y - frame.height, dock.y),
  });
}

/** Where a folder comes out. */
export interface Opening {
  readonly button: Rect;
  readonly parent: Rect;
  /** The folder's direction, which is across its parent. */
  readonly horizontal: boolean;
  /** From the parent, and along it. */
  readonly gap: number;
  readonly shift: number;
  readonly screen: Size;
}

/** A folder runs toward the centre of the screen, and has the room from its parent to the edge. */
function roomOf({ button, parent, horizontal, gap, screen }: Opening): { reversed: boolean; length: number } {
  const [strip, whole] = [along(horizontal, parent), along(horizontal, rectOf(screen))];
  const reversed = centreOf(along(horizontal, button)).x > whole.width / 2;
  return { reversed, length: (reversed ? strip.x : whole.width - strip.x - strip.width) - gap };
}

export function lanesOfFolder(sizes: readonly Size[], opening: Opening, spacing: number): number {
  const turned = sizes.map((size) => along(opening.horizontal, rectOf(size)));
  const longest = Math.max(...turned.map(({ width }) => width)) + spacing;
  const broadest = Math.max(...turned.map(({ height }) => height)) + spacing;
  const wanted = Math.ceil(
    sizes.length / Math.max(1, Math.floor((roomOf(opening).length - spacing) / longest)),
  );
  const breadth = along(opening.horizontal, rectOf(opening.screen)).height * MAX_FOLDER_BREADTH;
  return Math.max(1, Math.min(wanted, Math.floor(breadth / broadest)));
}

/** Beside the parent and in line with the button; cut to its room, and moved back in if it is off the screen. */
export function placeFolder(contents: Size, opening: Opening): { frame: Rect; reversed: boolean } {
  const { horizontal, gap, shift, screen } = opening;
  const { reversed, length } = roomOf(opening);
  const [folder, from] = [along(horizontal, rectOf(contents)), along(horizontal, opening.button)];
  const strip = along(horizontal, opening.parent);
  const cut = Math.min(folder.width, Math.max(length, from.width));
  const { x, y, width, height } = along(horizontal, {
    x: reversed ? strip.x - gap - cut : strip.x + strip.width + gap,
    y: from.y + Math.floor((from.height - folder.height) / 2) + shift,
    width: cut,
    height: folder.height,
  });
  const frame = {
    x: clamp(x, 0, screen.width - width),
    y: clamp(y, 0, screen.height - height),
    width,
    height,
  };
  return { frame, reversed };
}
