import { FALLBACKS, FAMILIES, isIn } from "./bundled-fonts.ts";
import type { Font } from "./font.ts";
import type { FontLibrary } from "./font-library.ts";
import type { Typeface } from "./typeface.ts";

/** Latin text that every bundled family has all of, and that needs no look at scripts or directions. */
export function isPlain(text: string): boolean {
  return /^[ -~\xa0-\xac\xae-\xff–—‘’“”•…€]*$/.test(text);
}

/** The code points that need a glyph. Joiners, selectors and directional marks need none. */
function visibleIn(cluster: string): number[] {
  const visible = cluster.replace(/[\p{Default_Ignorable_Code_Point}\s]/gu, "");
  return Array.from(visible, (character) => character.codePointAt(0) ?? 0);
}

/** The faces that a font tries for each cluster, in order. It lasts for one piece of text. */
export class FontChain {
  readonly primary: Typeface;
  /** Whether the primary face is a bundled one. */
  readonly isBundled: boolean;
  private readonly found = new Map<string, Typeface | undefined>();

  constructor(
    readonly font: Font,
    private readonly library: FontLibrary,
  ) {
    library.trim();
    const own = font.face && library.open(font.face);
    this.primary = own ?? library.bundled(FAMILIES[font.family ?? "sans"], font);
    this.isBundled = !own;
  }

  /** The first face with the whole cluster, or else with its base character. Undefined if there is none. */
  faceFor(cluster: string): Typeface | undefined {
    if (!this.found.has(cluster)) this.found.set(cluster, this.search(cluster));
    return this.found.get(cluster);
  }

  private search(cluster: string): Typeface | undefined {
    const typed = cluster === " " ? [0x20] : visibleIn(cluster);
    const [base] = typed;
    if (base === undefined) return this.primary;
    // HarfBuzz uses a composed letter where the font has one, and otherwise its parts.
    const spellings = typed.length > 1 ? [typed, visibleIn(cluster.normalize("NFC"))] : [typed];
    let withBase: Typeface | undefined;
    for (const face of this.candidates(typed)) {
      const has = (codePoint: number): boolean => face.glyphFor(codePoint) !== 0;
      if (spellings.some((spelling) => spelling.every(has))) return face;
      if (has(base)) withBase ??= face;
    }
    return withBase;
  }

  /** A generator, so that no file is opened before those ahead of it have been tried. */
  private *candidates(codePoints: readonly number[]): Generator<Typeface> {
    const { font, library } = this;
    yield this.primary;
    for (const source of font.fallbacks ?? []) {
      const face = library.open(source);
      if (face) yield face;
    }
    yield library.bundled(FAMILIES[font.family ?? "sans"], font);
    yield library.bundled(FAMILIES.sans, font);
    for (const fallback of FALLBACKS) {
      const mayHelp = fallback.blocks?.some((block) =>
        codePoints.some((codePoint) => isIn(block, codePoint)),
      );
      if (mayHelp) yield library.bundled(fallback, font);
    }
  }
}
