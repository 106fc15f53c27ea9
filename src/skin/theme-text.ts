import type { Place } from "../base/diagnostics.ts";
import { intersect, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { type Font, scaleFont } from "../graphics/text/font.ts";
import { shadowReach, type TextStyle } from "../graphics/text/text-style.ts";
import { TextLayer } from "../scene/text-layer.ts";
import type { ThemeLanguages } from "../theme/languages.ts";
import type { Workshop } from "./workshop.ts";

/** Enough to tell the script by. */
const MAX_NAMED_CHARACTERS = 5;
/** About half a pixel of body text. Each step sets the text once more. */
const ZOOM_STEP = 0.04;

function described(cluster: string): string {
  const code = (cluster.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `${quoted(cluster)} (U+${code})`;
}

/** Ties a font's files to the theme, and warns of what it cannot draw of the theme's own words. */
export function useFont(font: Font, words: string, at: Place, { typesetter, owner, warn }: Workshop): void {
  if (font.face || font.fallbacks) owner.own(typesetter.hold(font));
  const missing = typesetter.undrawable(words, font);
  if (missing.length === 0) return;
  const named = missing.slice(0, MAX_NAMED_CHARACTERS).map(described).join(", ");
  const more =
    missing.length > MAX_NAMED_CHARACTERS ? ` and ${missing.length - MAX_NAMED_CHARACTERS} more` : "";
  warn(at, `no font can draw ${named}${more}; add a font for this text to the theme, and name it`);
}

/** Warns of each string, in any language, that the theme's fonts cannot draw. */
export function checkStrings(languages: ThemeLanguages | undefined, workshop: Workshop): void {
  if (!languages || workshop.owner.disposed) return;
  for (const { file, strings, lines } of languages.all) {
    for (const [key, line] of Object.entries(lines))
      useFont(languages.font, strings[key] ?? "", { file, line }, workshop);
  }
}

/** The style with the largest font, down to `minZoom` of its own, in which all of the text fits the box. */
export function shrunkToFit(
  text: string,
  style: TextStyle,
  box: Size,
  minZoom: number,
  { typesetter }: Workshop,
): TextStyle {
  const zoomed = (zoom: number): TextStyle =>
    zoom === 1 ? style : { ...style, font: scaleFont(style.font, zoom) };
  for (let zoom = 1; zoom > minZoom; zoom -= ZOOM_STEP) {
    const tried = zoomed(zoom);
    const { width, height, lines } = typesetter.layOut(
      text,
      { ...tried, ellipsis: "none" },
      { width: box.width },
    );
    if (width <= box.width && (lines.length === 1 || height <= box.height)) return tried;
  }
  return zoomed(minZoom);
}

/** A layer that sets text in `box`, and covers as much more of its parent as its shadow or overflow needs. */
export function textLayerIn(
  parent: Size,
  box: Rect,
  name: string,
  style: TextStyle,
  { typesetter }: Workshop,
): TextLayer {
  const reach = style.clip === false ? Math.max(parent.width, parent.height) : shadowReach(style);
  if (reach === 0) return new TextLayer(name, box, style, typesetter);
  const grown = {
    x: box.x - reach,
    y: box.y - reach,
    width: box.width + 2 * reach,
    height: box.height + 2 * reach,
  };
  const bounds = intersect(grown, rectOf(parent)) ?? box;
  return new TextLayer(name, bounds, style, typesetter, {
    left: box.x - bounds.x,
    top: box.y - bounds.y,
    right: bounds.x + bounds.width - box.x - box.width,
    bottom: bounds.y + bounds.height - box.y - box.height,
  });
}
