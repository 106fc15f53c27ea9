import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { command } from "../../commands/command.ts";
import { choice, optional } from "../../commands/parameters.ts";
import type { Panel } from "../../shell/prompts/panel.ts";
import { Device, type DeviceParts } from "./device.ts";
import type { FirstBoot } from "./first-boot.ts";
import { HiddenGesture } from "./hidden-gesture.ts";

/** Decides when the first-boot screen and the admin panel show. Neither is loaded until then. */
export class Setup implements Releasable {
  private readonly owner = new Owner();
  private readonly stop = new AbortController();
  private readonly device: Device;
  private firstBoot: FirstBoot | undefined;
  private panel: Panel | undefined;
  /** It is asking for the PIN, or loading. */
  private isOpening = false;
  /** Whoever works the kiosk from a console has no use for the first-boot screen. */
  private isDriven = false;

  constructor(parts: DeviceParts) {
    this.device = new Device(parts);
    const { kiosk } = this.device;
    const { owner } = this;
    owner.onDispose(() => {
      this.stop.abort();
      this.firstBoot?.dispose();
      this.panel?.dispose();
    });
    const door = {
      isArmed: (): boolean =>
        !this.isOpening && !this.panel && (kiosk.pin.isSet || (!this.firstBoot && this.isNew)),
      open: (): void => this.start(() => (kiosk.pin.isSet ? this.openWithPin() : this.greet())),
    };
    owner.own(new HiddenGesture(kiosk, parts.service.space, door));
    owner.own(kiosk.commands.received.listen(({ right }) => right !== "read" && this.stepAside()));
    owner.own(kiosk.updates.noted.listen(() => this.device.isSetUp && this.firstBoot?.dispose()));
    kiosk.commands.add(
      command({
        name: "AdminPanel",
        summary: "Open the admin panel on the screen, with no PIN, or close it.",
        right: "admin",
        parameters: { "open|close": optional(choice(["open", "close"] as const)) },
        run: (values) => (values["open|close"] === "close" ? this.panel?.dispose() : this.openPanel()),
      }),
    );
  }

  /** Shows the first-boot screen, if the kiosk still needs it. */
  async greet(): Promise<void> {
    if (!this.isNew) return;
    const [{ FirstBoot }, host] = await Promise.all([
      import("./first-boot.ts"),
      this.device.kiosk.promptHost(),
    ]);
    if (!this.isNew || this.firstBoot || this.owner.disposed) return;
    this.firstBoot = new FirstBoot(host, this.device, () => this.start(() => this.openPanel()));
    this.firstBoot.owner.onDispose(() => {
      this.firstBoot = undefined;
    });
  }

  dispose(): void {
    this.owner.dispose();
  }

  private get isNew(): boolean {
    return this.device.parts.settings.setup && !this.isDriven && !this.device.isSetUp;
  }

  private stepAside(): void {
    this.isDriven = true;
    this.firstBoot?.dispose();
  }

  private start(opening: () => Promise<void>): void {
    this.isOpening = true;
    void opening()
      .catch((error: unknown) => this.device.kiosk.log(`cannot open the admin panel: ${causeOf(error)}`))
      .finally(() => {
        this.isOpening = false;
      });
  }

  private async openWithPin(): Promise<void> {
    const { kiosk } = this.device;
    const [{ askForPin }, host] = await Promise.all([
      import("../../shell/prompts/pin-pad.ts"),
      kiosk.promptHost(),
    ]);
    this.firstBoot?.dispose();
    if (await askForPin(host, "to open the admin panel", kiosk.pin, this.stop.signal)) await this.openPanel();
  }

  private async openPanel(): Promise<void> {
    const { kiosk } = this.device;
    const [{ openAdminPanel }, host] = await Promise.all([import("./admin-panel.ts"), kiosk.promptHost()]);
    if (this.panel || this.owner.disposed) return;
    kiosk.log("the admin panel has been opened");
    this.panel = openAdminPanel(host, this.device);
    this.panel.owner.onDispose(() => {
      this.panel = undefined;
    });
  }
}
