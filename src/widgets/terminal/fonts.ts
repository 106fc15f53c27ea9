/** A terminal's fonts, and the cells that they make. */
import { clamp, type Size } from "../../base/geometry.ts";
import { type Font, lineHeightOf } from "../../graphics/text/font.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import type { CellFonts } from "./glyphs.ts";

const USUAL_FONT = "7x14";
const OTHER_FONTS: readonly string[] = ["6x10", "6x13", "8x13", "9x15"];
const USUAL_POINTS = 10;
const PIXELS_A_POINT = 96 / 72;
/** The least line for a font, in ems, that clips no accent or tail. */
const TIGHTEST_LINE = 1.14;
/** In screen pixels. The smallest is a dock button's; the largest shows eight columns at 1080p. */
const [MIN_CELL, MAX_CELL] = [2, 512];

/** In design pixels. */
interface Choice extends Omit<CellFonts, "cell"> {
  readonly cell: Size;
}

/** The fonts that a terminal can change between, from the smallest to the largest. */
export class FontRange {
  private readonly choices: readonly Choice[];
  private readonly first: number;

  /** `read` finds a font by its name. `styled` is a MyStyle's. */
  constructor(
    settings: TerminalSettings,
    styled: Font | undefined,
    read: (name: string) => Font,
    private readonly typesetter: Typesetter,
  ) {
    const { faceName, faceSize = USUAL_POINTS, boldFont, mfont, fontN, mfontN } = settings;
    const optional = (name: string | undefined): Font | undefined =>
      name === undefined ? undefined : read(name);
    const choose = (source: string | Font, wide = mfont): Choice => {
      const font = typeof source === "string" ? read(source) : source;
      return {
        ...this.measure(font, typeof source === "string" ? source : ""),
        bold: optional(boldFont),
        wide: optional(wide),
      };
    };
    const face = optional(faceName?.split(":")[0]);
    const main = choose(
      settings.font ?? (face && { ...face, size: faceSize * PIXELS_A_POINT }) ?? styled ?? USUAL_FONT,
    );
    const others = OTHER_FONTS.map((usual, index) =>
      choose(fontN?.[index + 1] ?? usual, mfontN?.[index + 1]),
    );
    this.choices = [...others, main].sort(
      (a, b) => a.cell.width * a.cell.height - b.cell.width * b.cell.height,
    );
    this.first = this.choices.indexOf(main);
  }

  /** Steps from the main font, kept within the range. */
  limit(steps: number): number {
    return clamp(this.first + steps, 0, this.choices.length - 1) - this.first;
  }

  at(steps: number, scale: number): CellFonts {
    const { cell } = this.choiceAt(steps);
    return this.within(steps, {
      width: Math.round(cell.width * scale),
      height: Math.round(cell.height * scale),
    });
  }

  /** As large as fits in a cell of this size, which may be no more than a third wider or taller than the font's own. */
  filling(steps: number, room: Size): CellFonts {
    const { cell } = this.choiceAt(steps);
    const scale = (4 / 3) * Math.min(room.width / cell.width, room.height / cell.height);
    const side = (key: keyof Size): number => Math.floor(Math.min(room[key], cell[key] * scale));
    return this.within(steps, { width: side("width"), height: side("height") });
  }

  private choiceAt(steps: number): Choice {
    return this.choices[this.first + this.limit(steps)] as Choice;
  }

  private within(steps: number, { width, height }: Size): CellFonts {
    const choice = this.choiceAt(steps);
    const cell = { width: clamp(width, MIN_CELL, MAX_CELL), height: clamp(height, MIN_CELL, MAX_CELL) };
    const size = Math.min(cell.width / this.advanceOf(choice.font), cell.height / TIGHTEST_LINE);
    return { ...choice, cell, font: { ...choice.font, size } };
  }

  /** In ems. */
  private advanceOf(font: Font, letter = "M"): number {
    return this.typesetter.measure(letter, { ...font, size: 100 }) / 100 || 1;
  }

  /** A font whose letters differ in width gives way to the bundled one, at its size. */
  private measure(wanted: Font, name: string): Pick<Choice, "cell" | "font"> {
    const { face: _, ...bundled } = wanted;
    const font =
      this.advanceOf(wanted) === this.advanceOf(wanted, "i")
        ? wanted
        : { ...bundled, family: "mono" as const };
    const [, width, height] = /^(\d+)x(\d+)/.exec(/^fixed$/i.test(name) ? "6x13" : name) ?? [];
    if (width) return { font, cell: { width: Number(width) || 1, height: Number(height) || 1 } };
    return { font, cell: { width: this.advanceOf(font) * font.size, height: lineHeightOf(font) } };
  }
}
