import type { Logbook } from "../../base/logbook.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { readSystemFile } from "../../device/system-files.ts";
import type { Board } from "../remote/device-commands.ts";
import type { StartedWith } from "../remote/setting-commands.ts";
import type { Service } from "../service.ts";
import { boardHasWifi } from "./boot-settings.ts";
import { type ConsoleOptions, openConsoles } from "./consoles.ts";
import type { DeviceSettings } from "./device-settings.ts";
import { FirmwareUpdates } from "./firmware-updates.ts";
import { configureNetwork, ownAddresses } from "./network.ts";
import { RUN_FOLDER } from "./paths.ts";
import { RootHelper } from "./root-helper.ts";
import { askStanding, ownBoard, runningSlot } from "./slots.ts";
import { askTimeServer } from "./sntp.ts";
import { TimeKeeper } from "./time-keeper.ts";

/** A slot that still draws this long after its consoles have opened is a good one. */
const CONFIRM_MILLISECONDS = 5000;
/** Several scans of both bands. */
const WIFI_MILLISECONDS = 90_000;
/** Whoever asked for a restart gets the answer first. */
const ANSWER_MILLISECONDS = 300;

export interface UpkeepOptions extends ConsoleOptions {
  readonly service: Service;
  readonly device: DeviceSettings;
  readonly startedWith: StartedWith;
  readonly logbook: Logbook;
}

function complainOfWifi(notice: (message: string) => void): void {
  const state = readSystemFile("/sys/class/net/wlan0/operstate");
  if (state === "") notice("wifi_name: no Wi-Fi adapter was found; use a cable");
  else if (state !== "up")
    notice("wifi_name: the network cannot be joined; check its name, password and country");
}

/** All that the image's service does beside showing the theme: the network, the clock, the boot slot and the consoles. */
export async function startUpkeep(options: UpkeepOptions): Promise<Releasable> {
  const { service, state, device, startedWith, logbook, notice } = options;
  const { kiosk } = service;
  const { clock, log } = kiosk;
  const owner = new Owner();
  const helper = owner.own(new RootHelper(RUN_FOLDER));
  const logFailure = (error: unknown): void => log(causeOf(error));
  const askSoon = (request: "reboot" | "power-off"): void =>
    void clock.after(ANSWER_MILLISECONDS, () => void helper.ask(request).catch(logFailure));
  const board: Board = {
    hasWifi: boardHasWifi(),
    reboot: () => askSoon("reboot"),
    powerOff: () => askSoon("power-off"),
    setClock: async (time) => {
      await helper.ask("set-clock", String(Math.round(time.getTime() / 1000)));
      kiosk.routine.clockWasSet();
    },
  };

  const hostName = device.hostName ?? state.deviceName;
  void configureNetwork(device, hostName, helper, (error) => notice(causeOf(error)));
  if (device.wifi) owner.own(clock.after(WIFI_MILLISECONDS, () => complainOfWifi(notice)));
  const time = owner.own(
    new TimeKeeper({
      clock,
      log,
      server: () => device.timeServer ?? (readSystemFile(`${RUN_FOLDER}/offered-time-server`) || undefined),
      ask: askTimeServer,
      agreed: () => kiosk.routine.clockWasSet(),
      setClock: (milliseconds) => board.setClock(new Date(milliseconds)),
    }),
  );

  const firmware = new FirmwareUpdates({
    kiosk,
    state: state.path,
    helper,
    askStanding: () => askStanding(helper),
    restart: board.reboot,
  });
  service.firmware = firmware;
  kiosk.report("device", () => ({
    board: ownBoard(),
    slot: runningSlot(),
    hostName,
    addresses: ownAddresses(),
    time: clock.date().toISOString(),
    timeZone: process.env.TZ,
    timeServer: time.synchronisedWith ?? null,
    trustedKeys: options.settings.trust.length,
    adminPin: kiosk.pin.isSet,
  }));
  const remote = await service.openRemote({ startedWith, logbook, board, hostName }, (error) =>
    notice(causeOf(error)),
  );
  await service.setup?.greet().catch(logFailure);
  const consoles = owner.own(await openConsoles(remote, options, kiosk));
  let confirming: Releasable | undefined;
  owner.onDispose(() => confirming?.dispose());
  const confirmSoon = (): void => {
    confirming = clock.after(CONFIRM_MILLISECONDS, () => void confirm().catch(logFailure));
  };
  const confirm = async (): Promise<void> => {
    if (!kiosk.frames.healthy || !(await firmware.confirm(consoles))) confirmSoon();
  };
  confirmSoon();
  await service.watchSticks(helper).catch(logFailure);
  return owner;
}
