import { argb, type Colour } from "../colour.ts";
import type { Vector } from "./matrix.ts";
import { FACE_WORDS, type ModelMaterial, type Part } from "./read-3ds.ts";
import type { Work } from "./slices.ts";

/** Without smoothing groups, faces that meet at over 58° keep their edge: a nut stays sharp, a pipe is round. */
const CREASE_COSINE = Math.cos((58 * Math.PI) / 180);
/** The pole of a fine sphere has 128 faces. Each corner looks at all of them, so thousands would never finish. */
const MAX_NEIGHBOURS = 256;
/** Between two chances to interrupt. */
export const STEP = 512;

/**
 * Which faces of a part meet at each point, and so what the surface is like there. Corner `3 * face + n` is the
 * face's nth. Exporters repeat a vertex along each seam of a texture, so points go by position.
 */
export class Smoothing {
  private readonly faceNormals: Float32Array;
  /** For each corner: its angle, which is its weight, and the next corner at the same point, or -1. */
  private readonly angles: Float32Array;
  private readonly nextCorner: Int32Array;
  /** For each vertex, the first one with its position; and for that, its first corner. */
  private readonly points: Int32Array;
  private readonly firstCorner: Int32Array;

  private constructor(private readonly part: Part) {
    this.faceNormals = new Float32Array(3 * part.materials.length);
    this.angles = new Float32Array(this.faceNormals.length);
    this.nextCorner = new Int32Array(this.faceNormals.length);
    this.points = new Int32Array(part.positions.length / 3);
    this.firstCorner = new Int32Array(this.points.length).fill(-1);
  }

  static *of(part: Part): Work<Smoothing> {
    const smoothing = new Smoothing(part);
    yield* smoothing.weld();
    for (let face = 0; face < part.materials.length; face++) {
      smoothing.measure(face);
      if (face % STEP === 0) yield;
    }
    return smoothing;
  }

  vertexOf(face: number, corner: number): number {
    return this.part.faces[FACE_WORDS * face + corner] ?? 0;
  }

  /** Writes the unit normal at a face's corner. */
  normalAt(face: number, corner: number, normal: Vector): void {
    const { faceNormals } = this;
    normal.fill(0);
    let other = this.firstCornerAt(this.vertexOf(face, corner));
    for (let seen = 0; other >= 0 && seen < MAX_NEIGHBOURS; seen++, other = this.nextCorner[other] ?? -1) {
      const neighbour = Math.floor(other / 3);
      if (!this.blends(face, neighbour)) continue;
      const angle = this.angles[other] ?? 0;
      normal[0] += angle * (faceNormals[3 * neighbour] ?? 0);
      normal[1] += angle * (faceNormals[3 * neighbour + 1] ?? 0);
      normal[2] += angle * (faceNormals[3 * neighbour + 2] ?? 0);
    }
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    // A sheet with a face on each side cancels itself out.
    const usesOwn = other >= 0 || length < 1e-3;
    for (let axis = 0; axis < 3; axis++)
      normal[axis] = usesOwn ? (faceNormals[3 * face + axis] ?? 0) : (normal[axis] ?? 0) / length;
  }

  /** The format has no colours for vertices, so each takes the mean of the faces around it. */
  colourAt(vertex: number, materials: readonly ModelMaterial[]): Colour {
    let [alpha, red, green, blue, count] = [0, 0, 0, 0, 0];
    let corner = this.firstCornerAt(vertex);
    for (; corner >= 0 && count < MAX_NEIGHBOURS; count++, corner = this.nextCorner[corner] ?? -1) {
      const colour = materials[this.part.materials[Math.floor(corner / 3)] ?? 0]?.colour ?? 0;
      alpha += colour >>> 24;
      red += (colour >>> 16) & 0xff;
      green += (colour >>> 8) & 0xff;
      blue += colour & 0xff;
    }
    return argb(alpha / count, red / count, green / count, blue / count);
  }

  private firstCornerAt(vertex: number): number {
    return this.firstCorner[this.points[vertex] ?? 0] ?? -1;
  }

  private blends(face: number, other: number): boolean {
    const { smoothing } = this.part;
    if (face === other) return true;
    if (smoothing) return ((smoothing[face] ?? 0) & (smoothing[other] ?? 0)) !== 0;
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++)
      cosine += (this.faceNormals[3 * face + axis] ?? 0) * (this.faceNormals[3 * other + axis] ?? 0);
    return cosine >= CREASE_COSINE;
  }

  private *weld(): Work<void> {
    const { positions } = this.part;
    const firstAt = new Map<string, number>();
    for (let vertex = 0; vertex < this.points.length; vertex++) {
      const key = `${positions[3 * vertex]} ${positions[3 * vertex + 1]} ${positions[3 * vertex + 2]}`;
      const point = firstAt.get(key) ?? vertex;
      firstAt.set(key, point);
      this.points[vertex] = point;
      if (vertex % STEP === 0) yield;
    }
  }

  /** From one corner of a face to another, along an axis. */
  private side(face: number, from: number, to: number, axis: number): number {
    const { positions } = this.part;
    const start = positions[3 * this.vertexOf(face, from) + (axis % 3)] ?? 0;
    return (positions[3 * this.vertexOf(face, to % 3) + (axis % 3)] ?? 0) - start;
  }

  private measure(face: number): void {
    const cross = (axis: number): number =>
      this.side(face, 0, 1, axis + 1) * this.side(face, 0, 2, axis + 2) -
      this.side(face, 0, 1, axis + 2) * this.side(face, 0, 2, axis + 1);
    const area = Math.sqrt(cross(0) ** 2 + cross(1) ** 2 + cross(2) ** 2);
    for (let axis = 0; axis < 3; axis++)
      this.faceNormals[3 * face + axis] = area > 0 ? cross(axis) / area : 0;

    for (let corner = 0; corner < 3; corner++) {
      let dot = 0;
      for (let axis = 0; axis < 3; axis++)
        dot += this.side(face, corner, corner + 1, axis) * this.side(face, corner, corner + 2, axis);
      const point = this.points[this.vertexOf(face, corner)] ?? 0;
      this.angles[3 * face + corner] = Math.atan2(area, dot);
      this.nextCorner[3 * face + corner] = this.firstCorner[point] ?? -1;
      this.firstCorner[point] = 3 * face + corner;
    }
  }
}
