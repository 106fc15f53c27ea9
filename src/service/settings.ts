import { resolve } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { parseSize, ROTATIONS, type Size } from "../base/geometry.ts";
import { TomlTable } from "../base/toml-file.ts";
import { parseChoice, parseInteger, parseSwitch } from "../base/values.ts";
import { parseAddress } from "../control/address.ts";
import { parseDisplayChoice } from "../device/display/choice.ts";
import { parseLayoutName } from "../device/input/layout.ts";
import { parseCalibration } from "../device/input/screen-space.ts";
import { MIB } from "../graphics/codecs/limits.ts";
import { parseGamma } from "../graphics/gamma.ts";
import { DEFAULT_THEME, isBundledTheme } from "../theme/bundled.ts";
import { defaultStateFolder } from "./state-folder.ts";

const SETTINGS_FORMAT = 1;

export interface Setting<Value> {
  /** What stands for the value in help. */
  readonly placeholder: string;
  readonly help: string;
  /** The flag may be repeated, and the key may hold a list. */
  readonly many?: true;
  readonly fallback: () => Value;
  /** Relative paths start from `base`. */
  readonly parse: (texts: readonly string[], base: string) => Value;
}

function one<Value>(
  placeholder: string,
  help: string,
  fallback: () => Value,
  parse: (text: string, base: string) => Value,
): Setting<Value> {
  return { placeholder, help, fallback, parse: (texts, base) => parse(texts.join(" "), base) };
}

function many(
  placeholder: string,
  help: string,
  parse: (text: string, base: string) => string | string[],
): Setting<string[]> {
  return {
    placeholder,
    help,
    many: true,
    fallback: () => [],
    parse: (texts, base) => texts.flatMap((text) => parse(text, base)),
  };
}

function path(text: string, base: string): string {
  return base === "" ? text : resolve(base, text);
}

/** Each is a flag of `quayside run` and a key of `quayside.toml`, under the same name. */
export const SETTINGS = {
  theme: one(
    "THEME",
    "what to show",
    () => DEFAULT_THEME,
    (text, base) => (isBundledTheme(text) ? text : path(text, base)),
  ),
  display: one(
    "DISPLAY",
    "auto, /dev/fbN, /dev/dri/cardN or virtual:WxH",
    () => parseDisplayChoice("auto"),
    parseDisplayChoice,
  ),
  resolution: one<Size | undefined>("WxH", "the mode to ask a DRM screen for", () => undefined, parseSize),
  rotate: one(
    "DEGREES",
    "turn the picture clockwise: 0, 90, 180 or 270",
    () => ROTATIONS[0] ?? 0,
    (text) => parseChoice(text, ROTATIONS),
  ),
  dither: one("on|off", "dither on a 16-bit screen", () => true, parseSwitch),
  flip: one("on|off", "flip between two pages where the driver can", () => true, parseSwitch),
  threads: one<number | undefined>(
    "COUNT",
    "threads that draw a large change",
    () => undefined,
    (text) => parseInteger(text, 1, 16),
  ),
  input: many("DEVICE", "use only this input device; also on a virtual display", path),
  calibration: one(
    "MATRIX",
    'touch calibration, as "a b c d e f"',
    () => parseCalibration("1 0 0 0 1 0"),
    parseCalibration,
  ),
  keyboard: many("LAYOUT", "the keyboard's layout, such as de; Super+Space goes round several", (text) =>
    text
      .trim()
      .split(/[,\s]+/)
      .map(parseLayoutName),
  ),
  state: one("DIR", "where the token and prepared pictures are kept", defaultStateFolder, path),
  http: one(
    "HOST:PORT",
    "where the web console and API listen",
    () => parseAddress("127.0.0.1:8080"),
    parseAddress,
  ),
  allow: many("PROGRAM", "let Exec start this program", String),
  search: many("DIR", "also look for pictures here", path),
  gamma: one<number | undefined>(
    "NUMBER",
    "correct pictures for a screen of this gamma (default: $SCREEN_GAMMA, or none)",
    () => undefined,
    parseGamma,
  ),
  memory: one<number | undefined>(
    "MIB",
    "the most that decoding one picture may take (default: 40% of the machine's)",
    () => undefined,
    (text) => MIB * parseInteger(text, 1, 65_536),
  ),
} as const;

export type Settings = {
  readonly [Key in keyof typeof SETTINGS]: ReturnType<(typeof SETTINGS)[Key]["fallback"]>;
};

export function defaultSettings(): Settings {
  return Object.fromEntries(
    Object.entries(SETTINGS).map(([key, { fallback }]) => [key, fallback()]),
  ) as Settings;
}

/** Undefined after an error has been recorded. A line that is not TOML gets a warning, and costs no other. */
export function openSettingsFile(file: string, diagnostics: Diagnostics): TomlTable | undefined {
  return TomlTable.read(file, { newestFormat: SETTINGS_FORMAT, skipBadLines: true }, diagnostics);
}

/** The settings that a file gives. A bad value gets a warning, and is left out. */
export function readSettings(table: TomlTable | undefined, folder: string): Partial<Settings> {
  const entries = Object.entries(SETTINGS).map(([key, { parse }]) => [
    key,
    table?.list(key, (texts) => parse(texts, folder)),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
