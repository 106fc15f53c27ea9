import { MAX_SIDE, type Rect, type Size } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";

export interface EdgeOffset {
  readonly distance: number;
  /** It is measured from the right or the bottom. */
  readonly fromFarEdge: boolean;
}

/** X11's `[WxH][±X±Y]`, in design pixels. */
export interface Geometry {
  readonly size?: Size;
  readonly x?: EdgeOffset;
  readonly y?: EdgeOffset;
}

function offsetOf(sign: string, distance: string): EdgeOffset {
  return { distance: parseInteger(distance, -MAX_SIDE, MAX_SIDE), fromFarEdge: sign === "-" };
}

export function parseGeometry(written: string): Geometry {
  const text = written.replaceAll(/\s/g, "");
  const match = /^=?(?:(\d+)x(\d+))?(?:([+-])(-?\d+)([+-])(-?\d+))?$/i.exec(text);
  if (!match || text === "")
    throw new Refusal(`${quoted(text)} is not a geometry; write it like -0+0 or 64x256+10+10`);
  const [, width, height = "", xSign, x = "", ySign = "", y = ""] = match;
  return {
    ...(width && {
      size: { width: parseInteger(width, 1, MAX_SIDE), height: parseInteger(height, 1, MAX_SIDE) },
    }),
    ...(xSign && { x: offsetOf(xSign, x), y: offsetOf(ySign, y) }),
  };
}

/** Where something of this size stands on the screen. All but the geometry are in screen pixels. */
export function placeByGeometry({ x, y }: Geometry, size: Size, screen: Size, scale: number): Rect {
  const along = (offset: EdgeOffset | undefined, room: number): number => {
    const distance = Math.round((offset?.distance ?? 0) * scale);
    return offset?.fromFarEdge ? room - distance : distance;
  };
  const { width, height } = size;
  return { x: along(x, screen.width - width), y: along(y, screen.height - height), width, height };
}
