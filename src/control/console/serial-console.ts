import type { LogEntry } from "../../base/logbook.ts";
import type { Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import type { PortName } from "../../device/serial/port-name.ts";
import { SerialPort } from "../../device/serial/serial-port.ts";
import { LineConsole, type LineConsoleOptions } from "./line-console.ts";

const REOPEN_MILLISECONDS = 500;

export interface SerialOptions extends Omit<LineConsoleOptions, "name" | "ending"> {
  readonly port: PortName;
  /** With this the port also prints the log. It gives the messages to begin with, each time the port is opened. */
  readonly greeting?: (() => readonly string[]) | undefined;
}

/** The console on a serial port, which may be plugged in late, pulled out and plugged in again. */
export class SerialConsole implements Releasable {
  private console: LineConsole | undefined;
  private timer: Releasable | undefined;
  private complaint: string | undefined;
  private disposed = false;
  private readonly subscription: Releasable;

  constructor(private readonly options: SerialOptions) {
    const print = ({ message }: LogEntry): void => options.greeting && this.console?.inform(message);
    this.subscription = options.kiosk.events.listen(({ name, data }) => name === "log" && print(data));
    this.open();
  }

  get status(): object {
    return { device: this.options.port.path, connected: this.console !== undefined };
  }

  dispose(): void {
    this.disposed = true;
    this.subscription.dispose();
    this.timer?.dispose();
    this.console?.dispose();
  }

  private open(): void {
    const { options } = this;
    const { port, kiosk, greeting } = options;
    let wire: SerialPort;
    try {
      wire = new SerialPort(port);
    } catch (error) {
      this.lose(causeOf(error));
      return;
    }
    if (this.complaint !== undefined) kiosk.log(`${port.path}: the serial console is open`);
    this.complaint = undefined;
    this.console = new LineConsole(wire, { ...options, name: port.path, ending: "\r\n" });
    for (const message of greeting?.() ?? []) this.console.inform(message);
    this.console.serve().then(
      () => this.lose(`${port.path}: the serial port has gone; plug it in again`),
      (error: unknown) => this.lose(`${port.path}: ${causeOf(error)}`),
    );
  }

  /** Only the first complaint of each absence is logged. */
  private lose(complaint: string): void {
    const { clock, log } = this.options.kiosk;
    this.console = undefined;
    if (this.disposed) return;
    if (this.complaint === undefined) log(complaint);
    this.complaint = complaint;
    this.timer = clock.after(REOPEN_MILLISECONDS, () => this.open());
  }
}
