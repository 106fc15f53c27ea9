import type { Size } from "../../base/geometry.ts";
import { consume, type Releasable } from "../../base/owner.ts";
import { CellFont } from "../../graphics/cell-font.ts";
import { WHITE, withAlpha } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { type Font, scaleFont } from "../../graphics/text/font.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import { boxDrawing, lightLineOf } from "./box-drawing.ts";

/** The bits of a cell's look. The first three choose its letter, and the next three its marks. */
export const LOOK = { bold: 1, italic: 2, wide: 4, underline: 8, strike: 16, overline: 32 } as const;
const LETTER_LOOKS = LOOK.bold | LOOK.italic | LOOK.wide;
/** Some thousands of Han characters at a usual size. Past it, all are forgotten and drawn again as needed. */
const MAX_GLYPH_BYTES = 4 * 2 ** 20;
/** A font's own letters may be this much wider than the cell that was rounded from them. */
const MAX_OVERHANG = 1.12;
/** Of the cell's height. */
const [UNDERLINE_AT, STRIKE_AT] = [0.87, 0.54];

/** In screen pixels. */
export interface CellFonts {
  readonly cell: Size;
  readonly font: Font;
  readonly bold?: Font | undefined;
  readonly wide?: Font | undefined;
}

/** Draws each character once, and numbers it. */
export class Glyphs implements Releasable {
  font: CellFont;
  /** By a character's code and its look; or by its look and its text, if it has marks. */
  private readonly numbers = new Map<number | string, number>();

  constructor(
    private readonly fonts: CellFonts,
    private readonly typesetter: Typesetter,
  ) {
    this.font = new CellFont(fonts.cell);
  }

  /** Call this between rows: it may end every number that has been given out. */
  trim(): void {
    const { cell } = this.fonts;
    if (2 * this.numbers.size * cell.width * cell.height < MAX_GLYPH_BYTES) return;
    this.font.dispose();
    this.font = new CellFont(cell);
    this.numbers.clear();
  }

  /** A wide character's right half has the next number. */
  letter(character: number | string, look: number): number {
    const own = look & LETTER_LOOKS;
    const key = typeof character === "number" ? character * 8 + own : `${own}${character}`;
    return (
      this.numbers.get(key) ??
      this.add(
        key,
        this.draw(typeof character === "number" ? String.fromCodePoint(character) : character, own),
      )
    );
  }

  marks(look: number): number {
    const key = -(look & ~LETTER_LOOKS);
    return key === 0 ? 0 : (this.numbers.get(key) ?? this.add(key, this.drawMarks(look)));
  }

  dispose(): void {
    this.font.dispose();
  }

  private add(key: number | string, image: Image): number {
    const number = consume(image, () => this.font.add(image));
    this.numbers.set(key, number);
    return number;
  }

  private draw(text: string, look: number): Image {
    const { cell, font: main, bold, wide } = this.fonts;
    const size = { width: cell.width * (look & LOOK.wide ? 2 : 1), height: cell.height };
    const drawing = boxDrawing(text, size);
    if (drawing) return Image.fromPath(size, drawing.path, withAlpha(WHITE, drawing.alpha));
    const stated = (look & LOOK.wide ? wide : undefined) ?? (look & LOOK.bold ? bold : undefined);
    const font: Font = {
      ...(stated ?? main),
      size: main.size,
      ...(look & LOOK.bold && { weight: "bold" }),
      ...(look & LOOK.italic && { italic: true }),
    };
    const width = this.typesetter.measure(text, font);
    const fitted =
      width > size.width * MAX_OVERHANG ? scaleFont(font, (size.width * MAX_OVERHANG) / width) : font;
    const style = {
      colour: WHITE,
      alignX: 0.5,
      alignY: 0.5,
      singleLine: true,
      ellipsis: "none",
      clip: false,
    } as const;
    return this.typesetter.draw(text, { ...style, font: fitted }, size);
  }

  private drawMarks(look: number): Image {
    const { cell } = this.fonts;
    const path = new Path();
    const rule = (share: number): Path =>
      path.roundedRect(
        { x: 0, y: Math.floor(share * cell.height), width: cell.width, height: lightLineOf(cell) },
        0,
      );
    if (look & LOOK.underline) rule(UNDERLINE_AT);
    if (look & LOOK.strike) rule(STRIKE_AT);
    if (look & LOOK.overline) rule(0);
    return Image.fromPath(cell, path, WHITE);
  }
}
