import { constants, openSync, writeSync } from "node:fs";
import { every } from "../../base/clock.ts";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { readSystemFile } from "../../device/system-files.ts";
import { DEFAULT_THEME } from "../../theme/bundled.ts";
import { preparedTheme } from "../../theme/prepared.ts";
import type { Theme } from "../../theme/theme.ts";
import type { Kiosk } from "../kiosk.ts";
import { Service } from "../service.ts";
import { hasChanges } from "../session/origin.ts";
import type { Settings } from "../settings.ts";
import { openStateFolder } from "../state-folder.ts";
import { readBootSettings } from "./boot-settings.ts";
import { Noticeboard } from "./noticeboard.ts";
import { BOOT_FOLDER, RUN_FOLDER, SPARE_STATE_FOLDER } from "./paths.ts";
import { SerialLog } from "./serial-log.ts";

const HEARTBEAT_MILLISECONDS = 4000;
/** The network's scripts can have something to say long after the start. */
const NOTICES_MILLISECONDS = 10_000;

function usableStateFolder(folder: string, notice: (message: string) => void): string {
  try {
    openStateFolder(folder);
    return folder;
  } catch (error) {
    notice(`${causeOf(error).split(";")[0]}, so the token lasts only until the next start`);
    return SPARE_STATE_FOLDER;
  }
}

async function usableTheme(
  { theme: source, search: searchPaths, state }: Settings,
  diagnostics: Diagnostics,
  log: (message: string) => void,
  notice: (message: string) => void,
): Promise<Theme> {
  const wanted =
    (hasChanges(state, source) ? undefined : preparedTheme(source)) ??
    (await import("../session/chosen-theme.ts")).openTheme({ source, searchPaths, state }, diagnostics, log);
  if (wanted) return wanted;
  notice(
    `The bundled theme is showing, because of ${diagnostics.errors.map((error) => formatDiagnostic(error))[0]}`,
  );
  const bundled = preparedTheme(DEFAULT_THEME);
  if (!bundled) throw new Refusal("the bundled theme is damaged; flash the card again");
  return bundled;
}

/** Root feeds the hardware watchdog for as long as these arrive. They come from the thread that draws. */
function startHeartbeat(kiosk: Kiosk): Releasable {
  const pipe = openSync(`${RUN_FOLDER}/heartbeat`, constants.O_RDWR | constants.O_NONBLOCK);
  return every(kiosk.clock, HEARTBEAT_MILLISECONDS, () => {
    if (kiosk.frames.healthy) writeSync(pipe, "\n");
  });
}

function firstFrameOf(kiosk: Kiosk): Promise<void> {
  return new Promise((resolve) => {
    const subscription = kiosk.frames.drawn.listen(() => {
      subscription.dispose();
      resolve();
    });
  });
}

/** The service as the image runs it. The picture comes first, and nothing in the settings can prevent it. */
export async function startFirmware(systemLog: (message: string) => void): Promise<Releasable> {
  const { settings, device, faults } = readBootSettings(
    BOOT_FOLDER,
    readSystemFile("/etc/quayside/wifi") === "yes",
  );
  process.env.TZ = device.timeZone;
  const serial = new SerialLog(device.serial);
  const log = (message: string): void => {
    systemLog(message);
    serial.write(message);
  };
  const board = new Noticeboard(log);
  const postScriptNotices = (): void => {
    for (const message of readSystemFile(`${RUN_FOLDER}/notices`).split("\n").filter(Boolean))
      board.post(message);
  };
  postScriptNotices();
  for (const fault of faults) board.post(fault);

  const owner = new Owner();
  const diagnostics = new Diagnostics();
  const state = usableStateFolder(settings.state, board.post);
  const service = owner.own(new Service({ ...settings, state }, { log, warn: board.post, unattended: true }));
  const { kiosk } = service;
  owner.own(startHeartbeat(kiosk));
  const whole = kiosk.updates.start(settings.theme, diagnostics, () =>
    usableTheme({ ...settings, state }, diagnostics, log, board.post),
  );
  await Promise.race([firstFrameOf(kiosk), whole]);
  log(`Quayside is showing ${JSON.stringify(kiosk.theme?.name)} on ${kiosk.display.device}`);

  service.carryOn();
  // A shutdown is no crash of the theme's.
  process.once("SIGTERM", () => {
    kiosk.updates.dispose();
    process.exit(0);
  });
  service.useInput();
  owner.own(every(kiosk.clock, NOTICES_MILLISECONDS, postScriptNotices));
  await board.showOn(kiosk);
  const { startUpkeep } = await import("./upkeep.ts");
  owner.own(await startUpkeep({ service, device, serial, http: settings.http, notice: board.post }));
  await whole;
  for (const warning of diagnostics.warnings) log(formatDiagnostic(warning, "warning"));
  diagnostics.warned.listen((warning) => log(formatDiagnostic(warning, "warning")));
  return owner;
}
