import { addon } from "../../base/addon.ts";
import { NativeObject } from "../../base/native-object.ts";
import { WHITE } from "../colour.ts";
import type { Edges } from "../edges.ts";

/** A position, a unit normal, and a place in a texture from its top left corner. */
export const VERTEX_FIELDS = 8;
/** Three vertices, clockwise from outside, and the number of a material. */
export const TRIANGLE_FIELDS = 4;

/** x runs to the right, y up and z away from the viewer. */
export interface Geometry {
  readonly vertices: Float32Array;
  /** One for each vertex. */
  readonly colours: Int32Array;
  readonly triangles: Int32Array;
}

/** Triangles ready to draw. */
export class Mesh extends NativeObject<"mesh"> {
  readonly triangles: number;

  constructor({ vertices, colours, triangles }: Geometry) {
    super(addon().createMesh(vertices, colours, triangles));
    this.triangles = triangles.length / TRIANGLE_FIELDS;
  }
}

/** At z = 0, facing the viewer, and showing a part of a texture. Its vertices run clockwise from the top left. */
export function rectangle(place: Readonly<Edges>, part: Readonly<Edges>): Geometry {
  const corners = [
    ["left", "top"],
    ["right", "top"],
    ["right", "bottom"],
    ["left", "bottom"],
  ] as const;
  return {
    vertices: Float32Array.from(
      corners.flatMap(([x, y]) => [place[x], place[y], 0, 0, 0, -1, part[x], part[y]]),
    ),
    colours: new Int32Array(corners.length).fill(WHITE),
    triangles: Int32Array.of(0, 1, 2, 0, 0, 2, 3, 0),
  };
}
