/**
 * A firmware bundle is a plain tar archive: `firmware.json`, and then the parts in the order that it lists them.
 * So each part's place follows from the manifest, and root needs no reader of archives.
 */
import { Refusal } from "../../base/refusal.ts";
import { SourceFile } from "../source-file.ts";
import { AREAS, LAYOUT, MIB, PART_NAMES, type PartName, wholeSectors } from "./layout.ts";
import { type Release, VERSION_PATTERN } from "./release.ts";

export const MANIFEST_NAME = "firmware.json";
export const MANIFEST_FORMAT = 1;
/** Four parts and the kernel's options take under 2 KiB. */
const MAX_MANIFEST_BYTES = 16 * 1024;
/** Debian's 32-bit kernel takes 1,024 characters, and the boot script adds a few. */
const KERNEL_OPTIONS = /^[\w .,:=/+@-]{0,960}$/;
const TAR = { header: 512, sizeStart: 124, sizeEnd: 136 } as const;
/** The manifest lies within this much of a bundle's start. */
export const HEAD_BYTES: number = TAR.header + MAX_MANIFEST_BYTES;

export interface Part {
  readonly name: PartName;
  readonly bytes: number;
  readonly sha256: string;
}

export interface Manifest extends Release {
  readonly format: number;
  readonly board: string;
  readonly layout: number;
  readonly kernelOptions: string;
  readonly parts: readonly Part[];
}

export interface Contents {
  readonly manifest: Manifest;
  /** With each one's place in the bundle, in bytes. */
  readonly parts: readonly (Part & { readonly start: number })[];
}

function damaged(): Refusal {
  return new Refusal(`its ${MANIFEST_NAME} is damaged; copy the bundle again`);
}

function matches(value: unknown, pattern: RegExp): boolean {
  return typeof value === "string" && pattern.test(value);
}

function isPart(part: Part | null): boolean {
  if (!part || !PART_NAMES.includes(part.name)) return false;
  return Number.isSafeInteger(part.bytes) && part.bytes > 0 && matches(part.sha256, /^[\da-f]{64}$/);
}

export function checkManifest(manifest: Manifest): Manifest {
  const { format, board, layout, version, build, kernelOptions, parts } = manifest;
  if (!Number.isInteger(format)) throw damaged();
  if (format > MANIFEST_FORMAT)
    throw new Refusal(`its format, ${format}, is of a later Quayside; install a version in between first`);
  if (format !== MANIFEST_FORMAT || !Number.isInteger(layout)) throw damaged();
  if (layout !== LAYOUT)
    throw new Refusal(`it is for disk layout ${layout}, and this card has layout ${LAYOUT}; flash its image`);
  const isWhole =
    matches(board, /^[^\p{C}]{1,100}$/u) &&
    matches(version, VERSION_PATTERN) &&
    Number.isSafeInteger(build) &&
    Array.isArray(parts) &&
    parts.every(isPart) &&
    PART_NAMES.every((name) => {
      const count = parts.filter((part) => part.name === name).length;
      return count === 1 || (count === 0 && name === "dtb");
    });
  if (!isWhole) throw damaged();
  if (!matches(kernelOptions, KERNEL_OPTIONS))
    throw new Refusal("its kernel options are too long, or hold a quote or the like; change kernel_options");
  for (const { name, bytes } of manifest.parts) {
    if (bytes > AREAS[name].room)
      throw new Refusal(
        `its ${name} is over the ${AREAS[name].room / MIB} MiB of a slot; leave something out`,
      );
  }
  return manifest;
}

function startsWithManifest(head: Buffer): boolean {
  return head.toString("latin1", 0, MANIFEST_NAME.length + 1) === `${MANIFEST_NAME}\0`;
}

function parseJson(text: string): Manifest {
  try {
    return { ...JSON.parse(text) };
  } catch {
    throw damaged();
  }
}

/** `head` is the start of a bundle of `bundleBytes`. */
export function contentsOf(head: Buffer, bundleBytes: number): Contents {
  if (!startsWithManifest(head))
    throw new Refusal('it is no firmware bundle; give the file that "make firmware" wrote');
  const length = Number.parseInt(head.toString("latin1", TAR.sizeStart, TAR.sizeEnd), 8);
  if (!(length > 0 && length <= MAX_MANIFEST_BYTES)) throw damaged();
  const manifest = checkManifest(parseJson(head.toString("utf8", TAR.header, TAR.header + length)));
  let end = TAR.header + wholeSectors(length);
  const parts = manifest.parts.map((part) => {
    const start = end + TAR.header;
    end = start + wholeSectors(part.bytes);
    return { ...part, start };
  });
  if (end > bundleBytes) throw new Refusal("it is cut short; copy it again");
  return { manifest, parts };
}

function readHead(path: string): [head: Buffer, bundleBytes: number] {
  const file = new SourceFile(path, "it");
  try {
    return [file.read(Buffer.alloc(Math.min(HEAD_BYTES, file.size)), 0), file.size];
  } finally {
    file.close();
  }
}

/** Nothing in it has been verified. */
export function peekManifest(path: string): Manifest {
  return contentsOf(...readHead(path)).manifest;
}

/** By its first bytes. False for a folder, and for whatever cannot be read. */
export function isFirmwareBundle(path: string): boolean {
  try {
    return startsWithManifest(readHead(path)[0]);
  } catch {
    return false;
  }
}
