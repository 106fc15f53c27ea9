/** The ways of drawing triangles, by Aston's names. The addon knows each by its place in its list. */

/** As a triangle's corners run on screen. The outside of a model is clockwise. */
export const VISIBLE_FACES = ["cw", "ccw", "both"] as const;
export const SORTINGS = ["none", "ranging", "z-buffer"] as const;
export const LIGHTINGS = ["none", "flat", "gouraud"] as const;
/** Of perspective. `best` is `full` for the triangles in which that shows, and `none` for the rest. */
export const CORRECTIONS = ["none", "y_only", "full", "best"] as const;
export const FILTERS = ["nearest", "linear"] as const;
export const UV_SOURCES = ["vertex", "chrome ball"] as const;
export const OPERATIONS = ["replace", "blend", "add", "modulate"] as const;

/** Directional ones, for each object. Fixed-function OpenGL has as many. */
export const MAX_LIGHTS = 8;

export type UvSource = (typeof UV_SOURCES)[number];
export type Operation = (typeof OPERATIONS)[number];

export interface DrawingOptions {
  readonly visibleFace: (typeof VISIBLE_FACES)[number];
  readonly lighting: (typeof LIGHTINGS)[number];
  readonly sorting: (typeof SORTINGS)[number];
  /** How many triangles `ranging` sorts together. By default all. */
  readonly rangingCapacity?: number | undefined;
  /** With false, its triangles wait to be ranged with those of the next object. */
  readonly flushes: boolean;
  readonly filter: (typeof FILTERS)[number];
  readonly correction: (typeof CORRECTIONS)[number];
}

export const DEFAULT_DRAWING: DrawingOptions = {
  visibleFace: "both",
  lighting: "none",
  sorting: "z-buffer",
  flushes: true,
  filter: "linear",
  correction: "best",
};
