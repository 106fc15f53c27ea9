import { constants, openSync, writeSync } from "node:fs";
import type { Logbook } from "../../base/logbook.ts";
import type { Releasable } from "../../base/owner.ts";
import { CONSOLE_PORT, type PortName } from "../../device/serial/port-name.ts";

/** What a start prints. */
const MAX_UNPRINTED = 100;

/** The log on the serial port until the console takes that over, which is after the first frame. */
export class SerialLog {
  private printed = 0;
  private descriptor: number | undefined;
  private readonly subscription: Releasable | undefined;

  constructor(
    private readonly logbook: Logbook,
    port: PortName | "off",
  ) {
    // The kernel has set its own port up. Any other waits for the console.
    if (port === CONSOLE_PORT)
      this.subscription = logbook.added.listen(({ id, message }) => this.print(id, message));
  }

  /** Returns what the console must begin with. */
  handOver(): string[] {
    this.subscription?.dispose();
    const entries = this.logbook.after(this.printed);
    this.printed = entries.at(-1)?.id ?? this.printed;
    return entries.slice(-MAX_UNPRINTED).map(({ message }) => message);
  }

  private print(id: number, message: string): void {
    try {
      // It is left open, since closing it would wait until all has been sent.
      this.descriptor ??= openSync(
        CONSOLE_PORT.path,
        constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY,
      );
      writeSync(this.descriptor, `INFO ${message}\r\n`);
      this.printed = id;
    } catch {
      // The console prints it later.
    }
  }
}
