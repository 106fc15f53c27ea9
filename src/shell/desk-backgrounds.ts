import { intersect, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { Owner } from "../base/owner.ts";
import { type Fit, MIDDLE, scaledSize } from "../graphics/fit.ts";
import { Image } from "../graphics/image.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Artwork } from "../skin/artwork.ts";
import type { Workshop } from "../skin/workshop.ts";
import type { Background } from "../theme/background.ts";
import { lookOn, type PictureFile, type Theme } from "../theme/theme.ts";
import type { Desks } from "./desks.ts";
import { drawCoat, prepareStyle } from "./style-coats.ts";

/** Each may be a photo the size of the screen: 8 MB at 1080p, on a board of 256 MB. Any more are made on demand. */
const MAX_KEPT_BACKGROUNDS = 4;

/** A desk that has none of its own has desk 0's. */
function backgroundOn(theme: Theme, desk: number): Background | undefined {
  const { backgrounds, drawsBackground } = lookOn(theme, desk);
  const shared = theme.look.backgrounds;
  return drawsBackground ? (backgrounds[desk] ?? shared[desk] ?? backgrounds[0] ?? shared[0]) : undefined;
}

/** An image script is told the size of the screen, so it is not scaled again. */
function zoomOf(picture: PictureFile, artwork: Artwork): number {
  return picture.script ? 1 : artwork.scale;
}

/** Undefined for a picture that keeps its own size. */
function fitOf({ scale }: Background, { width, height }: Size, artwork: Artwork): Fit | undefined {
  if (scale === "cover") return { mode: "cover", anchor: MIDDLE, width, height };
  return scale && { mode: "stretch", ...(scale === "screen" ? { width, height } : artwork.size(scale)) };
}

/** Repeats the picture over the screen, except in the directions that are padded. */
function placed(image: Image, { pad, align = { x: 0, y: 0 } }: Background, screen: Size): Image {
  if (!pad) return image.tile(rectOf(screen));
  const clip = {
    width: pad.across ? image.width : screen.width,
    height: pad.down ? image.height : screen.height,
  };
  const x = Math.round((screen.width - clip.width) * align.x);
  const y = Math.round((screen.height - clip.height) * align.y);
  return Image.merge(screen, [{ colour: pad.colour }, { image, clip, x, y }]);
}

async function drawPicture(
  background: Background,
  screen: Size,
  artwork: Artwork,
  steps: Owner,
): Promise<Image | undefined> {
  const { picture, cut, tint } = background;
  if (!picture) return undefined;
  const [zoom, fit] = [zoomOf(picture, artwork), fitOf(background, screen, artwork)];
  // A photo that is not cut is decoded straight to its size, which takes far less memory.
  let image = await artwork.image(picture, (cut ? undefined : fit) ?? { mode: "zoom", factor: zoom });
  if (!image) return undefined;
  if (cut) {
    const at = (length: number): number => Math.round(length * zoom);
    const { x, y, width = Infinity, height = Infinity } = cut;
    const part: Rect | undefined = intersect(
      { x: at(x), y: at(y), width: at(width), height: at(height) },
      rectOf(image),
    );
    if (part) image = steps.own(image.crop(part));
    if (fit) image = steps.own(image.scale(scaledSize(image, fit)));
    if (fit?.mode === "cover") {
      const corner = { x: (image.width - screen.width) >> 1, y: (image.height - screen.height) >> 1 };
      image = steps.own(image.crop({ ...rectOf(screen), ...corner }));
    }
  }
  return placed(tint ? steps.own(image.tint(tint)) : image, background, screen);
}

/** Only its finished pixels are kept. */
async function layerOf(background: Background, { screen, artwork }: Workshop): Promise<SceneNode> {
  const node = new SceneNode("layer", "desk background", rectOf(screen));
  const steps = new Owner();
  try {
    const pictures = steps.own(artwork.another());
    const coats = background.style
      ? (await prepareStyle(background.style, pictures, rectOf(screen))).coats
      : [];
    for (const coat of coats)
      node.add(new ImageLayer("ground", drawCoat(coat, rectOf(screen), 0))).mode = coat.mode;
    const image = await drawPicture(background, rectOf(screen), pictures, steps);
    if (image) node.add(new ImageLayer("picture", image));
    return node;
  } finally {
    steps.dispose();
  }
}

/** Shows the background of the current desk. The one before stays until the next is ready. */
export class DeskBackgrounds extends SceneNode {
  /** In the order of their last use. */
  private readonly layers = new Map<Background, SceneNode>();
  private readonly kept: number;
  private work: Promise<void> = Promise.resolve();

  constructor(
    private readonly theme: Theme,
    private readonly desks: Desks,
    private readonly workshop: Workshop,
  ) {
    super("layer", "desk backgrounds", rectOf(workshop.screen));
    const { keptBackgroundArea = Infinity } = theme.look;
    this.kept = this.width * this.height > keptBackgroundArea ? 1 : MAX_KEPT_BACKGROUNDS;
    workshop.owner.own(desks.changed.listen(() => void this.showCurrent()));
  }

  static areIn({ look, deskLooks = {} }: Theme): boolean {
    return [look, ...Object.values(deskLooks)].some(({ backgrounds }) => Object.keys(backgrounds).length > 0);
  }

  /** At once if it is in memory. */
  showCurrent(): Promise<void> {
    const wanted = backgroundOn(this.theme, this.desks.current);
    if (wanted && !this.layers.has(wanted))
      return this.queue(() => backgroundOn(this.theme, this.desks.current));
    this.reveal();
    return this.work;
  }

  /** Makes those of the other desks, as far as there is room to keep them. */
  async buildOthers(): Promise<void> {
    const { look, deskLooks = {} } = this.theme;
    for (const desk of new Set([...Object.keys(look.backgrounds), ...Object.keys(deskLooks)]))
      await this.queue(() =>
        this.layers.size < this.kept ? backgroundOn(this.theme, Number(desk)) : undefined,
      );
  }

  /** One at a time, each chosen when its turn comes, so that paging quickly loads nothing in vain. */
  private queue(choose: () => Background | undefined): Promise<void> {
    this.work = this.work.then(async () => {
      const { owner } = this.workshop;
      const background = choose();
      if (!background || this.layers.has(background) || owner.disposed) return;
      const layer = await layerOf(background, this.workshop);
      if (owner.disposed) return layer.dispose();
      layer.visible = false;
      this.layers.set(background, this.add(layer));
      this.reveal();
    });
    return this.work;
  }

  private reveal(): void {
    const wanted = backgroundOn(this.theme, this.desks.current);
    const shown = wanted && this.layers.get(wanted);
    if (wanted && !shown) return;
    if (wanted && shown && this.layers.delete(wanted)) this.layers.set(wanted, shown);
    for (const [background, layer] of this.layers) {
      layer.visible = layer === shown;
      if (this.layers.size <= this.kept) continue;
      layer.dispose();
      this.layers.delete(background);
    }
  }
}
