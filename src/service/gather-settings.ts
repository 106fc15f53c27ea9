import { resolve } from "node:path";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { StartedWith } from "./remote/setting-commands.ts";
import { SettingChanges } from "./setting-changes.ts";
import {
  defaultSettings,
  readSettings,
  type Settings,
  type SettingsSource,
  showSettings,
} from "./settings.ts";

export interface SettingsOrigin {
  /** The settings file, if there is one that can be read. */
  readonly table: SettingsSource | undefined;
  /** Where its relative paths start from. */
  readonly folder: string;
  /** In place of the usual ones. */
  readonly defaults?: Partial<Settings>;
  readonly flags?: Partial<Settings>;
}

/** Flags win over what a console has changed, and that wins over the settings file. */
export function gatherSettings(
  { table, folder, defaults, flags }: SettingsOrigin,
  diagnostics: Diagnostics,
): [Settings, StartedWith] {
  const fallback = { ...defaultSettings(), ...defaults };
  const state = flags?.state ?? table?.value("state", (text) => resolve(folder, text)) ?? fallback.state;
  const changes = new SettingChanges(state, table, diagnostics);
  const readAll = (source: SettingsSource): Settings => ({
    ...fallback,
    ...readSettings(source, folder),
    ...flags,
  });
  const settings = readAll(changes);
  return [settings, { changes, readAll, values: () => showSettings(settings) }];
}
