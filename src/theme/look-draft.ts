/** A look while its lines are being read. A name may be used before it is defined, so names are kept as written. */
import type { Place } from "../base/diagnostics.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Background } from "./background.ts";
import type { BalloonLook } from "./balloon.ts";
import { emptyFrame, type FrameLook, type TitleEnd } from "./frame-look.ts";
import { type Keyword, needed, type Setting } from "./keywords.ts";
import type { IconLook, Look, MenuLook, TitleButton } from "./look.ts";
import type { Style } from "./style.ts";
import type { PictureFile } from "./theme.ts";

type Changes<Shape> = { -readonly [Key in keyof Shape]?: Shape[Key] };

export interface Reference {
  readonly name: string;
  readonly at: Place;
}

/** What a style can be for. */
export type Role =
  | "default"
  | "focused"
  | "unfocused"
  | "sticky"
  | "title"
  | "hiTitle"
  | "item"
  | "hilite"
  | "stipple"
  | "subItem"
  | "tile";

/** What the keywords from before MyStyle say of one role. */
export interface OldStyle extends Pick<Style, "font" | "foreColour" | "backColour" | "relief"> {
  type?: number;
  colours?: readonly [from: Colour, to: Colour];
  picture?: PictureFile;
}

export interface RowDraft {
  x?: number;
  y?: number;
  spacing?: number;
}

export interface BackgroundDraft extends Background {
  styleName?: Reference;
}

export interface LookOptions {
  defaultFrame?: Reference;
  decoratesFrames?: boolean;
  texturedHandles?: boolean;
  /** From left to right. */
  order?: Readonly<Record<TitleEnd, readonly number[]>>;
  buttonStyle?: 0 | 1 | 2;
  textAlign?: number;
  textGradient?: readonly [from: Colour, to: Colour];
  hasTextGradient?: boolean;
  pushes?: boolean;
}

export class LookDraft {
  /** These three are by name, in lower case. */
  readonly styles = new Map<string, Style>();
  readonly frames = new Map<string, FrameLook>();
  readonly backgrounds = new Map<string, BackgroundDraft>();
  readonly roles: Partial<Record<Role, Reference>> = {};
  readonly old: Partial<Record<Role, OldStyle>> = {};
  /** What `FrameNorth` and its kin make. */
  readonly oldFrame: FrameLook = emptyFrame();
  /** Every name that must turn out to be a style's. */
  readonly stylesUsed: Reference[] = [];
  readonly buttons = new Map<number, TitleButton>();
  readonly rows: Readonly<Record<TitleEnd, RowDraft>> = { Left: {}, Right: {} };
  readonly titleBalloon: BalloonLook = {};
  readonly menuBalloon: BalloonLook = {};
  readonly menu: Changes<MenuLook> = {};
  readonly icons: Changes<IconLook> = {};
  readonly iconBoxes: Edges[] = [];
  readonly deskBacks = new Map<number, Reference>();
  readonly options: LookOptions = {};
  /** What goes into the look as it is. */
  readonly direct: Changes<Look> = {};

  styleNameFrom(setting: Setting): Reference {
    const reference = { name: needed(setting, "a style's name"), at: setting.at };
    this.stylesUsed.push(reference);
    return reference;
  }
}

/** Makes keywords that each change one table of a draft. */
export function changing<Target, Table extends object>(tableOf: (target: Target) => Table) {
  return (
    usage: string,
    summary: string,
    read: (setting: Setting, table: Table) => Table,
  ): Keyword<Target> => ({
    usage,
    summary,
    apply: (target, setting) => void Object.assign(tableOf(target), read(setting, tableOf(target))),
  });
}

/** The entry that a block adds to. One with no name is read, for its faults, and then lost. */
export function definitionIn<Entry>(
  known: Map<string, Entry>,
  keyword: string,
  setting: Setting,
  fresh: Entry,
): Entry {
  const name = setting.diagnostics.attempt(setting.at, keyword, () =>
    needed(setting, "the name").toLowerCase(),
  );
  if (name === undefined) return fresh;
  const entry = known.get(name) ?? fresh;
  known.set(name, entry);
  return entry;
}
