import { once } from "node:events";
import { dirname, resolve } from "node:path";
import { Diagnostics } from "../base/diagnostics.ts";
import type { InputEvent } from "../base/input-events.ts";
import { Logbook } from "../base/logbook.ts";
import { startTypesetter } from "../service/engine.ts";
import type { StartedWith } from "../service/remote/setting-commands.ts";
import { Service } from "../service/service.ts";
import { keptTheme } from "../service/session/kept-theme.ts";
import { SettingChanges } from "../service/setting-changes.ts";
import {
  defaultSettings,
  openSettingsFile,
  readSettings,
  type Settings,
  type SettingsSource,
  showSettings,
} from "../service/settings.ts";
import { defaultStateFolder, StateFolder } from "../service/state-folder.ts";
import { logWarnings, print, log as printLog, refusalFor } from "./output.ts";
import { unpackedTheme } from "./theme-archive.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** Whoever sent Quit gets the answer before the connection closes. */
const ANSWER_MILLISECONDS = 100;

/** The keyboard is grabbed, so someone who started the kiosk from a terminal could not otherwise stop it. */
function onControlC(stop: () => void): (event: InputEvent) => void {
  let control = false;
  return (event) => {
    if (event.type !== "key") return;
    if (event.key === "KEY_LEFTCTRL" || event.key === "KEY_RIGHTCTRL") control = event.down;
    if (event.key === "KEY_C" && event.down && control) stop();
  };
}

function announceTheme({ kiosk: { display, theme } }: Service): void {
  const { device, width, height, format, kernels } = display;
  print(
    `Quayside is showing ${JSON.stringify(theme?.name)} on ${device} (${width}x${height}, ${format}, ${kernels}).`,
  );
}

/** The token goes in the address only for a preview, whose output is the author's own terminal. */
function announceConsole({ kiosk: { display } }: Service, url: string, token: string): void {
  print(
    display.device === "virtual"
      ? `Open ${url}#token=${encodeURIComponent(token)}`
      : `The web console is at ${url}`,
  );
}

/** Flags win over what a console has changed, and that wins over the settings file. */
function gatherSettings(
  flags: Partial<Settings>,
  configFile: string | undefined,
  diagnostics: Diagnostics,
): [Settings, StartedWith] {
  const file = configFile === undefined ? undefined : openSettingsFile(configFile, diagnostics);
  if (diagnostics.errors.length > 0) throw refusalFor(diagnostics);
  const folder = dirname(configFile ?? "");
  const state = flags.state ?? file?.value("state", (text) => resolve(folder, text)) ?? defaultStateFolder();
  const changes = new SettingChanges(state, file, diagnostics);
  const readAll = (source: SettingsSource): Settings => ({
    ...defaultSettings(),
    ...readSettings(source, folder),
    ...flags,
  });
  const settings = readAll(changes);
  file?.warnOfUnknownKeys();
  return [settings, { changes, readAll, values: () => showSettings(settings) }];
}

/** Runs the service until it is told to stop. A rehearsal ends at its first frame. */
export async function run(
  flags: Partial<Settings>,
  configFile: string | undefined,
  { isRehearsal = false } = {},
): Promise<void> {
  const [diagnostics, logbook] = [new Diagnostics(), new Logbook(printLog)];
  const log = logbook.write;
  const [given, startedWith] = gatherSettings(flags, configFile, diagnostics);
  const settings = { ...given, theme: await unpackedTheme(given.theme, given.state) };
  const origin = { source: settings.theme, searchPaths: settings.search, state: settings.state };
  const theme =
    keptTheme(origin, diagnostics) ??
    (await import("../service/session/chosen-theme.ts")).openTheme(origin, diagnostics, log);
  if (!theme) throw refusalFor(diagnostics);

  await startTypesetter();
  const stop = new AbortController();
  const stopped = once(stop.signal, "abort");
  for (const signal of STOP_SIGNALS) process.once(signal, () => stop.abort());
  const state = StateFolder.open(settings.state);
  const service = new Service(settings, {
    state,
    log,
    quit: () => setTimeout(() => stop.abort(), ANSWER_MILLISECONDS),
  });
  try {
    // Everything that can refuse does so before the first frame, so a failed start leaves the console as it was.
    const remote = await service.openRemote({ startedWith, logbook }, (error) => {
      throw error;
    });
    const url = await remote.openHttp(settings.http, remote.readTls());
    const joinFleet = await remote.prepareFleet({ isStateLasting: true });
    remote.openSerial();
    service.useInput();
    const showing = service.kiosk.updates.start(settings.theme, diagnostics, () => theme);
    await Promise.race([service.firstFrame, showing, stopped]);
    if (stop.signal.aborted || isRehearsal) return;
    announceTheme(service);
    await Promise.race([showing, stopped]);
    if (stop.signal.aborted) return;
    service.carryOn();
    if (process.stdin.isTTY)
      service.deviceEvents.listen(onControlC(() => service.kiosk.isTyping || stop.abort()));
    logWarnings(diagnostics, log);
    joinFleet();
    if (settings.watch) await service.watchTheme();
    await service.setup?.greet();
    await service.watchSticks();
    announceConsole(service, url, state.token("admin"));
    await stopped;
  } finally {
    service.dispose();
  }
}
