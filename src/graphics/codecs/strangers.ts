/** Files that people take for pictures, and that no reader here can show. */
import { Refusal } from "../../base/refusal.ts";
import type { Head } from "./head.ts";
import { unsupported } from "./picture.ts";

interface Stranger {
  readonly what: string;
  readonly remedy: string;
  /** A pattern is tried on the first bytes. */
  readonly matches: RegExp | ((head: Head) => boolean);
}

const CONVERT = "save it as a JPEG or PNG";
const EXPORT = "export it as a JPEG or PNG";

/** Most raw files are TIFF files inside, which only their names set apart. */
const RAW_NAME = /\.(3fr|arw|cr2|dcr|dng|erf|iiq|kdc|mef|mos|nef|nrw|pef|sr2|srf|srw)$/i;
const RAW = /^(II\*\0.{4}CR|.{4}ftypcrx |FUJIFILMCCD|IIR[OS]|MMOR|IIU\0|II.{4}HEAPCCDR|FOVb|\0MRM)/s;
const TIFF = /^(II[*+]\0|MM\0[*+])/;

/** ISO media files list the brands that they keep to, four letters each, in their first box. */
function hasBrand(brands: string): RegExp {
  return new RegExp(`^.{4}ftyp(.{4}){0,8}(${brands})`, "s");
}

function startsWith(hex: string): (head: Head) => boolean {
  return ({ latin1 }) => latin1.startsWith(Buffer.from(hex, "hex").toString("latin1"));
}

/** The first that matches names the file. */
const STRANGERS: readonly Stranger[] = [
  {
    what: "a camera's raw file",
    remedy: EXPORT,
    matches: ({ latin1, file }) => RAW.test(latin1) || (TIFF.test(latin1) && RAW_NAME.test(file)),
  },
  { what: "an AVIF picture", remedy: CONVERT, matches: hasBrand("avi[fs]") },
  {
    what: "a HEIC photo",
    remedy: 'export it as a JPEG, or set the iPhone\'s camera to "Most Compatible"',
    matches: hasBrand("hei[cxms]|hev[cxms]|m[is]f1"),
  },
  { what: "a WebP picture", remedy: CONVERT, matches: /^RIFF.{4}WEBP/s },
  { what: "a TIFF picture", remedy: CONVERT, matches: TIFF },
  { what: "a JPEG XL picture", remedy: CONVERT, matches: /^(\xff\n|\0\0\0\fJXL )/ },
  { what: "a JPEG 2000 picture", remedy: CONVERT, matches: /^(\xffO\xffQ|\0\0\0\fjP {2})/ },
  { what: "a JPEG XR picture", remedy: CONVERT, matches: /^II\xbc/ },
  { what: "a Photoshop document (PSD)", remedy: EXPORT, matches: /^8BPS/ },
  { what: "a GIMP document (XCF)", remedy: EXPORT, matches: /^gimp xcf/ },
  { what: "a PDF document", remedy: "export its page as a JPEG, PNG or SVG", matches: /^%PDF-/ },
  {
    what: "a PostScript (EPS) drawing",
    remedy: "export it as an SVG or PNG",
    matches: /^(%!PS|\xc5\xd0\xd3\xc6)/,
  },
  {
    what: "a video",
    remedy: "save one frame as a JPEG, or a short clip as a GIF",
    matches: (head) =>
      /^(.{4}(ftyp|moov|mdat)|RIFF.{4}AVI |OggS|0&\xb2u\x8e)/s.test(head.latin1) ||
      ["1a45dfa3", "000001ba", "464c5601"].some((signature) => startsWith(signature)(head)),
  },
  { what: "a Windows icon (ICO)", remedy: "save it as a PNG", matches: startsWith("00000100") },
  { what: "a Netpbm picture", remedy: CONVERT, matches: /^P[1-7]\s+[\d#W]/ },
  {
    what: "an AppleDouble file, where macOS keeps notes on another file",
    remedy: 'use the file of the same name without "._"',
    matches: startsWith("00051607"),
  },
  {
    what: "a Windows shortcut",
    remedy: "copy the picture that it leads to",
    matches: startsWith("4c00000001140200"),
  },
  {
    what: "a Git LFS pointer",
    remedy: 'fetch the picture itself with "git lfs pull"',
    matches: /^version https:\/\/git-lfs/,
  },
  {
    what: "a web page (HTML)",
    remedy: "open it in a browser, and save the picture itself",
    matches: (head) =>
      ["html", "head", "body"].includes(head.firstElement ?? "") || /^\s*<!doctype html/i.test(head.text),
  },
];

/** Aston never published the format, so only its name tells such a file. */
export const ANK_NAME = /\.ankz?$/i;

export function refusalOfAnk(): Refusal {
  return unsupported(
    "an animation in Aston's unpublished ANK container",
    "save it as a GIF, or its frames as PNG files in a ZIP",
  );
}

export function refusalOfStranger(head: Head): Refusal | undefined {
  if (head.latin1 === "") return new Refusal("the file is empty; copy or download it again");
  if (/^\0{64}/.test(head.latin1))
    return new Refusal("the file starts with zeros, as when a stick is pulled out too soon; copy it again");
  const found = STRANGERS.find(({ matches }) =>
    matches instanceof RegExp ? matches.test(head.latin1) : matches(head),
  );
  return found && unsupported(found.what, found.remedy);
}
