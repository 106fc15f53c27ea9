/** Aston's 3PIC: two ends and a centre that fills what lies between, each with a glass to go over content. */
import type { Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import { Image, type MergeLayer } from "./image.ts";

export const PIECES = ["left", "centre", "right"] as const;
export type Piece = (typeof PIECES)[number];

export interface ThreePiece<Pixels = Image> {
  readonly body: Readonly<Record<Piece, Pixels>>;
  readonly glass: Readonly<Partial<Record<Piece, Pixels>>>;
}

/** How the centre fills its room. */
export type Middle = "tile" | "stretch";

/** With the centre once. */
export function naturalSizeOf({ body }: ThreePiece<Size>): Size {
  const sizes = PIECES.map((piece) => body[piece]);
  return {
    width: sizes.reduce((sum, { width }) => sum + width, 0),
    height: Math.max(...sizes.map(({ height }) => height)),
  };
}

export function hasGlass({ glass }: ThreePiece<unknown>): boolean {
  return PIECES.some((piece) => glass[piece]);
}

export function mapPieces<From, To>(pieces: ThreePiece<From>, change: (from: From) => To): ThreePiece<To> {
  const mapped = (row: ThreePiece<From>["glass"]): ThreePiece<To>["glass"] =>
    Object.fromEntries(Object.entries(row).map(([piece, from]) => [piece, change(from)]));
  return { body: mapped(pieces.body) as ThreePiece<To>["body"], glass: mapped(pieces.glass) };
}

/** The pieces keep their shape at any height. Where the ends do not both fit, each loses its inner side. */
export function drawThreePiece(
  pieces: ThreePiece,
  part: keyof ThreePiece,
  size: Size,
  middle: Middle,
): Image {
  const factor = size.height / naturalSizeOf(pieces).height;
  const scaled = (length: number): number => Math.max(1, Math.round(length * factor));
  const row = pieces[part];
  const widthOf = (piece: Piece): number => scaled((row[piece] ?? pieces.body[piece]).width);
  const ends = widthOf("left") + widthOf("right");
  const left = Math.round(widthOf("left") * Math.min(1, size.width / ends));
  const right = Math.min(widthOf("right"), size.width - left);
  const between = size.width - left - right;
  const places = {
    left: { x: 0, room: left, width: widthOf("left") },
    centre: { x: left, room: between, width: middle === "stretch" ? between : widthOf("centre") },
    right: { x: left + between, room: right, width: widthOf("right") },
  };

  return consume(new Owner(), (steps) => {
    const layers = PIECES.flatMap((piece): MergeLayer[] => {
      const [source, { x, room, width }] = [row[piece], places[piece]];
      if (!source || room === 0) return [];
      const height = scaled(source.height);
      const image = steps.own(source.scale({ width, height }));
      return [{ image, x, clip: { x: piece === "right" ? width - room : 0, width: room, height } }];
    });
    return Image.merge(size, [{ colour: 0 }, ...layers]);
  });
}
