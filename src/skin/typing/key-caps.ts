/** How keys look. */
import { clamp, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { consume, Owner, type Releasable } from "../../base/owner.ts";
import { type Colour, contrastWith } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Sprite } from "../../graphics/sprite.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { drawIcon, type IconName } from "./icons.ts";

export interface KeyboardLook {
  readonly isDark: boolean;
  readonly accent: Colour;
  /** In place of the usual ground. */
  readonly fill?: Colour | undefined;
  /** Of the ground, in pixels. */
  readonly radius?: number;
}

const DARK = {
  ground: 0xff20242c,
  plain: 0xff495160,
  action: 0xff343a46,
  raised: 0xff5d677a,
  ink: 0xfff4f6fa,
};
const LIGHT = {
  ground: 0xffd8dce4,
  plain: 0xffffffff,
  action: 0xffb7bfcc,
  raised: 0xffffffff,
  ink: 0xff171b22,
};
const [EDGE, SHADOW, PRESSED]: readonly [Colour, Colour, Colour] = [0x48000000, 0x70000000, 0x708a94a0];

export type Tone = "plain" | "action" | "accent";
export type Legend = { readonly icon: IconName } | { readonly words: string; readonly isSmall?: boolean };

/** A node that is drawn, but left out of the scene tree, from which it would tell what is being typed. */
class Unlisted extends SceneNode {
  constructor(bounds: Rect) {
    super("layer", "", bounds);
    this.ghost = true;
  }

  override describe(): undefined {
    return undefined;
  }
}

/** Draws the parts of one keyboard. Equal parts share a sprite, and all end with this. */
export class KeyCaps implements Releasable {
  private readonly sprites = new Map<string, Sprite>();
  private readonly colours: typeof DARK & { readonly accent: Colour };

  /** `unit` is the side of a square key's cell, in pixels. */
  constructor(
    private readonly look: KeyboardLook,
    private readonly unit: number,
    private readonly typesetter: Typesetter,
  ) {
    this.colours = { ...(look.isDark ? DARK : LIGHT), accent: look.accent };
  }

  ground(size: Size): SceneNode {
    return this.plate(rectOf(size), this.look.fill ?? this.colours.ground, this.look.radius ?? 0);
  }

  key(cell: Rect, tone: Tone, legend: Legend): SceneNode {
    const node = new Unlisted(rectOf(cell));
    const cap = this.capIn(rectOf(cell));
    node.add(this.plate({ ...cap, y: cap.y + Math.ceil(this.unit / 64) }, EDGE));
    node.add(this.plate(cap, this.colours[tone]));
    node.add(this.legend(cap, legend, tone));
    return node;
  }

  pressed(cell: Rect): SceneNode {
    const node = new Unlisted(cell);
    node.add(this.plate(this.capIn(rectOf(cell)), PRESSED));
    return node;
  }

  /** A raised strip of characters, each in a cell of this size, with its shadow around it. */
  bubble(strip: Rect, characters: readonly string[], chosen: number | undefined): SceneNode {
    const blur = Math.ceil(this.unit / 7);
    const { width, height } = strip;
    const node = new Unlisted({
      x: strip.x - blur,
      y: strip.y - blur,
      width: width + 2 * blur,
      height: height + 2 * blur,
    });
    const shadow = (): Image =>
      consume(new Owner(), (steps) =>
        steps.own(Image.solid(strip, SHADOW, this.radius)).shadow(SHADOW, blur),
      );
    node.add(new SpriteLayer("shadow", this.sprite(["shadow", width, height], shadow)));
    node.add(this.plate({ x: blur, y: blur, width, height }, this.colours.raised));
    const pitch = Math.floor(width / characters.length);
    for (const [index, words] of characters.entries()) {
      const cell = { x: blur + index * pitch, y: blur, width: pitch, height };
      if (index === chosen) node.add(this.plate(this.capIn(cell), this.colours.accent));
      node.add(
        this.legend(cell, { words }, index === chosen ? "accent" : "plain", chosen === undefined ? 1.3 : 1),
      );
    }
    return node;
  }

  dispose(): void {
    for (const sprite of this.sprites.values()) sprite.dispose();
    this.sprites.clear();
  }

  private get radius(): number {
    return this.unit * 0.15;
  }

  private capIn({ x, y, width, height }: Rect): Rect {
    const [across, down] = [Math.round(this.unit * 0.05), Math.round(this.unit * 0.07)];
    return {
      x: x + across,
      y: y + down,
      width: Math.max(1, width - 2 * across),
      height: Math.max(1, height - 2 * down),
    };
  }

  private plate(rect: Rect, colour: Colour, radius: number = this.radius): SceneNode {
    const draw = (): Image => Image.solid(rect, colour, radius);
    return new SpriteLayer("plate", this.sprite([rect.width, rect.height, colour, radius], draw), rect);
  }

  private legend(within: Rect, legend: Legend, tone: Tone, zoom = 1): SceneNode {
    const colour = tone === "accent" ? contrastWith(this.colours.accent) : this.colours.ink;
    const sprite = this.sprite([legend, colour, zoom], () => this.drawLegend(legend, colour, zoom));
    return new SpriteLayer("legend", sprite, {
      x: within.x + Math.round((within.width - sprite.width) / 2),
      y: within.y + Math.round((within.height - sprite.height) / 2),
    });
  }

  private drawLegend(legend: Legend, colour: Colour, zoom: number): Image {
    const { unit, typesetter } = this;
    if ("icon" in legend) return drawIcon(legend.icon, Math.ceil(unit * 0.48), colour);
    const size = clamp(Math.round(unit * zoom * (legend.isSmall ? 0.3 : 0.44)), 1, unit);
    const font = { size, weight: "regular", italic: false } as const;
    const box = {
      width: Math.ceil(typesetter.measure(legend.words, font)) + size,
      height: Math.ceil(size * 1.6),
    };
    return typesetter.draw(legend.words, { font, colour, alignX: 0.5, alignY: 0.5, singleLine: true }, box);
  }

  private sprite(recipe: readonly unknown[], draw: () => Image): Sprite {
    const name = JSON.stringify(recipe);
    const sprite = this.sprites.get(name) ?? Sprite.take(draw());
    this.sprites.set(name, sprite);
    return sprite;
  }
}
