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

/** A kiosk meets a bad slide only when its turn comes. This warns of each now, in the same words. */
export async function checkSlides(theme: Theme, diagnostics: Diagnostics): Promise<void> {
  const places = new Map<string, Place>();
  for (const { slides, at } of slideshowsOf(theme))
    for (const { file } of slides) places.set(file, places.get(file) ?? at);
  const codecs = new Codecs();
  try {
    for (const [file, at] of places) {
      await codecs.load(file, THUMBNAIL, { script: false }).then(
        (image) => image.dispose(),
        (error) => {
          if (!(error instanceof Refusal)) throw error;
          diagnostics.warn(at, `${file}: ${error.message}`);
        },
      );
    }
  } finally {
    codecs.dispose();
  }
}
