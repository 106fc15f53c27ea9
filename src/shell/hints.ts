import type { Clock } from "../base/clock.ts";
import { clamp, type Point, rectOf, type Size } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { DEFAULT_FONT } from "../graphics/text/font.ts";
import type { Typesetter } from "../graphics/text/typesetter.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import { TextLayer } from "../scene/text-layer.ts";

/** A mouse that only crosses a control brings up nothing. */
export const HINT_DELAY_MILLISECONDS = 500;
/** Time to read two lines. */
export const HINT_MILLISECONDS = 4000;

const [CARD, EDGE, INK] = [0xfa181e27, 0x47ffffff, 0xfff4f7fb];
/** In design pixels. The gap keeps the card clear of a fingertip. */
const LOOK = { font: 15, padding: 10, radius: 8, gap: 28, width: 320 } as const;

/** A few words on a dark card, which touches pass through. */
export class HintCard extends SceneNode {
  constructor(
    name: string,
    text: string,
    private readonly screen: Size,
    typesetter: Typesetter,
    private readonly scale: number,
  ) {
    const padding = Math.ceil(LOOK.padding * scale);
    const style = { font: { ...DEFAULT_FONT, size: LOOK.font * scale }, colour: INK, alignX: 0, alignY: 0 };
    const room = {
      width: Math.min(LOOK.width * scale, screen.width) - 2 * padding,
      height: screen.height / 2,
    };
    const set = typesetter.layOut(text, style, room);
    const size = { width: set.width + 2 * padding, height: set.height + padding };
    super("window", name, rectOf(size));
    this.ghost = true;
    this.add(new ImageLayer("card", Image.solid(size, CARD, LOOK.radius * scale)));
    const edge = new Path().roundedFrame(rectOf(size), LOOK.radius * scale, scale);
    this.add(new ImageLayer("edge", Image.fromPath(size, edge, EDGE)));
    const box = { ...rectOf(set), x: padding, y: Math.round(padding / 2) };
    this.add(new TextLayer(name, box, style, typesetter)).text = text;
  }

  /** Stands above the point, or below it at the top of the screen. */
  pointAt({ x, y }: Point): void {
    const { width, height, screen } = this;
    const gap = Math.round(LOOK.gap * this.scale);
    const above = y - gap - height;
    this.moveTo(
      clamp(x - Math.round(width / 2), 0, screen.width - width),
      clamp(above >= 0 ? above : y + gap, 0, screen.height - height),
    );
  }
}

/** The one hint that is on screen. It goes when its control does. */
export class Hints implements Releasable {
  private current = new Owner();

  constructor(
    private readonly scene: Scene,
    private readonly typesetter: Typesetter,
    private readonly clock: Clock,
    private readonly scale: number,
  ) {}

  /** Shows a control's hint after a pause, in place of any other. */
  offer(node: SceneNode | undefined, point: Point): void {
    this.dispose();
    if (!node?.control?.hint) return;
    const delay = node.control.hintStyle?.delay ?? HINT_DELAY_MILLISECONDS;
    this.current.own(this.clock.after(delay, () => this.show(node, point)));
  }

  /** Returns whether the control has one. */
  show(node: SceneNode, point: Point): boolean {
    this.dispose();
    const { hint, hintStyle } = node.control ?? {};
    if (!hint || !node.showing) return false;
    const owner = this.current;
    const { scene, typesetter, scale } = this;
    if (hintStyle) owner.own(hintStyle.open(scene, hint, node.screenBounds));
    else scene.open(owner.own(new HintCard("hint", hint, scene, typesetter, scale)), "notice").pointAt(point);
    owner.own(this.clock.after(hintStyle?.milliseconds ?? HINT_MILLISECONDS, () => owner.dispose()));
    owner.own(node.whileShowing(() => owner));
    return true;
  }

  dispose(): void {
    this.current.dispose();
    this.current = new Owner();
  }
}
