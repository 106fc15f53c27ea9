/** What one script may use. docs/scripts.md lists the same. */

/** Each has a QuickJS of its own, and all of them leaking at once must not end a 256 MB board. */
export const MAX_SCRIPTS = 12;

/**
 * For the start, and for each event with all that follows from it. A step is a call or a pass through a loop.
 * They are counted, not timed, so a script that works on a laptop works on the slowest board.
 */
export const MAX_STEPS = 2_000_000;

/** What the kiosk's own work for a script counts as, at about the time that it takes. */
export const COSTS = { call: 200, event: 2000, load: 2000, charactersInStep: 4, pixelsInStep: 32 } as const;

/** Drawing counts as it would on a screen of this many pixels, so that a larger screen stops no script. */
export const COUNTED_SCREEN = 800 * 480;

/**
 * One step can take long, as when it sorts a huge array, so there is a limit on time too. It is this many
 * times what the machine takes to start a script, which is well above what `MAX_STEPS` ordinary steps take.
 * Even the longest ends before the watchdog of the image restarts the board.
 */
export const TIME_LIMIT = { starts: 400, minMilliseconds: 4000, maxMilliseconds: 20_000 } as const;

/** What QuickJS's fixed 16 MiB leave for a script's values. */
export const HEAP_MIB = 10;

/** Over a thousand nested calls, and well within Node's own stack, which they also use. */
export const STACK_BYTES = 256 * 1024;

/** Of pictures and canvases together: 32 MiB, or on a large screen a few screenfuls. */
export const MAX_PIXELS = { least: 8 * 1024 * 1024, screens: 5 } as const;

/** At once. Each is several times what a screen full of controls needs. */
export const MAX_COUNTS = {
  windows: 32,
  layers: 512,
  pictures: 256,
  timers: 256,
  listeners: 2048,
  /** Those that the script creates. The kiosk's other variables must still have room. */
  variables: 256,
} as const;
export type Counted = keyof typeof MAX_COUNTS;

/** As in browsers. It also keeps a chain of timers from holding a stopped clock for ever. */
export const MIN_TIMER_MILLISECONDS = 4;

/** A burst is room to debug in. The rate is what a serial console carries. */
export const LOG = { burst: 1000, linesASecond: 20, lineLength: 1000 } as const;

/** A limit has been passed. The script cannot catch it. */
export class Overrun extends Error {}
