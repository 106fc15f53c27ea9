import { basename } from "node:path";
import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { type Colour, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Sprite } from "../../graphics/sprite.ts";
import { DEFAULT_FONT, type Font } from "../../graphics/text/font.ts";
import type { TextStyle } from "../../graphics/text/text-style.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import { WallpaperLayer } from "../../scene/windows/wallpaper-layer.ts";
import type { Artwork } from "../../skin/artwork.ts";
import type { MenuLook } from "../../theme/look.ts";
import type { Style } from "../../theme/style.ts";
import type { PictureFile } from "../../theme/theme.ts";
import { Balloon } from "../balloon.ts";
import { BevelLayer } from "../bevel-layer.ts";
import { type PreparedStyle, prepareStyle } from "../style-coats.ts";
import { StyleLayer, textStyleOf } from "../style-layer.ts";
import type { Surroundings } from "../surroundings.ts";
import { MARK_SIDE, type Mark, markSprite } from "./marks.ts";

const PARTS = ["title", "hiTitle", "item", "subItem", "hilite", "stipple"] as const;
export type Part = (typeof PARTS)[number];

/** In design pixels. The looks of the 1990s have fonts that cannot be read at arm's length. */
const FONT = { usual: 16, least: 13 } as const;
const CARD = { radius: 10, inset: 5 } as const;
/** Of the text's colour, for the lines between items and around a card. */
const RULE_ALPHA = 0x30;

function hasPicture({ texture, overlay }: Style): boolean {
  return texture?.kind === "picture" || (overlay !== undefined && hasPicture(overlay.style));
}

export function styleOf(look: MenuLook, part: Part): Style {
  return look[part] ?? (part === "hiTitle" ? look.title : look.item);
}

export function fontOf(look: MenuLook, part: Part): Font {
  const isTitle = part === "title" || part === "hiTitle";
  const usual: Font = { ...DEFAULT_FONT, size: FONT.usual, weight: isTitle ? "bold" : "regular" };
  const font = styleOf(look, part).font ?? (isTitle ? look.title : look.item).font ?? usual;
  return font.size < FONT.least ? { ...font, size: FONT.least } : font;
}

/**
 * Makes the layers of one open menu, whose pictures end with it. Each node is there at once, and what must
 * be loaded is added to it later, so a menu answers to input from the moment that it is asked for.
 */
export class Paintbox implements Releasable {
  readonly look: MenuLook;
  readonly artwork: Artwork;
  /** Flat colours with no borders are drawn as a rounded card, with a shadow. */
  readonly isCard: boolean;
  /** In screen pixels, and 0 unless it is a card: of its corners, and the room around its rows. */
  readonly radius: number;
  readonly inset: number;
  readonly markSide: number;
  readonly ruleColour: Colour;
  /** For hints, if the look asks for its own. */
  readonly balloon: Balloon | undefined;
  /** The styles have their pictures. */
  readonly prepared: Promise<unknown>;
  private readonly owner = new Owner();
  private readonly styles = new Map<Part, PreparedStyle>();
  private readonly letterings = new Map<Part, TextStyle>();
  private readonly loading = new Set<Promise<unknown>>();
  private readonly sprites = new Map<string, Promise<Sprite | undefined>>();

  constructor(private readonly around: Surroundings) {
    this.look = around.look().menu;
    this.artwork = this.owner.own(around.workshop.artwork.another());
    const { borders, title, item } = this.look;
    this.isCard = borders === 0 && [title, item].every(({ texture, overlay }) => !texture && !overlay);
    this.radius = this.isCard ? this.artwork.pixels(item.cornerRadius ?? CARD.radius) : 0;
    this.inset = this.isCard ? this.artwork.pixels(CARD.inset) : 0;
    this.markSide = Math.max(1, this.artwork.pixels(MARK_SIDE));
    this.ruleColour = withAlpha(item.foreColour ?? WHITE, RULE_ALPHA);
    const workshop = { ...around.workshop, owner: this.owner };
    const styles = new Map(Object.entries(around.look().styles));
    this.balloon = Balloon.of(this.look.balloon ?? {}, styles, ["*MenuBalloon", "MenuBalloon"], workshop);
    this.prepared = around.commands.track(
      Promise.all(
        PARTS.map(async (part) =>
          this.styles.set(part, await prepareStyle(styleOf(this.look, part), this.artwork)),
        ),
      ),
    );
  }

  /** Otherwise its grounds are there before the next frame. */
  get needsPictures(): boolean {
    return hasPicture(styleOf(this.look, "hiTitle")) || hasPicture(this.look.item);
  }

  /** Resolves when all that has been asked for so far is in place. */
  async loaded(): Promise<void> {
    await Promise.all(this.loading);
  }

  lettering(part: Part): TextStyle {
    const known = this.letterings.get(part);
    if (known) return known;
    const font = fontOf(this.look, part);
    this.owner.own(this.around.workshop.typesetter.hold(font));
    const style = textStyleOf({ ...styleOf(this.look, part), font }, this.artwork.scale);
    this.letterings.set(part, style);
    return style;
  }

  /** The room that text needs in the widest of these styles. */
  widthOf(text: string, parts: readonly Part[]): number {
    const { typesetter } = this.around.workshop;
    return Math.max(...parts.map((part) => typesetter.layOut(text, this.lettering(part)).width));
  }

  text(name: string, text: string, part: Part, box: Rect): TextLayer {
    const bounds = { ...box, width: Math.max(1, box.width) };
    const layer = new TextLayer(name, bounds, this.lettering(part), this.around.workshop.typesetter);
    layer.text = text;
    return layer;
  }

  /** The background of a part. `radius` is in screen pixels, and by default the style's own. */
  ground(part: Part, box: Rect, radius?: number): SceneNode {
    const node = new SceneNode("layer", `${part} ground`, box);
    const fill = (style: PreparedStyle): void =>
      void node.add(new StyleLayer(part, rectOf(box), { ...style, radius: radius ?? style.radius }));
    const known = this.styles.get(part);
    if (known) fill(known);
    else
      this.later(
        node,
        this.prepared.then(() => this.styles.get(part)),
        fill,
      );
    return node;
  }

  /** As in AfterStep, a translucent menu shows the desk, and not a window that would drown its words. */
  wallpaper(box: Size): SceneNode {
    const layer = new WallpaperLayer(this.around.scene);
    layer.resize(box.width, box.height);
    layer.visible = !this.look.item.cornerRadius && !this.look.title.cornerRadius;
    return layer;
  }

  border(box: Rect): SceneNode {
    return new BevelLayer(box, { scale: this.artwork.scale });
  }

  /** In the middle of the box, and as large as that; or, with `keepsSize`, no larger than it was drawn. */
  picture(picture: PictureFile, box: Rect, keepsSize: boolean): SceneNode {
    const { width, height } = box;
    const key = `${width} ${height} ${keepsSize} ${picture.file}`;
    const sprite = this.sprites.get(key) ?? this.load(picture, { width, height }, keepsSize);
    this.sprites.set(key, sprite);
    const node = new SceneNode("layer", "picture", box);
    this.later(node, sprite, (loaded) => node.add(centred(basename(picture.file), loaded, box)));
    return node;
  }

  /** The look's picture for it if there is one, and otherwise drawn in the colour of the part's text. */
  mark(mark: Mark, part: Part, box: Rect, picture?: PictureFile): SceneNode {
    if (picture) return this.picture(picture, box, true);
    const node = new SceneNode("layer", "mark", box);
    node.add(centred(mark, markSprite(mark, this.lettering(part).colour, this.artwork), box));
    return node;
  }

  dispose(): void {
    this.owner.dispose();
  }

  private async load(picture: PictureFile, box: Size, keepsSize: boolean): Promise<Sprite | undefined> {
    if (keepsSize) {
      const whole = await this.artwork.picture(picture);
      if (!whole || this.owner.disposed) return undefined;
      if (whole.width <= box.width && whole.height <= box.height) return whole;
    }
    return this.artwork.picture(picture, { mode: "contain", ...box });
  }

  /** What arrives for a node that has gone meanwhile is not used. */
  private later<Piece>(node: SceneNode, work: Promise<Piece | undefined>, use: (piece: Piece) => void): void {
    const done = this.around.commands
      .track(
        work.then((piece) => {
          if (piece && node.parent && !this.owner.disposed) use(piece);
        }),
      )
      .finally(() => this.loading.delete(done));
    this.loading.add(done);
  }
}

function centred(name: string, sprite: Sprite, box: Size): SpriteLayer {
  const x = Math.floor((box.width - sprite.width) / 2);
  return new SpriteLayer(name, sprite, { x, y: Math.floor((box.height - sprite.height) / 2) });
}
