import type { Releasable } from "../../base/owner.ts";
import type { Font, FontFace } from "./font.ts";
import type { HarfBuzz, ShapedGlyph, Stretch } from "./harfbuzz.ts";
import { clockwise, type Outline, thickened } from "./outline.ts";

/** The lean of Inter's own italics, as a run for each unit of rise. */
const ITALIC_SLANT = 0.17;
/** What a made-up bold adds to each side of a stroke, in ems. More would close up dense Han characters. */
const BOLD_GROWTH = 0.015;
/** A full page of Chinese has fewer different glyphs, and this many take a few megabytes. */
const MAX_CACHED_OUTLINES = 2000;

/** A font file's bytes in HarfBuzz's heap. */
export interface FontData {
  readonly pointer: number;
  readonly length: number;
}

/** A line through or under text, in ems above the baseline. */
export interface Rule {
  readonly top: number;
  readonly thickness: number;
}

/** One face of a font file: shaping by HarfBuzz, and a cache of the outlines that have been asked for. */
export class Typeface implements Releasable {
  readonly unitsPerEm: number;
  private readonly font: number;
  /** By glyph; a thickened one is under the complement of its number. */
  private readonly outlines = new Map<number, Outline>();

  constructor(
    private readonly harfBuzz: HarfBuzz,
    data: FontData,
    readonly source: FontFace,
  ) {
    [this.font, this.unitsPerEm] = harfBuzz.openFont(data.pointer, data.length, source.index, source.axis);
  }

  /** How far above the baseline the middle of a line lies, in ems. */
  get middle(): number {
    const { ascender, descender } = this.harfBuzz.extentsOf(this.font);
    return (ascender + descender) / 2 / this.unitsPerEm;
  }

  get underline(): Rule {
    return { top: this.metric("undo"), thickness: this.metric("unds") };
  }

  get strikeOut(): Rule {
    return { top: this.metric("stro"), thickness: this.metric("strs") };
  }

  /** 0 if the face lacks the character. */
  glyphFor(codePoint: number): number {
    return this.harfBuzz.glyphFor(this.font, codePoint);
  }

  shape(text: string, stretch: Stretch, ligatures: boolean): ShapedGlyph[] {
    return this.harfBuzz.shape(this.font, text, stretch, ligatures);
  }

  /** The lean that it needs to pass for this font. */
  slantFor({ italic }: Font): number {
    return italic && !this.source.italic ? ITALIC_SLANT : 0;
  }

  /** Clockwise, and thickened if the font is bold and this face is not. */
  outlineOf(glyph: number, { weight }: Font): Outline {
    const thicken = weight === "bold" && !this.source.bold;
    const key = thicken ? ~glyph : glyph;
    let outline = this.outlines.get(key);
    if (!outline) {
      outline = clockwise(this.harfBuzz.contoursOf(this.font, glyph));
      if (thicken) outline = thickened(outline, BOLD_GROWTH * this.unitsPerEm);
      if (this.outlines.size >= MAX_CACHED_OUTLINES) this.outlines.clear();
      this.outlines.set(key, outline);
    }
    return outline;
  }

  dispose(): void {
    this.harfBuzz.closeFont(this.font);
  }

  private metric(tag: string): number {
    return this.harfBuzz.metricOf(this.font, tag) / this.unitsPerEm;
  }
}
