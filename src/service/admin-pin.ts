/** The count of wrong PINs is in `pin.json` of the state folder: `{"format": 1, "failures": 2}`. */
import { createHash, timingSafeEqual } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Clock } from "../base/clock.ts";
import { writeDurably } from "../base/durable-file.ts";
import { causeOf, errorCode } from "../base/refusal.ts";
import type { PinLock } from "../shell/prompts/pin-pad.ts";

const FORMAT = 1;
/** A slip of the finger, and a second one, cost nothing. */
const FREE_TRIES = 3;
/** Doubled at each further try. At one try an hour, half of all 4-digit PINs take seven months. */
const [FIRST_WAIT_MILLISECONDS, MAX_WAIT_MILLISECONDS] = [30_000, 3_600_000];

function readFailures(file: string): number {
  try {
    const { format, failures } = JSON.parse(readFileSync(file, "utf8"));
    return format === FORMAT && Number.isInteger(failures) && failures >= 0 ? failures : FREE_TRIES;
  } catch (error) {
    return errorCode(error) === "ENOENT" ? 0 : FREE_TRIES;
  }
}

/** Hashes have one length, whatever the PINs have. */
function isSame(first: string, second: string): boolean {
  const hashOf = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(hashOf(first), hashOf(second));
}

/** The admin PIN and its back-off. A kiosk should have only one. */
export class AdminPin implements PinLock {
  private readonly file: string;
  private failures: number;
  /** On a clock that the date does not move. It starts with the service, so a restart begins the wait again. */
  private lastTry = 0;

  constructor(
    private readonly pin: string,
    state: string,
    private readonly kiosk: { readonly clock: Clock; readonly log: (message: string) => void },
  ) {
    this.file = join(state, "pin.json");
    this.failures = readFailures(this.file);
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
    const isRight = isSame(typed, this.pin);
    if (isRight) this.count(0);
    else this.kiosk.log(`a wrong admin PIN was entered (${this.failures} in a row)`);
    return isRight;
  }

  private count(failures: number): void {
    this.failures = failures;
    try {
      writeDurably(this.file, `${JSON.stringify({ format: FORMAT, failures })}\n`);
    } catch (error) {
      this.kiosk.log(
        `the count of wrong PINs cannot be stored (${causeOf(error)}), so a restart would lose it`,
      );
    }
  }
}
