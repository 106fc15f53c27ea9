import { statSync } from "node:fs";
import { posix } from "node:path";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { chunksOf, reading } from "../source-file.ts";

/** A chunk may be overwritten once the next is asked for. */
export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

export interface FileEntry {
  readonly type: "file";
  readonly name: string;
  /** In bytes, as the source says. */
  readonly size: number;
  content(): Chunks;
}

/** Something that a folder or an archive holds, by its name there. A hard link's target is from the root. */
export type Entry =
  | FileEntry
  | { readonly type: "symlink" | "hardlink"; readonly name: string; readonly target: string }
  | { readonly type: "folder" | "special"; readonly name: string };

/** In one spelling: forward slashes, composed accents, no `.` or `..`. A refusal is of `name`. */
export function confinedPath(path: string, name: string = path): string {
  const normal = posix.normalize(path.replaceAll("\\", "/")).normalize("NFC");
  if (!/^(\/|[a-z]:\/|\.\.(\/|$))|\0/i.test(normal)) return normal.replace(/\/$/, "");
  throw new Refusal(`${quoted(name)} leads out of the bundle's folder; make the bundle again without it`);
}

/** A file on the disk, under the name that it is to have in an archive. */
export function fileEntry(name: string, file: string): FileEntry {
  const { size } = reading(quoted(name), () => statSync(file));
  return { type: "file", name, size, content: () => chunksOf(file, quoted(name)) };
}

/** The entry's content, which must be as long as it said. */
export async function* contentOf({ name, size, content }: FileEntry): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const chunk of content()) {
    length += chunk.length;
    if (length > size) break;
    yield chunk;
  }
  if (length !== size) throw new Refusal(`${quoted(name)} changed while it was read; try again`);
}

export function damaged(detail: string): Refusal {
  return new Refusal(`the archive is cut short or damaged (${detail}); make or copy it again`);
}
