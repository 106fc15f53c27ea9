import { type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import type { Colour } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { type Font, lineHeightOf } from "../../graphics/text/font.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import { ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import { GLYPH_SIDE, GLYPHS, type Glyph } from "./glyphs.ts";

export const COLOURS = {
  paper: 0xffffffff,
  ink: 0xff151a21,
  faint: 0xff5b6675,
  key: 0xffeef1f5,
  line: 0xffc9d0da,
  accent: 0xff1f66c9,
  good: 0xff15803d,
  bad: 0xffc62828,
} as const;

export const PADDING = 20;
export const BADGE_SIDE = 44;
const [PAPER_RADIUS, KEY_RADIUS, GLYPH_STROKE] = [20, 12, 2];
const [SHADOW, SHADOW_RADIUS, SHADOW_DROP] = [0x50000000, 10, 3];
const [PRESSED, TINT_ALPHA] = [0x24000000, 0x20000000];

export interface Lettering {
  readonly size: number;
  readonly colour?: Colour;
  readonly bold?: boolean;
  readonly centred?: boolean;
  readonly right?: boolean;
  /** The most that it may take. The default is 1. */
  readonly lines?: number;
}

export interface Button {
  readonly node: SceneNode;
  /** In design pixels. */
  readonly rect: Rect;
  readonly press: () => void;
  /** Shows while a finger is on it. */
  readonly highlight: SceneNode | undefined;
}

/** A card that is being drawn. Lengths are in design pixels, from its corner. */
export class Sheet {
  readonly node: SceneNode = new SceneNode("layer", "card", { x: 0, y: 0, width: 1, height: 1 });
  readonly buttons: Button[] = [];

  constructor(
    readonly scale: number,
    readonly typesetter: Typesetter,
  ) {}

  box(name: string, rect: Rect, colour: Colour, radius: number): ImageLayer {
    const place = this.inPixels(rect);
    return this.node.add(new ImageLayer(name, Image.solid(place, colour, radius * this.scale), place));
  }

  /** Returns where its last line ends. */
  text(name: string, text: string, at: Point & Pick<Size, "width">, lettering: Lettering): number {
    const { colour = COLOURS.ink, centred, right, lines = 1 } = lettering;
    const height = this.heightOf(text, at.width, lettering);
    const alignX = centred ? 0.5 : Number(right ?? false);
    const style = { font: this.fontOf(lettering), colour, alignX, alignY: 0, singleLine: lines === 1 };
    this.node.add(new TextLayer(name, this.inPixels({ ...at, height }), style, this.typesetter)).text = text;
    return at.y + height;
  }

  heightOf(text: string, width: number, lettering: Lettering): number {
    const font = this.fontOf(lettering);
    const room = {
      width: Math.round(width * this.scale),
      height: (lettering.lines ?? 1) * lineHeightOf(font),
    };
    return (Math.max(1, this.typesetter.wrap(text, font, room).length) * lineHeightOf(font)) / this.scale;
  }

  widthOf(text: string, lettering: Lettering): number {
    return Math.ceil(this.typesetter.measure(text, this.fontOf(lettering)) + 1) / this.scale;
  }

  /** One line, halfway down a rectangle. */
  line(name: string, text: string, rect: Rect, lettering: Lettering): void {
    const height = lineHeightOf(this.fontOf(lettering)) / this.scale;
    this.text(name, text, { ...rect, y: rect.y + (rect.height - height) / 2 }, lettering);
  }

  /** One line in the middle of a rectangle. */
  label(text: string, rect: Rect, lettering: Lettering): void {
    this.line("label", text, rect, { ...lettering, centred: true });
  }

  glyph(glyph: Glyph, centre: Point, colour: Colour): void {
    const corner = { x: centre.x - GLYPH_SIDE / 2, y: centre.y - GLYPH_SIDE / 2 };
    const place = this.inPixels({ ...corner, width: GLYPH_SIDE, height: GLYPH_SIDE });
    const path = new Path();
    for (const line of GLYPHS[glyph]) {
      const points = line.map(([x, y]) => ({ x: x * this.scale, y: y * this.scale }));
      path.stroke(points, GLYPH_STROKE * this.scale);
    }
    this.node.add(new ImageLayer(glyph, Image.fromPath(place, path, colour), place));
  }

  /** A glyph on a disc of its own colour, thinned. */
  badge(glyph: Glyph, { x, y }: Point, colour: Colour): void {
    const half = BADGE_SIDE / 2;
    this.box(
      "badge",
      { x, y, width: BADGE_SIDE, height: BADGE_SIDE },
      (colour & 0xffffff) + TINT_ALPHA,
      half,
    );
    this.glyph(glyph, { x: x + half, y: y + half }, colour);
  }

  /** A `secret` one looks the same when pressed, so that no watcher of the screen learns which it was. */
  button(
    name: string,
    rect: Rect,
    press: () => void,
    { colour = COLOURS.key, secret = false }: { readonly colour?: Colour; readonly secret?: boolean } = {},
  ): void {
    this.box("face", rect, colour, KEY_RADIUS);
    const highlight = secret ? undefined : this.box("pressed", rect, PRESSED, KEY_RADIUS);
    if (highlight) highlight.visible = false;
    this.buttons.push({
      node: this.node.add(new SceneNode("button", name, this.inPixels(rect))),
      rect,
      press,
      highlight,
    });
  }

  /** Shows which button the keyboard is at. */
  ring(rect: Rect, colour: Colour = COLOURS.accent): void {
    const place = this.inPixels(rect);
    const path = new Path().roundedFrame(rectOf(place), KEY_RADIUS * this.scale, 2 * this.scale);
    this.node.add(new ImageLayer("focus", Image.fromPath(place, path, colour), place));
  }

  /** Call this last: it puts the paper under the rest. */
  finish(size: Size): void {
    const paper = this.box("paper", rectOf(size), COLOURS.paper, PAPER_RADIUS);
    this.node.resize(paper.width, paper.height);
    this.node.add(paper, 0);
  }

  /** For under the card, once that is in its place. */
  shadow(): SceneNode {
    const { node, scale } = this;
    const reach = Math.ceil(SHADOW_RADIUS * scale);
    const shape = Image.solid(rectOf(node), COLOURS.ink, PAPER_RADIUS * scale);
    const at = { x: node.x - reach, y: node.y - reach + Math.round(SHADOW_DROP * scale) };
    return new ImageLayer(
      "shadow",
      consume(shape, () => shape.shadow(SHADOW, reach)),
      at,
    );
  }

  inPixels({ x, y, width, height }: Rect): Rect {
    const whole = (length: number): number => Math.round(length * this.scale);
    return { x: whole(x), y: whole(y), width: Math.max(1, whole(width)), height: Math.max(1, whole(height)) };
  }

  private fontOf({ size, bold }: Lettering): Font {
    return { size: size * this.scale, weight: bold ? "bold" : "regular", italic: false };
  }
}
