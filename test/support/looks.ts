import assert from "node:assert/strict";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Owner } from "../../src/base/owner.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { Frame } from "../../src/shell/frame/frame.ts";
import { FrameKit } from "../../src/shell/frame/kit.ts";
import { Artwork } from "../../src/skin/artwork.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";

export const DECOR = { title: true, handles: true, vertical: false, hiddenButtons: [] };
export const FOCUSED = { focused: true, sticky: false, shaded: false };
export const STICKY = { focused: false, sticky: true, shaded: false };

/** A theme, the files of one, or the text of its look. */
export function themeOf(source, search: string[] = []) {
  const diagnostics = new Diagnostics();
  const files = typeof source === "string" && !source.startsWith("/") ? { look: source } : source;
  const theme = readTheme(typeof files === "string" ? files : folderWith(files), search, diagnostics);
  assert.deepEqual(diagnostics.errors, []);
  const warnings = () =>
    diagnostics.warnings.filter(({ message }) => !message.startsWith("this theme shows only"));
  return { theme, look: theme.look, diagnostics, warnings, messages: () => warnings().map((w) => w.message) };
}

/** A theme on a screen, with what it takes to put frames and icons on it. */
export async function stageWith(t, source, { width = 320, height = 200, scale = 1, search = [] } = {}) {
  const read = themeOf(source, search);
  const screen = { width, height };
  const clock = new ManualClock(new Date(2026, 5, 5, 10, 9));
  const display = new VirtualDisplay(screen, {});
  const kiosk = new Kiosk({ display, clock, log() {} });
  const owner = new Owner();
  t.after(() => {
    owner.dispose();
    kiosk.dispose();
    display.dispose();
  });
  await kiosk.show(read.theme, read.diagnostics);
  const artwork = owner.own(new Artwork(scale, screen, kiosk.images, read.diagnostics));
  const workshop = { screen, artwork, owner, clock, typesetter: await Typesetter.load() };

  const show = (node) => {
    kiosk.scene.open(owner.own(node), "notice");
    return node;
  };
  const picture = () => {
    kiosk.frames.drawNow();
    return display.surface.toBitmap();
  };
  return {
    ...read,
    kiosk,
    workshop,
    show,
    picture,
    /** As 0xRRGGBB. */
    colourAt(x: number, y: number) {
      const { rgba } = picture();
      const at = 4 * (y * width + x);
      return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
    },
    /** With a white client. */
    async frame(decor = {}, bounds = { x: 0, y: 0, width, height }, title = "Timetable") {
      const frame = new Frame(
        await FrameKit.load(read.look, { ...DECOR, ...decor }, workshop),
        title,
        bounds,
      );
      frame.content.add(new FillLayer("client", { x: 0, y: 0, width: 4000, height: 4000 }, 0xffffffff));
      return show(frame);
    },
  };
}
