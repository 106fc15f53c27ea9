import { once } from "node:events";
import { dirname } from "node:path";
import { Diagnostics } from "../base/diagnostics.ts";
import type { InputEvent } from "../base/input-events.ts";
import { Service } from "../service/service.ts";
import { openTheme } from "../service/session/chosen-theme.ts";
import { defaultSettings, openSettingsFile, readSettings, type Settings } from "../service/settings.ts";
import { log, logWarnings, print, refusalFor } from "./output.ts";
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

/** The token goes in the address only for a preview, whose output is the author's own terminal. */
function announce({ kiosk: { display }, token }: Service, url: string, themeName: string): void {
  const { device, width, height, format, kernels } = display;
  print(
    `Quayside is showing ${JSON.stringify(themeName)} on ${device} (${width}x${height}, ${format}, ${kernels}).`,
  );
  print(
    device === "virtual" ? `Open ${url}#token=${encodeURIComponent(token)}` : `The web console is at ${url}`,
  );
}

/** Runs the service until it is told to stop. Flags win over the settings file. */
export async function run(flags: Partial<Settings>, configFile: string | undefined): Promise<void> {
  const diagnostics = new Diagnostics();
  const file = configFile === undefined ? undefined : openSettingsFile(configFile, diagnostics);
  const settings = { ...defaultSettings(), ...readSettings(file, dirname(configFile ?? "")), ...flags };
  file?.warnOfUnknownKeys();
  settings.theme = await unpackedTheme(settings.theme, settings.state);
  const origin = { source: settings.theme, searchPaths: settings.search, state: settings.state };
  const theme = diagnostics.errors.length === 0 ? openTheme(origin, diagnostics, log) : undefined;
  if (!theme) throw refusalFor(diagnostics);

  const stop = new AbortController();
  const stopped = once(stop.signal, "abort");
  for (const signal of STOP_SIGNALS) process.once(signal, () => stop.abort());
  const service = new Service(settings, {
    log,
    quit: () => setTimeout(() => stop.abort(), ANSWER_MILLISECONDS),
  });
  try {
    // Everything that can refuse does so before the first frame, so a failed start leaves the console as it was.
    const url = await service.listen(settings.http);
    service.useInput();
    const showing = service.kiosk.updates.start(settings.theme, diagnostics, () => theme);
    await Promise.race([showing, stopped]);
    if (stop.signal.aborted) return;
    service.carryOn();
    if (process.stdin.isTTY) service.deviceEvents.listen(onControlC(() => stop.abort()));
    logWarnings(diagnostics);
    announce(service, url, (await showing).name);
    await stopped;
  } finally {
    service.dispose();
  }
}
