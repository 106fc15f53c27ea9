import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";

/** A clock whose date can be set without moving its timers, as a real one's can. */
export class SettableClock extends ManualClock {
  private shift = 0;

  date() {
    return new Date(super.date().getTime() + this.shift);
  }

  /** In local time, like `2026-06-05T12:00`. */
  set(time: string) {
    this.shift += new Date(time).getTime() - this.date().getTime();
  }

  runTo(time: string) {
    this.advance(new Date(time).getTime() - this.date().getTime());
  }
}

/** Until the test ends. */
export function useZone(t, zone: string) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  t.after(() => {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  });
}

/** A theme of this theme.toml and one skin, and what reading it has to say, each as `line: message`. */
export function themeOf(manifest: string) {
  const diagnostics = new Diagnostics();
  const files = { "theme.toml": manifest, "skins/a.xml": '<layout><object name="Page"/></layout>' };
  const theme = readTheme(folderWith(files), [], diagnostics);
  const faults = [...diagnostics.errors, ...diagnostics.warnings];
  return { theme, faults: faults.map(({ line, message }) => `${line}: ${message}`) };
}
