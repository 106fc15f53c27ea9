import { Diagnostics } from "../base/diagnostics.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import type { Kiosk } from "../service/kiosk.ts";
import { readTheme } from "../theme/read-theme.ts";
import { logWarnings, print, refusalFor, save } from "./output.ts";
import { type StillOptions, withStill } from "./still.ts";
import { unpackedTheme } from "./theme-archive.ts";

export interface RenderOptions extends StillOptions {
  readonly output?: string;
  readonly do: readonly string[];
  readonly tree?: boolean;
  readonly search: readonly string[];
}

async function perform(line: string, kiosk: Kiosk): Promise<void> {
  try {
    await kiosk.commands.run(line, "admin");
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`--do ${quoted(line)}: ${error.message}`) : error;
  }
  await kiosk.settle();
}

export async function render(source: string, options: RenderOptions): Promise<void> {
  const diagnostics = new Diagnostics();
  const theme = readTheme(await unpackedTheme(source), options.search, diagnostics);
  if (!theme) throw refusalFor(diagnostics);
  await withStill(theme, options, diagnostics, async ({ kiosk, display }) => {
    for (const line of options.do) await perform(line, kiosk);
    if (!kiosk.frames.healthy)
      throw new Refusal(`${source}:1: the frame could not be drawn; try a smaller --size`);
    if (options.output) save(options.output, await kiosk.codecs.encodePng(() => display.surface.toBitmap()));
    if (options.tree) print(JSON.stringify(kiosk.scene.tree()));
  });
  logWarnings(diagnostics);
}
