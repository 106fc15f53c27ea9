/** What lies behind a terminal's text. The desk, the tint and the shade are live layers, so moving it copies nothing. */
import { intersect, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { BLACK, type Colour, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { DisplayList } from "../../graphics/display-list.ts";
import type { Edges } from "../../graphics/edges.ts";
import { Image } from "../../graphics/image.ts";
import type { LiveMode } from "../../graphics/merge-mode.ts";
import { FillLayer, ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Scene } from "../../scene/scene.ts";
import { WallpaperLayer } from "../../scene/windows/wallpaper-layer.ts";
import type { BackgroundType, TerminalSettings } from "../../theme/terminal/resources.ts";
import { type Geometry, placeByGeometry } from "../../theme/x-geometry.ts";

export interface BackdropParts {
  readonly settings: TerminalSettings;
  readonly ground: Colour;
  /** At the theme's scale. */
  readonly picture: Image | undefined;
  /** A MyStyle's ground, which the backdrop takes over. */
  readonly style: SceneNode | undefined;
  readonly scene: Scene;
  readonly scale: number;
  /** It is a part of a page, so what it shows through to is simply what lies under it. */
  readonly isOnPage: boolean;
}

/** The veil that brings what is under it to this brightness. */
export function veilFor(percent: number): Colour {
  const change = percent < 0 ? 100 + percent : percent - 100;
  return withAlpha(change < 0 ? BLACK : WHITE, Math.round((255 * Math.abs(change)) / 100));
}

class TintLayer extends SceneNode {
  constructor(
    size: Size,
    private readonly tint: Colour,
    private readonly how: LiveMode,
  ) {
    super("layer", "tint", rectOf(size));
  }

  protected override paint(list: DisplayList, _x: number, _y: number, clip: Edges, alpha: number): void {
    list.addFill(this.tint, clip, alpha, this.how);
  }
}

/** A picture the size of the screen, which stays where it is while the terminal moves over it. */
class CutLayer extends ImageLayer {
  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    const corner = this.screenBounds;
    super.paint(list, x - corner.x, y - corner.y, clip, alpha);
  }
}

function laidOut(picture: Image, type: BackgroundType, size: Size): Image {
  return consume(new Owner(), (steps) => {
    const scaled = {
      width: type === "scale" || type === "scaleh" ? size.width : picture.width,
      height: type === "scale" || type === "scalev" ? size.height : picture.height,
    };
    const image = type.startsWith("scale") ? steps.own(picture.scale(scaled)) : picture;
    if (type === "center")
      return image.crop({
        ...size,
        x: (image.width - size.width) >> 1,
        y: (image.height - size.height) >> 1,
      });
    const tiled = {
      width: type === "notile" || type === "notileh" ? image.width : size.width,
      height: type === "notile" || type === "notilev" ? image.height : size.height,
    };
    return steps.own(image.tile(rectOf(tiled))).crop(rectOf(size));
  });
}

function partOf(picture: Image, part: Geometry, scale: number): Rect {
  const scaled = (length: number): number => Math.round(length * scale);
  const size = part.size ? { width: scaled(part.size.width), height: scaled(part.size.height) } : picture;
  return intersect(placeByGeometry(part, size, picture, scale), rectOf(picture)) ?? rectOf(picture);
}

function pictureLayer(picture: Image, size: Size, { settings, scene, scale }: BackdropParts): SceneNode {
  const { backgroundType: type = "tile", backgroundPixmap } = settings;
  return consume(picture.crop(partOf(picture, backgroundPixmap?.part ?? {}, scale)), (part) =>
    type === "cut"
      ? new CutLayer("picture", part.tile(rectOf(scene)))
      : new ImageLayer("picture", laidOut(part, type, size)),
  );
}

/** The desk as a picture, taken each time that the terminal comes into view. */
function deskLayer(type: BackgroundType, size: Size, scene: Scene): SceneNode {
  const holder = new SceneNode("layer", "desk", rectOf(size));
  holder.whileShowing(() => {
    const desk = Image.fromBitmap(scene.capture(scene, 0, scene.windowsIn("desk").slice(0, 1)));
    return holder.add(
      new ImageLayer(
        "picture",
        consume(desk, () => laidOut(desk, type, size)),
      ),
    );
  });
  return holder;
}

export function buildBackdrop(size: Size, parts: BackdropParts): SceneNode {
  const { settings, picture, style, scene, isOnPage } = parts;
  const { transparent, backgroundType: type = "cut", tinting, tintingType = "and", shading = 100 } = settings;
  const node = new SceneNode("layer", "backdrop", rectOf(size));
  const showsDesk = !picture && (style !== undefined || (transparent && (type === "cut" || isOnPage)));
  if (!showsDesk) node.add(new FillLayer("ground", rectOf(size), parts.ground));
  else if (!isOnPage) node.add(new WallpaperLayer(scene)).visible = true;
  if (picture) node.add(pictureLayer(picture, size, parts));
  else if (style) node.add(style);
  else if (transparent && !showsDesk) node.add(deskLayer(type, size, scene));
  if (!picture && !style && !transparent) return node;

  const isTrue = tintingType === "true" || picture !== undefined || shading !== 100;
  if (tinting !== undefined) node.add(new TintLayer(size, tinting, isTrue ? "tint" : tintingType));
  if (shading !== 100) node.add(new FillLayer("shade", rectOf(size), veilFor(shading)));
  return node;
}
