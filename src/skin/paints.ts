import { basename } from "node:path";
import { rectOf } from "../base/geometry.ts";
import type { Signal } from "../base/signal.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import type { Sprite } from "../graphics/sprite.ts";
import { SpriteLayer } from "../scene/layers.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Fill, Paint } from "../theme/skin.ts";
import type { Cue } from "../theme/timeline.ts";
import { playTimeline } from "./timeline-player.ts";
import type { Workshop } from "./workshop.ts";

function addSprite(node: SceneNode, sprite: Sprite, { picture, anchor, mode = "over" }: Paint): SceneNode {
  const x = Math.round((node.width - sprite.width) * anchor.x);
  const y = Math.round((node.height - sprite.height) * anchor.y);
  const layer = node.add(new SpriteLayer(picture ? basename(picture.file) : "paint", sprite, { x, y }));
  layer.mode = mode;
  return layer;
}

async function addFill(node: SceneNode, paint: Paint, { artwork }: Workshop): Promise<SceneNode | undefined> {
  const { border: _border, mode: _mode, film: _film, ...fill } = paint;
  const sprite = await artwork.paint(fill satisfies Fill, node);
  return sprite && addSprite(node, sprite, paint);
}

async function addFilm(
  node: SceneNode,
  paint: Paint,
  film: NonNullable<Paint["film"]>,
  cues: Signal<Cue>,
  workshop: Workshop,
): Promise<void> {
  const frames: (SceneNode | undefined)[] = [];
  for (const picture of film.frames) frames.push(await addFill(node, { ...paint, picture }, workshop));
  const show = (shown: number): void => {
    for (const [index, frame] of frames.entries()) {
      if (frame) frame.visible = index === shown;
    }
  };
  playTimeline(node, film.timeline, cues, { mixes: false, show }, workshop);
}

function addBorder(node: SceneNode, { border, radius }: Paint, { artwork }: Workshop): void {
  if (!border) return;
  const size = rectOf(node);
  const path = new Path().roundedFrame(
    size,
    radius * artwork.scale,
    Math.max(1, artwork.pixels(border.thickness)),
  );
  node.add(
    new SpriteLayer(
      "border",
      artwork.drawn({ border, radius, size }, () => Image.fromPath(size, path, border.colour)),
    ),
  );
}

/** Adds the layers of one `<paint>` to its skin's node. */
export async function addPaint(
  node: SceneNode,
  paint: Paint,
  cues: Signal<Cue>,
  workshop: Workshop,
): Promise<void> {
  if (paint.film) await addFilm(node, paint, paint.film, cues, workshop);
  else await addFill(node, paint, workshop);
  addBorder(node, paint, workshop);
}
