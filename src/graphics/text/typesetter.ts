import { intersect, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume, type Releasable } from "../../base/owner.ts";
import { Image } from "../image.ts";
import { Path } from "../path.ts";
import { fillInRelief, surround } from "./effects.ts";
import { type Font, lineHeightOf } from "./font.ts";
import { FontChain, isPlain } from "./font-chain.ts";
import { FontLibrary } from "./font-library.ts";
import { HarfBuzz } from "./harfbuzz.ts";
import { fillLines } from "./ink.ts";
import { drawLettering, type Lettering } from "./lettering.ts";
import { type Line, setLine } from "./line.ts";
import { passageOf } from "./passage.ts";
import { groundOf, placeLines } from "./placement.ts";
import { clusterEnds } from "./segments.ts";
import { Strip } from "./strip.ts";
import { depthOf, type TextOptions, type TextStyle } from "./text-style.ts";
import { MAX_TEXT_LENGTH, wrapText } from "./wrap.ts";

export type { TextStyle } from "./text-style.ts";

/** The room that text takes, in whole pixels. */
export interface TextLayout extends Size {
  /** As they are shown, with any ellipsis and without mnemonics' ampersands, in the order of reading. */
  readonly lines: readonly string[];
}

/** Turns text into antialiased images. */
export class Typesetter {
  private static shared: Promise<Typesetter> | undefined;
  private readonly library: FontLibrary;

  private constructor(private readonly harfBuzz: HarfBuzz) {
    this.library = new FontLibrary(harfBuzz);
  }

  /** Starts HarfBuzz on first use. Each thread has its own. */
  static load(): Promise<Typesetter> {
    Typesetter.shared ??= HarfBuzz.start().then((harfBuzz) => new Typesetter(harfBuzz));
    return Typesetter.shared;
  }

  /** The size of HarfBuzz's heap, and the font files that are in it. */
  get memory(): { readonly bytes: number; readonly files: readonly string[] } {
    return { bytes: this.harfBuzz.heapBytes, files: this.library.openFiles };
  }

  /** Keeps a font's own files in memory from their first use, and frees them when the last hold ends. */
  hold(font: Font): Releasable {
    return this.library.hold(font);
  }

  /** The width of one line, in pixels. */
  measure(text: string, font: Font): number {
    const passage = passageOf(text.slice(0, MAX_TEXT_LENGTH), {});
    return setLine(passage, new FontChain(font, this.library), { letter: 0 }).width;
  }

  /** The lines that `draw` sets in a box of this size, with the default options. */
  wrap(text: string, font: Font, box: Size): string[] {
    return [...this.layOut(text, { font }, box).lines];
  }

  /** What `draw` would show, and the room that it needs. A side that is not given sets no limit. */
  layOut(text: string, options: TextOptions, room: Partial<Size> = {}): TextLayout {
    const { width = Infinity, height = Infinity } = room;
    const lines = this.linesOf(text, options, { width, height }, new FontChain(options.font, this.library));
    return {
      width: Math.ceil(Math.max(0, ...lines.map((line) => line.width))),
      height: lines.length * lineHeightOf(options.font, options.externalLeading),
      lines: lines.map((line) => line.text),
    };
  }

  /** The characters of `text` that neither this font nor any that fills in for it can draw, once each. */
  undrawable(text: string, font: Font): string[] {
    const shown = passageOf(text.slice(0, MAX_TEXT_LENGTH), {}).text;
    if (isPlain(shown)) return [];
    const chain = new FontChain(font, this.library);
    const clusters = clusterEnds(shown).map((end, index, ends) => shown.slice(ends[index - 1] ?? 0, end));
    return [...new Set(clusters)].filter((cluster) => !chain.faceFor(cluster));
  }

  /** An image of this size, with the text set in `box`. A shadow or unclipped text uses the room around that. */
  draw(text: string, style: TextStyle, size: Size, box: Rect = rectOf(size)): Image {
    const window = style.clip === false ? rectOf(size) : intersect(box, rectOf(size));
    if (!window) return Image.fromPath(size, new Path(), 0);
    const chain = new FontChain(style.font, this.library);
    const inWindow = { ...box, x: box.x - window.x, y: box.y - window.y };
    const lines = placeLines(this.linesOf(text, style, box, chain), style, inWindow, chain);
    const ink = fillInRelief((colour) => fillLines(lines, chain, window, colour), style);

    const { shadow, background: colour } = style;
    const fillsImage = window.width === size.width && window.height === size.height;
    if (fillsImage && !shadow && colour === undefined) return ink;
    const background = colour === undefined ? undefined : { colour, path: groundOf(lines, style, chain) };
    return consume(ink, () => surround(ink, window, size, { shadow, background }));
  }

  /** An image just large enough for the text, measured as the `<text>` of AfterStep's image scripts is. */
  letter(text: string, lettering: Lettering): Image {
    return drawLettering(text, lettering, new FontChain(lettering.font, this.library));
  }

  /** One line, however long, in a band of this height. */
  strip(text: string, style: TextStyle, height: number): Strip {
    return new Strip(text, style, height, new FontChain(style.font, this.library));
  }

  private linesOf(text: string, options: TextOptions, box: Size, chain: FontChain): Line[] {
    const { font, externalLeading, ellipsis, clip = true, tabs, letterSpacing = 0 } = options;
    const rows = box.height / lineHeightOf(font, externalLeading);
    // With no ellipsis, a line that is partly in the box is drawn, and clipped.
    const begun = clip ? Math.ceil(rows) : Infinity;
    const room = { width: box.width, lines: Math.max(1, ellipsis === "none" ? begun : Math.floor(rows)) };
    const spacing = { tabs, letter: letterSpacing + depthOf(options) };
    return wrapText(text, options, room, (passage) => setLine(passage, chain, spacing));
  }
}
