/** What the feel does to the edges of a window that is being moved or resized. */
import { clamp, type Rect } from "../../base/geometry.ts";

/** From this resistance, no window crosses the edge of the screen. */
const SOLID_EDGE = 10_000;

/** One axis. Lengths are in screen pixels. */
export interface Pull {
  /** The edges of the screen. */
  readonly limits: readonly [near: number, far: number];
  readonly resistance: number;
  /** Places that an edge snaps to, each from its own distance. */
  readonly magnets: readonly { readonly at: number; readonly reach: number }[];
}

export interface Attraction {
  readonly screen: number;
  readonly windows: number;
  readonly resistance: number;
}

export function pullAlong(
  axis: "x" | "y",
  screen: Rect,
  others: readonly Rect[],
  attraction: Attraction,
): Pull {
  const edgesOf = (rect: Rect): [number, number] => [
    rect[axis],
    rect[axis] + (axis === "x" ? rect.width : rect.height),
  ];
  const magnets = [
    ...edgesOf(screen).map((at) => ({ at, reach: attraction.screen })),
    ...others.flatMap(edgesOf).map((at) => ({ at, reach: attraction.windows })),
  ];
  return { limits: edgesOf(screen), resistance: attraction.resistance, magnets };
}

export function scaledResistance(pixels: number, scale: number): number {
  return pixels >= SOLID_EDGE ? Number.POSITIVE_INFINITY : pixels * scale;
}

/** How much further the edges that are moving go. */
export function correctionOf(edges: readonly number[], { limits, resistance, magnets }: Pull): number {
  const resisted = edges
    .map((edge) => clamp(edge, ...limits) - edge)
    .find((by) => by !== 0 && Math.abs(by) <= resistance);
  const [nearest = 0] = magnets
    .flatMap(({ at, reach }) => edges.map((edge) => at - edge).filter((by) => Math.abs(by) <= reach))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  return resisted ?? nearest;
}
