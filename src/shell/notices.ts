import type { Clock } from "../base/clock.ts";
import { rectOf } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Image } from "../graphics/image.ts";
import { type Font, lineHeightOf } from "../graphics/text/font.ts";
import type { Typesetter } from "../graphics/text/typesetter.ts";
import { ImageLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import { TextLayer } from "../scene/text-layer.ts";
import { ownScaleOn } from "./own-scale.ts";

/** Long enough for whoever switched the kiosk on to read it; then the visitors get their screen back. */
const NOTICE_MILLISECONDS = 120_000;
/** Of three lines each, they fill the smallest screen. */
const MAX_SHOWN = 4;
const CARD = 0xfffff3dc;
const INK = 0xff3b2a08;

function linesOf(messages: readonly string[], font: Font): [text: string, font: Font][] {
  const unshown = messages.length - MAX_SHOWN;
  const footer = `${unshown > 0 ? `${unshown} more are in the log. ` : ""}Touch to close.`;
  return [
    ["This kiosk needs attention", { ...font, size: 1.2 * font.size, weight: "bold" }],
    ...messages.slice(0, MAX_SHOWN).map((message): [string, Font] => [message, font]),
    [footer, { ...font, size: 0.85 * font.size, weight: "bold" }],
  ];
}

/** Shows messages for the kiosk's owner on a card over the theme, until it is touched or its time is up. */
export function showNotices(
  messages: readonly string[],
  scene: Scene,
  typesetter: Typesetter,
  clock: Clock,
): Releasable {
  const owner = new Owner();
  const scale = ownScaleOn(scene);
  const margin = Math.round(16 * scale);
  const inset = Math.round(margin / 2);
  const width = Math.max(1, scene.width - 2 * inset);
  const window = owner.own(new SceneNode("window", "notice", { x: inset, y: inset, width, height: 1 }));

  let y = margin;
  for (const [text, font] of linesOf(messages, { size: 15 * scale, weight: "regular", italic: false })) {
    const room = { width: width - 2 * margin, height: 3 * lineHeightOf(font) };
    const height = typesetter.wrap(text, font, room).length * lineHeightOf(font);
    const style = { font, colour: INK, alignX: 0, alignY: 0 };
    window.add(
      new TextLayer("message", { x: margin, y, width: room.width, height }, style, typesetter),
    ).text = text;
    y += height + inset;
  }
  window.resize(width, y + inset);
  window.add(new ImageLayer("card", Image.solid(rectOf(window), CARD, margin)), 0);
  window.control = { cornerRadius: margin, setPressed: () => undefined, activate: () => owner.dispose() };
  owner.own(clock.after(NOTICE_MILLISECONDS, () => owner.dispose()));
  scene.open(window, "notice");
  return owner;
}
