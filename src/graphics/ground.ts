/** Makes a picture fill an area, and hide all that is under it. */
import type { Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import type { Colour } from "./colour.ts";
import { fitImage } from "./fit.ts";
import { Image, type MergeLayer } from "./image.ts";

export interface Ground {
  /** Opaque. */
  readonly colour: Colour;
  /** A blurred and dimmed enlargement of the picture lies over the colour. */
  readonly isBlurred: boolean;
}

/** The blur is made on a copy with this long side, so that it looks and costs the same on every screen. */
const [SMALL_SIDE, BLUR_RADIUS] = [160, 18];
/** Seven tenths of the brightness, so that the picture stands out from its surround. */
const DIMMED: Colour = 0x7f5a5a5a;

function blurredTo(picture: Image, area: Size, steps: Owner): Image {
  const factor = SMALL_SIDE / Math.max(area.width, area.height);
  const size = { width: Math.ceil(area.width * factor), height: Math.ceil(area.height * factor) };
  const small = steps.own(fitImage(picture.clone(), size, { mode: "cover", ...size }));
  // A tint is dithered, which would be enlarged into stripes if the blur did not come after it.
  const dimmed = steps.own(small.tint(DIMMED));
  return steps.own(steps.own(dimmed.blur(BLUR_RADIUS)).scale(area));
}

/** The picture in the middle of an area. Takes over `picture`. */
export function onGround(picture: Image, { width, height }: Size, { colour, isBlurred }: Ground): Image {
  const area = { width, height };
  const [x, y] = [Math.floor((width - picture.width) / 2), Math.floor((height - picture.height) / 2)];
  return consume(new Owner(), (steps) => {
    const layers: MergeLayer[] = [{ colour }, { image: steps.own(picture), x, y }];
    if (isBlurred && (picture.width < width || picture.height < height))
      layers.splice(1, 0, { image: blurredTo(picture, area, steps) });
    return Image.merge(area, layers);
  });
}
