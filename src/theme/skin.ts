import type { Place } from "../base/diagnostics.ts";
import type { Point } from "../base/geometry.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Edges } from "../graphics/edges.ts";
import type { TextStyle } from "../graphics/text/text-style.ts";
import type { CommandLine, PictureFile } from "./theme.ts";

/** Each edge lies at a percentage of the parent's side, plus some design pixels. */
export interface Position {
  readonly percent: Edges;
  readonly pixels: Edges;
}

/** The room that an element takes along its parent's flow: a length, or a share of what is left. */
export interface Extent {
  readonly size: number | undefined;
  readonly weight: number | undefined;
}

export interface Paint {
  readonly colour: Colour | undefined;
  /** Takes the place of the colour. */
  readonly picture: PictureFile | undefined;
  /** Without one, each direction is tiled or stretched by itself. */
  readonly fit: "cover" | "contain" | undefined;
  readonly stretchX: boolean;
  readonly stretchY: boolean;
  /** From 0 to 1. */
  readonly anchor: Point;
  readonly radius: number;
}

export interface SkinText extends Extent {
  readonly kind: "text";
  readonly at: Place;
  readonly name: string;
  readonly template: string;
  readonly style: TextStyle;
  readonly lines: number;
}

export interface Skin extends Extent {
  readonly kind: "skin";
  readonly at: Place;
  readonly name: string;
  readonly position: Position;
  /** `long` is a row on a wide screen and a column on a tall one; `short` is the reverse. */
  readonly flow: "row" | "column" | "long" | "short" | undefined;
  readonly gap: number;
  readonly padding: number;
  readonly opacity: number;
  readonly command: CommandLine | undefined;
  readonly paints: readonly Paint[];
  readonly children: readonly (Skin | SkinText)[];
}
