import { dirname } from "node:path";
import { Diagnostics } from "../base/diagnostics.ts";
import { jsonLine, oneLine } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { lineOf } from "../commands/words.ts";
import type { Answer } from "../control/answer.ts";
import { formatAnswer } from "../control/console/protocol.ts";
import type { BrokerSettings } from "../control/fleet/broker.ts";
import { type DeviceStatus, Fleet } from "../control/fleet/fleet.ts";
import { type Audience, EVERY_DEVICE } from "../control/fleet/topics.ts";
import { defaultSettings, openSettingsFile, readSettings } from "../service/settings.ts";
import { log, logWarnings, print, refusalFor } from "./output.ts";

export interface FleetOptions extends Partial<BrokerSettings> {
  readonly config?: string;
  readonly group?: readonly string[];
  readonly device?: readonly string[];
  readonly json?: boolean;
}

export interface SendOptions extends FleetOptions {
  readonly retain?: boolean;
  readonly timeout: number;
}

export async function withFleet<Result>(
  options: FleetOptions,
  use: (fleet: Fleet) => Result | Promise<Result>,
): Promise<Result> {
  const { config } = options;
  const diagnostics = new Diagnostics();
  const file = config === undefined ? undefined : openSettingsFile(config, diagnostics);
  if (diagnostics.errors.length > 0) throw refusalFor(diagnostics);
  const { mqtt, ...settings } = {
    ...defaultSettings(),
    ...readSettings(file, dirname(config ?? "")),
    ...options,
  };
  logWarnings(diagnostics);
  if (!mqtt)
    throw new Refusal("no broker is named; give --mqtt URL, or --config with a kiosk's settings file");
  const fleet = await Fleet.join({ ...settings, mqtt });
  try {
    return await use(fleet);
  } finally {
    fleet.dispose();
  }
}

export function audiencesOf({ group = [], device = [] }: FleetOptions): Audience[] {
  const named: Audience[] = [
    ...[...new Set(group)].map((name) => ({ kind: "group", name }) as const),
    ...[...new Set(device)].map((name) => ({ kind: "device", name }) as const),
  ];
  return named.length > 0 ? named : [{ kind: "group", name: EVERY_DEVICE }];
}

export function printTable(cells: readonly (readonly string[])[]): void {
  const rows = cells.map((row) => row.map(oneLine));
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  for (const row of rows)
    print(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    );
}

function rowOf({ name, online, groups, version, theme, device }: DeviceStatus): string[] {
  const { name: themeName = "", version: themeVersion = "" } = (theme ?? {}) as Record<string, unknown>;
  const { addresses = [] } = (device ?? {}) as Record<string, unknown>;
  const cells = [
    name,
    online ? "online" : "offline",
    groups,
    version ?? "",
    `${themeName} ${themeVersion}`,
    addresses,
  ];
  return cells.map((cell) => String(cell).trim() || "-");
}

export async function listFleet(options: FleetOptions): Promise<void> {
  const devices = await withFleet(options, (fleet) => fleet.members(audiencesOf(options)));
  if (options.json) print(jsonLine(devices));
  else if (devices.length === 0) log("no such device has connected to this broker");
  else printTable([["DEVICE", "STATE", "GROUPS", "VERSION", "THEME", "ADDRESS"], ...devices.map(rowOf)]);
}

/** Returns whether every device did it. */
export async function sendToFleet(words: readonly string[], options: SendOptions): Promise<boolean> {
  const { timeout: seconds, retain = false, json } = options;
  const outcomes = await withFleet(options, (fleet) =>
    fleet.send(lineOf(words), audiencesOf(options), { seconds, retain }),
  );
  if (json) print(jsonLine(outcomes));
  else printTable(outcomes.map((outcome) => [outcome.device, formatAnswer(outcome as Answer)]));
  if (outcomes.length === 0) log("no such device has connected to this broker");
  return outcomes.length > 0 && outcomes.every(({ ok }) => ok);
}

export function forgetDevice(name: string, options: FleetOptions): Promise<void> {
  return withFleet(options, (fleet) => fleet.forget(name));
}
