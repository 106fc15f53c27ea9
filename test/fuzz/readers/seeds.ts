import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SHARED = "rootfs/usr/share/quayside";

function filesUnder(folder: string, pattern: RegExp): Buffer[] {
  return readdirSync(folder, { recursive: true })
    .map((path) => join(folder, path))
    .filter((file) => pattern.test(file) && statSync(file).isFile())
    .map((file) => readFileSync(file));
}

/** The files of the bundled themes, and of the corpus if there is one, whose paths match. */
export function realFiles(pattern: RegExp): Buffer[] {
  return [SHARED, process.env.QUAYSIDE_CORPUS || []].flat().flatMap((folder) => filesUnder(folder, pattern));
}

/** At most `count` of them, spread evenly. Each seed is run once before any is mutated. */
export function someOf<Item>(items: Item[], count: number): Item[] {
  return items.filter((_, index) => index % Math.ceil(items.length / count) === 0);
}

export function manual(): string {
  return filesUnder("docs", /\.md$/).join("\n");
}

/** The manual's blocks of code in a language, which may be none. */
export function examples(language: string): string[] {
  const blocks = [...manual().matchAll(/^```(\w*)\n(.*?)^```/gms)];
  return blocks.filter(([, named]) => named === language).map(([, , code]) => code);
}

/** What the manual has in backquotes. */
export function phrases(pattern: RegExp): string[] {
  const quoted = [...manual().matchAll(/`([^`\n]+)`/g)].map(([, phrase]) => phrase);
  return [...new Set(quoted)].filter((phrase) => pattern.test(phrase));
}

/** A change to a short input is more likely to matter, and is quicker to try. Comments are left out. */
export function inPieces(files: Buffer[], count = 24): string[] {
  return files.flatMap((file) => {
    const lines = String(file).match(/^[ \t]*[^#\s].*\n/gm) ?? [];
    return lines.flatMap((_, start) =>
      start % count === 0 ? lines.slice(start, start + count).join("") : [],
    );
  });
}
