import { constants, openSync } from "node:fs";
import { causeOf, Refusal } from "../base/refusal.ts";
import { DeviceWire } from "./device-wire.ts";

const DEVICE = "/dev/kmsg";

/** Each read of it is one record, from the oldest that the kernel has kept. */
export function openKernelLog(): DeviceWire {
  try {
    return new DeviceWire(openSync(DEVICE, constants.O_RDONLY | constants.O_NONBLOCK));
  } catch (error) {
    throw new Refusal(`${DEVICE}: ${causeOf(error)}; set the sysctl kernel.dmesg_restrict to 0`);
  }
}

/** `priority,number,microseconds,flags;text`, as dmesg shows it. The kernel has escaped what is not printable. */
export function lineOfRecord(record: Buffer): string {
  const [, microseconds = "0", text = ""] = /^\d+,\d+,(\d+)[^;]*;(.*)/.exec(record.toString("latin1")) ?? [];
  return `[${(Number(microseconds) / 1e6).toFixed(6).padStart(12)}] ${text}`;
}
