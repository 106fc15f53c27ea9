import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Rotation } from "../../base/geometry.ts";
import type { Calibration } from "../../device/input/screen-space.ts";
import type { Invitation } from "../../shell/prompts/sign-in-code.ts";
import { CATALOGUE_FILE, STORE_FOLDER } from "../../update/store/layout.ts";
import { ownAddresses } from "../firmware/network.ts";
import type { Kiosk } from "../kiosk.ts";
import type { Board } from "../remote/device-commands.ts";
import type { RemoteControl } from "../remote/remote-control.ts";
import type { StartedWith } from "../remote/setting-commands.ts";
import type { Service } from "../service.ts";
import { HIDDEN, type Settings } from "../settings.ts";
import type { StateFolder } from "../state-folder.ts";

export interface DeviceParts {
  readonly service: Service;
  readonly settings: Settings;
  readonly startedWith: StartedWith;
  readonly state: StateFolder;
  readonly remote: RemoteControl;
  /** Only the image has one. */
  readonly board?: Board;
  /** The machine's own, unless this is given. */
  readonly addresses?: () => string[];
}

/** The kiosk as its owner sees it and changes it at the screen. A change that cannot be stored is refused. */
export class Device {
  readonly kiosk: Kiosk;
  readonly addresses: () => string[];

  constructor(readonly parts: DeviceParts) {
    this.kiosk = parts.service.kiosk;
    this.addresses = parts.addresses ?? ownAddresses;
  }

  /** With `serial_token`, an owner has asked that being at the kiosk should not be enough to learn its token. */
  get isSetUp(): boolean {
    const { trust, mqtt, serialToken, state } = this.parts.settings;
    const hasTheme = this.stored("theme") !== "" || existsSync(join(state, STORE_FOLDER, CATALOGUE_FILE));
    return this.kiosk.pin.isSet || hasTheme || trust.length > 0 || mqtt !== undefined || serialToken;
  }

  /** Whoever may only read must not find the admin's token in a screenshot. */
  readonly isCodeWithheld = (): boolean => this.parts.remote.access.hasHadReader;

  invitation(): Invitation {
    const { remote, state, board } = this.parts;
    const none = (text: string): Invitation => ({ address: undefined, link: undefined, text });
    const [own] = this.addresses();
    const offline = `There is no network yet. Plug in a cable${board?.hasWifi ? ", or set up Wi-Fi in the admin panel" : ""}.`;
    if (!remote.http) return none(own === undefined ? offline : "The web console is not running.");
    const url = new URL(remote.http.url);
    if (["0.0.0.0", "::"].includes(remote.http.host)) {
      if (own === undefined) return none(offline);
      url.hostname = own;
    }
    const address = url.origin;
    if (/^(127\.|\[::1\])/.test(url.hostname))
      return { ...none("The web console is open only to this machine."), address };
    url.hash = `token=${encodeURIComponent(state.token("admin"))}`;
    return { address, link: url.href, text: "Scan the code to open the web console, already signed in." };
  }

  /** What the next start will have for a key. Empty for its default. */
  stored(key: string): string {
    return this.parts.startedWith.changes.list(key, (texts) => texts.join(" ")) ?? "";
  }

  /** For the next start. One fault stores none. */
  store(values: Readonly<Record<string, string>>): void {
    const { changes, readAll } = this.parts.startedWith;
    changes.change(new Map(Object.entries(values).map(([key, value]) => [key, [value]])), readAll);
    this.kiosk.log(`changed at the screen: ${Object.keys(values).join(", ")}`);
  }

  setPin(pin: string): void {
    this.apply("admin_pin", pin, HIDDEN);
    this.kiosk.pin.replace(pin);
  }

  setBrightness(percent: number): void {
    this.apply("brightness", String(percent), percent);
    this.kiosk.commands.run(`Brightness ${percent}`, "admin");
  }

  setRotation(rotation: Rotation): Promise<void> {
    this.apply("rotate", String(rotation), rotation);
    return this.parts.service.rotate(rotation);
  }

  setCalibration(calibration: Calibration): void {
    this.apply("calibration", calibration.join(" "), calibration);
    this.parts.service.space.calibration = calibration;
  }

  setTimeZone(zone: string): void {
    this.apply("time_zone", zone, zone);
    process.env.TZ = zone;
    this.kiosk.routine.timeZoneChanged();
  }

  private apply(key: string, text: string, shown: unknown): void {
    this.store({ [key]: text });
    this.parts.startedWith.changes.noteApplied(key, shown);
  }
}
