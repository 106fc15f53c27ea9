import { CHUNK_KINDS as KINDS } from "../../src/graphics/mesh/chunks.ts";
import { chunk } from "../../src/imager/exhibit/write-3ds.ts";

export { chunk, KINDS };

/** One mesh of a 3DS file. `materials` has the faces of each by its name. */
export function meshChunk({ vertices, faces, uvs, smoothing, materials = {} }) {
  const counted = (list, Type) => [Uint16Array.of(list.length), Type.from(list.flat())];
  const faceList = chunk(
    KINDS.faces,
    ...counted(
      faces.map((face) => [...face, 0]),
      Uint16Array,
    ),
    ...Object.entries(materials).map(([name, own]) =>
      chunk(KINDS.facesOfMaterial, name, ...counted(own, Uint16Array)),
    ),
    ...(smoothing ? [chunk(KINDS.smoothing, Uint32Array.from(smoothing))] : []),
  );
  const mapping = uvs ? [chunk(KINDS.uvs, ...counted(uvs, Float32Array))] : [];
  return chunk(
    KINDS.object,
    "part",
    chunk(KINDS.mesh, chunk(KINDS.vertices, ...counted(vertices, Float32Array)), ...mapping, faceList),
  );
}

export function materialChunk(name: string, colour: number[], ...more) {
  const diffuse = chunk(KINDS.diffuse, chunk(KINDS.byteColour, Uint8Array.from(colour)));
  return chunk(KINDS.material, chunk(KINDS.name, name), diffuse, ...more);
}

export function modelOf(...chunks) {
  return chunk(KINDS.file, chunk(KINDS.editor, ...chunks));
}

/** A box between two corners. Its faces come in pairs: -x, +x, -y, +y, -z, +z. */
export function box([x1, y1, z1] = [-1, -1, -1], [x2, y2, z2] = [1, 1, 1]) {
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    bits & 1 ? x2 : x1,
    bits & 2 ? y2 : y1,
    bits & 4 ? z2 : z1,
  ]);
  const sides = ["0462", "1375", "0154", "2673", "0231", "4576"].map((side) => [...side].map(Number));
  return {
    vertices,
    faces: sides.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]),
  };
}

/** A wavy sheet of `2 * side * side` faces. */
export function sheet(side: number, x = 0) {
  const row = side + 1;
  const vertices = Array.from({ length: row * row }, (_, at) => [
    x + (at % row),
    Math.floor(at / row),
    3 * Math.sin((at % row) / 9),
  ]);
  const corners = [...vertices.keys()].filter((at) => at % row < side && at < side * row);
  return {
    vertices,
    faces: corners.flatMap((at) => [
      [at, at + 1, at + row],
      [at + 1, at + row + 1, at + row],
    ]),
  };
}
