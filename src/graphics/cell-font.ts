import { addon } from "../base/addon.ts";
import type { Size } from "../base/geometry.ts";
import { NativeObject } from "../base/native-object.ts";
import type { Image } from "./image.ts";

/** A cell is a letter's glyph, a glyph of marks that lie over it, the ink and the ground. */
export const CELL_FIELDS = 4;

/** Glyphs that are all one cell in size, from which rows of text are compiled. Glyph 0 is blank. */
export class CellFont extends NativeObject<"cell font"> {
  constructor({ width, height }: Size) {
    super(addon().createCellFont(width, height));
  }

  /** Takes an image's alpha, a glyph for each cell of its width. Returns the number of the first. */
  add(image: Image): number {
    return addon().addCellGlyphs(this.handle, image.handle);
  }

  /** A display list takes the result as it does a `Sprite`. */
  compile(cells: Int32Array, count: number): NativeObject<"sprite"> {
    return new NativeObject(addon().compileCells(this.handle, cells, count));
  }
}
