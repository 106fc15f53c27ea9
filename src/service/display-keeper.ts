import type { Clock } from "../base/clock.ts";
import type { Rotation, Size } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import { Queue } from "../base/queue.ts";
import { causeOf, Refusal, withoutRemedy } from "../base/refusal.ts";
import { DEFAULT_PANEL, type DisplayChoice, openDisplay } from "../device/display/choice.ts";
import type { Display, DisplayOptions } from "../device/display/display.ts";
import { describeScreens } from "../device/display/screens.ts";
import { VirtualDisplay } from "../device/display/virtual-display.ts";
import type { Kiosk } from "./kiosk.ts";

/** A screen takes this long to wake in any case, and looking costs a few small reads. */
const LOOK_MILLISECONDS = 2000;

/** Keeps a kiosk on a real screen as screens come and go. While there is none, it draws to memory. */
export class DisplayKeeper implements Releasable {
  display: Display;
  private screens = "";
  private complaint: string | undefined;
  private timer: Releasable | undefined;
  private disposed = false;
  private readonly changes = new Queue();

  /** Unless it is `patient`, a display that cannot be opened at the start is a refusal. */
  constructor(
    private readonly choice: DisplayChoice,
    private options: DisplayOptions,
    private readonly patient: boolean,
    private readonly log: (message: string) => void,
  ) {
    this.display = patient ? this.openOrStandIn(DEFAULT_PANEL) : this.open(choice);
  }

  /** False for a preview, which must never move to the screen of the machine that it runs on. */
  get wantsRealScreen(): boolean {
    return (
      this.choice.kind !== "virtual" &&
      (this.patient || this.complaint !== undefined || this.display.device !== "virtual")
    );
  }

  follow(kiosk: Kiosk, clock: Clock, onMoved: (display: Display) => void): void {
    if (!this.wantsRealScreen) return;
    const look = async (): Promise<void> => {
      const wanting = this.complaint !== undefined || !kiosk.frames.healthy;
      if (wanting || describeScreens() !== this.screens) await this.reopen(kiosk, onMoved);
    };
    const wait = (): void => {
      if (this.disposed) return;
      this.timer = clock.after(
        LOOK_MILLISECONDS,
        () =>
          void this.changes
            .add(look)
            .catch((error) => this.log(causeOf(error)))
            .finally(wait),
      );
    };
    wait();
  }

  /** Opens the display again, turned. */
  rotate(rotation: Rotation, kiosk: Kiosk, onMoved: (display: Display) => void): Promise<void> {
    return this.changes.add(() => {
      const { device, panel } = this.display;
      this.options = { ...this.options, rotation };
      if (device === "virtual") return this.replace(new VirtualDisplay(panel, this.options), kiosk);
      return this.reopen(kiosk, onMoved);
    });
  }

  dispose(): void {
    this.disposed = true;
    this.timer?.dispose();
    this.display.dispose();
  }

  private open(choice: DisplayChoice): Display {
    try {
      return openDisplay(choice, this.options);
    } finally {
      // Opening a card makes the kernel probe, and so can change what it says.
      this.screens = describeScreens();
    }
  }

  /** In the image, a display that was named and cannot be had gives way to any other. */
  private openOrStandIn(panel: Size): Display {
    const complaints: string[] = [];
    const choices: DisplayChoice[] =
      this.patient && this.choice.kind === "device" ? [this.choice, { kind: "auto" }] : [this.choice];
    for (const choice of choices) {
      try {
        const display = this.open(choice);
        // A named device may be only a moment late, so it is complained of once another screen can show that.
        if (display.device !== "virtual")
          for (const complaint of complaints)
            this.options.warn?.(`display: ${withoutRemedy(complaint)}, so ${display.device} is used`);
        if (display.device !== "virtual" || complaints.length === 0) {
          this.complaint = undefined;
          return display;
        }
        display.dispose();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        complaints.push(error.message);
      }
    }
    if (this.complaint !== complaints[0]) this.log(complaints[0] ?? "");
    this.complaint = complaints[0];
    return new VirtualDisplay(panel, this.options);
  }

  /** A card has one master, so the old display must go before the new one can be opened. */
  private async reopen(kiosk: Kiosk, onMoved: (display: Display) => void): Promise<void> {
    const before = this.display;
    if (before.device !== "virtual")
      await this.replace(new VirtualDisplay(before.panel, this.options), kiosk);
    const found = this.openOrStandIn(before.panel);
    if (found.device === "virtual") {
      found.dispose();
      if (before.device !== "virtual") this.log(`${before.device}: the screen has gone`);
      return;
    }
    await this.replace(found, kiosk);
    this.log(`${found.device}: showing on a screen of ${found.panel.width}x${found.panel.height}`);
    onMoved(found);
  }

  private async replace(display: Display, kiosk: Kiosk): Promise<void> {
    try {
      await kiosk.moveTo(display);
    } finally {
      const inUse = kiosk.display === display && !this.disposed;
      (inUse ? this.display : display).dispose();
      if (inUse) this.display = display;
    }
  }
}
