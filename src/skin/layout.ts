import type { Rect, Size } from "../base/geometry.ts";
import { lineHeightOf, scaleFont } from "../graphics/text/font.ts";
import type { Position, Skin, SkinText } from "../theme/skin.ts";

type Child = Skin | SkinText;

/** Edges are rounded, not lengths, so that neighbours that share an edge leave no gap. */
function between(left: number, top: number, right: number, bottom: number): Rect {
  const [x, y] = [Math.round(left), Math.round(top)];
  return { x, y, width: Math.max(0, Math.round(right) - x), height: Math.max(0, Math.round(bottom) - y) };
}

function placeAt(area: Rect, { percent, pixels }: Position, scale: number): Rect {
  return between(
    area.x + (area.width * percent.left) / 100 + pixels.left * scale,
    area.y + (area.height * percent.top) / 100 + pixels.top * scale,
    area.x + (area.width * percent.right) / 100 + pixels.right * scale,
    area.y + (area.height * percent.bottom) / 100 + pixels.bottom * scale,
  );
}

export function placeWithin(area: Rect, { position, aspect }: Skin, scale: number): Rect {
  const place = placeAt(area, position, scale);
  if (aspect === undefined) return place;
  const width = Math.round(Math.min(place.width, place.height * aspect));
  const height = Math.min(place.height, Math.round(width / aspect));
  return {
    x: place.x + Math.floor((place.width - width) / 2),
    y: place.y + Math.floor((place.height - height) / 2),
    width,
    height,
  };
}

/** Undefined for a child that shares what is left. Text in a column is as tall as its lines. */
function fixedLength(child: Child, inRow: boolean, scale: number): number | undefined {
  if (child.size !== undefined) return child.size * scale;
  if (child.kind !== "text" || inRow || child.weight !== undefined) return undefined;
  return child.lines * lineHeightOf(scaleFont(child.style.font, scale), child.style.externalLeading);
}

function flowCells(skin: Skin, area: Rect, inRow: boolean, scale: number): Rect[] {
  const gap = skin.gap * scale;
  const items = skin.children.map((child) => ({
    fixed: fixedLength(child, inRow, scale),
    weight: child.weight ?? 1,
  }));
  const taken = items.reduce((sum, { fixed = 0 }) => sum + fixed + gap, -gap);
  const weights = items.reduce((sum, { fixed, weight }) => sum + (fixed === undefined ? weight : 0), 0);
  const spare = Math.max(0, (inRow ? area.width : area.height) - taken);

  let next = inRow ? area.x : area.y;
  return items.map(({ fixed, weight }) => {
    const start = next;
    const end = start + (fixed ?? (spare * weight) / (weights || 1));
    next = end + gap;
    return inRow
      ? between(start, area.y, end, area.y + area.height)
      : between(area.x, start, area.x + area.width, end);
  });
}

/** What a skin of this size leaves for its children. */
export function paddedArea(skin: Skin, size: Size, scale: number): Rect {
  const padding = skin.padding * scale;
  return between(padding, padding, size.width - padding, size.height - padding);
}

/** The bounds of each child of a skin of this size, in order. */
export function layOutChildren(skin: Skin, size: Size, screen: Size, scale: number): Rect[] {
  const area = paddedArea(skin, size, scale);
  const wide = screen.width >= screen.height;
  const inRow = skin.flow === "row" || skin.flow === (wide ? "long" : "short");
  const cells = skin.flow ? flowCells(skin, area, inRow, scale) : [];
  return skin.children.map((child, index) => {
    const cell = cells[index] ?? area;
    return child.kind === "skin" ? placeWithin(cell, child, scale) : cell;
  });
}
