import { closeSync, openSync, readSync, statSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { readBoundedFile } from "../../base/text-file.ts";
import { type Format, formatOf, IMAGE_SCRIPT } from "./formats.ts";
import { HEAD_BYTES } from "./head.ts";
import { MAX_PICTURE_BYTES, MIB, overBudget } from "./limits.ts";
import { cutShort, damaged } from "./picture.ts";

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function readHead(file: string): { readonly head: Buffer; readonly size: number } {
  try {
    const details = statSync(file);
    if (!details.isFile()) throw new Refusal("this is not a plain file");
    const [descriptor, head] = [openSync(file, "r"), Buffer.alloc(Math.min(details.size, HEAD_BYTES))];
    try {
      return { head: head.subarray(0, readSync(descriptor, head)), size: details.size };
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw new Refusal(causeOf(error));
  }
}

/** Undefined for a file that cannot be read, which is reported when it is decoded. */
export function formatOfFile(file: string): Format | undefined {
  try {
    return formatOf(readHead(file).head, file);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function isScriptFile(file: string): boolean {
  return formatOfFile(file) === IMAGE_SCRIPT;
}

/** A file that is no picture, or that would not fit in `memory`, is refused before the rest of it is read. */
export function readPictureFile(file: string, memory: number): Buffer {
  const { head, size } = readHead(file);
  const what = `this ${isGzip(head) ? "compressed" : formatOf(head, file).name} file`;
  if (size > MAX_PICTURE_BYTES)
    throw new Refusal(`${what} is over the limit of ${MAX_PICTURE_BYTES / MIB} MiB; save a smaller copy`);
  if (size > memory) throw overBudget(what, size, memory, "save a smaller copy");
  return size === head.length ? head : readBoundedFile(file, MAX_PICTURE_BYTES);
}

/** Unpacks a .svgz or an .xpm.gz, and passes anything else on. */
export function withoutGzip(bytes: Buffer, memory: number): Buffer {
  if (!isGzip(bytes)) return bytes;
  // The pieces and the whole are held at once.
  const maxOutputLength = Math.ceil(Math.min(MAX_PICTURE_BYTES, memory / 2));
  try {
    return gunzipSync(bytes, { maxOutputLength });
  } catch (error) {
    if (error instanceof RangeError) {
      const limit = Math.floor(maxOutputLength / MIB);
      throw new Refusal(`this compressed file unpacks to over ${limit} MiB; save a smaller copy`);
    }
    const { errno, message } = error as NodeJS.ErrnoException;
    throw errno === constants.Z_BUF_ERROR ? cutShort("compressed") : damaged("compressed", message);
  }
}
