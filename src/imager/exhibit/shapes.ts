/** Solids made by joining rings of points. */
import type { Vector } from "../../graphics/mesh/matrix.ts";
import type { Solid } from "./write-3ds.ts";

export const TURN = 2 * Math.PI;

/** The sum of vectors, each times a number. */
function combine(...terms: readonly (readonly [factor: number, Vector])[]): Vector {
  const sum = (axis: 0 | 1 | 2): number =>
    terms.reduce((total, [factor, vector]) => total + factor * vector[axis], 0);
  return [sum(0), sum(1), sum(2)];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function unit(vector: Vector): Vector {
  return combine([1 / Math.hypot(...vector), vector]);
}

/** From 0 to 1, in this many steps. */
export function shares(steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => step / steps);
}

/** A place on a path, with two directions square to it. */
interface Station {
  readonly centre: Vector;
  readonly along: Vector;
  readonly across: Vector;
  readonly deep: Vector;
}

/** Where a point of the surface lies from the path: across it, in depth, and along it. */
export type Section = (
  share: number,
  angle: number,
) => readonly [across: number, deep: number, along?: number];

function stationsOn(path: (share: number) => Vector, at: readonly number[]): Station[] {
  let deep: Vector = [0, 1, 0];
  return at.map((share) => {
    const along = unit(combine([1, path(share + 1e-4)], [-1, path(share - 1e-4)]));
    const across = unit(cross(deep, along));
    deep = cross(along, across);
    return { centre: path(share), along, across, deep };
  });
}

/** A tube along a path, with a ring of `sides` points at each of the shares `at`. */
export function sweep(
  path: (share: number) => Vector,
  at: readonly number[],
  sides: number,
  section: Section,
): Solid {
  const vertices = stationsOn(path, at).flatMap(({ centre, along, across, deep }, ring) =>
    Array.from({ length: sides }, (_, side) => {
      const [x, y, z = 0] = section(at[ring] ?? 0, (TURN * side) / sides);
      const point = combine([1, centre], [x, across], [y, deep], [z, along]);
      // Points that should meet then do so exactly.
      return point.map((value) => Math.round(value * 1e5) / 1e5 + 0) as Vector;
    }),
  );
  const faces = vertices.slice(sides).flatMap((_, first): Vector[] => {
    const next = first - (first % sides) + ((first + 1) % sides);
    return [
      [first, next, next + sides],
      [first, next + sides, first + sides],
    ];
  });
  const hasArea = (face: Vector): boolean =>
    new Set(face.map((vertex) => String(vertices[vertex]))).size === 3;
  return { vertices, faces: faces.filter(hasArea) };
}

export function round(radius: number, angle: number): [number, number] {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** A distance along an axis, and the radius there. */
export type Outline = readonly (readonly [distance: number, radius: number])[];

/** Turned on a lathe, about an axis through `origin`. */
export function turned(origin: Vector, axis: Vector, outline: Outline, sides: number): Solid {
  const path = (index: number): Vector => combine([1, origin], [index, axis]);
  return sweep(path, [...outline.keys()], sides, (index, angle) => {
    const [distance, radius] = outline[index] ?? [0, 0];
    return [...round(radius, angle), distance - index];
  });
}

/** Part of a circle in an outline, between two angles in half turns. It stands `base` from the axis. */
export function bulge(
  distance: number,
  base: number,
  radius: number,
  steps: number,
  from = 0,
  to = 1,
): Outline {
  return shares(steps).map((share) => {
    const [along, out] = round(radius, Math.PI * (from + share * (to - from)));
    return [distance - along, base + out];
  });
}

/** A smooth path through points. */
export function through(points: readonly Vector[]): (share: number) => Vector {
  const last = points.length - 1;
  const point = (index: number): Vector => points[Math.max(0, Math.min(last, index))] ?? [0, 0, 0];
  return (share) => {
    const index = Math.max(0, Math.min(last - 1, Math.floor(share * last)));
    const t = share * last - index;
    // Catmull and Rom's weights.
    return combine(
      [(-t * (1 - t) ** 2) / 2, point(index - 1)],
      [1 - 2.5 * t ** 2 + 1.5 * t ** 3, point(index)],
      [t / 2 + 2 * t ** 2 - 1.5 * t ** 3, point(index + 1)],
      [(t ** 2 * (t - 1)) / 2, point(index + 2)],
    );
  };
}
