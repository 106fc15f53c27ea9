import { intersect, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { type Colour, WHITE } from "../../graphics/colour.ts";
import { type Bitmap, type Gradient, Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { DEFAULT_FONT } from "../../graphics/text/font.ts";
import { scaleTextStyle, shadowReach, type TextStyle } from "../../graphics/text/text-style.ts";
import type { CanvasLayer } from "./canvas-layer.ts";
import type { Picture, PicturePart } from "./picture.ts";
import { checked, pointInPixels, type Setting, sizeInPixels } from "./setting.ts";

export const PLAIN_TEXT: TextStyle = { font: DEFAULT_FONT, colour: WHITE, alignX: 0, alignY: 0 };

/** What shaping a character and tracing a corner cost, as the pixels that could be drawn in that time. */
export const CHARACTER_PIXELS = 1000;
const CORNER_PIXELS = 500;

/** Draws on a layer, in design pixels from its corner. Each stroke goes over the last, and shows at the next frame. */
export class Canvas {
  constructor(
    private readonly layer: CanvasLayer,
    private readonly setting: Setting,
  ) {}

  /** By default all of it. */
  clear(area?: Rect): void {
    this.layer.erase(area && this.inPixels(area));
  }

  fillRect(area: Rect, fill: Colour | Gradient, radius = 0): void {
    if (area.width === 0 || area.height === 0) return;
    const rect = this.inPixels(area);
    const round = this.length(radius, "radius");
    if (typeof fill === "number") {
      this.fill(rect, fill, ({ x, y }) =>
        new Path().roundedRect({ ...rect, x: rect.x - x, y: rect.y - y }, round),
      );
      return;
    }
    this.lay(rect, () => consume(Image.gradient(rect, fill), (image) => image.roundCorners(round)));
  }

  /** The line lies just inside the rectangle. */
  strokeRect(area: Rect, colour: Colour, thickness = 1, radius = 0): void {
    const rect = this.inPixels(area);
    const [line, round] = [this.length(thickness, "thickness"), this.length(radius, "radius")];
    this.fill(rect, colour, ({ x, y }) =>
      new Path().roundedFrame({ ...rect, x: rect.x - x, y: rect.y - y }, round, line),
    );
  }

  fillCircle(centre: Point, radius: number, colour: Colour): void {
    const reach = this.length(radius, "radius");
    this.trace([centre], reach, colour, ([point = centre]) => new Path().circle(point, reach));
  }

  /** In degrees, clockwise from the top, with round ends. */
  strokeArc(centre: Point, radius: number, from: number, to: number, colour: Colour, thickness = 1): void {
    const [reach, line] = [this.length(radius, "radius"), this.length(thickness, "thickness")];
    const [start, end] = [checked(from, "from"), checked(to, "to")];
    this.trace([centre], reach + line, colour, ([point = centre]) =>
      new Path().arc(point, reach, start, end, line, "round"),
    );
  }

  strokeLine(points: readonly Point[], colour: Colour, thickness = 1): void {
    const line = this.length(thickness, "thickness");
    this.trace(points, line, colour, (placed) => new Path().stroke(placed, line));
  }

  fillPolygon(points: readonly Point[], colour: Colour): void {
    this.trace(points, 0, colour, (placed) =>
      new Path().polygon(...placed.map(({ x, y }) => [x, y] as const)),
    );
  }

  /** By default at the picture's own size. */
  drawPicture(picture: Picture, area: Point & Partial<Size>, part?: PicturePart): void {
    const { x, y, width = picture.width, height = picture.height } = area;
    const rect = this.inPixels({ x, y, width, height });
    this.lay(rect, () => picture.draw(rect, part));
  }

  /** The bitmap is stretched over the area. */
  drawPixels(bitmap: Bitmap, area: Rect): void {
    this.setting.meter.work(bitmap.width * bitmap.height);
    const rect = this.inPixels(area);
    this.lay(rect, () => consume(Image.fromBitmap(bitmap), (image) => image.scale(rect)));
  }

  /** What has been drawn, in screen pixels. */
  readPixels(): Bitmap {
    const { meter } = this.setting;
    const area = this.layer.width * this.layer.height;
    meter.work(area);
    return consume(meter.hold(area), () => this.layer.toBitmap());
  }

  drawText(text: string, box: Rect, given: Partial<TextStyle> = {}): void {
    const style = scaleTextStyle({ ...PLAIN_TEXT, ...given }, this.setting.scale);
    const rect = this.inPixels(box);
    const room = style.clip === false ? rectOf(this.layer) : grown(rect, shadowReach(style));
    const part = intersect(room, rectOf(this.layer));
    if (!part) return;
    this.setting.meter.work(
      text.length * CHARACTER_PIXELS + part.width * part.height * (style.shadow?.blur ?? 0),
    );
    this.lay(part, () =>
      this.setting.typesetter.draw(text, style, part, { ...rect, x: rect.x - part.x, y: rect.y - part.y }),
    );
  }

  private length(value: number, name: string): number {
    return checked(value, name, 0) * this.setting.scale;
  }

  private inPixels(area: Rect): Rect {
    return { ...pointInPixels(area, this.setting.scale), ...sizeInPixels(area, this.setting.scale) };
  }

  private lay(rect: Rect, draw: () => Image): void {
    if (!intersect(rect, rectOf(this.layer))) return;
    const { meter } = this.setting;
    meter.work(rect.width * rect.height);
    this.layer.lay(consume(meter.hold(rect.width * rect.height), draw), rect);
  }

  /** `outline` is given the corner of the part that can be seen, to count from. */
  private fill(bounds: Rect, colour: Colour, outline: (corner: Point) => Path): void {
    const part = intersect(bounds, rectOf(this.layer));
    if (part) this.lay(part, () => Image.fromPath(part, outline(part), colour));
  }

  /** A shape that reaches no further than this from its points, which are not rounded to pixels. */
  private trace(
    points: readonly Point[],
    reach: number,
    colour: Colour,
    outline: (points: Point[]) => Path,
  ): void {
    const { scale, meter } = this.setting;
    if (points.length === 0) return;
    meter.work(points.length * CORNER_PIXELS);
    const xs = points.map(({ x }) => checked(x, "x") * scale);
    const ys = points.map(({ y }) => checked(y, "y") * scale);
    const [x, y] = [Math.floor(Math.min(...xs)), Math.floor(Math.min(...ys))];
    const bounds = { x, y, width: Math.ceil(Math.max(...xs)) - x, height: Math.ceil(Math.max(...ys)) - y };
    this.fill(grown(bounds, Math.ceil(reach)), colour, (corner) =>
      outline(points.map((point) => ({ x: point.x * scale - corner.x, y: point.y * scale - corner.y }))),
    );
  }
}

function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}
