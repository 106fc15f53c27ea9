import { once } from "node:events";
import { dirname } from "node:path";
import { Diagnostics, formatDiagnostic } from "../base/diagnostics.ts";
import type { InputEvent } from "../base/input-events.ts";
import { Logbook } from "../base/logbook.ts";
import { startTypesetter } from "../service/engine.ts";
import { gatherSettings } from "../service/gather-settings.ts";
import { Service } from "../service/service.ts";
import { keptTheme } from "../service/session/kept-theme.ts";
import { openSettingsFile, type Settings } from "../service/settings.ts";
import { StateFolder } from "../service/state-folder.ts";
import type { Theme } from "../theme/theme.ts";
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

/** A broken theme stops the start, unless one that was installed or chosen since will show in its place. */
async function requireStandIn(
  { theme, state }: Settings,
  diagnostics: Diagnostics,
  log: (message: string) => void,
): Promise<void> {
  const { isSuperseded } = await import("../service/updates/plain-versions.ts");
  if (!isSuperseded(theme, state)) throw refusalFor(diagnostics);
  for (const error of diagnostics.errors) log(formatDiagnostic(error, "warning"));
}

/** Runs the service until it is told to stop. A rehearsal ends at its first frame. */
export async function run(
  flags: Partial<Settings>,
  configFile: string | undefined,
  { isRehearsal = false } = {},
): Promise<void> {
  const [diagnostics, logbook] = [new Diagnostics(), new Logbook(printLog)];
  const log = logbook.write;
  const table = configFile === undefined ? undefined : openSettingsFile(configFile, diagnostics);
  if (diagnostics.errors.length > 0) throw refusalFor(diagnostics);
  const [given, startedWith] = gatherSettings(
    { table, folder: dirname(configFile ?? ""), flags },
    diagnostics,
  );
  table?.warnOfUnknownKeys();
  const settings = { ...given, theme: await unpackedTheme(given.theme, given.state) };
  const origin = { source: settings.theme, searchPaths: settings.search, state: settings.state };
  const theme =
    keptTheme(origin, diagnostics) ??
    (await import("../service/session/chosen-theme.ts")).openTheme(origin, diagnostics, log);
  if (!theme) await requireStandIn(settings, diagnostics, log);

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
    const configured = (): Theme | Promise<Theme> => theme ?? Promise.reject(refusalFor(diagnostics));
    const showing = service.kiosk.updates.start(settings.theme, diagnostics, configured);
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
