import type { Diagnostics, Place } from "../base/diagnostics.ts";
import { Refusal } from "../base/refusal.ts";
import { Codecs } from "../graphics/codecs/codecs.ts";
import type { Fit } from "../graphics/fit.ts";
import { skinsIn } from "./skin.ts";
import type { Slideshow } from "./slideshow.ts";
import type { Theme } from "./theme.ts";

/** The whole file is read at any size, and a JPEG is read fastest at a small one. */
const THUMBNAIL: Fit = { mode: "contain", width: 64, height: 64 };

/** Those of the backdrop come first, and then those of the pages. */
export function slideshowsOf({ backdrop, desks, overlay, objects }: Theme): (Slideshow & { at: Place })[] {
  return [backdrop, ...desks.map(({ skin }) => skin), overlay, ...objects]
    .flatMap((skin) => (skin ? skinsIn(skin) : []))
    .flatMap(({ widget, at }) => (widget?.kind === "slideshow" ? [{ ...widget, at }] : []));
}

export function slideFoldersOf(theme: Theme): string[] {
  return [...new Set(slideshowsOf(theme).map(({ folder }) => folder))];
}

export interface SlideCheck {
  /** By default all. */
  readonly only?: readonly string[] | undefined;
  /** It stops after so many, once one has been read. */
  readonly enough?: number;
  /** As for `Codecs`. */
  readonly memory?: number | undefined;
  readonly signal?: AbortSignal;
}

/**
 * A kiosk meets a bad slide only when its turn comes. This warns of each now, in the same words, and returns how
 * many it could read.
 */
export async function checkSlides(
  theme: Theme,
  diagnostics: Diagnostics,
  { only, enough = Number.POSITIVE_INFINITY, memory, signal }: SlideCheck = {},
): Promise<number> {
  const wanted = only && new Set(only);
  const places = new Map<string, Place>();
  for (const { slides, at } of slideshowsOf(theme)) {
    for (const { file } of slides) if (!places.has(file) && (wanted?.has(file) ?? true)) places.set(file, at);
  }
  const codecs = new Codecs(undefined, memory);
  let [tried, read] = [0, 0];
  try {
    for (const [file, at] of places) {
      if (read > 0 && tried >= enough) break;
      signal?.throwIfAborted();
      tried++;
      try {
        await codecs.loadBitmap(file, THUMBNAIL, { script: false });
        read++;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        diagnostics.warn(at, `${file}: ${error.message}`);
      }
    }
  } finally {
    codecs.dispose();
  }
  return read;
}
