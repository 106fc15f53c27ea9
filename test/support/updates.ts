import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { openTheme } from "../../src/service/session/chosen-theme.ts";
import { fileWith, folderWith } from "./files.ts";

/** A theme that is one colour all over. */
export function plainTheme(name: string, colour = "#ff0000", files = {}) {
  return {
    "theme.toml": `name = "${name}"\nversion = "1"\nbackground = "${colour}"\n`,
    "skins/page.xml": '<layout><object name="Page"/></layout>',
    ...files,
  };
}

export function tarOf(files, name = "shop.tar"): string {
  return fileWith(name, execFileSync("tar", ["-c", "-C", folderWith(files), "."], { maxBuffer: 2 ** 26 }));
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true }).sort();
}

/** Starts as `quayside run` does, on a small virtual display with a clock that the test moves. */
export async function startedKiosk(
  source: string,
  state: string,
  { width = 64, height = 48, ...options } = {},
) {
  const [clock, display, logged] = [new ManualClock(), new VirtualDisplay({ width, height }), []];
  const log = (line: string) => logged.push(line);
  const kiosk = new Kiosk({ display, clock, log, state, searchPaths: [], ...options });
  const diagnostics = new Diagnostics();
  await kiosk.updates.start(source, diagnostics, () =>
    openTheme({ source, searchPaths: [], state }, diagnostics, log),
  );
  const run = (line: string) => kiosk.commands.run(line, "admin");
  return {
    kiosk,
    clock,
    logged,
    run,
    display,
    shown: () => run("Status").theme.name,
    lastUpdate: () => run("Status").lastUpdate,
    stored: () => readdirSync(join(state, "themes")).filter((name) => !name.includes(".")),
    install: (files, more = {}) => kiosk.updates.install({ name: "shop.tar", source: tarOf(files), ...more }),
    colour: () => display.surface.toBitmap().rgba.slice(0, 3).join(),
    stop() {
      kiosk.dispose();
      display.dispose();
    },
  };
}
