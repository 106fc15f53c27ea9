import type { Language } from "../commands/translator.ts";
import type { Font } from "../graphics/text/font.ts";

export interface ThemeLanguage extends Language {
  readonly file: string;
  /** By key, for the strings that go beyond ASCII and so may need another font. */
  readonly lines: Readonly<Record<string, number>>;
}

export interface ThemeLanguages {
  /** In the order of `Language next`. The first is the default. */
  readonly all: readonly ThemeLanguage[];
  /** With all the theme's own fonts behind it. */
  readonly font: Font;
}
