import { type Point, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import type { Image } from "./image.ts";

/** The size at which a picture is wanted. */
export type Fit =
  | { readonly mode: "zoom"; readonly factor: number }
  | ({ readonly mode: "stretch" | "contain" } & Size)
  /** `anchor` is the part that stays when the rest is cropped: 0 is the left or top, and 1 the far side. The default is the middle. */
  | ({ readonly mode: "cover"; readonly anchor?: Point } & Size);

export const NATURAL_SIZE: Fit = { mode: "zoom", factor: 1 };
export const MIDDLE: Point = { x: 0.5, y: 0.5 };

/** A fit that no picture could have is the caller's fault, and must not be blamed on the file. */
export function requireFit(fit: Fit): void {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 1;
  if (fit.mode === "zoom" ? !(fit.factor > 0) : !isSide(fit.width) || !isSide(fit.height))
    throw new RangeError("a fit has a factor above 0, or a width and a height in whole pixels");
}

/** The size to scale a picture to, before any cropping. */
export function scaledSize(natural: Size, fit: Fit): Size {
  if (fit.mode === "stretch") return { width: fit.width, height: fit.height };
  const pick = fit.mode === "cover" ? Math.max : Math.min;
  const factor =
    fit.mode === "zoom" ? fit.factor : pick(fit.width / natural.width, fit.height / natural.height);
  return {
    width: Math.max(1, Math.round(natural.width * factor)),
    height: Math.max(1, Math.round(natural.height * factor)),
  };
}

/** The size that a picture ends up with. */
export function fittedSize(natural: Size, fit: Fit): Size {
  return fit.mode === "cover" ? { width: fit.width, height: fit.height } : scaledSize(natural, fit);
}

/** The same text for equal fits, however they were written. Empty for the natural size. */
export function fitKey(fit: Fit): string {
  if (fit.mode === "zoom") return fit.factor === 1 ? "" : `zoom ${fit.factor}`;
  const area = `${fit.mode} ${fit.width}x${fit.height}`;
  if (fit.mode !== "cover") return area;
  const { x, y } = fit.anchor ?? MIDDLE;
  return `${area} at ${x},${y}`;
}

function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** The part of a picture that has the shape of the area that it is to cover. */
function coveringPart(
  picture: Size,
  { width, height, anchor = MIDDLE }: Size & { readonly anchor?: Point },
): Rect {
  const part = scaledSize(
    { width, height },
    { mode: "contain", width: picture.width, height: picture.height },
  );
  return {
    ...part,
    x: Math.round((picture.width - part.width) * anchor.x),
    y: Math.round((picture.height - part.height) * anchor.y),
  };
}

/** Crops an image if the fit asks for that, and scales it to `size`. Takes over `image`. */
export function fitImage(image: Image, size: Size, fit: Fit): Image {
  if (sameSize(image, size)) return image;
  const part = fit.mode === "cover" ? coveringPart(image, fit) : rectOf(image);
  const scaled = scaledSize(image, fit);
  // Cropping a large picture first would copy most of it.
  if (!sameSize(image, part) && scaled.width * scaled.height < part.width * part.height) {
    const smaller = consume(image, () => image.scale(scaled));
    return fitImage(smaller, size, fit);
  }
  const cropped = sameSize(image, part) ? image : consume(image, () => image.crop(part));
  return sameSize(cropped, size) ? cropped : consume(cropped, () => cropped.scale(size));
}
