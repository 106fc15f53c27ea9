import { Diagnostics } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { Codecs } from "../graphics/codecs/codecs.ts";
import { LineRefusal } from "../graphics/codecs/picture.ts";
import { type Fit, NATURAL_SIZE } from "../graphics/fit.ts";
import type { Bitmap } from "../graphics/image.ts";
import { ImageManager } from "../graphics/image-manager.ts";
import { readScheme } from "../theme/scheme-reader.ts";
import { logWarnings, refusalFor, save } from "./output.ts";

export interface ImageOptions {
  readonly output: { readonly file: string; readonly format: "PNG" | "JPEG" };
  readonly fit?: Size;
  readonly quality?: number;
  readonly gamma?: number;
  /** In bytes. */
  readonly memory?: number;
  readonly scheme?: string;
  readonly search: readonly string[];
}

/** Reads a picture as the kiosk would, and writes it as a PNG or a JPEG. */
export async function convertImage(file: string, options: ImageOptions): Promise<void> {
  const { output, quality, gamma, memory, search: searchPaths } = options;
  const fit: Fit = options.fit ? { mode: "contain", ...options.fit } : NATURAL_SIZE;
  const diagnostics = new Diagnostics();
  const colours = options.scheme === undefined ? undefined : readScheme(options.scheme, diagnostics);
  if (diagnostics.errors.length > 0) throw refusalFor(diagnostics);
  const owner = new Owner();
  try {
    const codecs = owner.own(new Codecs(undefined, memory));
    const images = owner.own(new ImageManager({ codecs, gamma, searchPaths, colours, diagnostics }));
    const { image } = await images.load(file, fit).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`${file}:${error instanceof LineRefusal ? error.line : 1}: ${error.message}`);
    });
    const bitmap = (): Bitmap => image.toBitmap();
    const encoded =
      output.format === "JPEG" ? codecs.encodeJpeg(bitmap, { quality }) : codecs.encodePng(bitmap);
    save(output.file, await encoded);
  } finally {
    owner.dispose();
    logWarnings(diagnostics);
  }
}
