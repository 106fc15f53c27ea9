/** The open windows as plain data, to put back after a reload, and as commands, to save. */

import { intersect, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { quoteWord } from "../../commands/words.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { shifted, within } from "./room.ts";
import type { Workbench } from "./workbench.ts";

/** Lengths are in design pixels. */
export interface WindowRecord {
  readonly number: number;
  readonly words: readonly string[];
  readonly name: string;
  readonly desk: number;
  /** Where its frame is on the desk, or on the screen if it is sticky; and the size of what it holds. */
  readonly bounds: Rect;
  readonly layer: number;
  readonly sticky: boolean;
  readonly shaded: boolean;
  readonly iconic: boolean;
  readonly fullscreen: boolean;
  readonly focused: boolean;
  readonly isVisitors: boolean;
  readonly beforeMaximizing: Rect | undefined;
  readonly bookmarks: readonly string[];
  /** Where the visitor has put its icon. */
  readonly icon: Point | undefined;
}

function scaled({ x, y, width, height }: Rect, factor: number): Rect {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

export function recordOf(window: ManagedWindow, { windows, icons, around }: Workbench): WindowRecord {
  const { birth, number, desk, layer, sticky, shaded, iconic, beforeFullscreen, beforeMaximizing } = window;
  const factor = 1 / around.workshop.artwork.scale;
  const place = sticky ? shifted(window.bounds, windows.viewport, -1) : window.bounds;
  const framed = beforeFullscreen ? shifted(beforeFullscreen, place) : place;
  const bounds = { ...framed, ...window.contentWithin(framed) };
  const icon = icons.chosenFor(window);
  return {
    number,
    words: birth.words,
    name: birth.applet.name,
    desk,
    layer,
    sticky,
    shaded,
    iconic,
    bounds: scaled(bounds, factor),
    fullscreen: beforeFullscreen !== undefined,
    focused: window === windows.focused,
    isVisitors: window.isVisitors,
    beforeMaximizing: beforeMaximizing && scaled(beforeMaximizing, factor),
    bookmarks: [...window.bookmarks],
    icon: icon && { x: icon.x * factor, y: icon.y * factor },
  };
}

/** One that would be out of reach, on a desk that has become smaller, is brought back. */
export function restore(
  window: ManagedWindow,
  state: WindowRecord,
  { windows, icons, around }: Workbench,
): void {
  const { artwork } = around.workshop;
  const { viewport } = windows;
  const content = scaled(state.bounds, artwork.scale);
  const bounds = { ...content, ...window.outerSize(content) };
  window.layer = state.layer;
  window.isVisitors = state.isVisitors;
  window.beforeMaximizing = state.beforeMaximizing && scaled(state.beforeMaximizing, artwork.scale);
  for (const bookmark of state.bookmarks) window.bookmarks.add(bookmark);
  window.set({ sticky: state.sticky });
  const room = state.sticky ? windows.screenful() : rectOf(viewport.extent);
  const place = state.sticky ? shifted(bounds, viewport) : bounds;
  void window.setBounds(intersect(place, room) ? place : within(place, room));
  if (state.icon) icons.moveTo(window, { x: artwork.pixels(state.icon.x), y: artwork.pixels(state.icon.y) });
  window.setShaded(state.shaded);
}

/** The lines of a function that opens a window again. */
export function linesOf(state: WindowRecord): string[] {
  const { x, y, width, height } = state.bounds;
  const pattern = state.name.replace(/[*?[]/g, "[$&]");
  const changes = [
    `Stick ${state.sticky ? 1 : -1}`,
    ...(state.sticky ? [] : [`WindowsDesk ${state.desk}`]),
    `Resize ${Math.round(width)} ${Math.round(height)}`,
    `Move ${Math.round(x)} ${Math.round(y)}`,
    `SetLayer ${state.layer}`,
    ...state.bookmarks.map((bookmark) => `BookmarkWindow "" ${quoteWord(bookmark)}`),
    ...(state.shaded ? ["Shade 1"] : []),
    ...(state.fullscreen ? ["Fullscreen 1"] : []),
    `Iconify ${state.iconic ? 1 : -1}`,
  ];
  return [
    `Module "I" ${state.words.map(quoteWord).join(" ")}`,
    ...changes.map((change) => `OnWindow "I" ${quoteWord(pattern)} ${change}`),
  ];
}
