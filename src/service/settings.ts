import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import { formatSize, parseSize, ROTATIONS, type Size } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { TomlTable } from "../base/toml-file.ts";
import { parseChoice, parseInteger, parseSwitch } from "../base/values.ts";
import { type EventName, parseEventNames } from "../commands/events.ts";
import { formatAddress, parseAddress } from "../control/address.ts";
import {
  type BrokerAddress,
  formatBrokerAddress,
  parseBrokerAddress,
} from "../control/fleet/broker-address.ts";
import { DEFAULT_PREFIX, parseFleetName, parsePrefix } from "../control/fleet/topics.ts";
import { formatDisplayChoice, parseDisplayChoice } from "../device/display/choice.ts";
import { parseLayoutName } from "../device/input/layout.ts";
import { parseCalibration } from "../device/input/screen-space.ts";
import { CONSOLE_PORT, formatPortName, type PortName, parsePortName } from "../device/serial/port-name.ts";
import { MIB } from "../graphics/codecs/limits.ts";
import { parseGamma } from "../graphics/gamma.ts";
import { DEFAULT_THEME, isBundledTheme } from "../theme/bundled.ts";
import { type PublicKey, parsePublicKey, readPublicKey } from "../update/signature/public-key.ts";
import { parseAllowedFeed } from "./feeds/allowance.ts";
import { MIN_BRIGHTNESS } from "./screen-light.ts";
import { defaultStateFolder } from "./state-folder.ts";

const SETTINGS_FORMAT = 1;

export interface Setting<Value> {
  /** What stands for the value in help. Without it, the flag takes none. */
  readonly placeholder: string;
  readonly help: string;
  /** The flag may be repeated, and the key may hold a list. */
  readonly many?: true;
  readonly fallback: () => Value;
  /** Relative paths start from `base`. */
  readonly parse: (texts: readonly string[], base: string) => Value;
  /** The value as a console shows it, if that is not as it is. */
  show?(value: NonNullable<Value>): unknown;
}

/** Where values are read from: a file's table, perhaps under changes that a console has made. */
export type SettingsSource = Pick<TomlTable, "value" | "list">;

/** What a console shows in place of a password. */
export const HIDDEN = "(hidden)";

function one<Value>(
  placeholder: string,
  help: string,
  fallback: () => Value,
  parse: (text: string, base: string) => Value,
): Setting<Value> {
  return { placeholder, help, fallback, parse: (texts, base) => parse(texts.join(" "), base) };
}

/** An empty value is the same as none. */
function maybe<Value>(
  placeholder: string,
  help: string,
  parse: (text: string, base: string) => Value,
): Setting<Value | undefined> {
  return one(
    placeholder,
    help,
    () => undefined,
    (text, base) => (text === "" ? undefined : parse(text, base)),
  );
}

function shown<Value>(setting: Setting<Value>, show: Setting<Value>["show"]): Setting<Value> {
  return { ...setting, show };
}

function many<Item>(
  placeholder: string,
  help: string,
  parse: (text: string, base: string) => Item | Item[],
): Setting<Item[]> {
  return {
    placeholder,
    help,
    many: true,
    fallback: () => [],
    parse: (texts, base) => texts.flatMap((text) => parse(text, base)),
  };
}

function wordsOf(text: string): string[] {
  return text.split(/[,\s]+/).filter((word) => word !== "");
}

function parseSerial(text: string): PortName | "off" {
  if (/^\s*console\s*$/i.test(text)) return CONSOLE_PORT;
  return /^\s*off\s*$/i.test(text) ? "off" : parsePortName(text);
}

function parseOrigin(text: string): string {
  if (/^https?:/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new Refusal(`${quoted(text)} is not a site such as https://dashboard.example`);
}

function path(text: string, base: string): string {
  return base === "" ? text : resolve(base, text);
}

function folder(text: string, base: string): string {
  if (statSync(path(text, base), { throwIfNoEntry: false })?.isDirectory()) return path(text, base);
  throw new Refusal(`${quoted(text)} is not a folder; make it first`);
}

/** A key's own line is base64 that starts with "Ed", and no file's name is so long without a dot. */
function parseTrusted(text: string, base: string): PublicKey[] {
  if (text.trim() === "") return [];
  return [/^\s*RW[\w+/=]{30,}\s*$/.test(text) ? parsePublicKey(text) : readPublicKey(path(text, base))];
}

function parsePin(text: string): string {
  if (!/^\d{4,12}$/.test(text.trim())) throw new Refusal("a PIN is 4 to 12 digits");
  return text.trim();
}

/** Each is a flag of `quayside run` and a key of `quayside.toml`: `tlsCert` is `--tls-cert` and `tls_cert`. */
export const SETTINGS = {
  theme: one(
    "THEME",
    "what to show",
    () => DEFAULT_THEME,
    (text, base) => (isBundledTheme(text) ? text : path(text, base)),
  ),
  display: shown(
    one(
      "DISPLAY",
      "auto, /dev/fbN, /dev/dri/cardN or virtual:WxH",
      () => parseDisplayChoice("auto"),
      parseDisplayChoice,
    ),
    formatDisplayChoice,
  ),
  resolution: shown(maybe<Size>("WxH", "the mode to ask a DRM screen for", parseSize), formatSize),
  rotate: one(
    "DEGREES",
    "turn the picture clockwise: 0, 90, 180 or 270",
    () => ROTATIONS[0] ?? 0,
    (text) => parseChoice(text, ROTATIONS),
  ),
  brightness: maybe("PERCENT", "the screen's brightness at the start", (text) =>
    parseInteger(text, MIN_BRIGHTNESS, 100),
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
    wordsOf(text).map(parseLayoutName),
  ),
  state: one("DIR", "where the token and prepared pictures are kept", defaultStateFolder, path),
  watch: one("", "read the theme again whenever one of its files is saved", () => false, parseSwitch),
  http: shown(
    one(
      "HOST:PORT",
      "where the web console and API listen",
      () => parseAddress("127.0.0.1:8080"),
      parseAddress,
    ),
    formatAddress,
  ),
  tlsCert: maybe("FILE", "serve HTTPS with this certificate and its chain, in PEM", path),
  tlsKey: maybe("FILE", "the certificate's key, if it is in another file", path),
  origin: many("URL", "let this other site's pages call the API", parseOrigin),
  serial: shown(
    one("DEVICE[:BAUD]", "run the console on this serial port", () => parseSerial("off"), parseSerial),
    (port) => (port === "off" ? port : formatPortName(port)),
  ),
  serialToken: one("on|off", "have the serial console ask for the token", () => false, parseSwitch),
  serialChecksum: one("on|off", "refuse a program's line that has no checksum", () => false, parseSwitch),
  serialPrompt: one<"auto" | "on" | "off">(
    "auto|on|off",
    "prompt and echo for a person; with auto, after two presses of Enter",
    () => "auto",
    (text) => parseChoice(text, ["auto", "on", "off"] as const),
  ),
  serialEvents: many<EventName>(
    "EVENT",
    "send this event on the serial port without a Subscribe",
    parseEventNames,
  ),
  socket: maybe("PATH", "where the local socket is (default: console.sock in the state folder)", path),
  name: maybe("NAME", "the device's name in a fleet (default: one of its own)", parseFleetName),
  group: many("GROUP", "a group of the fleet that it belongs to", (text) =>
    wordsOf(text).map(parseFleetName),
  ),
  mqtt: shown(
    maybe<BrokerAddress>("URL", "the fleet's broker, such as mqtts://host:8883", parseBrokerAddress),
    formatBrokerAddress,
  ),
  mqttUser: maybe("USER", "the user name at the broker", String),
  mqttPassword: shown(
    one(
      "PASSWORD",
      "its password (default: $QUAYSIDE_MQTT_PASSWORD)",
      () => process.env.QUAYSIDE_MQTT_PASSWORD || undefined,
      String,
    ),
    () => HIDDEN,
  ),
  mqttCa: maybe("FILE", "trust only this authority for the broker's certificate, in PEM", path),
  mqttCert: maybe("FILE", "a certificate to show the broker, in PEM", path),
  mqttKey: maybe("FILE", "that certificate's key, if it is in another file", path),
  mqttPrefix: one("TOPIC", "what the fleet's topics start with", () => DEFAULT_PREFIX, parsePrefix),
  trust: shown(
    many<PublicKey>(
      "KEY.pub",
      "install what this minisign key has signed; a file, or its line",
      parseTrusted,
    ),
    (keys) => keys.map(({ id }) => id),
  ),
  adminPin: shown(
    maybe("DIGITS", "the PIN for the admin panel, a shell, and a stick that is not signed", parsePin),
    () => HIDDEN,
  ),
  setup: one("", "show the first-boot screen until the kiosk is set up", () => false, parseSwitch),
  media: maybe("DIR", "take each folder that appears in this one for a USB stick", folder),
  allow: many("PROGRAM", "let a theme start this program, or a terminal open this device", String),
  allowFeed: many(
    "URL",
    "let a theme's feeds poll this site, or what lies under this path",
    parseAllowedFeed,
  ),
  search: many("DIR", "also look for pictures here", path),
  gamma: one<number | undefined>(
    "NUMBER",
    "correct pictures for a screen of this gamma (default: $SCREEN_GAMMA, or none)",
    () => undefined,
    parseGamma,
  ),
  memory: shown(
    maybe(
      "MIB",
      "the most that decoding one picture may take (default: 40% of the machine's)",
      (text) => MIB * parseInteger(text, 1, 65_536),
    ),
    (bytes) => bytes / MIB,
  ),
} as const;

export type Settings = {
  readonly [Key in keyof typeof SETTINGS]: ReturnType<(typeof SETTINGS)[Key]["fallback"]>;
};

export function keyOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** By their keys, and without secrets. */
export function showSettings(settings: Settings): Record<string, unknown> {
  const entries = Object.entries(settings).map(([name, value]) => {
    const { show }: Setting<unknown> = SETTINGS[name as keyof Settings];
    return [keyOf(name), value !== undefined && show ? show(value) : (value ?? null)];
  });
  return Object.fromEntries(entries);
}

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
export function readSettings(table: SettingsSource | undefined, folder: string): Partial<Settings> {
  const entries = Object.entries(SETTINGS).map(([key, { parse }]) => [
    key,
    table?.list(keyOf(key), (texts) => parse(texts, folder)),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
