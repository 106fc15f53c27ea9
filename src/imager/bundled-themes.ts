import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ManualClock } from "../base/clock.ts";
import { Diagnostics } from "../base/diagnostics.ts";
import { parseSize } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { VirtualDisplay } from "../device/display/virtual-display.ts";
import { PictureCache, unpackEntry } from "../graphics/codecs/picture-cache.ts";
import { Kiosk } from "../service/kiosk.ts";
import { SEEDED_PICTURES } from "../service/service.ts";
import { bundledThemeNames } from "../theme/bundled.ts";
import { PREPARED_THEMES, serialiseTheme } from "../theme/prepared.ts";
import { readTheme } from "../theme/read-theme.ts";
import { writeFile } from "./tools.ts";

/** The first start on any other screen prepares the pictures itself, once. */
const COMMON_SCREENS = ["800x480", "1024x600", "1280x720", "1280x800", "1920x1080", "480x800", "1080x1920"];

/** Does ahead of time what each bundled theme would need at its first start. `folder` is the package's. */
export async function prepareBundledThemes(folder: string): Promise<void> {
  // The builder's screen is not the board's.
  delete process.env.SCREEN_GAMMA;
  const seeds = join(folder, SEEDED_PICTURES);
  for (const name of bundledThemeNames()) {
    const theme = readTheme(name, [], new Diagnostics());
    if (!theme) throw new Refusal(`the theme ${name} has errors; run "quayside check ${name}"`);
    writeFile(join(folder, PREPARED_THEMES, `${name}.json`), serialiseTheme(theme));
    for (const screen of COMMON_SCREENS) {
      const display = new VirtualDisplay(parseSize(screen));
      const kiosk = new Kiosk({
        display,
        clock: new ManualClock(),
        log: console.error,
        pictures: new PictureCache(seeds),
      });
      await kiosk.show(theme, new Diagnostics());
      consume(display, () => kiosk.dispose());
    }
  }
  // The root is compressed as a whole.
  for (const path of readdirSync(seeds).map((name) => join(seeds, name)))
    writeFileSync(path, await unpackEntry(readFileSync(path)));
}
