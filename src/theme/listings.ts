import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { foldedName } from "../base/archive-names.ts";

interface Listing {
  /** In the order of their names, without the hidden ones. */
  readonly entries: readonly Dirent[];
  readonly names: ReadonlySet<string>;
  /** The first name for each folded one. */
  readonly spellings: ReadonlyMap<string, string>;
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Without what macOS leaves on a stick. */
function listingOf(folder: string): Listing {
  const all = entriesIn(folder)
    .filter(({ name }) => !name.startsWith("._") && name !== "__MACOSX")
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return {
    entries: all.filter(({ name }) => !name.startsWith(".")),
    names: new Set(all.map(({ name }) => name)),
    spellings: new Map(all.toReversed().map(({ name }) => [foldedName(name), name])),
  };
}

/** What folders hold, each read once. One that cannot be read is empty. */
export class Listings {
  private readonly known = new Map<string, Listing>();

  entriesOf(folder: string): readonly Dirent[] {
    return this.of(folder).entries;
  }

  /** A path in any letter case. It may be of a hidden file, as AfterStep's scripts name the photos behind them. */
  resolve(root: string, path: string): string | undefined {
    let current = root;
    for (const part of path.split("/").filter((step) => step !== "" && step !== ".")) {
      const { names, spellings } = this.of(current);
      const name = names.has(part) ? part : spellings.get(foldedName(part));
      if (name === undefined) return undefined;
      current = join(current, name);
    }
    return current;
  }

  private of(folder: string): Listing {
    const listing = this.known.get(folder) ?? listingOf(folder);
    this.known.set(folder, listing);
    return listing;
  }
}
