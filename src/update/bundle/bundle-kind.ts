import { statSync } from "node:fs";
import { Refusal } from "../../base/refusal.ts";
import { reading, SourceFile } from "../source-file.ts";

export type BundleKind = "folder" | "zip" | "tar" | "tar.gz" | "tar.bz2";

export const TAR_BLOCK_BYTES = 512;
const [CHECKSUM_START, CHECKSUM_END] = [148, 156];

/** The start of a file, in hex. */
const KINDS: readonly (readonly [RegExp, BundleKind])[] = [
  [/^504b(0304|0506|0708)/, "zip"],
  [/^1f8b08/, "tar.gz"],
  [/^425a683[1-9](314159|177245)/, "tar.bz2"],
];
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^526172211a07/, "a RAR archive"],
  [/^377abcaf271c/, "a 7z archive"],
  [/^fd377a585a00/, "packed with xz"],
  [/^28b52ffd/, "packed with zstd"],
];

/** The oldest tar files have no signature, but every header has a sum of its bytes. */
function isTarHeader(head: Buffer): boolean {
  const stated = Number.parseInt(head.toString("latin1", CHECKSUM_START, CHECKSUM_END), 8);
  const summed = Buffer.from(head).fill(
    " ",
    Math.min(CHECKSUM_START, head.length),
    Math.min(CHECKSUM_END, head.length),
  );
  return (
    head.toString("latin1", 257, 262) === "ustar" || summed.reduce((sum, byte) => sum + byte, 0) === stated
  );
}

/** What the path holds, or else the name of an archive format that cannot be read. */
function identify(path: string): {
  readonly kind?: BundleKind | undefined;
  readonly other?: string | undefined;
} {
  const details = reading("the bundle", () => statSync(path));
  if (!details.isFile()) return details.isDirectory() ? { kind: "folder" } : {};
  const file = new SourceFile(path, "the bundle");
  try {
    const head = file.read(Buffer.alloc(Math.min(TAR_BLOCK_BYTES, file.size)), 0);
    // This comes first, since a tar file starts with a name, which may look like any signature.
    if (isTarHeader(head)) return { kind: "tar" };
    const start = head.toString("hex", 0, 8);
    const matches = ([pattern]: readonly [RegExp, string]): boolean => pattern.test(start);
    return { kind: KINDS.find(matches)?.[1], other: OTHER_FORMATS.find(matches)?.[1] };
  } finally {
    file.close();
  }
}

function identifyQuietly(path: string): ReturnType<typeof identify> {
  try {
    return identify(path);
  } catch (error) {
    if (error instanceof Refusal) return {};
    throw error;
  }
}

/** By the first 512 bytes. Undefined for any other file, and for one that cannot be read. */
export function bundleKindOf(path: string): BundleKind | undefined {
  return identifyQuietly(path).kind;
}

/** True also of the formats that `unpackBundle` refuses by name, such as RAR. */
export function isArchive(path: string): boolean {
  const { kind, other } = identifyQuietly(path);
  return kind !== "folder" && (kind ?? other) !== undefined;
}

export function requireBundleKind(path: string): BundleKind {
  const { kind, other = "no archive, or it is damaged" } = identify(path);
  if (kind) return kind;
  throw new Refusal(`this is ${other}; make a .zip, .tar, .tar.gz or .tar.bz2`);
}
