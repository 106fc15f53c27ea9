/** Real files often have the wrong extension or none, so formats are told by content. */
import { alternatives } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { Head } from "./head.ts";
import type { Reader } from "./picture.ts";
import { ANK_NAME, refusalOfAnk, refusalOfStranger } from "./strangers.ts";

export interface Format {
  readonly name: string;
  readonly matches: (head: Head) => boolean;
  readonly load: () => Promise<Reader>;
}

export const GIF: Format = {
  name: "GIF",
  matches: ({ latin1 }) => latin1.startsWith("GIF8"),
  load: async () => (await import("./gif.ts")).openGif,
};

/** A 3PIC, or the frames of an animation. */
export const ARCHIVE: Format = {
  name: "ZIP",
  matches: ({ latin1 }) => ["PK\x03\x04", "PK\x05\x06"].some((start) => latin1.startsWith(start)),
  load: async () => (await import("./archive.ts")).openArchive,
};

const FORMATS: readonly Format[] = [
  {
    name: "PNG",
    matches: ({ latin1 }) => latin1.startsWith("\x89PNG"),
    load: async () => (await import("./png.ts")).openPng,
  },
  {
    name: "JPEG",
    matches: ({ latin1 }) => latin1.startsWith("\xff\xd8\xff"),
    load: async () => (await import("./jpeg/jpeg.ts")).openJpeg,
  },
  GIF,
  {
    name: "BMP",
    // Text can start with these letters too, but has no zeros where the header's length ends.
    matches: ({ latin1 }) => /^(BA.{12})?BM(.{13}\0\0\0|.{0,15}$)/s.test(latin1),
    load: async () => (await import("./bmp.ts")).openBmp,
  },
  {
    name: "XPM",
    matches: (head) => head.firstElement === undefined && /\/\*\s*XPM\s*\*\/|^\s*!\s*XPM2/i.test(head.text),
    load: async () => (await import("./xpm.ts")).openXpm,
  },
  {
    name: "XBM",
    matches: (head) =>
      head.firstElement === undefined && /#\s*define\s+\S*width\s(?!.*_ncolors)/is.test(head.text),
    load: async () => (await import("./xbm.ts")).openXbm,
  },
  {
    name: "SVG",
    matches: (head) => head.firstElement === "svg",
    load: async () => (await import("./svg.ts")).openSvg,
  },
];

export const IMAGE_SCRIPT: Format = {
  name: "scripted",
  matches: (head) => head.firstElement !== undefined,
  load: async () => (await import("../script/open-script.ts")).openScript,
};

/** Refuses anything else, by its name if it has one. `bytes` need only be the file's start. */
export function formatOf(bytes: Buffer, file = ""): Format {
  const head = new Head(bytes, file);
  if (ANK_NAME.test(file) && ![ARCHIVE, ...FORMATS].some(({ matches }) => matches(head)))
    throw refusalOfAnk();
  const stranger = refusalOfStranger(head);
  if (stranger) throw stranger;
  const format = [ARCHIVE, ...FORMATS, IMAGE_SCRIPT].find(({ matches }) => matches(head));
  if (format) return format;
  throw new Refusal(`this is not a ${alternatives(FORMATS.map(({ name }) => name))} picture; save it as one`);
}
