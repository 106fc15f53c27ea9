import type { Place } from "../base/diagnostics.ts";
import type { Easing } from "../base/easing.ts";
import type { Point, Size } from "../base/geometry.ts";
import type { Formula } from "../commands/formula.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Gradient } from "../graphics/gradient.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { TextStyle } from "../graphics/text/text-style.ts";
import type { List, Scroll } from "./data/list.ts";
import type { Scene3d } from "./scene3d.ts";
import type { CommandLine, PictureFile } from "./theme.ts";
import type { AnimationVariables, Timeline } from "./timeline.ts";
import type { Widget } from "./widget.ts";

/** Each edge lies at a percentage of the parent's side, plus some design pixels. */
export interface Position {
  readonly percent: Edges;
  readonly pixels: Edges;
}

export const WHOLE_AREA: Position = {
  percent: { left: 0, top: 0, right: 100, bottom: 100 },
  pixels: { left: 0, top: 0, right: 0, bottom: 0 },
};

/** How a change of a variable is followed, where that is not at once. */
export interface Ease {
  readonly milliseconds: number;
  readonly easing: Easing;
}

/** What skins and texts have alike. */
export interface Part {
  readonly at: Place;
  readonly name: string;
  /** The room that it takes along its parent's flow: a length, or a share of what is left. */
  readonly size?: number;
  readonly weight?: number;
  readonly visible?: Formula;
  /** From 0 to 100. */
  readonly opacity?: Formula;
  /** In design pixels, from where it is laid out. */
  readonly offsetX?: Formula;
  readonly offsetY?: Formula;
  readonly ease?: Ease;
}

/** Aston's nine-slice. The borders are in the picture's own pixels. */
export interface SmartTiles {
  readonly borders: Edges;
  readonly stretchX: boolean;
  readonly stretchY: boolean;
}

/** What fills an area. A picture takes the place of the gradient, and that of the colour. */
export interface Fill {
  readonly colour?: Colour;
  readonly gradient?: Gradient;
  readonly picture?: PictureFile;
  /** Without one, each direction is tiled or stretched by itself. */
  readonly fit?: "cover" | "contain";
  readonly stretchX: boolean;
  readonly stretchY: boolean;
  readonly tiles?: SmartTiles;
  /** From 0 to 1. */
  readonly anchor: Point;
  readonly radius: number;
  readonly tint?: Colour;
}

export const NO_FILL: Fill = { stretchX: false, stretchY: false, anchor: { x: 0, y: 0 }, radius: 0 };

/** Turns a picture about its pivot, which lies at the paint's anchor. */
export interface Turn {
  /** In degrees, clockwise. */
  readonly angle: Formula;
  /** From 0 to 1, across and down the picture. */
  readonly pivot: Point;
  readonly ease?: Ease;
}

export interface Paint extends Fill {
  readonly border?: { readonly thickness: number; readonly colour: Colour };
  readonly mode?: MergeMode;
  /** Pictures, of which the timeline picks one at a time. */
  readonly film?: { readonly frames: readonly (PictureFile | undefined)[]; readonly timeline: Timeline };
  readonly turn?: Turn;
  /** Drawn over the fill. */
  readonly scene?: Scene3d;
}

export interface SkinText extends Part {
  readonly kind: "text";
  readonly template: string;
  readonly style: TextStyle;
  readonly lines: number;
  /** The least share of its size to which the font shrinks, so that the text fits. */
  readonly minZoom?: number;
}

export interface Assignment {
  readonly name: string;
  readonly formula: Formula;
}

export interface Skin extends Part {
  readonly kind: "skin";
  readonly position: Position;
  /** Its width over its height. It is the largest of that shape that fits its position, in the middle. */
  readonly aspect?: number;
  /** `long` is a row on a wide screen and a column on a tall one; `short` is the reverse. */
  readonly flow?: "row" | "column" | "long" | "short";
  readonly gap: number;
  readonly padding: number;
  /** What a press does: the assignments, and then the command. */
  readonly set?: readonly Assignment[];
  readonly command?: CommandLine;
  readonly hint?: string;
  /** A template for what can be dragged from it to a dock. */
  readonly item?: string;
  /** Of an object that is opened as a window. */
  readonly naturalSize?: Size;
  /** It is an object, or a use of one, and so has animation variables of its own. */
  readonly isObject?: true;
  readonly animations?: readonly AnimationVariables[];
  readonly paints: readonly Paint[];
  readonly widget?: Widget | List | Scroll;
  readonly children: readonly (Skin | SkinText)[];
  /** Objects that take its place in an area that is taller than it is wide, and in any other. */
  readonly vertical?: Skin;
  readonly horizontal?: Skin;
  /** One that takes its place on a small screen, before either of those. */
  readonly small?: Skin;
}

/** It is a button, a slider, a switch or an item to drag. */
export function takesTouches({ command, set, item, widget }: Skin): boolean {
  return (command ?? set ?? item) !== undefined || (widget !== undefined && "variable" in widget);
}

function partsOf(widget: Skin["widget"]): readonly (Skin | SkinText | undefined)[] {
  if (widget?.kind === "list") return [widget.row, widget.heading];
  return widget?.kind === "scroll" ? widget.parts : [];
}

/** A skin and every skin within it. */
export function skinsIn(skin: Skin): Skin[] {
  const inner = [
    ...skin.children,
    ...partsOf(skin.widget),
    skin.vertical,
    skin.horizontal,
    skin.small,
  ].filter((part) => part?.kind === "skin");
  return [skin, ...inner.flatMap(skinsIn)];
}

/** The 3D views of these skins, and of every skin within them. */
export function scenesIn(skins: readonly Skin[]): Scene3d[] {
  return skins.flatMap(skinsIn).flatMap(({ paints }) => paints.flatMap(({ scene }) => scene ?? []));
}
