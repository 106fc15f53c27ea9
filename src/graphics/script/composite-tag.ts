import type { Rect, Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { Image, type MergeLayer } from "../image.ts";
import { MERGE_MODES, type MergeMode } from "../merge-mode.ts";
import { choice, flag } from "./attributes.ts";
import type { Drawn, Element, Tag } from "./element.ts";

const ALIGNMENTS: Readonly<Record<string, number>> = {
  left: 0,
  top: 0,
  center: 0.5,
  middle: 0.5,
  right: 1,
  bottom: 1,
};

/** Where a layer lies, before it is aligned or tiled across the result. */
function placeOf({ element, image }: Drawn): Rect {
  const whole = element.run.named(element.text("crefid")) ?? image;
  return {
    x: element.number("x", 0, whole.width),
    y: element.number("y", 0, whole.height),
    width: element.number("clip_width", image.width, whole.width),
    height: element.number("clip_height", image.height, whole.height),
  };
}

function layerOf(drawn: Drawn, size: Size, mode: MergeMode): MergeLayer {
  const { element, image } = drawn;
  const place = placeOf(drawn);
  const reach = (side: "width" | "height"): number =>
    element.flag("tile") && element.text(`clip_${side}`) === undefined ? size[side] : place[side];
  const clip = {
    x: element.number("clip_x", 0, image.width),
    y: element.number("clip_y", 0, image.height),
    width: reach("width"),
    height: reach("height"),
  };
  const aligned = (name: string, spare: number): number =>
    Math.trunc(spare * (ALIGNMENTS[element.text(name) ?? ""] ?? 0));
  return {
    image,
    x: place.x + aligned("align", size.width - clip.width),
    y: place.y + aligned("valign", size.height - clip.height),
    clip,
    tint: element.colour("tint", 0),
    mode,
  };
}

function extentOf(layers: readonly Drawn[]): Size {
  const places = layers.map(placeOf);
  return {
    width: Math.max(...places.map(({ x, width }) => x + width)),
    height: Math.max(...places.map(({ y, height }) => y + height)),
  };
}

/** AfterStep shows the bottom layer's background colour in the rows that it does not reach. An icon's stay clear. */
function withGround(layers: readonly MergeLayer[], size: Size): readonly MergeLayer[] {
  const [bottom, ...others] = layers;
  if (!bottom || !("image" in bottom) || bottom.image.channels.includes("alpha")) return layers;
  const { y = 0, clip = bottom.image } = bottom;
  const colour = bottom.image.background;
  return [
    bottom,
    { colour, clip: { width: size.width, height: y } },
    { colour, y: y + clip.height },
    ...others,
  ];
}

async function composite(element: Element): Promise<Image | undefined> {
  const layers = await element.run.draw(element.step.children);
  return consume(new Owner(), (inputs) => {
    const [bottom] = layers.map(({ image }) => inputs.own(image));
    if (!bottom) return undefined;
    const size = element.run.admit(element.text("merge") === "clip" ? bottom : extentOf(layers));
    const mode = (element.text("op") ?? "alphablend") as MergeMode;
    const placed = layers.map((drawn) => layerOf(drawn, size, mode));
    const merged = Image.merge(size, withGround(placed, size));
    if (element.flag("keep-transparency"))
      merged.copyChannel("alpha", inputs.own(Image.merge(size, placed.slice(0, 1))));
    return merged;
  });
}

export const COMPOSITE_TAG: Tag = {
  attributes: { op: choice(...MERGE_MODES), merge: choice("expand", "clip"), "keep-transparency": flag },
  holds: "elements",
  sized: true,
  draw: composite,
};
