import type { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { didYouMean } from "../base/suggestion.ts";
import { readTextFile } from "../base/text-file.ts";
import { parseNumber } from "../base/values.ts";
import {
  type ColourScheme,
  DEFAULT_ANGLE,
  defaultScheme,
  deriveScheme,
  MAX_ANGLE,
  SCHEME_NAMES,
} from "../graphics/colour-scheme.ts";
import { parseColour } from "../graphics/parse-colour.ts";
import { configLines } from "./config-lines.ts";

const KEYWORDS: readonly string[] = ["Angle", ...SCHEME_NAMES];

/** Reads a `colorscheme` file. What it does not set is worked out from its `Base` and `Angle`. */
export function readScheme(file: string, diagnostics: Diagnostics): ColourScheme {
  const settings = configLines(readTextFile(file, diagnostics) ?? "").flatMap(({ text, line }) => {
    const [, word = "", value = ""] = /^(\S+)\s*(.*)$/s.exec(text) ?? [];
    const keyword = KEYWORDS.find((name) => name.toLowerCase() === word.toLowerCase());
    if (!keyword)
      diagnostics.warn({ file, line }, `a scheme has no colour ${quoted(word)}${didYouMean(word, KEYWORDS)}`);
    return keyword ? [{ keyword, value: value.replace(/^"(.*)"$/, "$1"), at: { file, line } }] : [];
  });
  const lastOf = (name: string, read: (text: string) => number): number | undefined =>
    settings
      .filter(({ keyword }) => keyword === name)
      .flatMap(({ value, at }) => diagnostics.attempt(at, name, () => read(value)) ?? [])
      .at(-1);

  const base = lastOf("Base", parseColour) ?? defaultScheme().Base;
  const angle = lastOf("Angle", (text) => parseNumber(text, 0, MAX_ANGLE)) ?? DEFAULT_ANGLE;
  const scheme: Record<string, number> = { ...deriveScheme(base, angle), Base: base };
  for (const { keyword, value, at } of settings) {
    if (keyword === "Angle" || keyword === "Base") continue;
    const colour = diagnostics.attempt(at, keyword, () => parseColour(value, scheme));
    if (colour !== undefined) scheme[keyword] = colour;
  }
  return scheme as ColourScheme;
}
