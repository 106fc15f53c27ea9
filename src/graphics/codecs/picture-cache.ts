import { readFileSync, statSync } from "node:fs";
import { mkdir, readdir, readFile, rename, rm, stat, statfs, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { deflate, inflate, inflateSync } from "node:zlib";
import { type Fit, fitKey } from "../fit.ts";
import type { Bitmap } from "../image.ts";
import { discard } from "./discard.ts";
import { fingerprint } from "./fingerprint.ts";
import { MAX_MEGAPIXELS, MIB, PIXEL_BYTES } from "./limits.ts";
import type { LoadOptions } from "./picture.ts";

/** Part of every name. Raise it when a decoder, the scaler or the layout below changes. */
const CACHE_FORMAT = 2;
/** About five hundred 1080p photos. */
const MAX_CACHE_BYTES = 2048 * MIB;
/** Of the room that its disk has for it. The rest is for themes and their updates. */
const SHARE_OF_DISK = 0.5;
const HEADER_BYTES = 8;
/** The least piece that zlib takes. */
const SPARE_BYTES = 64;
/** An icon's worth. So little is read or unpacked in less time than a visit to the thread pool takes. */
const SMALL_BYTES = 64 * 1024;

/** Into one piece, so that the thread pool is visited at most once and nothing is copied. */
async function inflateEntry(entry: Buffer): Promise<Buffer> {
  const pixels = Math.min(entry.readUInt32LE(0) * entry.readUInt32LE(4), MAX_MEGAPIXELS * 1e6);
  const [packed, chunkSize] = [entry.subarray(HEADER_BYTES), PIXEL_BYTES * pixels + SPARE_BYTES];
  return chunkSize <= SMALL_BYTES
    ? inflateSync(packed, { chunkSize, maxOutputLength: chunkSize })
    : promisify(inflate)(packed, { chunkSize });
}

/** An entry as a seed holds it: the same header, and the pixels as they are. */
export async function unpackEntry(entry: Buffer): Promise<Buffer> {
  return Buffer.concat([entry.subarray(0, HEADER_BYTES), await inflateEntry(entry)]);
}

/** Undefined for an entry that is absent, or that a power cut has left incomplete. */
async function readEntry(path: string, isSeed: boolean): Promise<Bitmap | undefined> {
  try {
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size === undefined) return undefined;
    const entry = isSeed || size <= SMALL_BYTES ? readFileSync(path) : await readFile(path);
    const bitmap = {
      width: entry.readUInt32LE(0),
      height: entry.readUInt32LE(4),
      rgba: isSeed ? entry.subarray(HEADER_BYTES) : await inflateEntry(entry),
    };
    if (!isSeed) discard(entry);
    return bitmap.rgba.length === PIXEL_BYTES * bitmap.width * bitmap.height ? bitmap : undefined;
  } catch {
    return undefined;
  }
}

/** A script is known by what it does and by the content of each of its files, wherever they lie. */
async function entryName(file: string, fit: Fit, options: LoadOptions): Promise<string | undefined> {
  const { gamma, magentaIsClear, script, screen, ground } = options;
  const recipe = [CACHE_FORMAT, fitKey(fit), gamma, magentaIsClear === true, ...(ground ? [ground] : [])];
  if (!script) return fingerprint(file, JSON.stringify(recipe));
  let name: string | undefined = JSON.stringify([
    recipe,
    script.steps,
    script.colours,
    screen?.width,
    screen?.height,
    ...(script.miniPixmap ? [script.miniPixmap] : []),
  ]);
  for (const used of script.files) name &&= await fingerprint(used, name);
  return name;
}

/**
 * Pictures at the size they are shown, so that a start needs no decoder. An entry is its width and height,
 * as 32-bit little-endian numbers, then its RGBA bytes under zlib. The folder may be deleted at any time.
 */
export class PictureCache {
  /** How many pictures it has had ready. */
  hits = 0;
  /** Entries that the present theme has used, which are never dropped to make room. */
  private readonly inUse = new Set<string>();
  /** At least what the folder holds. Listing it for every new entry would make a first start quadratic. */
  private storedBytes = Number.POSITIVE_INFINITY;

  /** `seeds` are folders of unpacked entries, which are only read. */
  constructor(
    private readonly folder: string,
    private readonly seeds: readonly string[] = [],
    private readonly maxBytes: number = MAX_CACHE_BYTES,
  ) {}

  async fetch(
    file: string,
    fit: Fit,
    decode: () => Promise<Bitmap>,
    options: LoadOptions = {},
  ): Promise<Bitmap> {
    const name = await entryName(file, fit, options);
    if (name === undefined) return decode();
    this.inUse.add(name);
    for (const folder of [...this.seeds, this.folder]) {
      const bitmap = await readEntry(join(folder, name), folder !== this.folder);
      if (!bitmap) continue;
      this.hits++;
      return bitmap;
    }
    const bitmap = await decode();
    // The file may have been replaced while it waited its turn.
    const isUnchanged = (await entryName(file, fit, options)) === name;
    // A full or read-only card costs the next start some time, and nothing else.
    if (isUnchanged) await this.store(name, bitmap).catch(() => undefined);
    return bitmap;
  }

  /** From here on, what has been used so far may be dropped. */
  beginTheme(): void {
    this.inUse.clear();
  }

  private async store(name: string, { width, height, rgba }: Bitmap): Promise<void> {
    const header = new Uint8Array(Uint32Array.of(width, height).buffer);
    const packed = await promisify(deflate)(rgba, { level: 1, chunkSize: rgba.length + SPARE_BYTES });
    await mkdir(this.folder, { recursive: true });
    if (await this.makeRoom(HEADER_BYTES + packed.length)) {
      const path = join(this.folder, name);
      await writeFile(`${path}.part`, [header, packed]);
      await rename(`${path}.part`, path);
    }
    discard(packed);
  }

  /**
   * The oldest go first. Reading an entry does not renew it, since that would be a write to the card. A theme
   * that does not fit keeps the part that does: were each picture to push out another, none would ever be ready.
   */
  private async makeRoom(bytes: number): Promise<boolean> {
    const { bavail, bsize } = await statfs(this.folder);
    const excessOver = (stored: number): number =>
      stored + bytes - Math.min(this.maxBytes, SHARE_OF_DISK * (stored + bavail * bsize));
    if (excessOver(this.storedBytes) <= 0) {
      this.storedBytes += bytes;
      return true;
    }
    const names = await readdir(this.folder);
    const entries = await Promise.all(
      names.map(async (name) => ({ name, ...(await stat(join(this.folder, name))) })),
    );
    const sizeOf = (some: typeof entries): number => some.reduce((sum, { size }) => sum + size, 0);
    const spare = entries.filter(({ name }) => !this.inUse.has(name));
    this.storedBytes = sizeOf(entries) + bytes;
    let excess = excessOver(sizeOf(entries));
    if (excess > sizeOf(spare)) return false;
    for (const { name, size } of spare.sort((a, b) => a.mtimeMs - b.mtimeMs)) {
      if (excess <= 0) break;
      await rm(join(this.folder, name), { force: true });
      excess -= size;
      this.storedBytes -= size;
    }
    return true;
  }
}
