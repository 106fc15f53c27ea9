import type { Stats } from "node:fs";
import { isAbsolute } from "node:path";
import { clamp } from "../base/geometry.ts";
import { consume, Owner, type Releasable } from "../base/owner.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { type AnimatedImage, type CodecFigures, Codecs } from "./codecs/codecs.ts";
import { MIB } from "./codecs/limits.ts";
import type { LoadOptions, PictureKind } from "./codecs/picture.ts";
import { isScriptFile } from "./codecs/source.ts";
import { type Fit, fitImage, fitKey, fittedSize, NATURAL_SIZE } from "./fit.ts";
import { environmentGamma, parseGamma } from "./gamma.ts";
import type { Bitmap, Image } from "./image.ts";
import { ImageReference, type SharedImage } from "./image-reference.ts";
import type { ScriptOptions } from "./script/lone-script.ts";
import type { Script } from "./script/script.ts";
import { findFile } from "./search-path.ts";
import type { ThreePiece } from "./three-piece.ts";

/** The default budget is this share of what decoding may take: from a page's icons to eight 1080p photos. */
const [SHARE_OF_DECODING, MIN_BUDGET, MAX_BUDGET] = [1 / 16, 4 * MIB, 48 * MIB];

export interface ImageManagerOptions extends ScriptOptions {
  /** Where to look for a name, in order, after the working folder. */
  readonly searchPaths?: readonly string[];
  /** The screen's. The default is `SCREEN_GAMMA`; with neither, pictures come out as they are stored. */
  readonly gamma?: number;
  /** In bytes. While its images take more, those that nobody holds are dropped, the longest unused first. */
  readonly budget?: number;
  /** Brings the disk cache and the limit on decoding. By default the manager has its own, with no cache. */
  readonly codecs?: Codecs;
}

export interface ImageListing {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  readonly references: number;
}

export interface ImageFigures extends CodecFigures {
  readonly images: number;
  readonly held: number;
  readonly bytes: number;
  readonly budget: number;
  /** Loads that found their picture in memory, or on its way there. */
  readonly shared: number;
  readonly evicted: number;
}

function versionOf(details: Stats | undefined): string {
  return [details?.ino, details?.size, details?.mtimeMs, details?.ctimeMs].join();
}

/** Everything besides its own file that a script's picture depends on. */
function versionOfScript(script: Script, { screen }: LoadOptions): string {
  const files = script.files.map((file) => versionOf(findFile(file, [])?.details));
  return JSON.stringify([script, files, screen?.width, screen?.height]);
}

/** Named images, shared by reference count, and loaded with one set of search paths and one gamma. */
export class ImageManager implements Releasable {
  readonly searchPaths: readonly string[];
  readonly gamma: number | undefined;
  private readonly owner = new Owner();
  private readonly codecs: Codecs;
  /** In the order of their last use. */
  private readonly images = new Map<string, SharedImage>();
  private readonly loading = new Map<string, Promise<ImageReference>>();
  private readonly counts = { bytes: 0, shared: 0, evicted: 0 };

  constructor(private readonly options: ImageManagerOptions = {}) {
    this.searchPaths = options.searchPaths ?? [];
    this.gamma = options.gamma === undefined ? environmentGamma() : parseGamma(String(options.gamma));
    this.codecs = options.codecs ?? this.owner.own(new Codecs());
  }

  get budget(): number {
    const share = (): number => Math.floor(this.codecs.figures.decodingBudget * SHARE_OF_DECODING);
    return this.options.budget ?? clamp(share(), MIN_BUDGET, MAX_BUDGET);
  }

  get figures(): ImageFigures {
    const held = this.list().filter(({ references }) => references > 0).length;
    return { images: this.images.size, held, budget: this.budget, ...this.counts, ...this.codecs.figures };
  }

  /**
   * A stored image, or else a file, which is read again only if it has changed. A file's image is named by its
   * whole path, followed by its fit unless that is the natural size.
   */
  async load(
    name: string,
    fit: Fit = NATURAL_SIZE,
    options: Omit<LoadOptions, "gamma" | "ground"> = {},
  ): Promise<ImageReference> {
    this.requireAlive();
    const stored = this.images.get(name);
    if (stored && stored.version === undefined) return this.fitStored(stored, fit);

    const { path, details } = findFile(name, [".", ...this.searchPaths]) ?? this.refuseMissing(name);
    const script =
      options.script ??
      (isScriptFile(path) && (await import("./script/lone-script.ts")).scriptIn(path, this.options));
    const version = [versionOf(details), this.gamma, script && versionOfScript(script, options)].join();
    const key = [path, fitKey(fit), options.magentaIsClear && "magenta clear"].filter(Boolean).join(" | ");
    const present = this.images.get(key);
    const underWay = this.loading.get(`${key} ${version}`);
    if (present?.version === version || underWay) this.counts.shared++;
    if (present?.version === version) return new ImageReference(present);
    if (underWay) return (await underWay).dup();

    const decoded = this.codecs.load(path, fit, { ...options, script, gamma: this.gamma });
    const load = decoded.then((image) => this.add(key, image, version));
    this.loading.set(`${key} ${version}`, load);
    try {
      // Those who wait for the same load take their references before this one's caller can release it.
      return await load;
    } finally {
      this.loading.delete(`${key} ${version}`);
    }
  }

  /** Whether a file is still, an animation or a 3PIC. Refuses a GIF or a ZIP that is damaged. */
  async kindOf(name: string): Promise<PictureKind> {
    return this.images.has(name) ? "still" : this.codecs.kindOf(this.pathOf(name));
  }

  /** For a picture that is shown once and then dropped. The pixels are the caller's own, and are not kept. */
  async loadBitmap(name: string, fit: Fit, options: Omit<LoadOptions, "gamma"> = {}): Promise<Bitmap> {
    return this.codecs.loadBitmap(this.pathOf(name), fit, { ...options, gamma: this.gamma });
  }

  /** The frames are the caller's own, and are not shared. */
  async loadAnimation(name: string, fit: Fit = NATURAL_SIZE): Promise<AnimatedImage> {
    return this.codecs.loadAnimation(this.pathOf(name), fit, { gamma: this.gamma });
  }

  /** The pieces are the caller's own, and are not shared. */
  async loadThreePiece(name: string, fit: Fit = NATURAL_SIZE): Promise<ThreePiece & Releasable> {
    return this.codecs.loadThreePiece(this.pathOf(name), fit, { gamma: this.gamma });
  }

  /** Takes over `image`, which lasts for as long as it has a reference. Refuses a name that is in use. */
  store(name: string, image: Image): ImageReference {
    this.requireFree(name);
    return this.add(name, image, undefined);
  }

  /** A new reference to an image that is in memory. */
  fetch(name: string): ImageReference | undefined {
    const shared = this.find(name);
    return shared && new ImageReference(shared);
  }

  /** The image without a reference, and so good only until the next load, store or release. */
  query(name: string): Image | undefined {
    return this.find(name)?.image;
  }

  /** Releases an image's newest reference, and returns how many are left. */
  release(name: string): number {
    return [...(this.find(name)?.holders ?? [])].at(-1)?.release() ?? 0;
  }

  /** Frees the name, and returns whether it was in use. Those who hold the image keep it. */
  forget(name: string): boolean {
    const shared = this.find(name);
    if (shared) this.remove(shared);
    return shared !== undefined;
  }

  /** Moves an image to another manager. Its references stay good. */
  relocate(name: string, to: ImageManager): void {
    const shared = this.find(name) ?? this.refuseMissing(name);
    if (to === this) return;
    to.requireFree(shared.name);
    this.unlist(shared);
    to.adopt(shared);
    to.evict();
  }

  list(): ImageListing[] {
    return Array.from(this.images.values(), ({ name, image: { width, height }, bytes, holders }) => ({
      name,
      width,
      height,
      bytes,
      references: holders.size,
    }));
  }

  /** Ends every image that it lists, held or not. */
  dispose(): void {
    this.owner.dispose();
    for (const shared of this.images.values()) {
      shared.holders.clear();
      this.remove(shared);
    }
  }

  private pathOf(name: string): string {
    this.requireAlive();
    return (findFile(name, [".", ...this.searchPaths]) ?? this.refuseMissing(name)).path;
  }

  private find(name: string): SharedImage | undefined {
    const pathOf = (): string => findFile(name, [".", ...this.searchPaths])?.path ?? name;
    return this.images.get(name) ?? this.images.get(pathOf());
  }

  /** A fitted copy is not listed: its name could outlive the original's. */
  private fitStored(stored: SharedImage, fit: Fit): ImageReference {
    const { name, image } = stored;
    if (fitKey(fit) === "") return new ImageReference(stored);
    const copy = fitImage(image.clone(), fittedSize(image, fit), fit);
    const reference = this.add(`${name} | ${fitKey(fit)}`, copy, undefined);
    this.forget(reference.name);
    return reference;
  }

  private add(name: string, image: Image, version: string | undefined): ImageReference {
    if (this.owner.disposed) consume(image, () => this.requireAlive());
    const outdated = this.images.get(name);
    if (outdated) this.remove(outdated);
    const shared: SharedImage = {
      name,
      image,
      bytes: image.bytes,
      version,
      holders: new Set(),
      onUnheld() {},
    };
    const reference = new ImageReference(shared);
    this.adopt(shared);
    this.evict();
    return reference;
  }

  private adopt(shared: SharedImage): void {
    this.images.set(shared.name, shared);
    // A holder may have changed it.
    shared.bytes = shared.image.bytes;
    this.counts.bytes += shared.bytes;
    shared.onUnheld = (): void =>
      shared.version === undefined ? this.remove(shared) : this.setAside(shared);
  }

  /** It becomes the last to be evicted. */
  private setAside(shared: SharedImage): void {
    this.unlist(shared);
    this.adopt(shared);
    this.evict();
  }

  private unlist(shared: SharedImage): void {
    this.images.delete(shared.name);
    this.counts.bytes -= shared.bytes;
  }

  private remove(shared: SharedImage): void {
    this.unlist(shared);
    shared.onUnheld = (): void => shared.image.dispose();
    if (shared.holders.size === 0) shared.image.dispose();
  }

  private evict(): void {
    // The first frame does not wait to learn how much memory the machine has.
    if (this.counts.bytes <= (this.options.budget ?? MIN_BUDGET)) return;
    for (const shared of this.images.values()) {
      if (this.counts.bytes <= this.budget) return;
      if (shared.holders.size > 0) continue;
      this.remove(shared);
      this.counts.evicted++;
    }
  }

  private requireAlive(): void {
    if (this.owner.disposed) throw new Refusal("the image manager has been disposed of");
  }

  private requireFree(name: string): void {
    this.requireAlive();
    if (this.images.has(name))
      throw new Refusal(`there is an image ${quoted(name)} already; forget it first`);
  }

  private refuseMissing(name: string): never {
    const isSearched = this.searchPaths.length > 0 && !isAbsolute(name);
    const where = isSearched ? `, here or in ${alternatives(this.searchPaths)}` : "";
    throw new Refusal(`no such file${where}; check its name`);
  }
}
