import { basename } from "node:path";
import { rectOf } from "../base/geometry.ts";
import type { Signal } from "../base/signal.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { SpriteLayer } from "../scene/layers.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Fill, Paint } from "../theme/skin.ts";
import type { Cue } from "../theme/timeline.ts";
import type { PaintLayers } from "./live-pictures.ts";
import { playTimeline } from "./timeline-player.ts";
import type { Workshop } from "./workshop.ts";

/** Puts a layer where the paint's anchor says. */
function place(node: SceneNode, layer: SceneNode, { anchor, mode = "over" }: Paint): SceneNode {
  layer.moveTo(
    Math.round((node.width - layer.width) * anchor.x),
    Math.round((node.height - layer.height) * anchor.y),
  );
  layer.mode = mode;
  return node.add(layer);
}

async function addFill(node: SceneNode, paint: Paint, { artwork }: Workshop): Promise<SceneNode | undefined> {
  const { border: _border, mode: _mode, film: _film, turn: _turn, scene: _scene, ...fill } = paint;
  const sprite = await artwork.paint(fill satisfies Fill, node);
  const name = paint.picture ? basename(paint.picture.file) : "paint";
  return sprite && place(node, new SpriteLayer(name, sprite), paint);
}

async function addFilm(
  node: SceneNode,
  paint: Paint,
  film: NonNullable<Paint["film"]>,
  cues: Signal<Cue> | undefined,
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

/** Undefined for a still picture, and for one that cannot be read. */
async function liveLayersOf(
  node: SceneNode,
  paint: Paint,
  cues: Signal<Cue> | undefined,
  workshop: Workshop,
): Promise<PaintLayers | undefined> {
  const { picture, turn, film } = paint;
  if (!picture || film || !(turn || picture.isContainer)) return undefined;
  const { buildLivePicture } = await import("./live-pictures.ts");
  return buildLivePicture(node, { ...paint, picture }, cues, workshop);
}

/** Adds the layers of one `<paint>` to its skin's node. Returns any that belongs over the skin's children. */
export async function addPaint(
  node: SceneNode,
  paint: Paint,
  cues: Signal<Cue> | undefined,
  workshop: Workshop,
): Promise<SceneNode | undefined> {
  const live = await liveLayersOf(node, paint, cues, workshop);
  if (live) place(node, live.body, paint);
  else if (paint.film) await addFilm(node, paint, paint.film, cues, workshop);
  else await addFill(node, paint, workshop);
  if (paint.scene) {
    // Within a button, a finger is there to press.
    const scene = cues ? { ...paint.scene, turnable: false } : paint.scene;
    const { buildView } = await import("./scene3d/view.ts");
    place(node, await buildView(scene, node, workshop), paint);
  }
  addBorder(node, paint, workshop);
  return live?.glass;
}
