import { ManualClock } from "../base/clock.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import { Owner } from "../base/owner.ts";
import { DEFAULT_PANEL } from "../device/display/choice.ts";
import { VirtualDisplay } from "../device/display/virtual-display.ts";
import { Kiosk } from "../service/kiosk.ts";
import type { Theme } from "../theme/theme.ts";
import { log as logToTerminal } from "./output.ts";

/** In local time, so that the clock's face is the same in every time zone. */
const FIXED_TIME = new Date(2026, 5, 5, 10, 9);

export interface StillOptions {
  /** By default the theme's design size. */
  readonly size?: Size;
  readonly time?: Date;
  /** The programs that a kiosk would allow. None is started. */
  readonly allow?: readonly string[];
  /** The addresses that a kiosk would allow. None is fetched. */
  readonly allowFeed?: readonly string[];
  /** By default standard error. */
  readonly log?: (message: string) => void;
}

export interface Still {
  readonly kiosk: Kiosk;
  readonly display: VirtualDisplay;
}

/** Shows a theme in memory with time stopped, for as long as `use` takes. */
export async function withStill<T>(
  theme: Theme,
  {
    size = theme.design ?? DEFAULT_PANEL,
    time = FIXED_TIME,
    allow,
    allowFeed,
    log = logToTerminal,
  }: StillOptions,
  diagnostics: Diagnostics,
  use: (still: Still) => T | Promise<T>,
): Promise<T> {
  const owner = new Owner();
  try {
    const display = owner.own(new VirtualDisplay(size));
    const kiosk = owner.own(
      new Kiosk({
        display,
        clock: new ManualClock(time),
        log,
        allowedPrograms: allow,
        allowedFeeds: allowFeed,
        startsNothing: true,
      }),
    );
    await kiosk.show(theme, diagnostics);
    await kiosk.settle();
    return await use({ kiosk, display });
  } finally {
    owner.dispose();
  }
}
