import type { Clock } from "../../base/clock.ts";
import type { Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Meter } from "../../scene/windows/setting.ts";
import {
  COSTS,
  COUNTED_SCREEN,
  type Counted,
  LOG,
  MAX_COUNTS,
  MAX_PIXELS,
  MAX_STEPS,
  Overrun,
} from "./limits.ts";

const REMEDIES: Readonly<Record<Counted, string>> = {
  windows: "close those that are done with",
  layers: "remove those that are done with, or draw on one canvas",
  pictures: "load each once, and dispose of those that are done with",
  timers: "clear those that are done with",
  listeners: "add each once, and not in a timer or another listener",
  variables: "reuse their names",
};

/** What one script has used. Passing a limit throws an `Overrun`. */
export class Allowance implements Meter {
  /** Drawing that a visitor causes, by hovering for instance, is not the script's doing. */
  calling = false;
  private steps = 0;
  private pixels = 0;
  private lines: number = LOG.burst;
  private lastLogged: number;
  private readonly counts = new Map<Counted, number>();
  private readonly screenPixels: number;

  constructor(
    screen: Size,
    private readonly clock: Clock,
  ) {
    this.screenPixels = screen.width * screen.height;
    this.lastLogged = clock.now();
  }

  renew(): void {
    this.steps = 0;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new Overrun(
      `it took over ${MAX_STEPS / 1e6} million steps at once; end its loop, or spread the work out with setTimeout`,
    );
  }

  work(pixels: number): void {
    if (this.calling)
      this.spend(pixels / COSTS.pixelsInStep / Math.max(1, this.screenPixels / COUNTED_SCREEN));
  }

  hold(pixels: number): Releasable {
    if (this.calling) this.requireRoom(pixels);
    this.pixels += pixels;
    return undoing(() => {
      this.pixels -= pixels;
    });
  }

  requireRoom(pixels = 0): void {
    const limit = Math.max(MAX_PIXELS.least, MAX_PIXELS.screens * this.screenPixels);
    if (this.pixels + pixels <= limit) return;
    throw new Overrun(
      `its pictures and canvases take over ${Math.round(limit / 2 ** 18)} MiB; use fewer or smaller ones`,
    );
  }

  /** Counts one more, until the result is disposed of. */
  take(what: Counted): Releasable {
    const change = (by: number): void => void this.counts.set(what, (this.counts.get(what) ?? 0) + by);
    if ((this.counts.get(what) ?? 0) >= MAX_COUNTS[what])
      throw new Overrun(`it has over ${MAX_COUNTS[what]} ${what}; ${REMEDIES[what]}`);
    change(1);
    return undoing(() => change(-1));
  }

  logLine(): void {
    const now = this.clock.now();
    this.lines = Math.min(LOG.burst, this.lines + ((now - this.lastLogged) / 1000) * LOG.linesASecond) - 1;
    this.lastLogged = now;
    if (this.lines < 0)
      throw new Overrun(`it keeps logging over ${LOG.linesASecond} lines a second; log less`);
  }
}

/** Undoes once, however often it is disposed of. */
function undoing(undo: () => void): Releasable {
  const owner = new Owner();
  owner.onDispose(undo);
  return owner;
}
