import type { Point, Size } from "../base/geometry.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Style } from "./style.ts";
import type { PictureFile } from "./theme.ts";

/** AfterStep's MyBackground. A picture is cut, tinted, scaled and then placed. Lengths are in design pixels. */
export interface Background {
  picture?: PictureFile;
  /** Takes the place of the picture, and of all that follows. */
  style?: Style;
  cut?: Point & Partial<Size>;
  /** As for `Image.tint`. */
  tint?: Colour;
  /** `screen` stretches it; `cover` keeps its shape, and crops it. */
  scale?: Size | "screen" | "cover";
  /** In a direction that is not padded, the picture repeats. */
  pad?: { readonly across: boolean; readonly down: boolean; readonly colour: Colour };
  /** Where a padded picture lies: 0 is the left or top, and 1 the far side. */
  align?: Point;
}
