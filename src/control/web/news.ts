/** What the kiosk tells the page, for whichever part of it listens. */

export type Value = string | number;

export interface LogEntry {
  readonly id: number;
  readonly time: string;
  readonly message: string;
}

export interface Status {
  readonly name: string;
  readonly version: string;
  readonly theme: { readonly name: string; readonly version: string } | null;
  readonly display: { readonly device: string; readonly width: number; readonly height: number };
  readonly frames: number;
  readonly uptimeSeconds: number;
  readonly lastUpdate: { readonly ok: boolean; readonly message: string };
  readonly health: {
    readonly drawing: boolean;
    readonly residentBytes: number;
    readonly celsius: number | null;
    readonly restarts: number;
    readonly meanFrameMilliseconds: number;
    readonly slowestFrameMilliseconds: number;
  };
  readonly notices?: readonly string[];
  /** Only the image has it. */
  readonly device?: object;
  readonly [part: string]: unknown;
}

export interface News {
  /** Events flow from now on. Whatever happened before must be fetched. */
  connected: Status;
  /** Each of the kiosk's events, besides its own entry below. */
  event: { readonly name: string; readonly data: Readonly<Record<string, unknown>> };
  variable: { readonly name: string; readonly value: Value };
  theme: unknown;
  update: { readonly stage: string; readonly share: number };
  diagnostics: unknown;
  log: LogEntry;
  dropped: unknown;
}

const listeners = new Map<string, ((data: never) => void)[]>();

export function on<Name extends keyof News>(name: Name, listener: (data: News[Name]) => void): void {
  listeners.set(name, [...(listeners.get(name) ?? []), listener]);
}

export function announce(name: string, data: unknown): void {
  for (const listener of listeners.get(name) ?? []) listener(data as never);
}

/**
 * Runs `load` on connecting, after lost events and on these, one at a time, so that an old answer never
 * replaces a newer. A failure needs no word: the header shows that the kiosk is away, and it runs on its return.
 */
export function keepLoaded(load: () => Promise<void>, ...causes: readonly (keyof News)[]): () => void {
  let latest = Promise.resolve();
  let isWaiting = false;
  const reload = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    latest = latest
      .then(() => {
        isWaiting = false;
        return load();
      })
      .catch(console.warn);
  };
  for (const cause of ["connected", "dropped", ...causes] as const) on(cause, reload);
  return reload;
}
