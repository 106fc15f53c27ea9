/** What is done to text once it is set: relief, shadow and background. */
import type { Point, Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { type Colour, withAlpha } from "../colour.ts";
import { Image } from "../image.ts";
import type { Path } from "../path.ts";
import { contrastTo, RELIEFS, type Relief } from "./relief.ts";
import type { TextShadow } from "./text-style.ts";

export interface Finish {
  readonly colour: Colour;
  readonly relief?: Relief;
  readonly reliefStep?: number;
  /** For the outlined reliefs. By default black or white, whichever stands out from `colour`. */
  readonly outlineColour?: Colour;
}

function shadeOf(colour: Colour, strength: number): Colour {
  return withAlpha(colour, Math.round(((colour >>> 24) * strength) / 255));
}

/** `fill` draws the text where the first stamp goes. Where stamps of one colour overlap, the strongest shows. */
export function fillInRelief(fill: (colour: Colour) => Image, finish: Finish): Image {
  const { colour, relief = 0, reliefStep = 1 } = finish;
  const style = RELIEFS[relief];
  if (!style || style.stamps.length === 1) return fill(colour);

  return consume(new Owner(), (owner) => {
    const shape = owner.own(fill(0xffffffff));
    const edge = withAlpha(finish.outlineColour ?? contrastTo(colour), colour >>> 24);
    const isTwoTone = style.outlined && edge !== colour;
    const stamps = [...style.stamps.entries()].filter(([, strength]) => strength > 0);
    const layers = stamps
      .sort(([, a], [, b]) => a - b)
      .map(([step, strength]) => ({
        image: owner.own(shape.silhouette(shadeOf(isTwoTone && strength < 255 ? edge : colour, strength))),
        x: step * reliefStep,
        y: step * reliefStep,
        ...(!isTwoTone && { mode: "lighten" as const }),
      }));
    return Image.merge(shape, layers);
  });
}

export interface Surroundings {
  readonly shadow?: TextShadow | undefined;
  readonly background?: { readonly path: Path; readonly colour: Colour } | undefined;
}

/** An image of this size with `ink` at a point in it, over its shadow and its background. */
export function surround(ink: Image, at: Point, size: Size, { shadow, background }: Surroundings): Image {
  return consume(new Owner(), (owner) => {
    const layers: { image: Image; x: number; y: number }[] = [];
    if (background)
      layers.push({
        image: owner.own(Image.fromPath(ink, background.path, background.colour)),
        x: at.x,
        y: at.y,
      });
    if (shadow) {
      const shifted = { image: ink, x: at.x + Math.round(shadow.x), y: at.y + Math.round(shadow.y) };
      const sharp = owner.own(owner.own(Image.merge(size, [shifted])).silhouette(shadow.colour));
      const soft = shadow.blur > 0 ? owner.own(sharp.blur({ x: shadow.blur, y: shadow.blur })) : sharp;
      layers.push({ image: soft, x: 0, y: 0 });
    }
    return Image.merge(size, [...layers, { image: ink, x: at.x, y: at.y }]);
  });
}
