import type { Clock } from "../base/clock.ts";
import { rectOf } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import { type Command, command } from "../commands/command.ts";
import { FillLayer } from "../scene/layers.ts";
import type { Scene } from "../scene/scene.ts";

export const BELL_MILLISECONDS = 120;
/** More than three flashes a second can bring on a seizure. */
const PAUSE_MILLISECONDS = 500;
/** Grey shows on a light theme and on a dark one. */
const FLASH = 0x60a0a0a0;

/** A flash of the screen, and a signal for whatever can make a sound. */
export class Bell implements Releasable {
  /** True as it starts, and false as it ends. */
  readonly ringing = new Signal<boolean>();
  private current = new Owner();
  private notBefore = Number.NEGATIVE_INFINITY;

  readonly command: Command = command({
    name: "Beep",
    summary: "Flash the screen, and sound the board's buzzer if it has one. At most twice a second.",
    right: "theme",
    titled: true,
    run: () => this.ring(true),
  });

  constructor(private readonly kiosk: { readonly scene: Scene; readonly clock: Clock }) {}

  dispose(): void {
    this.current.dispose();
  }

  ring(flashes: boolean): void {
    const { scene, clock } = this.kiosk;
    if (clock.now() < this.notBefore) return;
    this.notBefore = clock.now() + PAUSE_MILLISECONDS;
    this.current.dispose();
    const ring = new Owner();
    this.current = ring;
    const flash = ring.own(new FillLayer("bell", rectOf(scene), FLASH));
    flash.ghost = true;
    if (flashes) scene.open(flash, "notice");
    ring.own(clock.after(BELL_MILLISECONDS, () => ring.dispose()));
    ring.onDispose(() => this.ringing.emit(false));
    this.ringing.emit(true);
  }
}
