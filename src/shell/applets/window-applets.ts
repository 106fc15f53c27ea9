/** The applets that show the windows. Each is loaded when it is first built. */
import type { Size } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import { parseInteger } from "../../base/values.ts";
import type { WindowOptions } from "../../theme/window-rule.ts";
import type { WindowManager } from "../windows/window-manager.ts";
import { DOCK_LAYER } from "../windows/windows.ts";
import type { Applet, AppletKind } from "./applets.ts";

/** In design pixels. */
export const PAGER_LABEL_HEIGHT = 16;
const WIN_LIST_HEIGHT = 36;
/** A desk in a pager is never too small for a finger. */
const MIN_DESK_WIDTH = 64;
/** Eight rows of eight fill a screen. */
const MAX_PAGER_DESKS = 64;
/** Each is a button. More would be too small to press. */
const MAX_PAGER_PAGES = 256;
/** AfterStep's default, for a theme that does not name its desks. */
const USUAL_DESKS = 4;

/** As AfterStep's database has its modules. */
const AS_MODULE: WindowOptions = {
  title: false,
  handles: false,
  borderWidth: 0,
  sticky: true,
  layer: DOCK_LAYER,
  listed: false,
  circulated: false,
  takesFocus: false,
  avoidsCover: true,
};

export interface PagerGrid {
  readonly desks: readonly number[];
  readonly columns: number;
  readonly rows: number;
}

/** `words` are its first and last desk. Those that the theme lacks are left out. */
function gridOf(words: readonly string[], { around: { desks, theme } }: WindowManager): PagerGrid {
  const [first = 0, last = words.length > 0 ? first : (desks.names.length || USUAL_DESKS) - 1] = words
    .filter((word) => word !== "&")
    .map((word) => parseInteger(word, -(2 ** 31), 2 ** 31 - 1));
  const count = Math.min(Math.abs(last - first) + 1, MAX_PAGER_DESKS);
  const shown = Array.from({ length: count }, (_, index) => Math.min(first, last) + index).filter((desk) =>
    desks.has(desk),
  );
  if (shown.length === 0) throw new Refusal(`the theme has no desk from ${first} to ${last}`);
  const { width, height } = theme.feel.deskSize;
  if (shown.length * width * height > MAX_PAGER_PAGES)
    throw new Refusal(`a pager shows ${MAX_PAGER_PAGES} screenfuls at most; give it fewer desks`);
  const columns = Math.min(
    shown.length,
    theme.pager.columns ?? Math.ceil(shown.length / (theme.pager.rows ?? 1)),
  );
  return { desks: shown, columns, rows: Math.ceil(shown.length / columns) };
}

function designScreen({ around: { workshop } }: WindowManager): Size {
  const { screen, artwork } = workshop;
  return { width: screen.width / artwork.scale, height: screen.height / artwork.scale };
}

function pager(words: readonly string[], manager: WindowManager): Applet {
  const {
    feel,
    pager: { geometry },
  } = manager.around.theme;
  const grid = gridOf(words, manager);
  const screen = designScreen(manager);
  const desk = { width: screen.width * feel.deskSize.width, height: screen.height * feel.deskSize.height };
  const factor = Math.max(1 / feel.pagerScale, MIN_DESK_WIDTH / desk.width);
  const size = {
    width: grid.columns * Math.round(desk.width * factor),
    height: grid.rows * (Math.round(desk.height * factor) + PAGER_LABEL_HEIGHT),
  };
  return {
    name: "Pager",
    className: "ASModule",
    naturalSize: geometry?.size ?? size,
    position: geometry,
    options: AS_MODULE,
    build: async (room, workshop) => (await import("./pager.ts")).buildPager(grid, room, manager, workshop),
  };
}

function winList(manager: WindowManager): Applet {
  const { geometry } = manager.around.theme.winList;
  return {
    name: "WinList",
    className: "ASModule",
    naturalSize: geometry?.size ?? { width: designScreen(manager).width, height: WIN_LIST_HEIGHT },
    position: geometry,
    options: AS_MODULE,
    build: async (room, workshop) => (await import("./win-list.ts")).buildWinList(room, manager, workshop),
  };
}

export function windowApplets(manager: WindowManager): AppletKind[] {
  return [
    { names: ["Pager", "FvwmPager"], make: (words) => pager(words, manager) },
    { names: ["WinList", "FvwmWinList"], make: () => winList(manager) },
  ];
}
