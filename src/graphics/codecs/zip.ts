/** A ZIP file's members, without what Finder and Explorer add. Nothing is ever written to a disk. */
import { unzipSync } from "fflate";
import { foldedName, isLitter, wrapperOf } from "../../base/archive-names.ts";
import { inNaturalOrder } from "../../base/natural-order.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { MAX_FRAMES, MAX_PICTURE_BYTES, MIB } from "./limits.ts";

/** Finder adds a second member for each file, and there are folders besides. */
export const MAX_MEMBERS = 3 * MAX_FRAMES;

const HIDDEN_OR_FOLDER = /(^|\/)\.[^/.]|\/$/;
const [STORED, DEFLATED] = [0, 8];
const DIRECTORY_ENTRY = "PK\x01\x02";
const [FLAGS_OFFSET, ENCRYPTED] = [8, 1];

export interface Member {
  /** As it is stored. */
  readonly name: string;
  /** As `memberPath` gives it, without a folder that holds everything. */
  readonly path: string;
  /** In bytes, unpacked. */
  readonly size: number;
}

/** As names are compared: in lower case, with forward slashes. */
export function memberPath(name: string): string {
  return foldedName(name.replaceAll("\\", "/").replace(/^(\.?\/)+/, ""));
}

function refusing<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`the ZIP archive is cut short or damaged (${causeOf(error)}); make or copy it again`);
  }
}

function unwrapped(members: readonly Member[], isOwnFolder: (name: string) => boolean): readonly Member[] {
  const paths = members.map(({ path }) => path);
  const { length } = wrapperOf(paths, isOwnFolder);
  return members.map((member) => ({ ...member, path: member.path.slice(length) }));
}

/** In the order in which a file manager shows them, so that 2 comes before 10. It unpacks nothing. */
export function listMembers(bytes: Buffer, isOwnFolder: (name: string) => boolean): readonly Member[] {
  const lastEntry = bytes.lastIndexOf(DIRECTORY_ENTRY, undefined, "latin1");
  if (lastEntry >= 0 && (bytes[lastEntry + FLAGS_OFFSET] ?? 0) & ENCRYPTED)
    throw new Refusal("the ZIP archive has a password; make it again without one");
  const members: Member[] = [];
  let count = 0;
  refusing(() =>
    unzipSync(bytes, {
      filter({ name, size, originalSize, compression }): boolean {
        if (++count > MAX_MEMBERS)
          throw new Refusal(`the ZIP archive has over ${MAX_MEMBERS} members; shorten the animation`);
        const path = memberPath(name);
        if (isLitter(path) || HIDDEN_OR_FOLDER.test(path)) return false;
        if (compression !== STORED && compression !== DEFLATED)
          throw new Refusal(
            `${quoted(name)} in the ZIP archive is packed by method ${compression}; use Deflate`,
          );
        members.push({ name, path, size: compression === STORED ? size : originalSize });
        return false;
      },
    }),
  );
  return inNaturalOrder(unwrapped(members, isOwnFolder), ({ path }) => path);
}

/** A member that holds more than it says is cut off at what it says, so the sizes bound the memory. */
export function unpack(
  bytes: Buffer,
  members: readonly Member[],
  memory: number,
): (member: Member) => Buffer {
  const limit = Math.min(MAX_PICTURE_BYTES, memory / 2);
  const wanted = new Set(members.map(({ name }) => name));
  let total = 0;
  const files = refusing(() =>
    unzipSync(bytes, {
      filter({ name, size, originalSize }): boolean {
        if (!wanted.has(name)) return false;
        total += Math.max(size, originalSize);
        if (total <= limit) return true;
        throw new Refusal(
          `the ZIP archive unpacks to over ${Math.floor(limit / MIB)} MiB; use fewer or smaller pictures`,
        );
      },
    }),
  );
  return ({ name }) => {
    const file = files[name] ?? new Uint8Array();
    return Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  };
}
