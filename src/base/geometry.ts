import { quoted } from "./printable.ts";
import { Refusal } from "./refusal.ts";

/** Above any phone camera's long side (12,000 px at 108 MP); larger is a damaged header. */
export const MAX_SIDE = 16_384;

/** In radians. */
export const DEGREE = Math.PI / 180;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

/** How far the picture is turned clockwise on the panel, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;
export const ROTATIONS: readonly Rotation[] = [0, 90, 180, 270];

export function clamp(value: number, minimum: number, maximum: number): number {
  return Math.max(minimum, Math.min(maximum, value));
}

export function rectOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

export function centreOf(rect: Rect): Point {
  return { x: rect.x + Math.floor(rect.width / 2), y: rect.y + Math.floor(rect.height / 2) };
}

/** Undefined where the two share no pixel. */
export function intersect(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The picture's size on a panel of this size, and also the reverse. */
export function turnedSize({ width, height }: Size, rotation: Rotation): Size {
  return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Reads `800x480`. */
export function parseSize(text: string): Size {
  const match = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text);
  const size = { width: Number(match?.[1]), height: Number(match?.[2]) };
  if (!(Math.min(size.width, size.height) >= 1 && Math.max(size.width, size.height) <= MAX_SIDE)) {
    throw new Refusal(
      `${quoted(text)} is not a size; write it like 800x480, with sides from 1 to ${MAX_SIDE}`,
    );
  }
  return size;
}

export function formatSize({ width, height }: Size): string {
  return `${width}x${height}`;
}
