import { clamp, type Point, type Rect, type Size } from "../../base/geometry.ts";
import { MAX_CELLS } from "../../theme/terminal/resource-values.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import type { FontRange } from "./fonts.ts";
import type { CellFonts } from "./glyphs.ts";
import { SCROLLBAR_WIDTH } from "./scrollbar.ts";

const USUAL_BORDER = 2;
/** xterm.js needs two, for a wide character. */
const MIN_COLUMNS = 2;
/** A window's fonts shrink with the theme only this far: the usual cell is then 5 by 11, the least that reads well. */
const MIN_WINDOW_FONT_SCALE = 0.75;

export interface TerminalLayout {
  readonly fonts: CellFonts;
  /** In cells. */
  readonly grid: Size;
  readonly corner: Point;
  readonly scrollbar: Rect | undefined;
}

/** Where the parts of a terminal go, in screen pixels. */
export class Plan {
  private readonly border: number;
  private readonly bar: number;
  private readonly fontScale: number;

  constructor(
    private readonly settings: TerminalSettings,
    readonly fonts: FontRange,
    scale: number,
    private readonly hasWindow: boolean,
  ) {
    this.fontScale = hasWindow ? Math.max(scale, MIN_WINDOW_FONT_SCALE) : scale;
    this.border = Math.round((settings.internalBorder ?? USUAL_BORDER) * scale);
    this.bar = (settings.scrollBar ?? hasWindow) ? Math.max(1, Math.round(SCROLLBAR_WIDTH * scale)) : 0;
  }

  /** What holds this many cells. */
  sizeFor(grid: Size, fontSteps: number): Size {
    const { cell } = this.fonts.at(fontSteps, this.fontScale);
    const { border, bar } = this;
    return {
      width: grid.width * cell.width + 2 * border + bar,
      height: grid.height * cell.height + 2 * border,
    };
  }

  /** A button or a page cannot change its size. If it is given a geometry, the font is made to fit. */
  layOut(size: Size, fontSteps: number): TerminalLayout {
    const { border, bar, settings } = this;
    const room = { width: size.width - 2 * border - bar, height: size.height - 2 * border };
    const fixed = this.hasWindow ? undefined : settings.geometry?.size;
    const fonts = fixed
      ? this.fonts.filling(fontSteps, { width: room.width / fixed.width, height: room.height / fixed.height })
      : this.fonts.at(fontSteps, this.fontScale);
    const count = (key: keyof Size, least: number): number =>
      clamp(Math.floor(room[key] / fonts.cell[key]), least, Math.max(least, fixed?.[key] ?? MAX_CELLS));
    const grid = { width: count("width", MIN_COLUMNS), height: count("height", 1) };
    const spare = (key: keyof Size): number =>
      fixed ? Math.max(0, room[key] - grid[key] * fonts.cell[key]) >> 1 : 0;
    const corner = {
      x: border + spare("width") + (settings.scrollBar_right ? 0 : bar),
      y: border + spare("height"),
    };
    const scrollbar = {
      x: settings.scrollBar_right ? size.width - bar : 0,
      y: 0,
      width: bar,
      height: size.height,
    };
    return { fonts, grid, corner, scrollbar: bar > 0 ? scrollbar : undefined };
  }
}
