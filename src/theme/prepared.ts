/**
 * A bundled theme, read when the image was built. Nothing in the read-only root can change, so reading its
 * files again at every start would only delay the first frame.
 */
import { readFileSync } from "node:fs";
import { packagePath } from "../base/package.ts";
import { BUNDLED_THEMES, isBundledTheme } from "./bundled.ts";
import type { Theme } from "./theme.ts";

export const PREPARED_THEMES = "build/themes";
/** Stands for the folder of the bundled themes, which is elsewhere in the image. */
const FOLDER = "<bundled themes>";
const MAPS = ["styles", "gestures", "variables"] as const;

export function serialiseTheme(theme: Theme): string {
  const plain = { ...theme, ...Object.fromEntries(MAPS.map((key) => [key, [...theme[key]]])) };
  return JSON.stringify(plain, (_, value) =>
    typeof value === "string" && value.startsWith(BUNDLED_THEMES)
      ? value.replace(BUNDLED_THEMES, FOLDER)
      : value,
  );
}

export function deserialiseTheme(json: string): Theme {
  const plain = JSON.parse(json.replaceAll(FOLDER, JSON.stringify(BUNDLED_THEMES).slice(1, -1)));
  return { ...plain, ...Object.fromEntries(MAPS.map((key) => [key, new Map(plain[key])])) } as Theme;
}

/** Undefined for a theme that is not bundled. Only the image has these. */
export function preparedTheme(name: string): Theme | undefined {
  return isBundledTheme(name)
    ? deserialiseTheme(readFileSync(packagePath(PREPARED_THEMES, `${name.toLowerCase()}.json`), "utf8"))
    : undefined;
}
