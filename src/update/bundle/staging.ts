import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { syncPath } from "../../base/durable-file.ts";
import { Refusal } from "../../base/refusal.ts";
import { contentOf, type FileEntry } from "./entry.ts";
import { themeWrapperOf } from "./theme-root.ts";
import type { Unpacked } from "./unpack-bundle.ts";

/** A card takes about 10 ms to sync a file. Past this many, it is quicker to sync the whole file system once. */
const MAX_SINGLE_SYNCS = 64;

/** The folder that is being filled. No link is ever made, so nothing can be written through one. */
export class Staging {
  private readonly files = new Map<string, { readonly size: number; readonly hash: string }>();

  constructor(private readonly folder: string) {}

  /** Of two files with one path, the later stays, as with tar. */
  async write(path: string, entry: FileEntry, onWritten: (bytes: number) => void): Promise<void> {
    const file = join(this.folder, path);
    mkdirSync(dirname(file), { recursive: true });
    const descriptor = openSync(file, "w", 0o644);
    const hash = createHash("sha256");
    for await (const chunk of contentOf(entry)) {
      writeFileSync(descriptor, chunk);
      hash.update(chunk);
      onWritten(chunk.length);
    }
    closeSync(descriptor);
    this.files.set(path, { size: entry.size, hash: hash.digest("hex") });
  }

  /** Takes the wrapper off, and says what the folder holds. */
  finish(): Unpacked {
    if (this.files.size === 0) throw new Refusal("the bundle holds no files; make it again");
    const wrapper = themeWrapperOf([...this.files.keys()]);
    if (wrapper) this.unwrap(wrapper);
    const sorted = [...this.files].sort(([a], [b]) => (a < b ? -1 : 1));
    const digest = createHash("sha256");
    for (const [path, { hash }] of sorted) digest.update(`${path.slice(wrapper.length)}\0${hash}\n`);
    return {
      files: sorted.map(([path]) => path.slice(wrapper.length)),
      bytes: sorted.reduce((sum, [, { size }]) => sum + size, 0),
      digest: digest.digest("hex"),
      wrapper,
    };
  }

  /** The wrapper is first moved aside, since it may hold something of its own name. */
  private unwrap(wrapper: string): void {
    const [outermost = ""] = wrapper.split("/");
    const aside = mkdtempSync(join(this.folder, ".wrapper-"));
    renameSync(join(this.folder, outermost), join(aside, outermost));
    for (const name of readdirSync(join(aside, wrapper)))
      renameSync(join(aside, wrapper, name), join(this.folder, name));
    rmSync(aside, { recursive: true });
  }
}

/** Waits until these files of a folder, and every name that leads to them, are on the disk. */
export function syncFiles(folder: string, files: readonly string[]): void {
  // Node has no syncfs().
  if (files.length > MAX_SINGLE_SYNCS && spawnSync("sync", ["-f", folder], { stdio: "ignore" }).status === 0)
    return;
  const paths = new Set(files);
  for (const path of paths) paths.add(dirname(path));
  for (const path of [...paths, ".."]) syncPath(join(folder, path));
}
