import { consume } from "../../base/owner.ts";
import type { Image } from "../image.ts";
import { fillInRelief, surround } from "./effects.ts";
import type { FontChain } from "./font-chain.ts";
import { fillLines, type PlacedLine } from "./ink.ts";
import { type Line, type PlacedGlyph, setLine } from "./line.ts";
import { passageOf } from "./passage.ts";
import { placeLines } from "./placement.ts";
import { depthOf, shadowReach, type TextStyle } from "./text-style.ts";
import { MAX_TEXT_LENGTH } from "./wrap.ts";

/** In pixels. Two glyphs that are nearer than this are in the same place. */
const SAME_PLACE = 0.01;

/** One line of any length. It is shaped once and drawn a part at a time, so it needs no picture of the whole. */
export class Strip {
  private readonly line: Line;
  private readonly placed: readonly PlacedLine[];

  constructor(
    text: string,
    private readonly style: TextStyle,
    private readonly height: number,
    private readonly chain: FontChain,
  ) {
    const passage = passageOf(text.slice(0, MAX_TEXT_LENGTH), style);
    this.line = setLine(passage, chain, { letter: (style.letterSpacing ?? 0) + depthOf(style) });
    this.placed = placeLines([this.line], style, { x: 0, y: 0, width: this.line.width, height }, chain);
  }

  /** In whole pixels. */
  get width(): number {
    return Math.ceil(this.line.width);
  }

  get rightToLeft(): boolean {
    return this.line.rightToLeft;
  }

  /** How far ink or its shadow may lie past either end. */
  get overhang(): number {
    return Math.ceil(this.style.font.size / 2) + shadowReach(this.style);
  }

  /** For how many pixels, from where reading begins, the two look the same. */
  lengthSharedWith(other: Strip): number {
    if (other.rightToLeft !== this.rightToLeft) return 0;
    const [ours, theirs] = [this.inReadingOrder(), other.inReadingOrder()];
    const differing = ours.find(({ face, id, x }, index) => {
      const twin = theirs[index];
      return twin?.face !== face || twin.id !== id || Math.abs(twin.x - x) > SAME_PLACE;
    });
    return differing?.x ?? this.line.width;
  }

  /** The part that begins `left` pixels from the left end. With a fraction, the letters lie between pixels. */
  draw(left: number, width: number): Image {
    const { style, height, chain } = this;
    const reach = shadowReach(style) + depthOf(style);
    const size = { width: width + 2 * reach, height };
    // Where reading begins is on a whole pixel.
    const start = reach - left + (this.rightToLeft ? this.width - this.line.width : 0);
    const lines = this.placed.map((placed) => ({ ...placed, x: start }));
    const ink = fillInRelief((colour) => fillLines(lines, chain, size, colour), style);
    if (reach === 0) return ink;
    const whole = consume(ink, () => surround(ink, { x: 0, y: 0 }, size, { shadow: style.shadow }));
    return consume(whole, () => whole.crop({ x: reach, y: 0, width, height }));
  }

  /** With `x` counted from where reading begins. */
  private inReadingOrder(): readonly PlacedGlyph[] {
    const { glyphs, width } = this.line;
    return this.rightToLeft
      ? glyphs.map((glyph) => ({ ...glyph, x: width - glyph.x - glyph.advance })).reverse()
      : glyphs;
  }
}
