import { BLACK, type Colour, channelsOf, WHITE } from "../graphics/colour.ts";
import type { Dock } from "./dock.ts";
import type { Style } from "./style.ts";
import { twoColourTexture } from "./textures.ts";

export const PIXMAP_TYPE = 128;
/** The greys of a NeXT tile. */
const BUILT_IN_TILE = [0xffa6a6b6, 0xff515561] as const;
/** Of green, which makes most of a colour's brightness. */
const LIGHT_GROUND = 150;

/** These keywords give labels no colour, so they get the one that can be read. */
function inkOn(grounds: readonly Colour[]): Colour {
  const greens = grounds.map((ground) => channelsOf(ground)[2]);
  return Math.min(...greens) > LIGHT_GROUND ? BLACK : WHITE;
}

/** The tile that the keywords from before MyStyle describe; with none of them, Wharf's own. */
export function oldTileStyle({ oldTile }: Dock): Style {
  const {
    textureType,
    pixmap,
    backColour = BUILT_IN_TILE[0],
    gradientEnds: [from, to] = BUILT_IN_TILE,
  } = oldTile;
  if (pixmap && (textureType ?? PIXMAP_TYPE) === PIXMAP_TYPE) {
    return { backColour, texture: { kind: "picture", picture: pixmap, fit: "tile", opacity: 1 } };
  }
  if (textureType === 0) return { backColour, foreColour: inkOn([backColour]) };
  const type = textureType === undefined || textureType === PIXMAP_TYPE ? 1 : textureType;
  return { backColour, foreColour: inkOn([from, to]), texture: twoColourTexture(type, from, to) };
}
