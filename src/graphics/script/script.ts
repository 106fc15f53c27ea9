/** An AfterStep image script that has been checked, and whose files have been found. It is plain data. */
import type { Size } from "../../base/geometry.ts";
import type { Font } from "../text/font.ts";

/** A picture file, by its number in `Script.files`, or another script. */
export type Source = { readonly file: number } | { readonly steps: readonly Step[] };

export type Attribute = string | Source | Font;

/** One element. Its attributes are all known to be readable. */
export interface Step {
  readonly tag: string;
  /** Its number in `Script.files`. */
  readonly file: number;
  readonly line: number;
  readonly attributes: Readonly<Record<string, Attribute>>;
  readonly text: string;
  readonly children: readonly Step[];
}

export interface Script {
  readonly steps: readonly Step[];
  /** The script's own file, then every picture and script that it uses. */
  readonly files: readonly string[];
  /** The scheme's. */
  readonly colours: Readonly<Record<string, number>>;
  /** What `$minipixmap` is, if a look has set that. */
  readonly miniPixmap?: Size;
}
