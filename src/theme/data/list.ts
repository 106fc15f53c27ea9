/** Skins that scroll. Lengths are in design pixels. */
import type { Formula } from "../../commands/formula.ts";
import type { Colour } from "../../graphics/colour.ts";
import type { Skin, SkinText } from "../skin.ts";
import type { PictureFile } from "../theme.ts";
import type { Sheet } from "./sheet.ts";

export interface SortKey {
  readonly column: string;
  readonly descending: boolean;
}

/** Which rows a list shows, and in what order. */
export interface Query {
  readonly sheet: Sheet;
  readonly where?: Formula;
  /** The variable that holds the words to look for. */
  readonly search?: string;
  readonly searchIn: readonly string[];
  readonly sort: readonly SortKey[];
  readonly group?: string;
  readonly limit?: number;
}

export interface List extends Query {
  readonly kind: "list";
  /** A cell's picture is in it as a template, in the place of a file. */
  readonly row: Skin;
  readonly heading?: Skin;
  /** It stays above the rows. */
  readonly header?: Skin;
  readonly empty?: Skin;
  /** By the names that the rows give. */
  readonly pictures: readonly (readonly [name: string, picture: PictureFile])[];
  readonly itemSize: number;
  readonly columns: number;
  /** With this, there are as many columns as fit. */
  readonly itemWidth?: number;
  readonly columnGap: number;
  readonly overflow: "scroll" | "fit" | "pages";
  readonly zoom: { readonly least: number; readonly most: number };
  /** That each page stays. */
  readonly seconds: number;
  readonly indicator: Colour;
}

export interface Scroll {
  readonly kind: "scroll";
  readonly parts: readonly (Skin | SkinText)[];
  readonly indicator: Colour;
}
