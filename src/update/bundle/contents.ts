import { posix } from "node:path";
import { isLitter } from "../../base/archive-names.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { confinedPath, type Entry } from "./entry.ts";
import {
  type BundleLimits,
  ENTRIES_FOR_A_FILE,
  MAX_NAME_BYTES,
  MAX_PATH_BYTES,
  tooLarge,
  tooMany,
} from "./limits.ts";

/** A library's name leads through two links at most. More than this is a loop. */
const MAX_LINK_CHAIN = 8;

function requireShort(path: string): void {
  const isLong = (name: string): boolean => Buffer.byteLength(name) > MAX_NAME_BYTES;
  if (Buffer.byteLength(path) > MAX_PATH_BYTES || path.split("/").some(isLong))
    throw new Refusal(`the name ${quoted(path)} is too long; shorten it`);
}

/** The rules for what a bundle may hold, applied to one entry after another. It touches no disk. */
export class Contents {
  /** Of every file that was admitted. */
  bytes = 0;
  /** Each file's size, by its path. */
  private readonly files = new Map<string, number>();
  private readonly folders = new Set<string>();
  private readonly links = new Map<string, string>();
  /** The paths of files and folders, by their lower case. */
  private readonly spellings = new Map<string, string>();
  private entries = 0;

  constructor(private readonly limits: BundleLimits) {}

  /** Returns the path to write the entry to, if it is a file that is wanted. */
  admit(entry: Entry): string | undefined {
    if (++this.entries > this.limits.files * ENTRIES_FOR_A_FILE) throw tooMany(this.limits);
    const path = confinedPath(entry.name);
    if (entry.type === "folder" || path === "." || isLitter(path)) return undefined;
    if (entry.type === "file") return this.addFile(path, entry.size);
    if (!("target" in entry))
      throw new Refusal(`${quoted(entry.name)} is not a plain file; make the bundle again without it`);
    const isBeside = entry.type === "symlink" && !/^([a-z]:)?[/\\]/i.test(entry.target);
    const target = confinedPath(
      isBeside ? `${posix.dirname(path)}/${entry.target}` : entry.target,
      entry.name,
    );
    for (const name of [path, target]) requireShort(name);
    this.links.set(path, target);
    this.requireFew();
    return undefined;
  }

  /**
   * After the last entry: the copies that take the place of links. A link to nothing, or to a folder that it
   * lies in, is left out.
   */
  admitCopies(): { readonly path: string; readonly original: string }[] {
    const originals = [...this.files.keys()];
    const links = [...this.links.keys()].map((path) => [path, this.endOf(path)] as const);
    this.links.clear();
    return links.flatMap(([link, target]) => {
      if (this.files.has(link) || link.startsWith(`${target}/`)) return [];
      const within = this.folders.has(target)
        ? originals.filter((path) => path.startsWith(`${target}/`))
        : [];
      return (this.files.has(target) ? [target] : within)
        .map((original) => ({ path: link + original.slice(target.length), original }))
        .filter(({ path }) => !this.files.has(path))
        .map(({ path, original }) => ({ path: this.addFile(path, this.files.get(original) ?? 0), original }));
    });
  }

  private endOf(link: string): string {
    let path = link;
    for (let step = 0; step < MAX_LINK_CHAIN; step++) path = this.links.get(path) ?? path;
    return path;
  }

  private addFile(path: string, size: number): string {
    requireShort(path);
    this.bytes += size;
    if (!(size >= 0 && this.bytes <= this.limits.bytes)) throw tooLarge(this.limits);
    this.claim(path, this.folders);
    this.files.set(path, size);
    for (
      let folder = posix.dirname(path);
      folder !== "." && !this.folders.has(folder);
      folder = posix.dirname(folder)
    ) {
      this.claim(folder, this.files);
      this.folders.add(folder);
    }
    this.requireFew();
    return path;
  }

  /** A theme's names ignore case, so it could not say which of two it meant. */
  private claim(path: string, ofOtherType: { has(path: string): boolean }): void {
    if (ofOtherType.has(path)) throw new Refusal(`${quoted(path)} is both a file and a folder; rename one`);
    const known = this.spellings.get(path.toLowerCase()) ?? path;
    if (known !== path)
      throw new Refusal(
        `${quoted(known)} and ${quoted(path)} differ only in letter case; rename or remove one`,
      );
    this.spellings.set(path.toLowerCase(), path);
  }

  private requireFew(): void {
    if (this.files.size + this.links.size > this.limits.files) throw tooMany(this.limits);
    if (this.folders.size > this.limits.files) throw tooMany(this.limits, "folders");
  }
}
