import { closeSync, constants, openSync } from "node:fs";
import { addon } from "../../base/addon.ts";
import { type DeviceKind, deviceRefusal } from "../access.ts";
import { DeviceWire } from "../device-wire.ts";
import type { PortName } from "./port-name.ts";

const SERIAL_PORT: DeviceKind = {
  noun: "serial port",
  group: "dialout",
  otherwise: "plug the adapter in, or name another port",
};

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

export class SerialPort extends DeviceWire {
  /** Refuses what is not there, or is no tty. */
  constructor(name: PortName) {
    super(openPort(name));
  }

  override close(): void {
    if (this.descriptor !== undefined) addon().discardSerialOutput(this.descriptor);
    super.close();
  }
}
