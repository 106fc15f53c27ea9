import { freemem, totalmem } from "node:os";
import { MAX_SIDE, type Size } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";

export const MIB = 1024 * 1024;

/** In a bitmap, and at worst in an image. */
export const PIXEL_BYTES = 4;

/** Of an unpacked picture; it holds a 50 MP phone photo. A larger JPEG is read if it is wanted smaller. */
export const MAX_MEGAPIXELS = 64;

/** Three times an uncompressed 4K screen. */
export const MAX_PICTURE_BYTES = 100 * MIB;

/** Over three minutes at 25 frames a second. */
export const MAX_FRAMES = 5000;

/** On a 256 MB board, this leaves the kernel and the running kiosk what they need. */
const SHARE_OF_MEMORY = 0.4;

/** Enough for the largest picture in the most wasteful decoder. */
const MAX_DEFAULT_MEMORY = 2048 * MIB;

/** In bytes. A container's limit counts as the machine's. */
export function defaultDecodingMemory(): number {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(Math.floor(machine * SHARE_OF_MEMORY), MAX_DEFAULT_MEMORY);
}

/** The kernel counts the program's own code as memory that it could free, and crawls if it has to. */
const RESERVED_MEMORY = 32 * MIB;

/** Icons are read however little is free. */
const MIN_SPARE_MEMORY = 16 * MIB;

/** What can be taken at this moment. A large screen and a theme's other pictures leave less. */
export function spareMemory(): number {
  return Math.max(freemem() - RESERVED_MEMORY, MIN_SPARE_MEMORY);
}

export function areaOf({ width, height }: Size): number {
  return width * height;
}

function overLimit({ width, height }: Size, limit: string): Refusal {
  return new Refusal(`${width}x${height} is over the limit of ${limit}; save a smaller copy`);
}

/** Call this with the size from a header, before anything else is read. */
export function requireUsableSides(size: Size): void {
  if (!(size.width >= 1 && size.height >= 1)) throw new Refusal("the picture has no pixels; save it again");
  if (Math.max(size.width, size.height) > MAX_SIDE) throw overLimit(size, `${MAX_SIDE} px a side`);
}

/** For a picture that is about to be unpacked at this size. */
export function requireUsableSize(size: Size): void {
  requireUsableSides(size);
  if (areaOf(size) > MAX_MEGAPIXELS * 1e6) throw overLimit(size, `${MAX_MEGAPIXELS} megapixels`);
}

/** `what` is such as "this 6000x4000 PNG picture". */
export function overBudget(what: string, needed: number, budget: number, remedy: string): Refusal {
  const figures = `${Math.ceil(needed / MIB)} MiB, and the memory budget is ${Math.floor(budget / MIB)} MiB`;
  return new Refusal(`${what} needs ${figures}; ${remedy}`);
}
