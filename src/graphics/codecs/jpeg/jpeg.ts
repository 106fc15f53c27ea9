import type { Size } from "../../../base/geometry.ts";
import type { Image } from "../../image.ts";
import { areaOf, MIB, PIXEL_BYTES } from "../limits.ts";
import { cutShort, type Picture, type Plan, unsupported } from "../picture.ts";
import { findDjpeg, runDjpeg } from "./djpeg.ts";
import { blockCountOf, END_OF_PICTURE, type JpegFile, MARKERS, piecesOf, readJpeg } from "./segments.ts";

/** The program, its rows of blocks, and what is on its way through the pipes. */
const DJPEG_BYTES = 8 * MIB;
const DJPEG_BYTES_PER_BLOCK = 128;

/** Merging scans first takes two or three times as long, which is better than running a board to its limit. */
const MAX_SHARE_FOR_BLOCKS = 0.5;

/** jpeg-js copies the file, and keeps each block's coefficients and samples and then two copies of the pixels. */
const [JPEG_JS_BYTES_PER_BLOCK, JPEG_JS_BYTES_PER_PIXEL] = [560, 7];

/** The fewest eighths of its size that leave a picture no smaller than it is wanted. */
function eighthsFor(file: Size, wanted: Size): number {
  return Math.min(8, Math.ceil(8 * Math.max(wanted.width / file.width, wanted.height / file.height)));
}

function wholeFile({ segments }: JpegFile): Uint8Array[] {
  return [...piecesOf(segments), END_OF_PICTURE];
}

function planWithDjpeg(program: string, file: JpegFile, wanted: Size, memory: number): Plan {
  const eighths = eighthsFor(file, wanted);
  const size = {
    width: Math.ceil((file.width * eighths) / 8),
    height: Math.ceil((file.height * eighths) / 8),
  };
  const scans = file.segments.filter(({ marker }) => marker === MARKERS.scan).length;
  // Where several scans each add to every block, djpeg holds all the blocks, whatever the scale.
  const blockMemory = file.progressive || scans > 1 ? DJPEG_BYTES_PER_BLOCK * blockCountOf(file) : 0;
  const left = memory - DJPEG_BYTES - PIXEL_BYTES * areaOf(size);
  const mustMerge = blockMemory > 0 && !file.arithmetic && blockMemory > MAX_SHARE_FOR_BLOCKS * left;
  return {
    size,
    memory: DJPEG_BYTES + (mustMerge ? 0 : blockMemory),
    remedy: "show it smaller, or save a smaller copy",
    async decode(): Promise<Image> {
      const pieces = mustMerge ? (await import("./merge-scans.ts")).mergeScans(file) : wholeFile(file);
      return runDjpeg(program, pieces, eighths);
    },
  };
}

function planWithJpegJs(file: JpegFile, fileBytes: number): Plan {
  const install = "install djpeg (libjpeg-turbo-progs)";
  if (file.arithmetic)
    throw unsupported("an arithmetic-coded JPEG", `${install}, or save it as an ordinary one`);
  return {
    size: { width: file.width, height: file.height },
    memory:
      2 * fileBytes + JPEG_JS_BYTES_PER_BLOCK * blockCountOf(file) + JPEG_JS_BYTES_PER_PIXEL * areaOf(file),
    remedy: `${install}, or save a smaller copy`,
    decode: async () => (await import("./jpeg-js.ts")).decodeWithJpegJs(file),
  };
}

export function openJpeg(bytes: Buffer): Picture {
  const file = readJpeg(bytes);
  const plan = (wanted: Size, memory: number): Plan => {
    const program = findDjpeg();
    const chosen = program
      ? planWithDjpeg(program, file, wanted, memory)
      : planWithJpegJs(file, bytes.length);
    // Both decoders would fill the missing part with grey.
    return file.complete ? chosen : { ...chosen, decode: () => Promise.reject(cutShort("JPEG")) };
  };
  return { width: file.width, height: file.height, orientation: file.orientation, plan };
}
