import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { WHITE } from "../../graphics/colour.ts";
import { scaledSize } from "../../graphics/fit.ts";
import type { Image } from "../../graphics/image.ts";
import { lineHeightOf } from "../../graphics/text/font.ts";
import type { TextStyle } from "../../graphics/text/text-style.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import type { Artwork } from "../../skin/artwork.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { WindowState } from "../../theme/frame-look.ts";
import type { IconLook, Look } from "../../theme/look.ts";
import type { PictureFile } from "../../theme/theme.ts";
import { BevelLayer } from "../bevel-layer.ts";
import { type PreparedStyle, prepareStyle } from "../style-coats.ts";
import { StyleLayer, textStyleOf } from "../style-layer.ts";
import { aligned, filled } from "./aligned.ts";
import { drawGlyph } from "./glyphs.ts";
import { forEachState, stateOf } from "./kit.ts";
import { Ornament } from "./ornament.ts";
import { put } from "./put.ts";

export interface IconContent {
  readonly title: string;
  /** Without one, it shows the outline of a window. */
  readonly picture?: PictureFile;
  readonly showsTitle: boolean;
}

interface Caption {
  readonly ground: PreparedStyle;
  readonly text: TextStyle;
}

interface Loaded {
  readonly tile: PreparedStyle;
  readonly captions: Readonly<Record<WindowState, Caption>>;
  readonly picture: Image | undefined;
  /** Holds the picture, and ends with the tile. */
  readonly own: Artwork;
}

/** In design pixels: the least side of a tile that follows its picture, and the room around a title. */
const [USUAL_SIDE, TITLE_PADDING] = [64, 2];
/** In design pixels. A photo given as an icon is scaled down to this. */
const MAX_PICTURE = 128;

/** A window that has been put away. */
export class IconTile extends SceneNode {
  private readonly caption: { readonly ground: StyleLayer; readonly label: TextLayer } | undefined;

  private constructor(
    icons: IconLook,
    { title, showsTitle }: IconContent,
    private readonly loaded: Loaded,
    { artwork, typesetter }: Workshop,
  ) {
    const { tile, captions, picture } = loaded;
    const padding = artwork.pixels(TITLE_PADDING);
    const lines = Object.values(captions).map(({ text }) => lineHeightOf(text.font));
    const titleHeight = showsTitle ? Math.max(...lines) + padding : 0;
    const within = icons.separateTitle ? 0 : titleHeight;
    const margin = artwork.pixels(icons.spacing);
    const side = (key: keyof Size, extra: number): number =>
      artwork.pixels(icons.size[key]) ||
      Math.max(
        tile.pictureSize?.[key] ?? artwork.pixels(USUAL_SIDE),
        Math.min(picture?.[key] ?? 0, artwork.pixels(MAX_PICTURE)) + 2 * margin + extra,
      );
    const face = rectOf({ width: side("width", 0), height: side("height", within) });
    const gap = showsTitle && tile.radius > 0 ? padding : 0;
    super("button", title, { ...face, height: face.height + (icons.separateTitle ? gap + titleHeight : 0) });

    this.add(new StyleLayer("tile", face, tile));
    const room = {
      x: margin,
      y: within + margin,
      width: face.width - 2 * margin,
      height: face.height - within - 2 * margin,
    };
    if (room.width > 0 && room.height > 0) this.addPicture(icons, room);
    if (showsTitle) {
      const strip = { ...face, y: icons.separateTitle ? face.height + gap : 0, height: titleHeight };
      const box = { ...strip, x: padding, width: Math.max(0, face.width - 2 * padding) };
      this.caption = {
        ground: this.add(new StyleLayer("title ground", strip, captions.unfocused.ground)),
        label: this.add(new TextLayer("title", box, captions.unfocused.text, typesetter)),
      };
      this.caption.label.text = title;
    }
    const { style, radius } = tile;
    this.add(
      new BevelLayer(face, { scale: artwork.scale, flags: icons.bevel, colour: style.backColour, radius }),
    );
  }

  static async load({ icons }: Look, content: IconContent, workshop: Workshop): Promise<IconTile> {
    const { artwork } = workshop;
    const tile = await prepareStyle(icons.tile, artwork);
    const captions = await forEachState(async (state) => ({
      ground: await prepareStyle(icons.titles[state], artwork),
      text: textStyleOf(icons.titles[state], artwork.scale, { alignX: 0.5 }),
    }));
    const own = artwork.another();
    const picture =
      content.picture && (await own.image(content.picture, { mode: "zoom", factor: artwork.scale }));
    return new IconTile(icons, content, { tile, captions, picture, own }, workshop);
  }

  setState(state: { readonly focused: boolean; readonly sticky: boolean }): void {
    if (!this.caption) return;
    const { ground, text } = this.loaded.captions[stateOf(state)];
    this.caption.ground.style = ground;
    this.caption.label.style = text;
  }

  override dispose(): void {
    super.dispose();
    this.loaded.own.dispose();
  }

  /** A picture that is too large is scaled down to fit. */
  private addPicture({ align }: IconLook, room: Rect): void {
    const { picture, tile } = this.loaded;
    if (!picture) {
      const reach = Math.min(room.width, room.height) / 3.6;
      const draw = (size: Size): Image => drawGlyph("window", size, reach, tile.style.foreColour ?? WHITE);
      put(this.add(new Ornament("layer", "picture", draw)), room);
      return;
    }
    const fits = picture.width <= room.width && picture.height <= room.height;
    const size = fits
      ? picture
      : scaledSize(picture, { mode: "contain", width: room.width, height: room.height });
    const draw = (area: Size): Image => (fits ? filled(picture, area, align) : picture.scale(area));
    put(
      this.add(new Ornament("layer", "picture", draw)),
      aligned(size, room, fits ? align : { x: align.x, y: align.y }),
    );
  }
}
