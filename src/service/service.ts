import { join } from "node:path";
import { addon } from "../base/addon.ts";
import { type Clock, systemClock } from "../base/clock.ts";
import type { Rotation } from "../base/geometry.ts";
import type { InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { packagePath } from "../base/package.ts";
import { causeOf } from "../base/refusal.ts";
import { Signal } from "../base/signal.ts";
import type { Display } from "../device/display/display.ts";
import { soundBuzzers } from "../device/input/buzzer.ts";
import { InputDevices } from "../device/input/input-devices.ts";
import { ScreenSpace } from "../device/input/screen-space.ts";
import { PictureCache } from "../graphics/codecs/picture-cache.ts";
import { DisplayKeeper } from "./display-keeper.ts";
import type { RootHelper } from "./firmware/root-helper.ts";
import { Kiosk } from "./kiosk.ts";
import { tidyMemoryAtRest } from "./memory-tidier.ts";
import type { RemoteControl, RemoteOptions } from "./remote/remote-control.ts";
import type { Settings } from "./settings.ts";
import type { DeviceParts } from "./setup/device.ts";
import type { Setup } from "./setup/setup.ts";
import type { StateFolder } from "./state-folder.ts";
import { type Firmware, NO_FIRMWARE } from "./updates/firmware-request.ts";

/** The image ships the bundled theme's pictures here, ready for the common screens. */
export const SEEDED_PICTURES = "build/pictures";

export interface ServiceOptions {
  readonly state: StateFolder;
  readonly log: (message: string) => void;
  /** For what the display cannot do as it was asked. The default is the log. */
  readonly warn?: (message: string) => void;
  /** In the image nobody is there to read a refusal, so devices that are missing are waited for. */
  readonly unattended?: boolean;
  /** What Quit does. */
  readonly quit?: () => void;
  readonly isFirmwareOnTrial?: boolean;
  readonly clock?: Clock;
}

/** Wires a kiosk to its display, its input devices and its consoles. The caller decides in what order they start. */
export class Service implements Releasable {
  readonly kiosk: Kiosk;
  readonly firstFrame: Promise<void>;
  /** Everything that real input devices report. */
  readonly deviceEvents = new Signal<InputEvent>();
  /** The image puts its own here before the consoles open. */
  firmware: Firmware = NO_FIRMWARE;
  readonly space: ScreenSpace;
  /** The first-boot screen and the admin panel, from when the consoles' commands are there. */
  setup: Setup | undefined;
  private readonly owner = new Owner();
  private readonly displays: DisplayKeeper;
  private resolveRemote: (remote: RemoteControl) => void = () => undefined;
  /** A theme may start a module before the consoles are open. */
  private readonly remote = new Promise<RemoteControl>((resolve) => {
    this.resolveRemote = resolve;
  });

  constructor(
    private readonly settings: Settings,
    private readonly options: ServiceOptions,
  ) {
    addon().keepHeapSmall();
    const { log, warn = log, unattended = false } = options;
    const { rotate: rotation, resolution, dither, flip, threads } = settings;
    const displayOptions = { rotation, resolution, dither, flip, threads, warn, leaveTerminal: unattended };
    this.displays = this.owner.own(new DisplayKeeper(settings.display, displayOptions, unattended, log));

    const { display } = this.displays;
    const pictures = new PictureCache(join(settings.state, "pictures"), [packagePath(SEEDED_PICTURES)]);
    this.kiosk = this.owner.own(
      new Kiosk({
        display,
        clock: options.clock ?? systemClock,
        log,
        pictures,
        allowedPrograms: settings.allow,
        allowedFeeds: settings.allowFeed,
        adminPin: settings.adminPin,
        layouts: settings.keyboard,
        gamma: settings.gamma,
        decodingMemory: settings.memory,
        state: settings.state,
        searchPaths: settings.search,
        quit: options.quit,
        isFirmwareOnTrial: options.isFirmwareOnTrial,
        moduleConsole: async () => (await this.remote).socket,
      }),
    );
    this.firstFrame = new Promise((resolve) => {
      const subscription = this.kiosk.frames.drawn.listen(() => {
        subscription.dispose();
        resolve();
      });
    });
    this.kiosk.light.brightness = settings.brightness;
    this.kiosk.bell.ringing.listen((on) => this.kiosk.display.device !== "virtual" && soundBuzzers(on));
    this.space = new ScreenSpace(display.panel, rotation, settings.calibration, this.kiosk.contactIds);
    this.kiosk.scene.seat.warped.listen((point) => {
      this.space.pointer = point;
    });
    this.deviceEvents.listen((event) => this.kiosk.input(event));
  }

  /** Adds the consoles' commands, and opens the local socket. `onFault` is told if that cannot be opened. */
  async openRemote(
    options: Omit<RemoteOptions, "settings" | "firmware"> & Pick<DeviceParts, "addresses">,
    onFault: (error: unknown) => void,
  ): Promise<RemoteControl> {
    const { RemoteControl } = await import("./remote/remote-control.ts");
    const { kiosk, settings, firmware } = this;
    const remote = this.owner.own(
      new RemoteControl(kiosk, this.options.state, { ...options, settings, firmware }),
    );
    const { Setup } = await import("./setup/setup.ts");
    const { state } = this.options;
    this.setup = this.owner.own(new Setup({ ...options, service: this, settings, state, remote }));
    await remote.openSocket().catch(onFault);
    this.resolveRemote(remote);
    return remote;
  }

  async watchTheme(): Promise<void> {
    const { ThemeWatcher } = await import("./theme-watcher.ts");
    this.owner.own(new ThemeWatcher(this.kiosk, this.settings.state));
  }

  /** Takes updates from the folders of `media`; or else, given root's helper, from real sticks. */
  async watchSticks(helper?: RootHelper): Promise<void> {
    const { kiosk, settings, firmware } = this;
    if (settings.media === undefined && !helper) return;
    const [{ StickWatcher }, { diskSlots, mediaSlots }] = await Promise.all([
      import("./sticks/stick-watcher.ts"),
      import("./sticks/slots.ts"),
    ]);
    const slots = settings.media === undefined ? helper && diskSlots(helper) : mediaSlots(settings.media);
    if (slots) this.owner.own(new StickWatcher(slots, { kiosk, settings, firmware }));
  }

  useInput(): void {
    const { kiosk, space } = this;
    const { log, unattended: patient } = this.options;
    const paths = this.settings.input.length > 0 ? this.settings.input : undefined;
    // A preview on someone's desktop must leave their keyboard alone.
    if (!this.displays.wantsRealScreen && !paths) return;
    const emit = (event: InputEvent): void => this.deviceEvents.emit(event);
    const devices = this.owner.own(
      new InputDevices({ paths, patient, space, clock: kiosk.clock, log, emit }),
    );
    kiosk.report("inputs", () => devices.status);
    if (devices.status.length === 0 && !patient)
      log("no touch screen, mouse or keyboard is in use; one can be plugged in at any time");
  }

  /** Call this once the theme is showing. From here on, nothing that goes wrong is a reason to stop. */
  carryOn(): void {
    const survive = (error: unknown): void =>
      this.options.log(`internal error: ${causeOf(error)}; please report it`);
    process.on("uncaughtException", survive);
    this.owner.onDispose(() => process.off("uncaughtException", survive));
    this.displays.follow(this.kiosk, this.kiosk.clock, this.followPanel);
    this.kiosk.light.apply();
    this.owner.own(tidyMemoryAtRest(this.kiosk.frames));
  }

  /** Turns the picture and the touches. */
  async rotate(rotation: Rotation): Promise<void> {
    await this.displays.rotate(rotation, this.kiosk, this.followPanel);
    this.space.rotation = rotation;
    this.space.movePointer(0, 0);
  }

  dispose(): void {
    this.owner.dispose();
  }

  private readonly followPanel = ({ panel }: Display): void => {
    this.space.panel = panel;
  };
}
