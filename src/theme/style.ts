import type { Colour } from "../graphics/colour.ts";
import type { Gradient } from "../graphics/image.ts";
import type { MergeMode } from "../graphics/merge-mode.ts";
import type { Font } from "../graphics/text/font.ts";
import type { Relief } from "../graphics/text/relief.ts";
import type { PictureFile } from "./theme.ts";

export type Texture =
  | { readonly kind: "gradient"; readonly gradient: Gradient }
  | {
      readonly kind: "picture";
      readonly picture: PictureFile;
      readonly fit: "tile" | "stretch";
      readonly opacity: number;
      /** How it is merged with what lies below. */
      readonly mode?: MergeMode;
    }
  /** What lies below shows through this colour. */
  | { readonly kind: "glass"; readonly colour: Colour }
  /** What lies below is merged with `darken` as `tint`, and then with `brighten` as `overlay`. */
  | { readonly kind: "tint"; readonly darken: Colour; readonly brighten?: Colour };

/** AfterStep's MyStyle. What is absent is left to whatever uses the style. */
export interface Style {
  font?: Font;
  foreColour?: Colour;
  backColour?: Colour;
  relief?: Relief;
  /** Text stands on a patch of the back colour. */
  textBackground?: boolean;
  /** Takes the place of the back colour. */
  texture?: Texture;
  cornerRadius?: number;
  /** The part of the picture that is stretched or repeated. What lies outside it keeps its size. */
  sliceXStart?: number;
  sliceXEnd?: number;
  sliceYStart?: number;
  sliceYEnd?: number;
  /** Another style's ground, merged with this one's. */
  overlay?: { readonly style: Style; readonly mode: MergeMode };
}
