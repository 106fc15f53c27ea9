import type { Point, Rotation } from "../../base/geometry.ts";
import { turnedSize } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { type Fit, MIDDLE } from "../fit.ts";
import type { Image } from "../image.ts";

/** What stands a stored picture upright: first swapping its left and right, then turning it clockwise. */
export interface Orientation {
  readonly mirrored: boolean;
  readonly turn: Rotation;
}

export const UPRIGHT: Orientation = { mirrored: false, turn: 0 };

const EXIF_ORIENTATIONS: Readonly<Record<number, Orientation>> = {
  2: { mirrored: true, turn: 0 },
  3: { mirrored: false, turn: 180 },
  4: { mirrored: true, turn: 180 },
  5: { mirrored: true, turn: 270 },
  6: { mirrored: false, turn: 90 },
  7: { mirrored: true, turn: 90 },
  8: { mirrored: false, turn: 270 },
};

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** EXIF is a TIFF directory: a count, then entries of tag, type, length and value. Damage counts as upright. */
export function exifOrientation(tiff: Buffer): Orientation {
  if (tiff.length < 8) return UPRIGHT;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return UPRIGHT;
  const end = Math.min(tiff.length, directory + 2 + ENTRY_BYTES * view.getUint16(directory, little));
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (view.getUint16(entry, little) === ORIENTATION_TAG)
      return EXIF_ORIENTATIONS[view.getUint16(entry + 8, little)] ?? UPRIGHT;
  }
  return UPRIGHT;
}

function storedAnchor(upright: Point, { mirrored, turn }: Orientation): Point {
  let { x, y } = upright;
  for (let undone = 0; undone < turn; undone += 90) [x, y] = [y, 1 - x];
  return { x: mirrored ? 1 - x : x, y };
}

/** The same fit for the picture as it is stored, so that it is turned only once it is small. */
export function storedFit(fit: Fit, orientation: Orientation): Fit {
  if (fit.mode === "zoom") return fit;
  const size = turnedSize(fit, orientation.turn);
  return fit.mode === "cover"
    ? { ...fit, ...size, anchor: storedAnchor(fit.anchor ?? MIDDLE, orientation) }
    : { ...fit, ...size };
}

/** Takes over `stored`. */
export function standUpright(stored: Image, { mirrored, turn }: Orientation): Image {
  const image = mirrored ? consume(stored, () => stored.mirror("horizontal")) : stored;
  return turn === 0 ? image : consume(image, () => image.rotate(turn));
}
