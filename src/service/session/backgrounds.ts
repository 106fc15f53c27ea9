import { Diagnostics } from "../../base/diagnostics.ts";
import type { Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { type Choices, chosenPicture } from "../../theme/choices.ts";
import type { Theme } from "../../theme/theme.ts";
import type { Session } from "./session.ts";

/** Textures that are made to repeat are no larger. A photo for a screen is. */
const MAX_TILE_SIDE = 512;
/** The most that a JPEG decoder shrinks by itself, so a photo is checked at little cost. */
const SHRINK = 8;

/** Decodes a picture, and refuses one that cannot be shown. Returns its size, to within `SHRINK` pixels. */
export async function checkPicture(file: string, { host }: Session, theme: Theme): Promise<Size> {
  const screen = { width: host.scene.width, height: host.scene.height };
  try {
    const { script = false } = chosenPicture(file, theme, new Diagnostics());
    const loaded = await host.images.load(file, { mode: "zoom", factor: 1 / SHRINK }, { script, screen });
    return consume(loaded, ({ image }) => ({ width: SHRINK * image.width, height: SHRINK * image.height }));
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${file}: ${error.message}`) : error;
  }
}

/** A small picture is repeated, and any other covers the screen. `theme` is the one that it will be shown in. */
export async function backgroundChoice(
  file: string,
  session: Session,
  theme: Theme = session.current.theme,
): Promise<Choices> {
  const { width, height } = await checkPicture(file, session, theme);
  const { scene } = session.host;
  const fillsScreen = width + SHRINK > scene.width && height + SHRINK > scene.height;
  const isTile = Math.max(width, height) <= MAX_TILE_SIDE && !fillsScreen && !/\.svgz?$/i.test(file);
  return isTile ? { background: undefined, tile: file } : { background: file, tile: undefined };
}
