/** Reads the meshes and materials of a 3DS file. Its cameras, lights and keyframes are passed over. */
import { clamp, type Point } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { decodeText } from "../../base/text-file.ts";
import { argb, type Colour, withAlpha } from "../colour.ts";
import { Chunk, CHUNK_KINDS as KINDS } from "./chunks.ts";
import type { Work } from "./slices.ts";

/** Such a model can take 60 MB to draw, which a 256 MB board can just spare. An exhibit has a few thousand. */
export const MAX_TRIANGLES = 250_000;
/** Every one is sent to the addon for every frame. A detailed vehicle has fifty. */
const MAX_MATERIALS = 4096;

/** A face is three vertices and a word of flags. */
export const FACE_WORDS = 4;

export interface ModelMap {
  /** As the file has it, which may be cut to twelve characters. */
  readonly name: string;
  readonly scale: Point;
  readonly offset: Point;
}

export interface ModelMaterial {
  /** Its alpha is the material's opacity. */
  readonly colour: Colour;
  readonly texture?: ModelMap;
  readonly reflection?: ModelMap;
}

/** One mesh. Its vertices are stored where they stand in the whole model, so its own matrix is not needed. */
export interface Part {
  readonly positions: Float32Array;
  readonly uvs: Float32Array | undefined;
  /** Anticlockwise from outside. */
  readonly faces: Uint16Array;
  /** For each face, a bit for each smoothing group that it is in. */
  readonly smoothing: Uint32Array | undefined;
  /** For each face. */
  readonly materials: Uint16Array;
}

export interface ModelFile {
  readonly parts: readonly Part[];
  /** The first is for faces that name none. */
  readonly materials: readonly ModelMaterial[];
  readonly triangles: number;
}

const PLAIN: ModelMaterial = { colour: 0xffd2d6dc };

function textOf(chunk: Chunk): string {
  return decodeText(chunk.name()).text;
}

function level(share: number): number {
  return Math.round(255 * clamp(share || 0, 0, 1));
}

function readColour(holder: Chunk): Colour | undefined {
  for (const chunk of holder.children()) {
    if (chunk.kind === KINDS.byteColour || chunk.kind === KINDS.gammaByteColour)
      return argb(255, chunk.byte(), chunk.byte(), chunk.byte());
    if (chunk.kind === KINDS.floatColour || chunk.kind === KINDS.gammaFloatColour)
      return argb(255, level(chunk.float()), level(chunk.float()), level(chunk.float()));
  }
  return undefined;
}

function readShare(holder: Chunk): number {
  for (const chunk of holder.children()) {
    if (chunk.kind === KINDS.wordPercent) return chunk.word() / 100;
    if (chunk.kind === KINDS.floatShare) return chunk.float();
  }
  return 0;
}

function readMap(holder: Chunk): ModelMap | undefined {
  const map = { name: "", scale: { x: 1, y: 1 }, offset: { x: 0, y: 0 } };
  for (const chunk of holder.children()) {
    if (chunk.kind === KINDS.mapName) map.name = textOf(chunk);
    else if (chunk.kind === KINDS.uScale) map.scale.x = chunk.float() || 1;
    else if (chunk.kind === KINDS.vScale) map.scale.y = chunk.float() || 1;
    else if (chunk.kind === KINDS.uOffset) map.offset.x = chunk.float() || 0;
    else if (chunk.kind === KINDS.vOffset) map.offset.y = chunk.float() || 0;
  }
  return map.name === "" ? undefined : map;
}

class ModelReader implements ModelFile {
  readonly parts: Part[] = [];
  readonly materials: ModelMaterial[] = [PLAIN];
  triangles = 0;
  private readonly numbers = new Map<string, number>();

  *readEditor(editor: Chunk): Work<void> {
    for (const chunk of editor.children()) {
      if (chunk.kind === KINDS.material) this.readMaterial(chunk);
      if (chunk.kind === KINDS.object) {
        const name = textOf(chunk);
        for (const child of chunk.children()) if (child.kind === KINDS.mesh) this.readMesh(child, name);
      }
      yield;
    }
  }

  /** Faces may name a material before the file defines it, or one that it never does. */
  private numberOf(name: string): number {
    const number = this.numbers.get(name.toLowerCase()) ?? this.materials.push(PLAIN) - 1;
    if (number > MAX_MATERIALS)
      throw new Refusal(`the model has over ${MAX_MATERIALS} materials; merge some`);
    this.numbers.set(name.toLowerCase(), number);
    return number;
  }

  private readMaterial(holder: Chunk): void {
    let [name, colour, opacity] = ["", PLAIN.colour, 255];
    let texture: ModelMap | undefined;
    let reflection: ModelMap | undefined;
    for (const chunk of holder.children()) {
      if (chunk.kind === KINDS.name) name = textOf(chunk);
      else if (chunk.kind === KINDS.diffuse) colour = readColour(chunk) ?? colour;
      else if (chunk.kind === KINDS.transparency) opacity = 255 - level(readShare(chunk));
      else if (chunk.kind === KINDS.texture) texture = readMap(chunk);
      else if (chunk.kind === KINDS.reflection) reflection = readMap(chunk);
    }
    this.materials[this.numberOf(name)] = { colour: withAlpha(colour, opacity), texture, reflection };
  }

  private readMesh(mesh: Chunk, name: string): void {
    let positions = new Float32Array();
    let uvs: Float32Array | undefined;
    let listed: Omit<Part, "positions" | "uvs"> | undefined;
    for (const chunk of mesh.children()) {
      if (chunk.kind === KINDS.vertices) positions = new Float32Array(chunk.block(12 * chunk.word()));
      else if (chunk.kind === KINDS.uvs) uvs = new Float32Array(chunk.block(8 * chunk.word()));
      else if (chunk.kind === KINDS.faces) listed = this.readFaces(chunk);
    }
    if (!listed || listed.faces.length === 0) return;

    const count = positions.length / 3;
    const stray = listed.faces.find((vertex, index) => index % FACE_WORDS < 3 && vertex >= count);
    if (stray !== undefined)
      throw mesh.damaged(`a face of ${quoted(name)} names vertex ${stray}, but it has only ${count}`);
    if (!positions.every(Number.isFinite)) throw mesh.damaged(`a vertex of ${quoted(name)} is not a number`);
    this.triangles += listed.materials.length;
    if (this.triangles > MAX_TRIANGLES)
      throw new Refusal(`the model has over ${MAX_TRIANGLES} triangles; simplify it and export it again`);
    this.parts.push({ ...listed, positions, uvs: uvs?.length ? uvs : undefined });
  }

  private readFaces(list: Chunk): Omit<Part, "positions" | "uvs"> {
    const count = list.word();
    const faces = new Uint16Array(list.block(2 * FACE_WORDS * count));
    const materials = new Uint16Array(count);
    let smoothing: Uint32Array | undefined;
    for (const chunk of list.children()) {
      if (chunk.kind === KINDS.smoothing) smoothing = new Uint32Array(chunk.block(4 * count));
      if (chunk.kind !== KINDS.facesOfMaterial) continue;
      const number = this.numberOf(textOf(chunk));
      for (const face of new Uint16Array(chunk.block(2 * chunk.word()))) {
        if (face >= count) throw chunk.damaged(`a material is given to face ${face}, but there are ${count}`);
        materials[face] = number;
      }
    }
    return { faces, materials, smoothing };
  }
}

/** Refuses a file that is damaged, too large or something else. */
export function* read3ds(bytes: Uint8Array): Work<ModelFile> {
  if (bytes.length === 0) throw new Refusal("the file is empty; copy it again");
  const kind = (bytes[0] ?? 0) | ((bytes[1] ?? 0) << 8);
  if (kind !== KINDS.file && kind !== KINDS.project)
    throw new Refusal("this is not a 3DS model; export it as 3D Studio (.3ds)");
  const reader = new ModelReader();
  for (const chunk of Chunk.outermost(bytes).children())
    if (chunk.kind === KINDS.editor) yield* reader.readEditor(chunk);
  const { parts, materials, triangles } = reader;
  if (triangles === 0) throw new Refusal("the model has no triangles; export it with its meshes");
  return { parts, materials, triangles };
}
