/** A 3D view as plain data. Whatever is undefined was left to Quayside to choose. */
import type { Place } from "../base/diagnostics.ts";
import type { Formula } from "../commands/formula.ts";
import type { Colour } from "../graphics/colour.ts";
import type { DrawingOptions, Operation, UvSource } from "../graphics/mesh/choices.ts";
import type { PictureFile } from "./theme.ts";

export interface ModelReference {
  readonly file: string;
  /** The pictures around it, among which are its own textures. The file is not opened until it is shown. */
  readonly pictures: readonly string[];
}

export const PASS_SOURCES = ["none", "const", "face", "vertex", "map"] as const;

export interface Pass3d {
  /** `own` is what the model's materials say: their textures, colours and transparency. */
  readonly source: (typeof PASS_SOURCES)[number] | "own";
  readonly colour: Colour | undefined;
  readonly picture: PictureFile | undefined;
  readonly uv: UvSource;
  readonly operation: Operation | undefined;
}

export interface Vector3d {
  readonly x: Formula;
  readonly y: Formula;
  readonly z: Formula;
}

export interface Transform3d extends Vector3d {
  readonly op: "move" | "scale" | "rotate";
}

export interface Light3d {
  readonly colour: Colour;
  /** Undefined for an ambient light. */
  readonly direction: Vector3d | undefined;
}

export interface Object3d {
  readonly at: Place;
  /** Undefined for `*QUAD*`. */
  readonly model: ModelReference | undefined;
  /** Which of the model's axes is stood upright when it has no transforms. */
  readonly up: "y" | "z";
  readonly diffuse: Pass3d;
  readonly reflection: Pass3d;
  readonly options: DrawingOptions;
  /** From the top of the view to its bottom, in radians. */
  readonly fov: Formula | undefined;
  readonly aspect: number | undefined;
  readonly transforms: readonly Transform3d[];
  readonly lights: readonly Light3d[];
}

export interface Scene3d {
  readonly at: Place;
  readonly objects: readonly Object3d[];
  readonly antialias: boolean;
  /** By a finger and by the arrow keys. */
  readonly turnable: boolean;
}

/** In radians. Past either, the view is a point or half of all space. */
export const MIN_FOV = 0.01;
export const MAX_FOV = 3;
