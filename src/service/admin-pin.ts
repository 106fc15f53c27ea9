/** The count of wrong PINs is in `pin.json` of the state folder: `{"format": 1, "failures": 2}`. */
import { join } from "node:path";
import type { Clock } from "../base/clock.ts";
import { readRecord, saveRecord } from "../base/record-file.ts";
import { causeOf } from "../base/refusal.ts";
import type { PinLock } from "../shell/prompts/pin-pad.ts";

const [FILE, FORMAT] = ["pin.json", 1];
/** A slip of the finger, and a second one, cost nothing. */
const FREE_TRIES = 3;
/** Doubled at each further try. At one try an hour, half of all 4-digit PINs take seven months. */
const [FIRST_WAIT_MILLISECONDS, MAX_WAIT_MILLISECONDS] = [30_000, 3_600_000];

interface Count {
  readonly failures: number;
}

/** A count that cannot be read wins no free try. */
function readFailures(file: string): number {
  try {
    const isSound = ({ failures = -1 }: Partial<Count>): boolean =>
      Number.isInteger(failures) && failures >= 0;
    return readRecord<Count>(file, FORMAT, isSound)?.failures ?? 0;
  } catch {
    return FREE_TRIES;
  }
}

/** The admin PIN and its back-off. */
export class AdminPin implements PinLock {
  private counted: number | undefined;
  /** On a clock that the date does not move. It starts with the service, so a restart begins the wait again. */
  private lastTry = 0;

  /** Without a state folder, the count lasts only until a restart. */
  constructor(
    private pin: string | undefined,
    private readonly state: string | undefined,
    private readonly kiosk: { readonly clock: Clock; readonly log: (message: string) => void },
  ) {}

  get isSet(): boolean {
    return this.pin !== undefined;
  }

  get wait(): number {
    if (this.failures < FREE_TRIES) return 0;
    const whole = Math.min(
      FIRST_WAIT_MILLISECONDS * 2 ** (this.failures - FREE_TRIES),
      MAX_WAIT_MILLISECONDS,
    );
    return Math.max(0, this.lastTry + whole - this.kiosk.clock.now());
  }

  opensWith(typed: string): boolean {
    if (this.wait > 0) return false;
    // It is counted before it is judged, so that cutting the power at the right moment wins no free try.
    this.count(this.failures + 1);
    this.lastTry = this.kiosk.clock.now();
    const isRight = typed === this.pin;
    if (isRight) this.count(0);
    else this.kiosk.log(`a wrong admin PIN was entered (${this.failures} in a row)`);
    return isRight;
  }

  /** Storing it is the caller's business. */
  replace(pin: string): void {
    this.pin = pin;
    if (this.failures > 0) this.count(0);
  }

  private get failures(): number {
    this.counted ??= this.state === undefined ? 0 : readFailures(join(this.state, FILE));
    return this.counted;
  }

  private count(failures: number): void {
    this.counted = failures;
    try {
      if (this.state !== undefined) saveRecord(join(this.state, FILE), FORMAT, { failures });
    } catch (error) {
      this.kiosk.log(
        `the count of wrong PINs cannot be stored (${causeOf(error)}), so a restart would lose it`,
      );
    }
  }
}
