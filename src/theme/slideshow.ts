/** The widgets that move on by themselves. Lengths are in design pixels. */
import type { Colour } from "../graphics/colour.ts";
import type { TextStyle } from "../graphics/text/text-style.ts";

export interface Slide {
  readonly file: string;
  readonly milliseconds: number;
}

export interface Slideshow {
  readonly kind: "slideshow";
  /** Within the theme, in the letter case that it has there. Empty for the theme's own folder. */
  readonly folder: string;
  readonly slides: readonly Slide[];
  readonly fit: "contain" | "cover" | "blur";
  /** Opaque. It lies around a picture, and under its clear parts. */
  readonly background: Colour;
  readonly radius: number;
  readonly transition: "fade" | "slide" | "none";
  readonly transitionMilliseconds: number;
  readonly swipes: boolean;
  /** The variables for the number of the slide that is showing, from 1, and for how many there are. */
  readonly position?: string;
  readonly count?: string;
}

export interface Ticker {
  readonly kind: "ticker";
  readonly template: string;
  readonly style: TextStyle;
  /** In design pixels a second. */
  readonly speed: number;
  /** Between the text's end and its next beginning. */
  readonly gap: number;
}
