import { existsSync } from "node:fs";
import { every } from "../../base/clock.ts";
import { Diagnostics, formatDiagnostic } from "../../base/diagnostics.ts";
import { Logbook } from "../../base/logbook.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Refusal, withoutRemedy } from "../../base/refusal.ts";
import { readSystemFile } from "../../device/system-files.ts";
import { DEFAULT_THEME } from "../../theme/bundled.ts";
import { preparedTheme } from "../../theme/prepared.ts";
import type { Theme } from "../../theme/theme.ts";
import { Service } from "../service.ts";
import { hasChanges } from "../session/origin.ts";
import type { Settings } from "../settings.ts";
import { StateFolder } from "../state-folder.ts";
import { boardHasWifi, readBootSettings } from "./boot-settings.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { Noticeboard } from "./noticeboard.ts";
import { BOOT_FOLDER, RUN_FOLDER, SPARE_STATE_FOLDER } from "./paths.ts";
import { SerialLog } from "./serial-log.ts";
import { hasTrueTime } from "./true-time.ts";

/** The network's scripts can have something to say long after the start. */
const NOTICES_MILLISECONDS = 10_000;

function usableStateFolder(folder: string, notice: (message: string) => void): StateFolder {
  try {
    return StateFolder.open(folder);
  } catch (error) {
    notice(`${withoutRemedy(error)}, so the token lasts only until the next start`);
    return StateFolder.open(SPARE_STATE_FOLDER);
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

/** As `is_on_trial` of the root's scripts, since the first frame cannot wait to ask them. */
function isOnTrial(): boolean {
  const [slot, trial] = ["slot", "trial"].map((name) => readSystemFile(`${RUN_FOLDER}/${name}`));
  return trial === slot && !existsSync(`${RUN_FOLDER}/confirmed`);
}

/** The service as the image runs it. The picture comes first, and nothing in the settings can prevent it. */
export async function startFirmware(systemLog: (message: string) => void): Promise<Releasable> {
  const { settings: written, device, faults, startedWith } = readBootSettings(BOOT_FOLDER, boardHasWifi());
  process.env.TZ = device.timeZone;
  const logbook = new Logbook(systemLog);
  const log = logbook.write;
  const serial = new SerialLog(logbook, written.serial);
  const board = new Noticeboard(log);
  const postScriptNotices = (): void => {
    for (const message of readSystemFile(`${RUN_FOLDER}/notices`).split("\n").filter(Boolean))
      board.post(message);
  };
  postScriptNotices();
  for (const fault of faults) board.post(fault);

  const owner = new Owner();
  const diagnostics = new Diagnostics();
  const state = usableStateFolder(written.state, board.post);
  const settings = { ...written, state: state.path };
  const service = owner.own(
    new Service(settings, { state, log, warn: board.post, unattended: true, isFirmwareOnTrial: isOnTrial() }),
  );
  const { kiosk } = service;
  kiosk.routine.hasTrueTime = (): boolean => hasTrueTime(kiosk.clock.date());
  owner.own(startHeartbeat(`${RUN_FOLDER}/heartbeat`, kiosk));
  const whole = kiosk.updates.start(settings.theme, diagnostics, () =>
    usableTheme(settings, diagnostics, log, board.post),
  );
  await Promise.race([service.firstFrame, whole]);
  log(`Quayside is showing ${JSON.stringify(kiosk.theme?.name)} on ${kiosk.display.device}`);

  service.carryOn();
  // A shutdown is no crash of the theme's.
  process.once("SIGTERM", () => {
    for (const part of [kiosk.persistent, kiosk.feeds, kiosk.updates]) part.dispose();
    process.exit(0);
  });
  service.useInput();
  owner.own(every(kiosk.clock, NOTICES_MILLISECONDS, postScriptNotices));
  await board.showOn(kiosk);
  const { startUpkeep } = await import("./upkeep.ts");
  owner.own(
    await startUpkeep({ service, state, settings, device, startedWith, logbook, serial, notice: board.post }),
  );
  await whole;
  for (const warning of diagnostics.warnings) log(formatDiagnostic(warning, "warning"));
  diagnostics.warned.listen((warning) => log(formatDiagnostic(warning, "warning")));
  return owner;
}
