/** The paints whose picture is more than one still sprite: a turned picture, an animation or a 3PIC. */

import { basename } from "node:path";
import { rectOf, type Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import type { Signal } from "../base/signal.ts";
import type { Fit } from "../graphics/fit.ts";
import type { Image } from "../graphics/image.ts";
import { AnimatedLayer } from "../scene/animated-layer.ts";
import type { SceneNode } from "../scene/node.ts";
import { loadThreePieceLayers } from "../scene/picture-layers.ts";
import { Reel } from "../scene/reel.ts";
import { TurnedPictureLayer } from "../scene/turned-picture-layer.ts";
import type { Paint, Turn } from "../theme/skin.ts";
import type { PictureFile } from "../theme/theme.ts";
import type { Cue } from "../theme/timeline.ts";
import type { Artwork } from "./artwork.ts";
import { glide, readingOf } from "./eased.ts";
import type { Workshop } from "./workshop.ts";

export interface PaintLayers {
  readonly body: SceneNode;
  readonly glass?: SceneNode | undefined;
}

type PicturePaint = Paint & { readonly picture: PictureFile };

/** Such a picture is shown once, and never tiled. */
function fitOf(paint: Paint, { width, height }: Size, { artwork }: Workshop): Fit {
  return artwork.fitOf({ ...paint, tiles: undefined }, { width, height });
}

/** With the paint's tint and corners. `steps` owns any new image. */
function finished(image: Image, { tint, radius }: Paint, steps: Owner, { artwork }: Workshop): Image {
  const tinted = tint ? steps.own(image.tint(tint)) : image;
  return radius > 0 ? steps.own(tinted.roundCorners(radius * artwork.scale)) : tinted;
}

async function buildTurned(
  node: SceneNode,
  paint: PicturePaint,
  { angle, pivot: share, ease }: Turn,
  workshop: Workshop,
): Promise<PaintLayers | undefined> {
  const { artwork, animations, owner, variables } = workshop;
  const image = await artwork.image(paint.picture, fitOf(paint, node, workshop));
  if (!image) return undefined;
  const pivot = { x: node.width * paint.anchor.x, y: node.height * paint.anchor.y };
  const place = { ...rectOf(image), x: pivot.x - image.width * share.x, y: pivot.y - image.height * share.y };
  const body = consume(new Owner(), (steps) => {
    const shown = finished(image, paint, steps, workshop);
    return new TurnedPictureLayer(basename(paint.picture.file), node, shown, { place, pivot }, animations);
  });
  glide(body, readingOf(angle, variables), ease, workshop, (degrees) => {
    body.angle = degrees;
  });
  return { body: owner.own(body) };
}

/** A list of twenty spinners keeps one set of frames. */
const reelsByArtwork = new WeakMap<Artwork, Map<string, Promise<Reel>>>();

async function loadReel(paint: PicturePaint, fit: Fit, workshop: Workshop): Promise<Reel> {
  const animation = await workshop.artwork.images.loadAnimation(paint.picture.file, fit);
  return consume(new Owner(), (steps) => {
    steps.own(animation);
    const frames = animation.frames.map((frame) => ({
      ...frame,
      image: finished(frame.image, paint, steps, workshop),
    }));
    return workshop.artwork.own(new Reel({ frames, sequences: animation.sequences }));
  });
}

function reelOf(paint: PicturePaint, size: Size, workshop: Workshop): Promise<Reel> {
  const fit = fitOf(paint, size, workshop);
  const key = JSON.stringify([paint.picture.file, fit, paint.tint, paint.radius]);
  const reels = reelsByArtwork.get(workshop.artwork) ?? new Map<string, Promise<Reel>>();
  const reel = reels.get(key) ?? loadReel(paint, fit, workshop);
  reelsByArtwork.set(workshop.artwork, reels.set(key, reel));
  return reel;
}

async function buildAnimated(
  node: SceneNode,
  paint: PicturePaint,
  cues: Signal<Cue> | undefined,
  workshop: Workshop,
): Promise<PaintLayers> {
  const { clock, owner } = workshop;
  const reel = await reelOf(paint, node, workshop);
  const body = owner.own(new AnimatedLayer(basename(paint.picture.file), reel, clock));
  const listening = cues?.listen((cue) => {
    if (cue === "press") body.click();
    else if (cue === "over" || cue === "leave") body.setHovered(cue === "over");
  });
  if (listening) owner.own(listening);
  return { body };
}

async function buildThreePiece(
  node: SceneNode,
  { picture, stretchX }: PicturePaint,
  { artwork, owner }: Workshop,
): Promise<PaintLayers> {
  const { body, glass } = await loadThreePieceLayers(
    picture,
    node,
    artwork.images,
    stretchX ? "stretch" : "tile",
  );
  return { body: owner.own(body), glass: glass && owner.own(glass) };
}

/** Undefined for a still picture and, after a warning, for one that cannot be read. */
export function buildLivePicture(
  node: SceneNode,
  paint: PicturePaint,
  cues: Signal<Cue> | undefined,
  workshop: Workshop,
): Promise<PaintLayers | undefined> {
  if (paint.turn) return buildTurned(node, paint, paint.turn, workshop);
  return workshop.artwork.attempt(paint.picture, async () => {
    const kind = await workshop.artwork.images.kindOf(paint.picture.file);
    if (kind === "still") return undefined;
    return kind === "3pic"
      ? buildThreePiece(node, paint, workshop)
      : buildAnimated(node, paint, cues, workshop);
  });
}
