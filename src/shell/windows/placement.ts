/** Where a new window goes. Everything is in screen pixels, on the screenful that it opens on. */
import { intersect, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { Feel, Placement, WindowBox } from "../../theme/feel.ts";
import { placeByGeometry } from "../../theme/x-geometry.ts";
import { emptyRooms, largestRoom, shifted, within } from "./room.ts";

/** In design pixels: about a title bar. */
const CASCADE_STEP = 32;
/** Multiples of these spread evenly over a square, and are the same at every start. */
const SCATTER: Point = { x: 0.7548776662, y: 0.569840291 };

export interface Newcomer extends Size {
  /** Counts the windows that have been opened. */
  readonly number: number;
  readonly desk: number;
  readonly layer: number;
  readonly box: string | undefined;
}

export interface Site {
  readonly screen: Size;
  readonly scale: number;
  /** Where this screenful lies on the desk. */
  readonly origin: Point;
  readonly windows: readonly Rect[];
  readonly icons: readonly Rect[];
  /** Docks, and windows that avoid cover. */
  readonly reserved: readonly Rect[];
}

interface Job {
  readonly window: Newcomer;
  readonly box: WindowBox;
  readonly area: Rect;
  readonly site: Site;
}

function suits(box: WindowBox, { desk, layer, width, height }: Newcomer, scale: number): boolean {
  const isBetween = (value: number, minimum = -Infinity, maximum = Infinity): boolean =>
    value >= minimum && value <= maximum;
  return (
    (box.desk ?? desk) === desk &&
    isBetween(layer, box.minLayer, box.maxLayer) &&
    isBetween(width / scale, box.minWidth, box.maxWidth) &&
    isBetween(height / scale, box.minHeight, box.maxHeight)
  );
}

function areaOf({ area: geometry, virtual }: WindowBox, { screen, scale, origin }: Site): Rect {
  const whole = rectOf(screen);
  if (!geometry) return whole;
  const { width, height } = geometry.size ?? { width: screen.width / scale, height: screen.height / scale };
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  const area = placeByGeometry(geometry, size, screen, scale);
  return intersect(virtual ? shifted(area, origin, -1) : area, whole) ?? whole;
}

/** `share` of the spare room lies before it, counted from the corner that the box fills from. */
function inRoom(room: Rect, share: Point, { window, box }: Job): Point {
  const [across, down] = [box.fromRight ? 1 - share.x : share.x, box.fromBottom ? 1 - share.y : share.y];
  return {
    x: room.x + Math.max(0, Math.round((room.width - window.width) * across)),
    y: room.y + Math.max(0, Math.round((room.height - window.height) * down)),
  };
}

function scatterOf({ number }: Newcomer): Point {
  return { x: (0.5 + number * SCATTER.x) % 1, y: (0.5 + number * SCATTER.y) % 1 };
}

function inEmptyRoom(method: Placement, feel: Feel, job: Job): Point | undefined {
  const { window, box, area, site } = job;
  const [gapX, gapY] = [
    Math.round((box.xSpacing ?? 0) * site.scale),
    Math.round((box.ySpacing ?? 0) * site.scale),
  ];
  const obstacles = [...site.windows, ...(feel.avoidsIcons ? site.icons : []), ...site.reserved].map(
    ({ x, y, width, height }) => ({
      x: x - gapX,
      y: y - gapY,
      width: width + 2 * gapX,
      height: height + 2 * gapY,
    }),
  );
  const rooms = emptyRooms(area, obstacles).filter(
    ({ width, height }) => width >= window.width && height >= window.height,
  );
  if (method === "random") {
    const room = rooms[window.number % rooms.length];
    return room && inRoom(room, scatterOf(window), job);
  }
  const [signX, signY] = [box.fromRight ? -1 : 1, box.fromBottom ? -1 : 1];
  const order = (a: Point, b: Point): number => {
    const [across, down] = [signX * (a.x - b.x), signY * (a.y - b.y)];
    return box.downFirst ? across || down : down || across;
  };
  return rooms.map((room) => inRoom(room, { x: 0, y: 0 }, job)).sort(order)[0];
}

/** It steps on from a corner or from the middle, past the windows that already stand there. */
function overOthers(method: Placement, job: Job): Point {
  const { window, box, site } = job;
  const room = largestRoom(job.area, site.reserved);
  if (method === "random") return inRoom(room, scatterOf(window), job);
  const start = inRoom(room, method === "cascade" ? { x: 0, y: 0 } : { x: 0.5, y: 0.5 }, job);
  const step = Math.round(CASCADE_STEP * site.scale);
  const places = Array.from({ length: site.windows.length + 1 }, (_, count) => {
    const by = { x: count * (box.fromRight ? -step : step), y: count * (box.fromBottom ? -step : step) };
    return within(shifted({ ...rectOf(window), ...start }, by), room);
  });
  const isFree = ({ x, y }: Point): boolean => !site.windows.some((other) => other.x === x && other.y === y);
  return places.find(isFree) ?? start;
}

/** `byHand` asks that the visitor then moves it. */
export function placeWindow(window: Newcomer, feel: Feel, site: Site): Point & { readonly byHand: boolean } {
  const named = (name: string | undefined): WindowBox | undefined =>
    feel.boxes.find((box) => box.name.toLowerCase() === name?.toLowerCase());
  const box = named(window.box) ??
    feel.boxes.find((candidate) => suits(candidate, window, site.scale)) ??
    named(feel.defaultBox) ?? { name: "" };
  const job = { window, box, area: areaOf(box, site), site };
  const first = box.firstTry ?? (feel.smartPlacement ? "smart" : undefined);
  const empty = first && inEmptyRoom(first, feel, job);
  // AfterStep's default is to ask; a theme that has no feel of its own is not asked.
  const usual = feel.bindings ? "manual" : "centre";
  const then = box.thenTry ?? (feel.randomPlacement ? "random" : usual);
  const { x, y } = empty ?? overOthers(then, job);
  return { x, y, byHand: !empty && then === "manual" };
}
