/**
 * Draws an SVG at the size that is wanted, so it is sharp on any screen. The renderer runs in WebAssembly
 * with no access to files: a drawing cannot link to anything outside itself.
 */
import { readFileSync } from "node:fs";
import { initWasm, Resvg, type ResvgRenderOptions } from "@resvg/resvg-wasm";
import { MAX_SIDE, type Size } from "../../base/geometry.ts";
import { packagePath } from "../../base/package.ts";
import { quoted } from "../../base/printable.ts";
import { causeOf, type Refusal } from "../../base/refusal.ts";
import { decodeText } from "../../base/text-file.ts";
import { optimisingLate } from "../../base/wasm-tiering.ts";
import { scaledSize } from "../fit.ts";
import { type Bitmap, Image } from "../image.ts";
import { FONT_FILES } from "../text/font.ts";
import { formatOf } from "./formats.ts";
import { endOfPrologue } from "./head.ts";
import { areaOf, MAX_MEGAPIXELS, MIB, overBudget, PIXEL_BYTES } from "./limits.ts";
import { cutShort, damaged, LineRefusal, lineAt, type Picture, type Plan, type Request } from "./picture.ts";

const NAMESPACE = "http://www.w3.org/2000/svg";

/** The renderer's code and tables; for each pixel, its canvas and the copy that it hands out. */
const [RENDERER_BYTES, BYTES_PER_PIXEL] = [8 * MIB, 8];

const ROOM_FOR_ROUNDING = 0.95;

/** It unpacks an embedded picture whole, and then converts it. */
const EMBEDDED_BYTES_PER_PIXEL = 11;

/** Optimising the renderer at once costs 50 MiB, and more time than a theme's drawings. */
const RENDERER_BUDGET = 2_000_000_000;

let started: Promise<void> | undefined;

function withDrawing<T>(
  source: string,
  options: ResvgRenderOptions,
  use: (drawing: InstanceType<typeof Resvg>) => T,
): T {
  const drawing = new Resvg(source, options);
  try {
    return use(drawing);
  } finally {
    drawing.free();
  }
}

function unpremultiply(rgba: Uint8Array): void {
  for (let index = 0; index < rgba.length; index += 4) {
    const alpha = rgba[index + 3] as number;
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = index; channel < index + 3; channel++) {
      rgba[channel] = Math.min(255, Math.round(((rgba[channel] as number) * 255) / alpha));
    }
  }
}

/** As the renderer wants it. A drawing that was copied out of a web page names no namespace. */
function sourceOf(bytes: Buffer): string {
  const text = decodeText(bytes).text.replace(/^\s*<\?xml[^>]*>/, (found) => found.replace(/[^\n]/g, ""));
  const start = endOfPrologue(text);
  const root = text.slice(start).replace(/^\s*<svg(?![^>]*\sxmlns\s*=)(?=[\s>])/, `$& xmlns="${NAMESPACE}"`);
  return text.slice(0, start) + root;
}

/** The memory that the pictures within a drawing take to unpack. Refuses a link to any other. */
async function embeddedMemory(source: string, request: Request): Promise<number> {
  let pixels = 0;
  for (const { 1: link = "", index } of source.matchAll(/<image\b[^>]*?href\s*=\s*["'](?!#)([^"']*)/g)) {
    if (!link.startsWith("data:"))
      throw new LineRefusal(
        `the drawing links to ${quoted(link)}; embed that picture in it`,
        lineAt(source, index),
      );
    if (!/^data:image\/(png|jpe?g|gif);base64,/.test(link)) continue;
    const bytes = Buffer.from(link.slice(link.indexOf(",") + 1).replace(/&#\w+;/g, ""), "base64");
    const open = await formatOf(bytes).load();
    pixels += areaOf(await open(bytes, request));
  }
  return EMBEDDED_BYTES_PER_PIXEL * pixels;
}

/** The parser's messages end with a line and a column. */
function refusalOf(error: unknown, source: string): Refusal {
  const isClosed = /<\/(\w+:)?svg\s*>|<(\w+:)?svg\b[^<]*\/>/i.test(source);
  if (!isClosed) return cutShort("SVG");
  const cause = causeOf(error).replace(/^SVG data parsing failed cause /, "");
  const line = / at (\d+):\d+/.exec(cause)?.[1];
  return damaged("SVG", cause.replace(/ at \d+:\d+/, ""), line === undefined ? undefined : Number(line));
}

function render(source: string, zoom: number, wanted: Size): Image {
  const fontBuffers = source.includes("<text")
    ? Object.values(FONT_FILES).map((file) => readFileSync(file))
    : [];
  const options: ResvgRenderOptions = {
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers, defaultFontFamily: "Inter", sansSerifFamily: "Inter" },
  };
  const picture = withDrawing(source, options, (drawing) => drawing.render());
  try {
    const { width, height, pixels } = picture;
    unpremultiply(pixels);
    // Rounding can leave a row or column too many. Scaling it away would blur everything.
    const nearlyRight = width - wanted.width <= 1 && height - wanted.height <= 1;
    const bitmap = { width, height, rgba: pixels };
    return Image.fromBitmap(nearlyRight ? trimmed(bitmap, wanted) : bitmap);
  } finally {
    picture.free();
  }
}

/** Much of a drawing that covers an area may be cropped away. It is drawn as large as may be, and then scaled. */
function affordable(size: Size, memory: number): Size {
  const pixels = Math.min(memory / (BYTES_PER_PIXEL + PIXEL_BYTES), MAX_MEGAPIXELS * 1e6);
  const most = Math.min(MAX_SIDE / Math.max(size.width, size.height), Math.sqrt(pixels / areaOf(size)));
  return most < 1 ? scaledSize(size, { mode: "zoom", factor: ROOM_FOR_ROUNDING * most }) : size;
}

function naturalSize(source: string): Size {
  try {
    return withDrawing(source, {}, ({ width, height }) => ({ width, height }));
  } catch (error) {
    throw refusalOf(error, source);
  }
}

export async function openSvg(bytes: Buffer, request: Request): Promise<Picture> {
  const source = sourceOf(bytes);
  const fixedMemory = RENDERER_BYTES + 4 * source.length + (await embeddedMemory(source, request));
  if (fixedMemory > request.memory)
    throw overBudget("this SVG drawing", fixedMemory, request.memory, "save it as a JPEG or PNG");
  started ??= optimisingLate(RENDERER_BUDGET, () =>
    initWasm(readFileSync(packagePath("build/assets/resvg.wasm"))),
  );
  await started;

  const natural = naturalSize(source);
  const plan = (scaled: Size, allowed: number): Plan => {
    const wanted = request.fit.mode === "cover" ? affordable(scaled, allowed - fixedMemory) : scaled;
    const zoom = Math.max(wanted.width / natural.width, wanted.height / natural.height);
    const size = scaledSize(natural, { mode: "zoom", factor: zoom });
    const memory = fixedMemory + BYTES_PER_PIXEL * areaOf(size);
    return { size, memory, remedy: "show it smaller", decode: () => render(source, zoom, wanted) };
  };
  return { ...natural, plan };
}

function trimmed(bitmap: Bitmap, size: Size): Bitmap {
  const width = Math.min(bitmap.width, size.width);
  const height = Math.min(bitmap.height, size.height);
  for (let y = 1; y < height && width < bitmap.width; y++) {
    bitmap.rgba.copyWithin(4 * y * width, 4 * y * bitmap.width, 4 * (y * bitmap.width + width));
  }
  return { width, height, rgba: bitmap.rgba.subarray(0, 4 * width * height) };
}
