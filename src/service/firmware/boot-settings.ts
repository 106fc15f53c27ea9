import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import type { Address } from "../../control/address.ts";
import { CONSOLE_PORT } from "../../device/serial/port-name.ts";
import { readSystemFile } from "../../device/system-files.ts";
import { gatherSettings } from "../gather-settings.ts";
import type { StartedWith } from "../remote/setting-commands.ts";
import { openSettingsFile, readSettings, type Settings } from "../settings.ts";
import { type DeviceSettings, readDeviceSettings, showDeviceSettings } from "./device-settings.ts";
import { SOCKET, STATE_FOLDER } from "./paths.ts";

/** A device with no screen to point at and no login is reached over the network, or not at all. */
export const IMAGE_HTTP: Address = { host: "0.0.0.0", port: 8080 };
const IMAGE_DEFAULTS: Partial<Settings> = {
  state: STATE_FOLDER,
  http: IMAGE_HTTP,
  serial: CONSOLE_PORT,
  socket: SOCKET,
  setup: true,
};
/** Notepad adds ".txt", and Explorer hides it. */
const NAMES = ["quayside.toml", "quayside.toml.txt"] as const;

export interface BootSettings {
  readonly settings: Settings;
  readonly device: DeviceSettings;
  readonly startedWith: StartedWith;
  /** One line for each thing that was wrong, and so left at its default. */
  readonly faults: readonly string[];
}

function settingsFileIn(folder: string): string {
  return NAMES.map((name) => join(folder, name)).find(existsSync) ?? join(folder, NAMES[0]);
}

export function boardHasWifi(): boolean {
  return readSystemFile("/etc/quayside/wifi") === "yes";
}

/** For root, which must read nothing that the service can write. */
export function readTrustedKeys(folder: string): Settings["trust"] {
  return readSettings(openSettingsFile(settingsFileIn(folder), new Diagnostics()), folder).trust ?? [];
}

/** Whatever is in the boot folder, or is not, this gives settings that a kiosk can start with. */
export function readBootSettings(folder: string, hasWifi: boolean): BootSettings {
  const diagnostics = new Diagnostics();
  const table = openSettingsFile(settingsFileIn(folder), diagnostics);
  const [settings, common] = gatherSettings({ table, folder, defaults: IMAGE_DEFAULTS }, diagnostics);
  const { changes } = common;
  const device = readDeviceSettings(changes, hasWifi);
  table?.warnOfUnknownKeys();

  const faults = [...diagnostics.errors, ...diagnostics.warnings].sort((a, b) => a.line - b.line);
  // Without its password the network would be taken for an open one, which anybody can set up under that name.
  const passwordIsLost = faults.some(({ message }) => /^(unknown key .*)?wifi.password/i.test(message));
  // A PIN may be among what cannot be read, and the first-boot screen gives the kiosk to whoever is there.
  const mayHaveOwner = !table || !changes.wereRead;
  return {
    settings: mayHaveOwner ? { ...settings, setup: false } : settings,
    device: passwordIsLost ? { ...device, wifi: undefined } : device,
    faults: faults.map((fault) => formatDiagnostic({ ...fault, file: basename(fault.file) })),
    startedWith: {
      changes,
      readAll: (source) => [common.readAll(source), readDeviceSettings(source, hasWifi)],
      values: () => ({ ...common.values(), ...showDeviceSettings(device) }),
    },
  };
}
