import { centreOf, clamp, type Point, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { DEFAULT_FONT } from "../graphics/text/font.ts";
import { scaleTextStyle } from "../graphics/text/text-style.ts";
import type { HintStyle } from "../scene/control.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import { TextLayer } from "../scene/text-layer.ts";
import type { Workshop } from "../skin/workshop.ts";
import type { BalloonLook } from "../theme/balloon.ts";
import type { Style } from "../theme/style.ts";
import { HINT_DELAY_MILLISECONDS, HINT_MILLISECONDS } from "./hints.ts";
import { styleLayer } from "./style-layer.ts";
import { tileBevel } from "./tile-bevel.ts";

/** In design pixels. */
const USUAL = { font: 14, paddingX: 8, paddingY: 4, yOffset: 2, width: 320 } as const;
const [INK, GROUND, BORDER] = [0xfff4f7fb, 0xff181e27, 0xff000000];

/**
 * Draws the balloons of one dock, title bar or pager. Give it to a control as its `hintStyle`, beside a
 * `hint`, and the mouse, the focus and a long press bring one up; or `open` one for any rectangle.
 */
export class Balloon implements HintStyle {
  readonly delay: number;
  readonly milliseconds: number;

  private constructor(
    private readonly look: BalloonLook,
    private readonly style: Style,
    private readonly workshop: Workshop,
  ) {
    this.delay = look.delay ?? HINT_DELAY_MILLISECONDS;
    this.milliseconds = look.closeDelay || HINT_MILLISECONDS;
    if (style.font) workshop.owner.own(workshop.typesetter.hold(style.font));
  }

  /** Undefined if balloons are off. `usualNames` are the styles to try where the look names none that exists. */
  static of(
    look: BalloonLook,
    styles: ReadonlyMap<string, Style>,
    usualNames: readonly string[],
    workshop: Workshop,
  ): Balloon | undefined {
    if (!look.enabled) return undefined;
    const { styleName = "", font, foreColour, backColour } = look;
    const [named] = [styleName, ...usualNames].flatMap((name) => styles.get(name.toLowerCase()) ?? []);
    const style: Style = {
      foreColour: INK,
      backColour: GROUND,
      ...named,
      ...(font && { font }),
      ...(foreColour !== undefined && { foreColour }),
      ...(backColour !== undefined && { backColour, texture: undefined }),
    };
    return new Balloon(look, style, workshop);
  }

  /** `anchor` is in screen pixels. It shows until the result is disposed of. */
  open(scene: Scene, text: string, anchor: Rect): Releasable {
    const { look, style } = this;
    const { typesetter } = this.workshop;
    const owner = new Owner();
    const artwork = owner.own(this.workshop.artwork.another());
    const border = look.bevel ? 0 : Math.ceil((look.borderWidth ?? 1) * artwork.scale);
    const x = border + artwork.pixels(look.paddingX ?? USUAL.paddingX);
    const y = border + artwork.pixels(look.paddingY ?? USUAL.paddingY);
    const { font = { ...DEFAULT_FONT, size: USUAL.font }, foreColour = INK, relief } = style;
    const lettering = scaleTextStyle(
      { font, colour: foreColour, relief, alignX: 0, alignY: 0 },
      artwork.scale,
    );
    const width = Math.max(1, Math.min(artwork.pixels(USUAL.width), scene.width - 2 * x));
    const set = typesetter.layOut(text, lettering, { width, height: scene.height / 2 });
    const size = { width: Math.max(1, set.width + 2 * x), height: Math.max(1, set.height + 2 * y) };

    const card = owner.own(
      new SceneNode("window", "balloon", { ...size, ...this.place(size, anchor, scene) }),
    );
    card.ghost = true;
    const radius = (style.cornerRadius ?? 0) * artwork.scale;
    if (look.bevel) card.add(tileBevel("raised", look.bevel, size, radius, artwork));
    if (border > 0) {
      const frame = new Path().roundedFrame(rectOf(size), radius, border);
      card.add(new ImageLayer("border", Image.fromPath(size, frame, look.borderColour ?? BORDER)));
    }
    card.add(new TextLayer("balloon", { ...rectOf(set), x, y }, lettering, typesetter)).text = text;
    scene.open(card, "notice");
    // A picture takes a moment to load; any other ground is there before the next frame.
    const addGround = (ground: SceneNode | undefined): void => {
      if (ground) card.add(ground, 0);
      if (owner.disposed) card.dispose();
    };
    this.workshop.track(styleLayer("ground", style, size, artwork).then(addGround));
    return owner;
  }

  /** On the side that the look asks for, or on the other if only that has room. */
  private place({ width, height }: Size, anchor: Rect, screen: Size): Point {
    const { artwork } = this.workshop;
    const { xOffset = 0, yOffset = USUAL.yOffset } = this.look;
    const gap = Math.abs(artwork.pixels(yOffset));
    const [above, below] = [anchor.y - gap - height, anchor.y + anchor.height + gap];
    const sides = yOffset < 0 ? [above, below] : [below, above];
    const y = sides.find((top) => top >= 0 && top + height <= screen.height) ?? below;
    const x = centreOf(anchor).x - Math.floor(width / 2) + artwork.pixels(xOffset);
    return { x: clamp(x, 0, screen.width - width), y: clamp(y, 0, screen.height - height) };
  }
}
