import type { Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import { parseSwitch } from "../base/values.ts";
import { type Command, command } from "../commands/command.ts";
import { integer, word } from "../commands/parameters.ts";
import { setBacklights } from "../device/display/backlight.ts";
import type { Display } from "../device/display/display.ts";
import { FillLayer } from "../scene/layers.ts";
import type { Scene } from "../scene/scene.ts";

/** Any dimmer, and a lit screen looks like a dead one. */
export const MIN_BRIGHTNESS = 5;

/**
 * Brightness and power. Where the hardware cannot do either, as on most HDMI screens and on simple
 * framebuffers, a black veil over the picture does it.
 */
export class ScreenLight {
  on = true;
  /** In percent. Until a command sets it, the backlight is left as the board has it. */
  brightness: number | undefined;
  /** By the Screen command. */
  readonly switchedOn = new Signal();
  private isClosed = false;
  private readonly wakers = new Set<Releasable>();
  private readonly veil = new FillLayer("veil", { x: 0, y: 0, width: 0, height: 0 }, 0xff000000);

  readonly commands: readonly Command[] = [
    command({
      name: "Brightness",
      summary: `Set the screen's brightness, from ${MIN_BRIGHTNESS} to 100 percent.`,
      right: "theme",
      parameters: { percent: integer(MIN_BRIGHTNESS, 100) },
      run: ({ percent }) => this.change({ brightness: percent }),
    }),
    command({
      name: "Screen",
      summary: "Switch the screen on or off. While it is off, touches and keys do nothing.",
      right: "admin",
      parameters: { state: word(parseSwitch) },
      run: ({ state: on }) => {
        this.change({ on, brightness: this.brightness ?? 100 });
        if (on) this.switchedOn.emit();
      },
    }),
  ];

  constructor(private readonly kiosk: { readonly scene: Scene; readonly display: Display }) {
    this.veil.ghost = true;
  }

  get isLit(): boolean {
    return !this.isOff || this.wakers.size > 0;
  }

  /** Outside opening hours the screen is dark, although it is switched on. */
  setClosed(isClosed: boolean): void {
    if (isClosed === this.isClosed) return;
    this.isClosed = isClosed;
    this.change({ brightness: this.brightness ?? 100 });
  }

  /** Lights a screen that is switched off, until the result is disposed of. */
  wake(): Releasable {
    const waker = {
      dispose: (): void => {
        if (this.wakers.delete(waker) && this.isOff) this.apply();
      },
    };
    this.wakers.add(waker);
    if (this.isOff) this.apply();
    return waker;
  }

  /** Brings the display into line; also one that has just been plugged in. */
  apply(): void {
    if (this.brightness === undefined) return;
    const { scene, display } = this.kiosk;
    const share = this.isLit ? this.brightness / 100 : 0;
    const dimmed = display.device !== "virtual" && setBacklights(share);
    this.veil.resize(scene.width, scene.height);
    this.veil.opacity = dimmed && this.isLit ? 0 : 1 - share;
    if (!this.veil.parent) scene.open(this.veil, "veil");
    display.setPower(this.isLit);
    scene.isLit = this.isLit;
    scene.lightChanged.emit();
  }

  private get isOff(): boolean {
    return !this.on || this.isClosed;
  }

  private change(wanted: { readonly on?: boolean; readonly brightness: number }): void {
    Object.assign(this, wanted);
    this.apply();
  }
}
