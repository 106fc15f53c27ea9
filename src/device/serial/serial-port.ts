import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { addon } from "../../base/addon.ts";
import { errorCode } from "../../base/refusal.ts";
import { Signal } from "../../base/signal.ts";
import type { Wire } from "../../base/wire.ts";
import { type DeviceKind, deviceRefusal } from "../access.ts";
import { Poller } from "../poller.ts";
import type { PortName } from "./port-name.ts";

const SERIAL_PORT: DeviceKind = {
  noun: "serial port",
  group: "dialout",
  otherwise: "plug the adapter in, or name another port",
};
/** The most that a tty holds for its reader. */
const READ_BYTES = 4096;
/** A full port is tried again after the first, and ever more slowly while it takes nothing. */
const [FIRST_RETRY_MILLISECONDS, LAST_RETRY_MILLISECONDS] = [2, 250];

function openPort({ path, baud, framing: [dataBits, parity = "N", stopBits] }: PortName): number {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
    addon().configureSerial(descriptor, baud, Number(dataBits), "NEO".indexOf(parity), Number(stopBits));
    return descriptor;
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw deviceRefusal(path, SERIAL_PORT, error);
  }
}

/** An open tty. Nothing here ever blocks, as Node's own streams do when they write to one. */
export class SerialPort implements Wire {
  readonly received: AsyncIterable<Buffer> = this.read();
  readonly drained = new Signal();
  private descriptor: number | undefined;
  private readonly poller: Poller;
  private unsent: Buffer = Buffer.alloc(0);
  private retry: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;

  /** Refuses what is not there, or is no tty. */
  constructor(name: PortName) {
    this.descriptor = openPort(name);
    this.poller = new Poller();
  }

  get backlog(): number {
    return this.unsent.length;
  }

  write(bytes: Uint8Array): void {
    if (this.descriptor === undefined) return;
    this.unsent = Buffer.concat([this.unsent, bytes]);
    if (!this.retry) this.send(0);
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    this.descriptor = undefined;
    this.unsent = Buffer.alloc(0);
    clearTimeout(this.retry);
    this.poller.dispose();
    addon().discardSerialOutput(descriptor);
    closeSync(descriptor);
    this.wake?.();
  }

  private send(waited: number): void {
    const before = this.unsent.length;
    this.retry = undefined;
    try {
      if (this.descriptor !== undefined)
        this.unsent = this.unsent.subarray(writeSync(this.descriptor, this.unsent));
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") this.close();
    }
    if (this.unsent.length > 0) {
      const isStuck = this.unsent.length === before && waited > 0;
      const pause = isStuck ? Math.min(2 * waited, LAST_RETRY_MILLISECONDS) : FIRST_RETRY_MILLISECONDS;
      this.retry = setTimeout(() => this.send(pause), pause);
    } else if (waited > 0) {
      this.drained.emit();
    }
  }

  /** An adapter that has been pulled out reads as empty, or fails. */
  private async *read(): AsyncGenerator<Buffer> {
    const buffer = Buffer.alloc(READ_BYTES);
    while (this.descriptor !== undefined) {
      await this.readable(this.descriptor);
      let length = 0;
      try {
        if (this.descriptor !== undefined) length = readSync(this.descriptor, buffer);
      } catch (error) {
        if (errorCode(error) === "EAGAIN") continue;
      }
      if (length === 0) this.close();
      else yield Buffer.from(buffer.subarray(0, length));
    }
  }

  private readable(descriptor: number): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      const watch = this.poller.watch(descriptor, () => {
        watch.dispose();
        resolve();
      });
    });
  }
}
