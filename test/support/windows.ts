import { zipSync } from "fflate";
import { encodePng } from "../../src/graphics/codecs/png.ts";
import { Image } from "../../src/graphics/image.ts";
import { Typesetter } from "../../src/graphics/text/typesetter.ts";
import { Desktop } from "../../src/scene/windows/desktop.ts";
import { fileWith } from "./files.ts";
import { kioskWith } from "./kiosk.ts";
import { bitmapOf, pixelAt } from "./pictures.ts";

export const [RED, GREEN, BLUE, YELLOW] = [0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffff00];
export const GROUND = 0xff2b3a4e;

const channels = (colour: number) => [(colour >> 16) & 255, (colour >> 8) & 255, colour & 255, colour >>> 24];

/** In upright stripes of equal width. */
export function pngOf(width: number, height: number, ...colours: number[]) {
  return encodePng(
    bitmapOf(width, height, (x) => channels(colours[Math.floor((x * colours.length) / width)])),
  );
}

export function zipOf(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    new Uint8Array(Buffer.from(content)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: new Date(2026, 0, 1) }));
}

export function colourAt(bitmap, x: number, y: number): number {
  const [red, green, blue, alpha] = pixelAt(bitmap, x, y);
  return ((alpha << 24) | (red << 16) | (green << 8) | blue) >>> 0;
}

/** A kiosk, with a finger, a mouse and a keyboard. */
export async function seatedKiosk(t, files, options = {}) {
  const bench = await kioskWith(t, files, options);
  const { kiosk, clock, touch } = bench;
  return {
    ...bench,
    at(x: number, y: number) {
      kiosk.frames.drawNow();
      return colourAt(bench.picture(), x, y);
    },
    tapAt(x: number, y: number) {
      touch("down", { x, y });
      touch("up", { x, y });
    },
    /** Too slowly for a swipe. */
    drag(x: number, y: number, toX: number, toY: number) {
      touch("down", { x, y });
      touch("move", { x: toX, y: toY });
      clock.advance(700);
      touch("up", { x: toX, y: toY });
    },
    mouse: (x: number, y: number, type = "move") =>
      kiosk.input({ type, id: type === "move" ? 0 : 7, x, y, time: clock.now(), source: "mouse" }),
    key: (name: string, down: boolean) =>
      kiosk.input({ type: "key", key: `KEY_${name}`, down, time: clock.now() }),
  };
}

export async function desktopWith(t, { scale = 1, files = { "theme.toml": "" } } = {}) {
  const bench = await seatedKiosk(t, files);
  const { scene, images, clock } = bench.kiosk;
  const desktop = new Desktop({ scene, images, clock, scale, typesetter: await Typesetter.load() });
  t.after(() => desktop.dispose());
  const solid = (colour: number, side = 100, radius = 0) =>
    desktop.pictureOf(Image.solid({ width: side * scale, height: side * scale }, colour, radius * scale));
  return {
    ...bench,
    desktop,
    solid,
    load: (name: string, content, options?) => desktop.loadPicture(fileWith(name, content), options),
    /** A window of one colour, 100 pixels a side at 100, 100. */
    square(colour: number, options = {}) {
      const window = desktop.createWindow({ x: 100, y: 100, ...options });
      window.setBackground(solid(colour));
      return window;
    },
  };
}
