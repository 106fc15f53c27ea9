import { parseSize, type Size } from "../../base/geometry.ts";
import type { Applet, AppletKind } from "./applets.ts";

export interface ClockOptions {
  readonly digital: boolean;
  readonly twelveHours: boolean;
  readonly seconds: boolean;
}

const DOCK_SIZE: Size = { width: 64, height: 64 };
const WINDOW_SIZE: Size = { width: 200, height: 200 };
/** Programs that were made for a dock, and show figures. */
const DIGITAL_NAMES: readonly string[] = [
  "asclock",
  "wmclock",
  "wmclockmon",
  "wmitime",
  "wmCalClock",
  "dclock",
];

/** The size in an X11 program's `-geometry 48x48-1-1`. */
function sizeAmong(words: readonly string[]): Size | undefined {
  const geometry = words.find((_, index) => /^-g(eom(etry)?)?$/i.test(words[index - 1] ?? ""));
  const size = /^=?(\d+x\d+)/i.exec(geometry ?? "")?.[1];
  return size === undefined ? undefined : parseSize(size);
}

/** The programs that it stands in for have many more options, for colours and shapes, which it passes over. */
function make(words: readonly string[], name: string): Applet {
  const has = (option: RegExp): boolean => words.some((word) => option.test(word));
  const isForDock = DIGITAL_NAMES.some((known) => known.toLowerCase() === name.toLowerCase());
  const options: ClockOptions = {
    digital: has(/^-(d|digital)$/i) || (isForDock && !has(/^-analog(ue)?$/i)),
    twelveHours: has(/^-(12|twelve)$/i),
    seconds: has(/^-seconds$/i),
  };
  return {
    name,
    className: "Clock",
    naturalSize: sizeAmong(words) ?? (isForDock ? DOCK_SIZE : WINDOW_SIZE),
    build: async (size, workshop) => (await import("./clock-face.ts")).buildClock(size, options, workshop),
  };
}

export const CLOCK_APPLET: AppletKind = {
  names: ["Clock", "xclock", "oclock", "rclock", "astime", "wmtime", ...DIGITAL_NAMES],
  make,
};
