import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseInteger } from "../../base/values.ts";

const USUAL_BAUD = 115_200;
const USUAL_FRAMING = "8N1";
/** From a teletype's to the fastest USB adapter's. */
const [MIN_BAUD, MAX_BAUD] = [50, 12_000_000];

export interface PortName {
  readonly path: string;
  /** 0 keeps the speed that the port has. */
  readonly baud: number;
  /** Data bits, parity and stop bits, as in `8N1`. */
  readonly framing: string;
}

/** The port that the kernel prints on, at the kernel's speed. */
export const CONSOLE_PORT: PortName = { path: "/dev/console", baud: 0, framing: USUAL_FRAMING };

/** Reads `DEVICE`, `DEVICE:BAUD` or `DEVICE:BAUD:8N1`. The names in /dev/serial/by-path have colons of their own. */
export function parsePortName(text: string): PortName {
  const [, path, baud, framing = USUAL_FRAMING] =
    /^(\.{0,2}\/.+?)(?:[:,] ?(\d+)(?:[:, ](\w{3}))?)?$/.exec(text.trim()) ?? [];
  if (path === undefined || /[:,]\w*$/.test(path))
    throw new Refusal(`${quoted(text)} is not a port such as /dev/ttyUSB0 or /dev/ttyUSB0:9600`);
  if (!/^[78][NEO][12]$/i.test(framing))
    throw new Refusal(`${quoted(framing)} is not data bits, parity and stop bits, such as 8N1 or 7E1`);
  return {
    path,
    baud: baud === undefined ? USUAL_BAUD : parseInteger(baud, MIN_BAUD, MAX_BAUD),
    framing: framing.toUpperCase(),
  };
}

export function formatPortName({ path, baud, framing }: PortName): string {
  return baud === 0 ? "console" : `${path}:${baud}:${framing}`;
}
