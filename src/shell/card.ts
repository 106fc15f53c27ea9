import type { Clock } from "../base/clock.ts";
import { rectOf } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Image } from "../graphics/image.ts";
import { type Font, lineHeightOf } from "../graphics/text/font.ts";
import type { Typesetter } from "../graphics/text/typesetter.ts";
import { FillLayer, ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import { TextLayer } from "../scene/text-layer.ts";
import { ownScaleOn } from "./own-scale.ts";

/** Long enough to get a phone out. The next visitor should not find it there. */
export const CARD_MILLISECONDS = 45_000;
/** In design pixels. */
const [WIDTH, PADDING, GAP, PICTURE_SIDE] = [400, 24, 10, 240];
/** With a picture, more would not fit the screen. */
const MAX_PARAGRAPH_LINES = 3;
const [SCRIM, PAPER, INK, FAINT_INK] = [0x99000000, 0xffffffff, 0xff151a21, 0xff5b6675];

export interface CardContent {
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** Draws a square picture for under the title. */
  readonly picture?: (side: number) => Image;
}

function layOut(
  { title, paragraphs, picture }: CardContent,
  scene: Scene,
  typesetter: Typesetter,
): SceneNode {
  const scale = ownScaleOn(scene);
  const [width = 1, padding = 1, gap = 1] = [WIDTH, PADDING, GAP].map((length) => Math.ceil(length * scale));
  const card = new SceneNode("layer", "card", { x: 0, y: 0, width, height: 1 });
  let y = padding;
  const write = (text: string, size: number, weight: Font["weight"], colour: number): void => {
    const font: Font = { size: size * scale, weight, italic: false };
    const room = { width: width - 2 * padding, height: MAX_PARAGRAPH_LINES * lineHeightOf(font) };
    const height = typesetter.wrap(text, font, room).length * lineHeightOf(font);
    const style = { font, colour, alignX: 0.5, alignY: 0 };
    card.add(new TextLayer("message", { ...room, x: padding, y, height }, style, typesetter)).text = text;
    y += height + gap;
  };
  write(title, 21, "bold", INK);
  if (picture) {
    const side = Math.max(1, Math.round(PICTURE_SIDE * scale));
    card.add(new ImageLayer("picture", picture(side), { x: Math.round((width - side) / 2), y }));
    y += side;
  }
  for (const paragraph of paragraphs) write(paragraph, 16, "regular", INK);
  write("Touch anywhere to close", 13, "regular", FAINT_INK);
  card.resize(width, y - gap + padding);
  card.add(new ImageLayer("paper", Image.solid(rectOf(card), PAPER, padding * 0.75)), 0);
  card.moveTo(Math.round((scene.width - width) / 2), Math.round((scene.height - card.height) / 2));
  return card;
}

/** Shows a visitor a card over the theme, until a touch or a key, or until its time is up. */
export function showCard(
  content: CardContent,
  scene: Scene,
  typesetter: Typesetter,
  clock: Clock,
): Releasable {
  const owner = new Owner();
  const close = (): void => owner.dispose();
  const window = owner.own(new SceneNode("window", content.title, rectOf(scene)));
  window.add(new FillLayer("scrim", rectOf(scene), SCRIM));
  window.add(layOut(content, scene, typesetter));
  window.control = { cornerRadius: 0, setPressed: () => undefined, activate: close };
  // The key that brought the card up may still be down.
  let pressed: string | undefined;
  owner.own(
    scene.seat.keyed.listen(({ key, down, repeat }) => {
      if (down && !repeat) pressed = key;
      else if (!down && key === pressed) close();
    }),
  );
  owner.own(clock.after(CARD_MILLISECONDS, close));
  scene.open(window, "notice");
  return owner;
}
