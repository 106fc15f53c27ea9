import { mkdirSync, mkdtempSync, readFileSync, statfsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { syncPath, writeDurably } from "../../base/durable-file.ts";
import { errorCode, Refusal } from "../../base/refusal.ts";
import {
  type Catalogue,
  EMPTY_CATALOGUE,
  parseCatalogue,
  serialiseCatalogue,
  type Version,
  versionsIn,
} from "./catalogue.ts";
import { CATALOGUE_FILE } from "./layout.ts";

const MIB = 2 ** 20;
/** Left free for the catalogue, the choices and the kiosk's other small files. */
const RESERVED_BYTES = MIB;

export class FullDisk extends Refusal {}

/** The installed themes on the disk. */
export class ThemeStore {
  readonly catalogueFile: string;

  constructor(readonly folder: string) {
    this.catalogueFile = join(folder, CATALOGUE_FILE);
  }

  /** Throws for a catalogue that is unreadable, damaged or of a later format. */
  load(): Catalogue {
    try {
      return parseCatalogue(readFileSync(this.catalogueFile, "utf8"));
    } catch (error) {
      if (errorCode(error) === "ENOENT") return EMPTY_CATALOGUE;
      throw error;
    }
  }

  /** All that it names must be on the disk already. */
  save(catalogue: Catalogue): void {
    this.make();
    writeDurably(this.catalogueFile, serialiseCatalogue(catalogue));
  }

  newFolder(): string {
    this.make();
    return mkdtempSync(join(this.folder, "v"));
  }

  /** As `readTheme` takes it. */
  sourceOf({ source }: Version): string {
    return source.startsWith("./") ? join(this.folder, source) : source;
  }

  /** As a version holds it, so that the state folder can be moved. */
  storedForm(source: string): string {
    return this.holderOf(source) === undefined ? source : `./${relative(this.folder, source)}`;
  }

  /** The name of the version's folder that a path lies in. */
  holderOf(path: string): string | undefined {
    return path.startsWith(this.folder + sep) ? relative(this.folder, path).split(sep)[0] : undefined;
  }

  requireRoom(bytes: number): void {
    const { bavail, bsize } = statfsSync(this.folder);
    const free = Math.max(0, bavail * bsize - RESERVED_BYTES);
    if (bytes <= free) return;
    throw new FullDisk(
      `the disk is full: ${Math.ceil(bytes / MIB)} MiB are needed, and ${Math.floor(free / MIB)} MiB are free`,
    );
  }

  /** Removes what neither `live` nor the catalogue on the disk names. With nothing to remove, it writes nothing. */
  async prune(live: Catalogue): Promise<void> {
    const versions = [live, this.load()].flatMap(versionsIn);
    const kept = new Set([
      CATALOGUE_FILE,
      ...versions.flatMap(({ id, needs = [] }) => [id, `${id}.starts`, `${id}.proved`, ...needs]),
    ]);
    const leftovers = (await readdir(this.folder)).filter((name) => !kept.has(name));
    // After a save that failed at its last step, a power cut could still bring back the catalogue before it.
    if (leftovers.length > 0) syncPath(this.folder);
    for (const name of leftovers) await rm(join(this.folder, name), { recursive: true, force: true });
  }

  private make(): void {
    mkdirSync(this.folder, { recursive: true });
    syncPath(dirname(this.folder));
  }
}
