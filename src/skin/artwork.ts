import type { Diagnostics } from "../base/diagnostics.ts";
import { MAX_SIDE, rectOf, type Size } from "../base/geometry.ts";
import { consume, Owner, type Releasable } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { LineRefusal } from "../graphics/codecs/picture.ts";
import { type Fit, NATURAL_SIZE } from "../graphics/fit.ts";
import { Image } from "../graphics/image.ts";
import type { ImageManager } from "../graphics/image-manager.ts";
import { Sprite } from "../graphics/sprite.ts";
import type { Fill, SmartTiles } from "../theme/skin.ts";
import type { PictureFile } from "../theme/theme.ts";

/** Makes what is shown from a shared image. `steps` owns every new image, until the sprite is compiled. */
type Finish = (image: Image, steps: Owner) => Image;

/** `image` with rounded corners; the original is disposed of. */
export function rounded(image: Image, radius: number): Image {
  return radius > 0 ? consume(image, () => image.roundCorners(radius)) : image;
}

/** The sprites of one theme at one scale. Equal requests share a sprite, and all end with the theme. */
export class Artwork implements Releasable {
  private readonly owner = new Owner();
  private readonly sprites = new Map<string, Sprite | undefined>();

  /** `scale` is the screen pixels in a design pixel. */
  constructor(
    readonly scale: number,
    private readonly screen: Size,
    readonly images: Pick<
      ImageManager,
      "load" | "loadBitmap" | "kindOf" | "loadAnimation" | "loadThreePiece"
    >,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** For pictures that end sooner than the theme. */
  another(zoom = 1): Artwork {
    return new Artwork(this.scale * zoom, this.screen, this.images, this.diagnostics);
  }

  /** For anything else that is made once and shared, and so must last as long as the pictures do. */
  own<Thing extends Releasable>(thing: Thing): Thing {
    return this.owner.own(thing);
  }

  /** A design length in whole screen pixels. */
  pixels(length: number): number {
    return Math.round(length * this.scale);
  }

  /** The same for a size, which stays one that an image can have. */
  size({ width, height }: Size): Size {
    const side = (length: number): number => Math.max(1, Math.min(this.pixels(length), MAX_SIDE));
    return { width: side(width), height: side(height) };
  }

  /** `recipe` says everything that `draw` depends on. */
  drawn(recipe: object, draw: () => Image): Sprite {
    const key = JSON.stringify(recipe);
    const sprite = this.sprites.get(key) ?? this.owner.own(Sprite.take(draw()));
    this.sprites.set(key, sprite);
    return sprite;
  }

  solid({ width, height }: Size, colour: number, radius: number): Sprite {
    return this.drawn({ width, height, colour, radius }, () =>
      Image.solid({ width, height }, colour, radius),
    );
  }

  /** By default at the theme's scale. Undefined, after a warning, for a picture that cannot be read. */
  picture(
    picture: PictureFile,
    fit: Fit = { mode: "zoom", factor: this.scale },
  ): Promise<Sprite | undefined> {
    return this.loaded(picture, fit, {}, (image) => image);
  }

  /** By default at its own size. It lasts as long as the theme. Undefined, after a warning, if it cannot be read. */
  image(picture: PictureFile, fit: Fit = NATURAL_SIZE): Promise<Image | undefined> {
    return this.load(picture, fit, this.owner);
  }

  /** If `read` refuses the picture, that becomes a warning at the line that names it. */
  async attempt<Result>({ file, at }: PictureFile, read: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.diagnostics.warn(
        at,
        `${file}${error instanceof LineRefusal ? `:${error.line}` : ""}: ${error.message}`,
      );
      return undefined;
    }
  }

  /** What a `<paint>` puts on an area of this size. A picture that cannot be read gives way to the colour. */
  async paint(paint: Fill, { width, height }: Size): Promise<Sprite | undefined> {
    const size = { width, height };
    const radius = paint.radius * this.scale;
    const { picture, colour, gradient, tiles, tint, ...arrangement } = paint;
    const finish: Finish = (image, steps) => {
      let filled = image;
      if (tiles) filled = this.slice(image, tiles, size, steps);
      else if (!paint.fit) filled = this.repeat(image, paint, size, steps);
      if (tint) filled = steps.own(filled.tint(tint));
      return radius > 0 ? steps.own(filled.roundCorners(radius)) : filled;
    };
    const sprite =
      picture &&
      (await this.loaded(picture, this.fitOf(paint, size), { size, tiles, tint, arrangement }, finish));
    if (sprite || !gradient) return sprite ?? (colour ? this.solid(size, colour, radius) : undefined);
    return this.drawn({ size, gradient, radius }, () => rounded(Image.gradient(size, gradient), radius));
  }

  /** The size at which a fill's picture is loaded, before any tiling or slicing. */
  fitOf({ fit, stretchX, stretchY, anchor, tiles }: Fill, size: Size): Fit {
    if (tiles) return { mode: "zoom", factor: this.scale };
    if (fit === "cover") return { mode: fit, anchor, ...size };
    if (fit === "contain") return { mode: fit, ...size };
    return stretchX && stretchY ? { mode: "stretch", ...size } : { mode: "zoom", factor: this.scale };
  }

  dispose(): void {
    this.owner.dispose();
    this.sprites.clear();
  }

  /** Borders that are wider than their picture are cut down, and leave it a middle of one pixel. */
  private slice(image: Image, { borders, stretchX, stretchY }: SmartTiles, size: Size, steps: Owner): Image {
    const within = (near: number, far: number, length: number): [near: number, far: number] => {
      const first = Math.min(this.pixels(near), length - 1);
      return [first, Math.min(this.pixels(far), length - 1 - first)];
    };
    const [[left, right], [top, bottom]] = [
      within(borders.left, borders.right, image.width),
      within(borders.top, borders.bottom, image.height),
    ];
    const wide = steps.own(
      image.nineSlice(
        { width: size.width, height: image.height },
        { left, right },
        stretchX ? "stretch" : "tile",
      ),
    );
    return steps.own(wide.nineSlice(size, { top, bottom }, stretchY ? "stretch" : "tile"));
  }

  /** Stretches in the directions that ask for it and tiles in the others. */
  private repeat(image: Image, { stretchX, stretchY, anchor }: Fill, size: Size, steps: Owner): Image {
    if (image.width === size.width && image.height === size.height) return image;
    const cell = {
      width: stretchX ? size.width : image.width,
      height: stretchY ? size.height : image.height,
    };
    const stretched = stretchX || stretchY ? steps.own(image.scale(cell)) : image;
    const x = Math.round((cell.width - size.width) * anchor.x);
    const y = Math.round((cell.height - size.height) * anchor.y);
    return steps.own(stretched.tile({ ...rectOf(size), x, y }));
  }

  private async loaded(
    picture: PictureFile,
    fit: Fit,
    recipe: object,
    finish: Finish,
  ): Promise<Sprite | undefined> {
    const key = JSON.stringify({ file: picture.file, fit, recipe });
    if (this.sprites.has(key)) return this.sprites.get(key);
    const steps = new Owner();
    try {
      const image = await this.load(picture, fit, steps);
      // The rows of a list ask at the same time.
      if (!this.sprites.has(key))
        this.sprites.set(key, image && this.owner.own(new Sprite(finish(image, steps))));
    } finally {
      steps.dispose();
    }
    return this.sprites.get(key);
  }

  private load(picture: PictureFile, fit: Fit, holder: Owner): Promise<Image | undefined> {
    const options = { magentaIsClear: true, script: picture.script ?? false, screen: this.screen } as const;
    return this.attempt(picture, async () => {
      const reference = holder.own(await this.images.load(picture.file, fit, options));
      return holder.disposed ? undefined : reference.image;
    });
  }
}
