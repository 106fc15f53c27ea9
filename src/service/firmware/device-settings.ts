/** The keys of `quayside.toml` that only the image has. No message here repeats a secret. */
import { isIPv4 } from "node:net";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseInteger } from "../../base/values.ts";
import { HIDDEN, type SettingsSource } from "../settings.ts";

const HOST_LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i;
/** The C library asks no more than this many. */
const MAX_NAME_SERVERS = 3;

export interface Wifi {
  readonly name: string;
  /** Undefined for an open network. */
  readonly password: string | undefined;
  readonly country: string | undefined;
}

export interface DeviceSettings {
  readonly timeZone: string;
  readonly timeServer: string | undefined;
  readonly hostName: string | undefined;
  /** With its prefix length; undefined for DHCP. */
  readonly address: string | undefined;
  readonly gateway: string | undefined;
  readonly dns: readonly string[];
  readonly wifi: Wifi | undefined;
}

function matching(pattern: RegExp, complaint: (text: string) => string): (text: string) => string {
  return (text) => {
    if (!pattern.test(text.trim())) throw new Refusal(complaint(quoted(text)));
    return text.trim();
  };
}

function parseIp(text: string): string {
  if (!isIPv4(text.trim())) throw new Refusal(`${quoted(text)} is not an IPv4 address, such as 192.168.1.1`);
  return text.trim();
}

function parseOwnAddress(text: string): string | undefined {
  if (/^\s*dhcp\s*$/i.test(text)) return undefined;
  const [ip = "", prefix, ...more] = text.split("/");
  if (prefix === undefined || more.length > 0) {
    throw new Refusal(`${quoted(text)} is not "dhcp", or an address with its prefix such as 192.168.1.20/24`);
  }
  return `${parseIp(ip)}/${parseInteger(prefix, 1, 32)}`;
}

function parseNameServers(texts: readonly string[]): string[] {
  const servers = texts.flatMap((text) => text.split(/[\s,;]+/)).filter((text) => text !== "");
  if (servers.length > MAX_NAME_SERVERS) throw new Refusal(`give at most ${MAX_NAME_SERVERS} addresses`);
  return servers.map(parseIp);
}

function parseTimeZone(text: string): string {
  if (text.trim().toUpperCase() === "UTC") return "UTC";
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", {
      timeZone: text.trim().replaceAll(" ", "_"),
    }).resolvedOptions();
    // Later versions of Node accept an offset here, which the TZ variable would then read as UTC.
    if (/^[a-z]/i.test(timeZone)) return timeZone;
  } catch {
    // Refused below.
  }
  throw new Refusal(`${quoted(text)} is not a time zone; write one such as Europe/London`);
}

function parseServer(text: string): string {
  if (
    text
      .trim()
      .split(".")
      .every((label) => HOST_LABEL.test(label))
  )
    return text.trim();
  throw new Refusal(`${quoted(text)} is not a host name or an IPv4 address`);
}

export function parseWifiName(text: string): string {
  if (Buffer.byteLength(text) > 32) throw new Refusal("a network's name has at most 32 bytes");
  return text;
}

function parseWifiPassword(text: string): string {
  const length = Buffer.byteLength(text);
  if ((length >= 8 && length <= 63) || /^[\da-f]{64}$/i.test(text)) return text;
  throw new Refusal("a Wi-Fi password has 8 to 63 characters");
}

/** A bad value gets a warning and its default. An empty one is simply the default. */
export function readDeviceSettings(table: SettingsSource | undefined, boardHasWifi: boolean): DeviceSettings {
  const value = <T>(key: string, read: (text: string) => T): T | undefined =>
    table?.value(key, (text) => (text === "" ? undefined : read(text)));
  const name = value("wifi_name", (text) => {
    if (!boardHasWifi) throw new Refusal("this board's image has no Wi-Fi; use a cable");
    return parseWifiName(text);
  });
  const password = value("wifi_password", parseWifiPassword);
  const country = value(
    "wifi_country",
    matching(/^[a-z]{2}$/i, (text) => `${text} is not a two-letter country code, such as GB`),
  );
  const address = value("address", parseOwnAddress);
  const parseGateway = (text: string): string => {
    if (address === undefined) throw new Refusal("it has no effect without a fixed address");
    return parseIp(text);
  };
  return {
    timeZone: value("time_zone", parseTimeZone) ?? "UTC",
    timeServer: value("time_server", parseServer),
    hostName: value(
      "host_name",
      matching(HOST_LABEL, (text) => `${text} is not up to 63 letters, digits and inner hyphens`),
    ),
    address,
    gateway: value("gateway", parseGateway),
    dns: table?.list("dns", parseNameServers) ?? [],
    wifi: name === undefined ? undefined : { name, password, country: country?.toUpperCase() },
  };
}

/** By their keys, and without secrets. */
export function showDeviceSettings({ wifi, ...device }: DeviceSettings): Record<string, unknown> {
  return {
    time_zone: device.timeZone,
    time_server: device.timeServer ?? null,
    host_name: device.hostName ?? null,
    address: device.address ?? "dhcp",
    gateway: device.gateway ?? null,
    dns: device.dns,
    wifi_name: wifi?.name ?? null,
    wifi_password: wifi?.password === undefined ? null : HIDDEN,
    wifi_country: wifi?.country ?? null,
  };
}
