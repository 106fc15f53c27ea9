/** What one 3D picture shows, and the numbers in which that crosses into the addon. */
import { numberOf } from "../channels.ts";
import { type Colour, WHITE } from "../colour.ts";
import {
  CORRECTIONS,
  type DrawingOptions,
  FILTERS,
  LIGHTINGS,
  OPERATIONS,
  type Operation,
  SORTINGS,
  UV_SOURCES,
  type UvSource,
  VISIBLE_FACES,
} from "./choices.ts";
import type { Matrix, Vector } from "./matrix.ts";
import type { Mesh } from "./mesh.ts";
import type { Texture } from "./texture.ts";

const SOURCES = ["none", "colour", "vertex", "map"] as const;

export interface Pass {
  readonly source: (typeof SOURCES)[number];
  /** It tints a map. Only `blend` heeds its alpha. The default is white. */
  readonly colour?: Colour;
  readonly texture?: Texture;
  readonly uv?: UvSource;
  readonly operation: Operation;
}

/** Light falls on the first pass alone. */
export type Material = readonly [first: Pass, second?: Pass];

export interface DirectionalLight {
  /** The way that it shines, in the camera's space. */
  readonly direction: Readonly<Vector>;
  readonly colour: Colour;
}

export interface StagedObject {
  readonly mesh: Mesh;
  /** By the numbers that its triangles have. */
  readonly materials: readonly Material[];
  readonly options: DrawingOptions;
  /** Into the space of the camera, which looks along z from the origin. */
  readonly matrix: Matrix;
  /** Pixels across and down for one unit, at a distance of one. */
  readonly focal: { x: number; y: number };
  readonly ambient?: Colour;
  readonly lights?: readonly DirectionalLight[];
}

const NO_PASS: Pass = { source: "none", operation: "add" };
const NO_LIGHTS: readonly DirectionalLight[] = [];
const UNLIMITED = 2 ** 32 - 1;

/** Writes into one array, frame after frame. native/binding/meshes.cc reads it. */
export class StageWriter {
  private numbers = new Float64Array(64);
  private used = 0;

  /** Valid until the next call. */
  pack(objects: readonly StagedObject[]): Float64Array {
    this.used = 0;
    this.add(objects.length);
    for (const object of objects) this.addObject(object);
    return this.numbers;
  }

  private reserve(count: number): number {
    if (this.used + count > this.numbers.length) {
      const larger = new Float64Array(2 * this.numbers.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.used += count;
    return this.used - count;
  }

  private add(number: number): void {
    const index = this.reserve(1);
    this.numbers[index] = number;
  }

  private addAll(numbers: ArrayLike<number>): void {
    const start = this.reserve(numbers.length);
    this.numbers.set(numbers, start);
  }

  private addObject({
    mesh,
    matrix,
    focal,
    options,
    materials,
    ambient = 0,
    lights = NO_LIGHTS,
  }: StagedObject): void {
    this.add(mesh.handle);
    this.addAll(matrix.numbers);
    this.add(focal.x);
    this.add(focal.y);
    this.add(numberOf(options.visibleFace, VISIBLE_FACES));
    this.add(numberOf(options.sorting, SORTINGS));
    this.add(options.rangingCapacity ?? UNLIMITED);
    this.add(options.flushes ? 1 : 0);
    this.add(numberOf(options.lighting, LIGHTINGS));
    this.add(numberOf(options.correction, CORRECTIONS));
    this.add(numberOf(options.filter, FILTERS));
    this.add(ambient);
    this.add(lights.length);
    for (const { direction, colour } of lights) {
      this.addAll(direction);
      this.add(colour);
    }
    this.add(materials.length);
    for (const passes of materials) {
      this.addPass(passes[0]);
      this.addPass(passes[1] ?? NO_PASS);
    }
  }

  private addPass({ source, colour = WHITE, texture, uv = "vertex", operation }: Pass): void {
    this.add(numberOf(source, SOURCES));
    this.add(colour);
    this.add(texture?.handle ?? 0);
    this.add(numberOf(uv, UV_SOURCES));
    this.add(numberOf(operation, OPERATIONS));
  }
}
