import { CHUNK_KINDS as KINDS } from "../../graphics/mesh/chunks.ts";
import type { Vector } from "../../graphics/mesh/matrix.ts";

export interface Solid {
  readonly vertices: readonly Vector[];
  /** Anticlockwise from outside. */
  readonly faces: readonly Vector[];
}

export interface NamedSolid extends Solid {
  readonly name: string;
  readonly material: string;
}

export interface Finish {
  /** Red, green and blue. */
  readonly colour: Vector;
  /** The name of its chrome ball's picture. */
  readonly reflection: string;
}

const FILE_VERSION = 3;
/** A face's flags: all three of its edges show in a modeller. */
const VISIBLE_EDGES = 7;

export function chunk(kind: number, ...body: readonly (ArrayBufferView | string)[]): Buffer {
  const parts = body.map((part) =>
    typeof part === "string"
      ? Buffer.from(`${part}\0`, "latin1")
      : Buffer.from(part.buffer, part.byteOffset, part.byteLength),
  );
  const whole = Buffer.concat([Buffer.alloc(6), ...parts]);
  whole.writeUInt16LE(kind, 0);
  whole.writeUInt32LE(whole.length, 2);
  return whole;
}

function objectChunk({ name, material, vertices, faces }: NamedSolid): Buffer {
  const count = Uint16Array.of(faces.length);
  const faceList = chunk(
    KINDS.faces,
    count,
    Uint16Array.from(faces.flatMap((face) => [...face, VISIBLE_EDGES])),
    chunk(KINDS.facesOfMaterial, material, count, Uint16Array.from(faces.keys())),
    chunk(KINDS.smoothing, new Uint32Array(faces.length).fill(1)),
  );
  const vertexList = chunk(
    KINDS.vertices,
    Uint16Array.of(vertices.length),
    Float32Array.from(vertices.flat()),
  );
  return chunk(KINDS.object, name, chunk(KINDS.mesh, vertexList, faceList));
}

/** Smooth solids, each of under 65,536 vertices and faces. */
export function write3ds(solids: readonly NamedSolid[], materials: Readonly<Record<string, Finish>>): Buffer {
  const materialChunks = Object.entries(materials).map(([name, { colour, reflection }]) =>
    chunk(
      KINDS.material,
      chunk(KINDS.name, name),
      chunk(KINDS.diffuse, chunk(KINDS.byteColour, Uint8Array.from(colour))),
      chunk(KINDS.reflection, chunk(KINDS.mapName, reflection)),
    ),
  );
  return chunk(
    KINDS.file,
    chunk(KINDS.version, Uint32Array.of(FILE_VERSION)),
    chunk(KINDS.editor, ...materialChunks, ...solids.map(objectChunk)),
  );
}
