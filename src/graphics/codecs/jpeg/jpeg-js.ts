/** The JPEG writer, and the reader for machines that have no djpeg. */
import { decode, encode } from "jpeg-js";
import { Owner } from "../../../base/owner.ts";
import { causeOf, Refusal } from "../../../base/refusal.ts";
import { WHITE, withAlpha } from "../../colour.ts";
import { type Bitmap, Image } from "../../image.ts";
import type { JpegOptions } from "../jobs.ts";
import { cutShort } from "../picture.ts";
import { END_OF_PICTURE, type JpegFile, MARKERS, piecesOf, type Segment } from "./segments.ts";

const DEFAULT_QUALITY = 90;
const ADOBE_TRANSFORM_OFFSET = 11;

/** Says that four channels are plain CMYK. jpeg-js reads them only with such a segment. */
const PLAIN_CMYK: Segment = { marker: MARKERS.adobe, body: Buffer.from("Adobe\0d\0\0\0\0\0", "latin1") };

/** Whether three channels are luma and chroma or else RGB, decided as libjpeg decides it. */
function isLumaAndChroma({ segments, components }: JpegFile, adobe: Segment | undefined): boolean {
  if (segments.some(({ marker }) => marker === MARKERS.jfif)) return true;
  if (adobe) return adobe.body[ADOBE_TRANSFORM_OFFSET] !== 0;
  return String.fromCharCode(...components.map(({ id }) => id)) !== "RGB";
}

export function decodeWithJpegJs(file: JpegFile): Image {
  const adobe = file.segments.find(({ marker }) => marker === MARKERS.adobe);
  const isCmyk = file.components.length === 4;
  const segments = isCmyk && !adobe ? [PLAIN_CMYK, ...file.segments] : file.segments;
  try {
    const { width, height, data } = decode(Buffer.concat([...piecesOf(segments), END_OF_PICTURE]), {
      useTArray: true,
      colorTransform: !isCmyk && isLumaAndChroma(file, adobe),
      // The plan has been held against the limits already.
      maxResolutionInMP: Number.POSITIVE_INFINITY,
      maxMemoryUsageInMB: Number.POSITIVE_INFINITY,
    });
    return Image.fromBitmap({ width, height, rgba: data });
  } catch (error) {
    throw causeOf(error) === "unexpected marker: ffd9" ? cutShort("JPEG") : error;
  }
}

export function encodeJpeg(bitmap: Bitmap, options: JpegOptions = {}): Uint8Array {
  const { quality = DEFAULT_QUALITY, background = WHITE } = options;
  if (!(quality >= 1 && quality <= 100)) throw new Refusal(`a quality of ${quality} is not from 1 to 100`);
  const steps = new Owner();
  try {
    const ground = { colour: withAlpha(background, 255) };
    const flat = steps.own(Image.merge(bitmap, [ground, { image: steps.own(Image.fromBitmap(bitmap)) }]));
    const { width, height, rgba } = flat.toBitmap();
    return encode({ width, height, data: rgba }, quality).data;
  } finally {
    steps.dispose();
  }
}
