/** Wharf's bevel: mitred, cut to round corners, and of a fixed size. Frames and menus have a `BevelLayer`. */

import type { Size } from "../base/geometry.ts";
import type { Edges } from "../graphics/edges.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { SpriteLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import { type Artwork, rounded } from "../skin/artwork.ts";
import type { BevelFlag } from "../theme/bevel-flags.ts";
import type { BevelColours } from "../theme/dock.ts";
import { LIT, SHADED } from "./bevel-layer.ts";

/** In design pixels: a line all round, one more on each side that is named, and one more again with Extra. */
export function tileBevelEdges(flags: readonly BevelFlag[]): Edges {
  const has = (flag: BevelFlag): number => Number(flags.includes(flag));
  const side = (flag: BevelFlag): number => {
    const inline = has("NoInline") ? 0 : has(flag);
    const lines = has("None") ? 0 : 1 - has("NoOutline") + inline;
    return lines && lines + has("Extra");
  };
  return { left: side("Left"), top: side("Top"), right: side("Right"), bottom: side("Bottom") };
}

/** A lit edge at the top and left and a shaded one opposite; or, when sunken, the reverse. */
export function tileBevel(
  kind: "raised" | "sunken",
  flags: readonly BevelFlag[],
  { width, height }: Size,
  radius: number,
  artwork: Artwork,
  { lit = LIT, shaded = SHADED }: BevelColours = {},
): SceneNode {
  const edges = tileBevelEdges(flags);
  const pixels = (length: number): number => length && Math.max(1, artwork.pixels(length));
  const [left, top] = [pixels(edges.left), pixels(edges.top)];
  const [right, bottom] = [width - pixels(edges.right), height - pixels(edges.bottom)];
  const sides = {
    near: new Path().polygon([0, 0], [width, 0], [right, top], [left, top], [left, bottom], [0, height]),
    far: new Path().polygon(
      [width, height],
      [0, height],
      [left, bottom],
      [right, bottom],
      [right, top],
      [width, 0],
    ),
  };
  const node = new SceneNode("layer", `${kind} bevel`, { x: 0, y: 0, width, height });
  for (const [side, path] of Object.entries(sides)) {
    const colour = (side === "near") === (kind === "raised") ? lit : shaded;
    const draw = (): Image => rounded(Image.fromPath({ width, height }, path, colour), radius);
    const recipe = { bevel: side, edges, colour, width, height, radius };
    node.add(new SpriteLayer(side, artwork.drawn(recipe, draw)));
  }
  return node;
}
