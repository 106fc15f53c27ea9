/** From a file's bytes to a fitted image, on the calling thread. `Codecs` runs this in its worker. */
import type { Size } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { fitImage, fittedSize, scaledSize } from "../fit.ts";
import { onGround } from "../ground.ts";
import type { Bitmap, Image } from "../image.ts";
import { ARCHIVE, formatOf } from "./formats.ts";
import { areaOf, MAX_FRAMES, overBudget, PIXEL_BYTES, requireUsableSize } from "./limits.ts";
import { standUpright, storedFit, UPRIGHT } from "./orientation.ts";
import {
  damaged,
  type Frame,
  type Picture,
  type PictureKind,
  type Request,
  type Sequences,
} from "./picture.ts";
import { readPictureFile, withoutGzip } from "./source.ts";

/** What a picture that does not say is taken to be encoded with, as in libAfterImage: about 1 / 2.2. */
const USUAL_GAMMA = 0.45455;

/** A correction this near to 1 changes no 8-bit value. */
const IDLE_CORRECTION = 0.004;

export interface Frames {
  readonly frames: Frame<Bitmap>[];
  readonly plays: number;
  readonly sequences?: Sequences;
}

/** A picture that is known to fit its limits. */
interface Accepted {
  readonly picture: Picture;
  /** Such as "this 6000x4000 JPEG picture". */
  readonly description: string;
  /** What decoding one frame takes, and what the frame then takes. */
  readonly memory: { readonly decoding: number; readonly fitted: number };
  /** Of a frame as it is decoded. */
  readonly size: Size;
  decode(): Image | Promise<Image>;
  /** Fits, turns and corrects an image that it takes over. */
  finish(image: Image): Image;
}

function corrected(image: Image, picture: Picture, screenGamma: number | undefined): Image {
  const correction = screenGamma === undefined ? 1 : screenGamma * (picture.gamma ?? USUAL_GAMMA);
  return Math.abs(correction - 1) < IDLE_CORRECTION ? image : consume(image, () => image.gamma(correction));
}

function accept(picture: Picture, name: string, fileBytes: number, request: Request): Accepted {
  const orientation = picture.orientation ?? UPRIGHT;
  const fit = storedFit(request.fit, orientation);
  const wanted = scaledSize(picture, fit);
  const size = fittedSize(picture, fit);
  const fitted = PIXEL_BYTES * areaOf(size);
  // The decoder's own memory is free again by the time that the fitted copy and its bitmap are made.
  const fixed = fileBytes + fitted;
  const plan = picture.plan(wanted, request.memory - fixed);
  requireUsableSize(plan.size);
  requireUsableSize(size);

  const decoding = fixed + PIXEL_BYTES * areaOf(plan.size) + Math.max(plan.memory, fitted);
  const description = `this ${Math.round(picture.width)}x${Math.round(picture.height)} ${name} picture`;
  if (decoding > request.memory)
    throw overBudget(description, decoding, request.memory, plan.remedy ?? "save a smaller copy");
  return {
    picture,
    description,
    memory: { decoding, fitted },
    size: plan.size,
    decode: () => plan.decode(),
    finish: (image) =>
      corrected(standUpright(fitImage(image, size, fit), orientation), picture, request.gamma),
  };
}

async function withPicture<Result>(
  stored: Buffer,
  request: Request,
  use: (accepted: Accepted) => Promise<Result>,
): Promise<Result> {
  const bytes = withoutGzip(stored, request.memory);
  const { name, load } = formatOf(bytes, request.file);
  const open = await load();
  try {
    return await use(accept(await open(bytes, request), name, bytes.length, request));
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(name, causeOf(error));
  }
}

function takeBitmap(image: Image): Bitmap {
  return consume(image, () => image.toBitmap());
}

/** Of an animation, the first frame. */
export function decodeImage(bytes: Buffer, request: Request): Promise<Image> {
  const { fit, ground } = request;
  return withPicture(bytes, request, async ({ decode, finish }) => {
    const image = finish(await decode());
    return ground && fit.mode !== "zoom" ? onGround(image, fit, ground) : image;
  });
}

export async function decodeFile(file: string, request: Request): Promise<Image> {
  return decodeImage(readPictureFile(file, request.memory), { ...request, file });
}

/** A still picture is one frame of no duration. */
export function decodeFrames(bytes: Buffer, request: Request): Promise<Frames> {
  return withPicture(bytes, request, async ({ picture, description, memory, size, decode, finish }) => {
    const film = picture.film?.();
    if (!film) return { plays: 1, frames: [{ image: takeBitmap(finish(await decode())), milliseconds: 0 }] };
    if (film.length > MAX_FRAMES)
      throw new Refusal(`${film.length} frames are over the limit of ${MAX_FRAMES}; shorten the animation`);
    const needed = memory.decoding + film.length * memory.fitted;
    if (needed > request.memory) {
      const what = `${description} of ${film.length} frames`;
      throw overBudget(what, needed, request.memory, "shorten it, or show it smaller");
    }
    const frames: Frame<Bitmap>[] = [];
    for await (const { image, milliseconds } of film.frames(size))
      frames.push({ image: takeBitmap(finish(image)), milliseconds });
    return { plays: film.plays, frames, ...(film.sequences && { sequences: film.sequences }) };
  });
}

/** It unpacks no pixel. */
export async function kindOf(bytes: Buffer, request: Request): Promise<PictureKind> {
  const format = formatOf(bytes, request.file);
  if (format === ARCHIVE) return (await import("./archive.ts")).kindOfArchive(bytes, request.file ?? "");
  const picture = await (await format.load())(bytes, request);
  return (picture.film?.().length ?? 1) > 1 ? "animation" : "still";
}
