/** What a theme says of typing: its fields, its keyboards, and what a scan does. Lengths are in design pixels. */
import type { Formula } from "../commands/formula.ts";
import type { Colour } from "../graphics/colour.ts";
import type { TextStyle } from "../graphics/text/text-style.ts";
import type { CommandLine } from "./theme.ts";

export const TOUCH_LAYOUTS = [
  "en",
  "fr",
  "de",
  "es",
  "it",
  "pt",
  "sv",
  "da",
  "pl",
  "tr",
  "ru",
  "uk",
  "el",
] as const;
export type TouchLayout = (typeof TOUCH_LAYOUTS)[number];

export const KEYBOARD_FORMS = ["text", "email", "number", "terminal"] as const;
export type KeyboardForm = (typeof KEYBOARD_FORMS)[number];

export interface Field {
  readonly kind: "field";
  readonly variable: string;
  /** A template. */
  readonly placeholder: string;
  readonly keyboard: KeyboardForm | "none";
  readonly layouts: readonly TouchLayout[];
  readonly style: TextStyle;
  /** Undefined leaves the ground to the skin's paints. */
  readonly fill?: Colour;
  readonly accent: Colour;
  readonly radius: number;
  readonly icon?: "search";
  /** In characters as a reader counts them. */
  readonly maxLength: number;
  readonly minimum?: Formula;
  readonly maximum?: Formula;
  /** When the variable takes the text. */
  readonly update: "typing" | "enter";
  readonly isSecret: boolean;
  readonly isEager: boolean;
  readonly hasClearButton: boolean;
  readonly takesScans: boolean;
}

export interface InlineKeyboard {
  readonly kind: "keyboard";
  /** Without these, it follows the field that has the focus. */
  readonly form?: KeyboardForm;
  readonly layouts: readonly TouchLayout[];
  readonly isDark: boolean;
  readonly accent: Colour;
  readonly fill?: Colour;
  readonly radius: number;
}

export interface ScanHandling {
  readonly variable: string;
  readonly command?: CommandLine;
}
