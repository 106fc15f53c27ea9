/** A theme as plain data. Lengths are in design pixels, and pictures are absolute paths that exist. */

import type { Place } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import type { Value } from "../commands/variables.ts";
import type { Colour } from "../graphics/colour.ts";
import type { ColourScheme } from "../graphics/colour-scheme.ts";
import type { Script } from "../graphics/script/script.ts";
import type { Choices } from "./choices.ts";
import type { Dock } from "./dock.ts";
import type { Feed } from "./feed.ts";
import type { ComplexFunction, Feel } from "./feel.ts";
import type { ThemeLanguages } from "./languages.ts";
import type { Look } from "./look.ts";
import type { ThemeMenus } from "./menu.ts";
import type { PagerSettings, WinListSettings } from "./module-keywords.ts";
import type { Scene3d } from "./scene3d.ts";
import type { Skin } from "./skin.ts";
import type { Style } from "./style.ts";
import type { ResourceLine } from "./terminal/terminal-line.ts";
import type { Timing } from "./timing.ts";
import type { ScanHandling } from "./typing.ts";
import type { WindowRule } from "./window-rule.ts";

/** A command as written, with where, for when it fails. */
export interface CommandLine {
  readonly text: string;
  readonly at: Place;
  /** It is from a menu or a function, where a quoted word after any command's name is a title. */
  readonly titled?: true;
}

export interface PictureFile {
  readonly file: string;
  /** The line that names it. */
  readonly at: Place;
  /** If it is an image script. */
  readonly script?: Script;
  /** It is a GIF or a ZIP, and so may be an animation or a 3PIC. */
  readonly isContainer?: true;
  /** `file` is a template, which a list fills for each row. */
  readonly isNamedByCell?: true;
}

export interface Desk {
  readonly name: string;
  readonly skin: Skin;
}

export const GESTURE_NAMES = [
  "tap",
  "double_tap",
  "triple_tap",
  "long_press",
  "swipe_left",
  "swipe_right",
  "swipe_up",
  "swipe_down",
] as const;
export type GestureName = (typeof GESTURE_NAMES)[number];

export interface Theme {
  readonly name: string;
  readonly version: string;
  /** The screen that it was drawn for. Without one, a design pixel is a screen pixel. */
  readonly design: Size | undefined;
  /** Whether the design's width and height swap on a screen that lies the other way. */
  readonly turns: boolean;
  readonly background: Colour;
  /** Shown under every desk. */
  readonly backdrop: Skin | undefined;
  /** Shown over every desk, and under the docks. */
  readonly overlay: Skin | undefined;
  readonly desks: readonly Desk[];
  readonly docks: readonly Dock[];
  readonly menus: ThemeMenus;
  /** The objects that are not pages. Each can be opened as a window, or swallowed by a dock. */
  readonly objects: readonly Skin[];
  readonly look: Look;
  /** For the desks that have their own, by number. */
  readonly deskLooks?: Readonly<Record<number, Look>>;
  readonly feel: Feel;
  readonly functions: readonly ComplexFunction[];
  /** The `database`. */
  readonly rules: readonly WindowRule[];
  readonly pager: PagerSettings;
  readonly winList: WinListSettings;
  /** Every 3D view of its skins, whether or not a page shows it. */
  readonly scenes: readonly Scene3d[];
  /** By name, in lower case. */
  readonly styles: ReadonlyMap<string, Style>;
  readonly gestures: ReadonlyMap<GestureName, CommandLine>;
  readonly scan?: ScanHandling;
  readonly variables: ReadonlyMap<string, Value>;
  /** Patterns for the names of the variables that outlast a restart. */
  readonly persistent?: readonly string[];
  readonly feeds?: readonly Feed[];
  readonly languages?: ThemeLanguages;
  readonly timing?: Timing;
  /** `scripts/*.js`, in the order of their names. */
  readonly scripts: readonly { readonly file: string; readonly source: string }[];
  /** What `Xresources` says of terminals. */
  readonly resources: readonly ResourceLine[];
  /** Those that it was read with, if any. */
  readonly choices?: Choices;
  /** What makes a `ThemeFolder` again, for the files that scripts name as they run. */
  readonly folder: {
    readonly root: string;
    readonly searchPaths: readonly string[];
    readonly whole: boolean;
    readonly scheme?: ColourScheme;
  };
}

export function lookOn({ look, deskLooks }: Theme, desk: number): Look {
  return deskLooks?.[desk] ?? look;
}

/** Screen pixels for each design pixel. The whole design always fits. */
export function scaleOn(screen: Size, { design, turns }: Theme): number {
  if (!design) return 1;
  const fit = (width: number, height: number): number =>
    Math.min(screen.width / width, screen.height / height);
  return Math.max(fit(design.width, design.height), turns ? fit(design.height, design.width) : 0);
}
