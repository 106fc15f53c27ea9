import type { Size } from "../../base/geometry.ts";
import type { Artwork } from "../../skin/artwork.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Dock } from "../../theme/dock.ts";
import { oldTileStyle } from "../../theme/dock-tile.ts";
import type { Style } from "../../theme/style.ts";
import { Balloon } from "../balloon.ts";

const WHARF_BUTTON: Size = { width: 64, height: 64 };

/** The styles of one button. */
export interface TileStyles {
  readonly plain: Style;
  /** Under the mouse, or with the keyboard's focus. */
  readonly focused: Style | undefined;
  /** It leads to the current desk. */
  readonly active: Style | undefined;
  /** Under a finger, or with its folder open. */
  readonly pressed: Style | undefined;
}

/** A dock's options, with its styles found and its lengths in screen pixels. */
export interface DockLook {
  readonly dock: Dock;
  /** For the first, third and so on; and for those between. */
  readonly odd: TileStyles;
  readonly even: TileStyles;
  /** Behind all the buttons of the dock, and of each folder. */
  readonly panel: Style | undefined;
  readonly balloon: Balloon | undefined;
  readonly buttonSize: Size;
  readonly spacing: number;
}

/** An equal share of the size that the dock's geometry gives. */
function shareOf({ size, buttons, lanes, horizontal, spacing }: Dock): Size | undefined {
  if (!size) return undefined;
  const perLane = Math.ceil(buttons.length / lanes);
  const share = (length: number, count: number): number => Math.floor((length - spacing) / count) - spacing;
  return {
    width: share(size.width, horizontal ? perLane : lanes),
    height: share(size.height, horizontal ? lanes : perLane),
  };
}

async function buttonSizeOf(dock: Dock, { texture }: Style, artwork: Artwork): Promise<Size> {
  const given = dock.buttonSize ?? shareOf(dock);
  const pixmap =
    !given && !dock.stretchesBackground && texture?.kind === "picture" && texture.fit === "tile"
      ? await artwork.picture(texture.picture)
      : undefined;
  return pixmap ? { width: pixmap.width, height: pixmap.height } : artwork.size(given ?? WHARF_BUTTON);
}

function over(base: Style, style: Style | undefined): Style | undefined {
  return style && { ...base, ...(style.backColour !== undefined && { texture: undefined }), ...style };
}

export async function lookOf(
  dock: Dock,
  styles: ReadonlyMap<string, Style>,
  workshop: Workshop,
): Promise<DockLook> {
  const { artwork } = workshop;
  const ownStyle = (part: string): Style | undefined => styles.get(`*${dock.name}${part}`.toLowerCase());
  const styleOf = (part: string): Style | undefined =>
    ownStyle(part) ?? styles.get(`*Wharf${part}`.toLowerCase());
  const hasOldTile = Object.keys(dock.oldTile).length > 0;
  const tile = dock.colorset?.style ?? (hasOldTile ? ownStyle : styleOf)("Tile") ?? oldTileStyle(dock);
  const variantsOf = (plain: Style, focused: Style | undefined): TileStyles => ({
    plain,
    focused: over(plain, focused),
    active: over(plain, styleOf("ActiveTile")),
    pressed: over(plain, styleOf("PressedTile")),
  });
  const oddTile = over(tile, styleOf("OddTile"));
  // The manual has one spelling and the program the other.
  const oddFocused = styleOf("OddFocusedTile") ?? styleOf("FocusedOddTile");
  return {
    dock,
    odd: variantsOf(oddTile ?? tile, oddFocused ?? (oddTile ? undefined : styleOf("FocusedTile"))),
    even: variantsOf(tile, styleOf("FocusedTile")),
    panel: styleOf("Panel"),
    balloon: Balloon.of(dock.balloon, styles, [`*${dock.name}Balloon`, "*WharfBalloon"], workshop),
    buttonSize: await buttonSizeOf(dock, tile, artwork),
    spacing: artwork.pixels(dock.spacing),
  };
}
