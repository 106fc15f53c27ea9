/** A 3DS file is a tree of chunks: a 16-bit kind, a 32-bit length that counts those six bytes, then the body. */
import { Refusal } from "../../base/refusal.ts";

const HEADER_BYTES = 6;

export const CHUNK_KINDS = {
  file: 0x4d4d,
  version: 0x0002,
  project: 0xc23d,
  editor: 0x3d3d,
  object: 0x4000,
  mesh: 0x4100,
  vertices: 0x4110,
  faces: 0x4120,
  facesOfMaterial: 0x4130,
  uvs: 0x4140,
  smoothing: 0x4150,
  material: 0xafff,
  name: 0xa000,
  diffuse: 0xa020,
  transparency: 0xa050,
  texture: 0xa200,
  reflection: 0xa220,
  mapName: 0xa300,
  uScale: 0xa354,
  vScale: 0xa356,
  uOffset: 0xa358,
  vOffset: 0xa35a,
  floatColour: 0x0010,
  byteColour: 0x0011,
  gammaByteColour: 0x0012,
  gammaFloatColour: 0x0013,
  wordPercent: 0x0030,
  floatShare: 0x0031,
} as const;

/** The body of a chunk, read from its start. It refuses to read past its end. */
export class Chunk {
  private position: number;

  constructor(
    private readonly view: DataView,
    readonly kind: number,
    /** Where its header is in the file. */
    private readonly start: number,
    private readonly end: number,
  ) {
    this.position = start + HEADER_BYTES;
  }

  /** The chunk that holds all the others. Whatever follows it is padding. */
  static outermost(bytes: Uint8Array): Chunk {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const length = bytes.length < HEADER_BYTES ? HEADER_BYTES : view.getUint32(2, true);
    if (length > bytes.length)
      throw new Refusal(`the file is cut short, at ${bytes.length} of ${length} bytes; copy it again`);
    return new Chunk(view, view.getUint16(0, true), 0, length);
  }

  damaged(cause: string): Refusal {
    return new Refusal(`the model is damaged at byte ${this.start}: ${cause}; export it again`);
  }

  /** The chunks in the rest of the body. */
  *children(): Generator<Chunk> {
    while (this.end - this.position >= HEADER_BYTES) {
      const start = this.position;
      const length = this.view.getUint32(start + 2, true);
      const child = new Chunk(this.view, this.view.getUint16(start, true), start, start + length);
      if (length < HEADER_BYTES || length > this.end - start)
        throw child.damaged(`a chunk of ${length} bytes does not fit in the one that holds it`);
      this.position += length;
      yield child;
    }
  }

  byte(): number {
    return this.view.getUint8(this.take(1));
  }

  word(): number {
    return this.view.getUint16(this.take(2), true);
  }

  float(): number {
    return this.view.getFloat32(this.take(4), true);
  }

  /** Up to a zero byte. */
  name(): Uint8Array {
    const start = this.position;
    while (this.byte() !== 0);
    return new Uint8Array(this.view.buffer, this.view.byteOffset + start, this.position - start - 1);
  }

  /** A copy, since numbers in the file are not aligned. Every board is little-endian, as the file is. */
  block(bytes: number): ArrayBuffer {
    const start = this.view.byteOffset + this.take(bytes);
    return this.view.buffer.slice(start, start + bytes) as ArrayBuffer;
  }

  private take(bytes: number): number {
    if (bytes > this.end - this.position) throw this.damaged("a chunk is too short for what it lists");
    this.position += bytes;
    return this.position - bytes;
  }
}
