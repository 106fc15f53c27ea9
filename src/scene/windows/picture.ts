import type { Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { AnimatedImage } from "../../graphics/codecs/codecs.ts";
import type { PictureKind } from "../../graphics/codecs/picture.ts";
import type { Image } from "../../graphics/image.ts";
import { drawThreePiece, type Middle, naturalSizeOf, type ThreePiece } from "../../graphics/three-piece.ts";
import { Reel } from "../reel.ts";
import type { Setting } from "./setting.ts";

type Frames = Pick<AnimatedImage, "frames" | "sequences">;

export interface PicturePart {
  /** Of an animation. The default is 0. */
  readonly frame?: number;
  /** Of a 3PIC: its glass, in place of its body. */
  readonly glass?: boolean;
  /** Of a 3PIC. The default is `tile`. */
  readonly middle?: Middle;
}

export function stillOf(image: Image): Frames {
  return { frames: [{ image, milliseconds: 0 }], sequences: { normal: { first: 0, count: 1, plays: 1 } } };
}

/** A loaded picture. Layers that show it keep it, so it may be disposed of as soon as they are made. */
export class Picture implements Size, Releasable {
  readonly kind: PictureKind;
  /** In design pixels. */
  readonly width: number;
  readonly height: number;
  readonly frameCount: number;
  /** Ends when it has been disposed of, and no layer shows it. */
  readonly owner = new Owner();
  private readonly pixels: Size;
  private readonly loaded: Releasable;
  private users = 0;
  private shared: Reel | undefined;

  /** `owned` holds the images of `content`, which are in screen pixels. */
  constructor(
    readonly name: string,
    readonly content: Frames | ThreePiece,
    owned: Releasable,
    private readonly setting: Setting,
  ) {
    this.owner.own(owned);
    this.loaded = this.keep();
    const images =
      "body" in content
        ? [content.body, content.glass].flatMap(Object.values<Image>)
        : content.frames.map(({ image }) => image);
    this.frameCount = "body" in content ? 1 : images.length;
    this.kind = "body" in content ? "3pic" : images.length > 1 ? "animation" : "still";
    this.pixels = "body" in content ? naturalSizeOf(content) : (images[0] as Image);
    this.width = this.pixels.width / setting.scale;
    this.height = this.pixels.height / setting.scale;
    try {
      // Run-length encoding makes most frames far smaller than their area. Sprites take as much again.
      this.owner.own(setting.meter.hold(images.reduce((sum, { bytes }) => sum + bytes / 2, 0)));
    } catch (error) {
      this.owner.dispose();
      throw error;
    }
  }

  get disposed(): boolean {
    return this.owner.disposed;
  }

  /** Keeps the pixels until the result is disposed of. */
  keep(): Releasable {
    this.requireAlive();
    this.users++;
    const user = new Owner();
    user.onDispose(() => {
      if (--this.users === 0) this.owner.dispose();
    });
    return user;
  }

  /** Its frames at a size in screen pixels. `owner` gets whatever is not shared. */
  reel(size: Size, owner: Owner): Reel {
    const { content, pixels } = this;
    if (!("body" in content) && size.width === pixels.width && size.height === pixels.height) {
      this.shared ??= this.owner.own(new Reel(content));
      return this.shared;
    }
    owner.own(this.setting.meter.hold(size.width * size.height * this.frameCount));
    this.setting.meter.work(size.width * size.height * this.frameCount);
    return owner.own(new Reel("body" in content ? stillOf(owner.own(this.draw(size))) : content, size));
  }

  /** A new image, of a size in screen pixels. */
  draw(size: Size, { frame = 0, glass = false, middle = "tile" }: PicturePart = {}): Image {
    const { content } = this;
    this.requireAlive();
    if ("body" in content) return drawThreePiece(content, glass ? "glass" : "body", size, middle);
    const image = content.frames[frame]?.image;
    if (!image)
      throw new RangeError(`there is no frame ${frame}; the frames are 0 to ${this.frameCount - 1}`);
    if (image.width === size.width && image.height === size.height) return image.clone();
    this.setting.meter.work(image.width * image.height);
    return image.scale(size);
  }

  dispose(): void {
    this.loaded.dispose();
  }

  private requireAlive(): void {
    if (this.owner.disposed) throw new TypeError(`the picture ${this.name} has been disposed of`);
  }
}
