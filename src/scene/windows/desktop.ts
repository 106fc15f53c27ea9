import type { Clock } from "../../base/clock.ts";
import type { Size } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import type { LoadOptions } from "../../graphics/codecs/picture.ts";
import type { Fit } from "../../graphics/fit.ts";
import type { Image } from "../../graphics/image.ts";
import type { ImageManager } from "../../graphics/image-manager.ts";
import { scaleTextStyle, type TextStyle } from "../../graphics/text/text-style.ts";
import type { TextLayout, Typesetter } from "../../graphics/text/typesetter.ts";
import type { SceneNode } from "../node.ts";
import type { Scene } from "../scene.ts";
import { CHARACTER_PIXELS, PLAIN_TEXT } from "./canvas.ts";
import { LayeredWindow, type WindowOptions } from "./layered-window.ts";
import { Picture, stillOf } from "./picture.ts";
import { MAX_LAYER_SIDE, type Meter, NO_METER, type Setting, sizeInPixels } from "./setting.ts";

export interface DesktopOptions {
  readonly scene: Scene;
  readonly clock: Clock;
  readonly typesetter: Typesetter;
  readonly images: ImageManager;
  /** Screen pixels for each design pixel. The default is 1. */
  readonly scale?: number;
  readonly meter?: Meter;
}

/** With a side, the picture is scaled as it is read to the most that fits, so that an SVG stays sharp. */
export interface PictureOptions extends Partial<Size>, Pick<LoadOptions, "script"> {}

/** Makes layered windows on a scene, and loads their pictures. All of them end with it. */
export class Desktop implements Size, Releasable {
  private readonly setting: Setting;
  private readonly images: ImageManager;
  private readonly owner = new Owner();
  private readonly open = new Set<LayeredWindow>();
  private readonly pictures = new Set<Picture>();
  /** The one that gets the keys. */
  private active: LayeredWindow | undefined;

  constructor({ images, scale = 1, meter = NO_METER, ...parts }: DesktopOptions) {
    const { scene, clock, typesetter } = parts;
    this.setting = { scene, clock, typesetter, scale, meter };
    this.images = images;
    this.owner.own(scene.seat.chosen.listen((node) => this.choose(node)));
    this.owner.own(scene.seat.keyed.listen((event) => this.key(event)));
    this.owner.own(
      scene.seat.mouseMoved.listen((point) => {
        for (const window of this.open) window.presence.mouseMoved(point);
      }),
    );
  }

  /** Of the screen, in design pixels. */
  get width(): number {
    return this.setting.scene.width / this.setting.scale;
  }

  get height(): number {
    return this.setting.scene.height / this.setting.scale;
  }

  get windows(): readonly LayeredWindow[] {
    return [...this.open];
  }

  createWindow(options: WindowOptions = {}): LayeredWindow {
    if (this.owner.disposed) throw new TypeError("the desktop has been disposed of");
    const window = new LayeredWindow(this.setting, options);
    this.open.add(window);
    window.owner.onDispose(() => this.open.delete(window));
    window.on("show", () => {
      this.active = window;
    });
    if (window.visible) this.active = window;
    return window;
  }

  /** Any picture, an animation or a 3PIC. Refuses a file that cannot be shown. */
  async loadPicture(file: string, options: PictureOptions = {}): Promise<Picture> {
    const { images } = this;
    const name = file.split(/[\\/]/).at(-1) ?? file;
    const kind = await images.kindOf(file);
    const fit = this.fitOf(kind === "3pic" ? { height: options.height } : options);
    if (kind === "still") {
      const screen = { width: this.setting.scene.width, height: this.setting.scene.height };
      const reference = await images.load(file, fit, {
        magentaIsClear: true,
        script: options.script,
        screen,
      });
      return this.take(name, stillOf(reference.image), reference);
    }
    const content = await (kind === "3pic"
      ? images.loadThreePiece(file, fit)
      : images.loadAnimation(file, fit));
    return this.take(name, content, content);
  }

  /** Takes over an image, whose pixels are the screen's. */
  pictureOf(image: Image, name = "picture"): Picture {
    return this.take(name, stillOf(image), image);
  }

  /** The room that `drawText` needs, in design pixels. A side that is not given sets no limit. */
  measureText(text: string, style: Partial<TextStyle> = {}, room: Partial<Size> = {}): TextLayout {
    const { typesetter, scale, meter } = this.setting;
    const { width = Infinity, height = Infinity } = room;
    meter.work(text.length * CHARACTER_PIXELS);
    const scaled = scaleTextStyle({ ...PLAIN_TEXT, ...style }, scale);
    const set = typesetter.layOut(text, scaled, { width: width * scale, height: height * scale });
    return { width: set.width / scale, height: set.height / scale, lines: set.lines };
  }

  dispose(): void {
    this.owner.dispose();
    for (const window of this.open) window.close();
    for (const picture of this.pictures) picture.dispose();
    this.pictures.clear();
  }

  private fitOf({ width, height }: Partial<Size>): Fit {
    const { scale } = this.setting;
    if (width === undefined && height === undefined) return { mode: "zoom", factor: scale };
    const most = MAX_LAYER_SIDE / scale;
    return { mode: "contain", ...sizeInPixels({ width: width ?? most, height: height ?? most }, scale) };
  }

  private take(name: string, content: Picture["content"], owned: Releasable): Picture {
    if (this.owner.disposed) {
      owned.dispose();
      throw new Refusal("the desktop has been disposed of");
    }
    for (const picture of this.pictures) if (picture.disposed) this.pictures.delete(picture);
    const picture = new Picture(name, content, owned, this.setting);
    this.pictures.add(picture);
    return picture;
  }

  private choose(node: SceneNode | undefined): void {
    this.active = this.windows.find((window) => node?.isWithin(window.node));
    this.active?.raise();
    this.active?.presence.touch();
  }

  private key({ key, down, repeat }: KeyEvent): void {
    if (!this.active?.node.showing) return;
    const { shift } = this.setting.scene.seat;
    this.active.events.signal("key").emit({ key, down, repeat: repeat ?? false, shift });
  }
}
