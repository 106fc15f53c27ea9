import type { Edges } from "../edges.ts";
import type { Path } from "../path.ts";

/** A closed curve, with y upwards. Its last point repeats its first. */
export interface Contour {
  /** Pairs of x and y: the start, then for each segment its control points and its end. */
  readonly points: number[];
  /** The number of points that each segment takes: 1 for a line, 2 for a quadratic, 3 for a cubic. */
  readonly degrees: number[];
}

export type Outline = readonly Contour[];

/** Where a glyph's origin goes, the pixels in one of its units, and its lean as a run for each unit of rise. */
export interface Pen {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  readonly slant: number;
}

/** A corner moves at most twice as far as its sides, or a sharp one would grow a spike. */
const MIN_MITRE_DIVISOR = 0.5;

/** Positive if anticlockwise. The control points stand in for the curves, which is enough for the sign. */
function areaOf({ points }: Contour): number {
  let twice = 0;
  for (let at = 2; at < points.length; at += 2)
    twice += (points[at - 2] ?? 0) * (points[at + 1] ?? 0) - (points[at] ?? 0) * (points[at - 1] ?? 0);
  return twice / 2;
}

function reversed({ points, degrees }: Contour): Contour {
  // Reversing the numbers also swaps each x with its y, which the last bit of the index undoes.
  const backwards = points.toReversed();
  return { points: backwards.map((_, at) => backwards[at ^ 1] ?? 0), degrees: degrees.toReversed() };
}

/** TrueType winds ink clockwise and CFF anticlockwise. Where the two met in one path, they would leave a hole. */
export function clockwise(outline: Outline): Outline {
  const area = outline.reduce((sum, contour) => sum + areaOf(contour), 0);
  return area > 0 ? outline.map(reversed) : outline;
}

/** The unit vector to the nearest point before or after this one that lies elsewhere. */
function towardNeighbour(points: readonly number[], at: number, step: 2 | -2): [x: number, y: number] {
  for (let walked = 1; walked < points.length / 2; walked++) {
    const other = (at + walked * step + points.length) % points.length;
    const x = (points[other] ?? 0) - (points[at] ?? 0);
    const y = (points[other + 1] ?? 0) - (points[at + 1] ?? 0);
    const length = Math.hypot(x, y);
    if (length > 0) return [x / length, y / length];
  }
  return [0, 0];
}

/** Moves every side of a clockwise outline outwards. */
export function thickened(outline: Outline, distance: number): Outline {
  return outline.map(({ points, degrees }) => {
    const moved: number[] = [];
    for (let at = 0; at < points.length; at += 2) {
      const [backX, backY] = towardNeighbour(points, at, -2);
      const [onX, onY] = towardNeighbour(points, at, 2);
      const reach = distance / Math.max(MIN_MITRE_DIVISOR, 1 - backX * onX - backY * onY);
      moved.push((points[at] ?? 0) + (backY - onY) * reach, (points[at + 1] ?? 0) + (onX - backX) * reach);
    }
    return { points: moved, degrees };
  });
}

/** Around the points and the origin. With y upwards, `top` is the greater. */
export function extentOf(outline: Outline): Edges {
  const edges = { left: 0, top: 0, right: 0, bottom: 0 };
  for (const { points } of outline) {
    for (let at = 0; at < points.length; at += 2) {
      edges.left = Math.min(edges.left, points[at] ?? 0);
      edges.right = Math.max(edges.right, points[at] ?? 0);
      edges.bottom = Math.min(edges.bottom, points[at + 1] ?? 0);
      edges.top = Math.max(edges.top, points[at + 1] ?? 0);
    }
  }
  return edges;
}

export function trace(outline: Outline, pen: Pen, path: Path): void {
  for (const { points, degrees } of outline) {
    const x = (at: number): number =>
      pen.x + ((points[at] ?? 0) + (points[at + 1] ?? 0) * pen.slant) * pen.scale;
    const y = (at: number): number => pen.y - (points[at + 1] ?? 0) * pen.scale;
    path.moveTo(x(0), y(0));
    let at = 2;
    for (const degree of degrees) {
      if (degree === 1) path.lineTo(x(at), y(at));
      else if (degree === 2) path.quadraticTo(x(at), y(at), x(at + 2), y(at + 2));
      else path.cubicTo(x(at), y(at), x(at + 2), y(at + 2), x(at + 4), y(at + 4));
      at += 2 * degree;
    }
  }
}
