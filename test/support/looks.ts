import assert from "node:assert/strict";
import { after } from "node:test";
import { ManualClock } from "../../src/base/clock.ts";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Owner } from "../../src/base/owner.ts";
import { VirtualDisplay } from "../../src/device/display/virtual-display.ts";
import { ImageManager } from "../../src/graphics/image-manager.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { Kiosk } from "../../src/service/kiosk.ts";
import { Frame } from "../../src/shell/frame/frame.ts";
import { IconTile } from "../../src/shell/frame/icon-tile.ts";
import { FrameKit } from "../../src/shell/frame/kit.ts";
import { Artwork } from "../../src/skin/artwork.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";
import { CACHED } from "./kiosk.ts";

export const DECOR = { title: true, handles: true, vertical: false, hiddenButtons: [] };
export const FOCUSED = { focused: true, sticky: false, shaded: false };
export const STICKY = { focused: false, sticky: true, shaded: false };

/** One for all stages, since each starts a thread to decode on. */
const images = new ImageManager();
after(() => images.dispose());

const keywordsRead = new Set<string>();

/** Those of a table that work, and that no test of this file has yet put in a theme. */
export function untested(table): string[] {
  return Object.keys(table).filter((name) => typeof table[name] !== "string" && !keywordsRead.has(name));
}

/** A picture of upright stripes, each `width` wide. */
export function stripesSvg(colours: string[], width = 4, height = 4): string {
  const stripes = colours.map(
    (colour, index) => `<rect x="${index * width}" width="${width}" height="${height}" fill="${colour}"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${colours.length * width}" height="${height}">${stripes.join("")}</svg>`;
}

export function assertNear(actual: number, expected: number, message = "", tolerance = 3) {
  const apart = [16, 8, 0].map((shift) => Math.abs(((actual >> shift) & 255) - ((expected >> shift) & 255)));
  assert.ok(
    Math.max(...apart) <= tolerance,
    `${message} ${actual.toString(16)} is not ${expected.toString(16)}`,
  );
}

/** A theme, the files of one, or the text of its look. */
export function themeOf(source, search: string[] = []) {
  const diagnostics = new Diagnostics();
  const files = typeof source === "string" && !source.startsWith("/") ? { look: source } : source;
  for (const text of typeof files === "string" ? [] : Object.values(files))
    for (const word of String(text).match(/^\s*\w+/gm) ?? []) keywordsRead.add(word.trim());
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
  const kiosk = new Kiosk({ display, clock, log() {}, ...CACHED });
  const owner = new Owner();
  t.after(() => {
    owner.dispose();
    kiosk.dispose();
    display.dispose();
  });
  await kiosk.show(read.theme, read.diagnostics);
  const artwork = owner.own(new Artwork(scale, screen, images, read.diagnostics));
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
    /** How many pixels of an area have this colour. */
    count(colour: number, area = { x: 0, y: 0, width, height }) {
      const { rgba } = picture();
      const pixels = Buffer.from(rgba.buffer, rgba.byteOffset, rgba.length);
      let found = 0;
      for (let y = area.y; y < area.y + area.height; y++)
        for (let x = area.x; x < area.x + area.width; x++)
          found += Number(pixels.readUIntBE(4 * (y * width + x), 3) === colour);
      return found;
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

/** Draws a real look's window, flat and upright, and an icon. Returns the keywords that it did not know. */
export async function showOff(t, source, search: string[]): Promise<string[]> {
  const stage = await stageWith(t, source, { width: 320, height: 200, search });
  const ground = Buffer.from(stage.picture().rgba);
  for (const vertical of [false, true]) {
    const frame = await stage.frame({ vertical });
    frame.content.visible = false;
    assert.ok(!ground.equals(stage.picture().rgba), "the frame draws");
    assert.ok(frame.kit.materials.faces.length >= 2, "it has buttons");
    frame.dispose();
  }
  stage.show(await IconTile.load(stage.look, { title: "Map", showsTitle: true }, stage.workshop));
  assert.ok(!ground.equals(stage.picture().rgba), "the icon draws");
  return stage.messages().flatMap((message) => /^unknown keyword "(.*?)"/.exec(message)?.[1] ?? []);
}
