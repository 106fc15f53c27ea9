import { appendFileSync, existsSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** How long a theme must run for its start to have ended well. Several times the watchdog's patience. */
export const PROVING_SECONDS = 120;
/** One bad start may be a pulled plug, and two a coincidence. */
export const MAX_BAD_STARTS = 3;
/** For a theme that has run well, the likelier cause is a failing supply, or someone trying the switch. */
export const MAX_BAD_STARTS_ONCE_PROVED = 10;

/**
 * How one theme's starts have gone. Nothing here is synced: the kernel writes it out well before the watchdog
 * resets a board, and a start that a power cut makes it forget was not the theme's fault. On a disk that cannot
 * be written, starts go uncounted.
 */
export class StartRecord {
  private readonly starts: string;
  private readonly proved: string;

  constructor(store: string, id: string) {
    this.starts = join(store, `${id}.starts`);
    this.proved = join(store, `${id}.proved`);
  }

  /** Those in a row that have neither lasted nor been stopped cleanly. */
  get badStarts(): number {
    return unlessFailing(() => statSync(this.starts).size) ?? 0;
  }

  get keepsCrashing(): boolean {
    return this.badStarts >= (existsSync(this.proved) ? MAX_BAD_STARTS_ONCE_PROVED : MAX_BAD_STARTS);
  }

  /** The start counts as bad until it is withdrawn or has succeeded. */
  begin(): void {
    unlessFailing(() => appendFileSync(this.starts, "."));
  }

  withdraw(): void {
    if (this.badStarts > 1) unlessFailing(() => truncateSync(this.starts, this.badStarts - 1));
    else this.clear();
  }

  succeed(): void {
    if (!existsSync(this.proved)) unlessFailing(() => writeFileSync(this.proved, ""));
    this.clear();
  }

  clear(): void {
    unlessFailing(() => rmSync(this.starts, { force: true }));
  }
}

function unlessFailing<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}
