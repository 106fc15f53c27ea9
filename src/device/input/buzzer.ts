import { closeSync, constants, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { namesIn, readSystemFile } from "../system-files.ts";
import { EV_SND, SND_BELL } from "./codes.ts";
import { INPUT_FOLDER } from "./evdev-device.ts";

/** An `input_event` starts with two longs of time, which the kernel ignores when one is written. */
const TIME_BYTES = process.arch.includes("64") ? 16 : 8;

/** Switches every buzzer that the kernel offers as an input device: pcspkr, gpio-beeper and pwm-beeper. */
export function soundBuzzers(
  on: boolean,
  classes: string = "/sys/class/input",
  devices: string = INPUT_FOLDER,
): void {
  const event = Buffer.alloc(TIME_BYTES + 8);
  event.writeUInt16LE(EV_SND, TIME_BYTES);
  event.writeUInt16LE(SND_BELL, TIME_BYTES + 2);
  event.writeInt32LE(Number(on), TIME_BYTES + 4);
  for (const name of namesIn(classes).filter((entry) => entry.startsWith("event"))) {
    const sounds = Number.parseInt(readSystemFile(join(classes, name, "device/capabilities/snd")), 16);
    if (!(sounds & (1 << SND_BELL))) continue;
    try {
      const descriptor = openSync(join(devices, name), constants.O_WRONLY | constants.O_NONBLOCK);
      try {
        writeSync(descriptor, event);
      } finally {
        closeSync(descriptor);
      }
    } catch {
      // The flash of the screen is bell enough.
    }
  }
}
