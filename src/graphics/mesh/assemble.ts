/**
 * Joins the parts of a 3DS file into the arrays of one mesh. In the file z runs towards a viewer who has x to
 * the right and y up, and here it runs away; so z changes sign, and the model is not mirrored.
 */
import type { Vector } from "./matrix.ts";
import { type Geometry, TRIANGLE_FIELDS, VERTEX_FIELDS } from "./mesh.ts";
import type { ModelFile, Part } from "./read-3ds.ts";
import type { Work } from "./slices.ts";
import { Smoothing, STEP } from "./smoothing.ts";

/** A vertex is seldom split more than six ways. Past this, a copy is quicker than the search for a twin. */
const MAX_TWINS = 16;
/** The order of a face's corners that makes it clockwise from outside. */
const CLOCKWISE = [0, 2, 1] as const;
const AXES = [0, 1, 2] as const;

/** A ball that holds every vertex. */
export interface Ball {
  readonly centre: Readonly<Vector>;
  readonly radius: number;
}

interface Extent {
  readonly low: Vector;
  readonly high: Vector;
}

function* extentOf({ parts }: ModelFile): Work<Extent> {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  for (const { positions, faces } of parts) {
    for (let index = 0; index < faces.length; index++) {
      if (index % (16 * STEP) === 0) yield;
      if (index % 4 === 3) continue;
      for (const axis of AXES) {
        const value = positions[3 * (faces[index] ?? 0) + axis] ?? 0;
        low[axis] = Math.min(low[axis], value);
        high[axis] = Math.max(high[axis], value);
      }
    }
  }
  return { low, high };
}

class Assembly {
  private vertices: Float32Array;
  private colours: Int32Array;
  private readonly triangles: Int32Array;
  private vertexCount = 0;
  private written = 0;
  private farthest = 0;
  private readonly candidate = new Float32Array(VERTEX_FIELDS);
  private readonly normal: Vector = [0, 0, 0];
  /** A part with no texture coordinates is mapped flat, along the model's thinnest side. */
  private readonly flatAxes: readonly [0 | 1, 1 | 2];

  constructor(
    private readonly file: ModelFile,
    private readonly extent: Extent,
  ) {
    this.triangles = new Int32Array(TRIANGLE_FIELDS * file.triangles);
    this.colours = new Int32Array(file.triangles);
    this.vertices = new Float32Array(VERTEX_FIELDS * file.triangles);
    const sides = AXES.map((axis) => extent.high[axis] - extent.low[axis]);
    const thinnest = sides.lastIndexOf(Math.min(...sides));
    this.flatAxes = [thinnest === 0 ? 1 : 0, thinnest === 2 ? 1 : 2];
  }

  get geometry(): Geometry {
    return {
      vertices: this.vertices.subarray(0, VERTEX_FIELDS * this.vertexCount),
      colours: this.colours.subarray(0, this.vertexCount),
      triangles: this.triangles,
    };
  }

  get ball(): Ball {
    return { centre: [this.middle(0), this.middle(1), -this.middle(2)], radius: Math.sqrt(this.farthest) };
  }

  *add(part: Part): Work<void> {
    const smoothing = yield* Smoothing.of(part);
    const firstVertex = this.vertexCount;
    // The vertices that have been made of each of the part's, as chains.
    const newest = new Int32Array(part.positions.length / 3).fill(-1);
    const earlier = new Int32Array(3 * part.materials.length);
    for (let face = 0; face < part.materials.length; face++) {
      for (const corner of CLOCKWISE) {
        const source = smoothing.vertexOf(face, corner);
        smoothing.normalAt(face, corner, this.normal);
        this.describe(part, face, source);
        let vertex = newest[source] ?? -1;
        for (let seen = 1; vertex >= 0 && !this.isCandidate(vertex); seen++)
          vertex = seen < MAX_TWINS ? (earlier[vertex - firstVertex] ?? -1) : -1;
        if (vertex < 0) {
          vertex = this.addCandidate(smoothing.colourAt(source, this.file.materials));
          earlier[vertex - firstVertex] = newest[source] ?? -1;
          newest[source] = vertex;
        }
        this.triangles[this.written++] = vertex;
      }
      this.triangles[this.written++] = part.materials[face] ?? 0;
      if (face % STEP === 0) yield;
    }
  }

  private middle(axis: 0 | 1 | 2): number {
    return (this.extent.low[axis] + this.extent.high[axis]) / 2;
  }

  private textureCoordinate({ uvs, positions }: Part, source: number, index: 0 | 1): number {
    if (uvs) return uvs[2 * source + index] || 0;
    const axis = this.flatAxes[index];
    const { low, high } = this.extent;
    return ((positions[3 * source + axis] ?? 0) - low[axis]) / (high[axis] - low[axis] || 1);
  }

  private describe(part: Part, face: number, source: number): void {
    const { candidate } = this;
    let distance = 0;
    for (const axis of AXES) {
      const value = part.positions[3 * source + axis] ?? 0;
      const sign = axis === 2 ? -1 : 1;
      distance += (value - this.middle(axis)) ** 2;
      candidate[axis] = sign * value;
      candidate[3 + axis] = sign * this.normal[axis];
    }
    this.farthest = Math.max(this.farthest, distance);
    const map = this.file.materials[part.materials[face] ?? 0]?.texture;
    const u = this.textureCoordinate(part, source, 0);
    const v = this.textureCoordinate(part, source, 1);
    // 3D Studio scales a map about its centre, and counts v from the bottom.
    candidate[6] = map ? (u - 0.5 - map.offset.x) * map.scale.x + 0.5 : u;
    candidate[7] = 1 - (map ? (v - 0.5 + map.offset.y) * map.scale.y + 0.5 : v);
  }

  private isCandidate(vertex: number): boolean {
    for (let field = 3; field < VERTEX_FIELDS; field++)
      if (this.vertices[VERTEX_FIELDS * vertex + field] !== this.candidate[field]) return false;
    return true;
  }

  private addCandidate(colour: number): number {
    if (this.vertexCount === this.colours.length) {
      const { vertices, colours } = this;
      this.colours = new Int32Array(colours.length + this.file.triangles);
      this.vertices = new Float32Array(VERTEX_FIELDS * this.colours.length);
      this.colours.set(colours);
      this.vertices.set(vertices);
    }
    this.vertices.set(this.candidate, VERTEX_FIELDS * this.vertexCount);
    this.colours[this.vertexCount] = colour;
    return this.vertexCount++;
  }
}

export function* assemble(file: ModelFile): Work<{ readonly geometry: Geometry; readonly ball: Ball }> {
  const assembly = new Assembly(file, yield* extentOf(file));
  for (const part of file.parts) yield* assembly.add(part);
  return { geometry: assembly.geometry, ball: assembly.ball };
}
