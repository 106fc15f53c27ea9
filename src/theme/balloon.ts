import { parseSwitch } from "../base/values.ts";
import type { Colour } from "../graphics/colour.ts";
import type { Font } from "../graphics/text/font.ts";
import { type BevelFlag, bevelFlagsFrom } from "./bevel-flags.ts";
import { type Keyword, type Keywords, needed, type Setting } from "./keywords.ts";
import { wholeFrom } from "./plain-keywords.ts";

/** A minute: real files stop at ten seconds. */
const MAX_MILLISECONDS = 60_000;
/** Real files stop at 100 px. */
const MAX_LENGTH = 1000;

/** How the balloons of a dock, a title bar or a pager look. `{}` is none. Lengths are in design pixels. */
export interface BalloonLook {
  enabled?: boolean;
  styleName?: string;
  /** These three count over the style's. */
  font?: Font;
  foreColour?: Colour;
  backColour?: Colour;
  borderWidth?: number;
  borderColour?: Colour;
  /** Takes the place of the border. */
  bevel?: readonly BevelFlag[];
  /** In milliseconds: before it shows, and then until it goes. */
  delay?: number;
  closeDelay?: number;
  xOffset?: number;
  /** Below what it describes; or, if negative, above. */
  yOffset?: number;
  paddingX?: number;
  paddingY?: number;
}

interface BalloonKeyword {
  readonly usage: string;
  readonly summary: string;
  read(setting: Setting): BalloonLook;
}

function colourOf({ words, folder }: Setting): Colour {
  return folder.colour(words.phrase());
}

const BALLOON_KEYWORDS: Readonly<Record<string, BalloonKeyword>> = {
  Balloons: {
    usage: "[0|1]",
    summary: "Name what the mouse rests on, the keyboard's focus is on, or a finger is held on.",
    read: ({ words }) => ({ enabled: parseSwitch(words.next() ?? "1") }),
  },
  NoBalloons: { usage: "", summary: "Show no balloons.", read: () => ({ enabled: false }) },
  BalloonStyle: {
    usage: "style",
    summary: "The MyStyle of the balloons.",
    read: (setting) => ({ styleName: needed(setting, "a style's name") }),
  },
  BalloonFont: {
    usage: "font",
    summary: "The font of the balloons, in place of their style's.",
    read: ({ words, folder, diagnostics, at }) => ({
      font: folder.fonts.read(words.phrase(), (message) => diagnostics.warn(at, `BalloonFont: ${message}`)),
    }),
  },
  BalloonFore: {
    usage: "colour",
    summary: "The colour of the balloons' text, in place of their style's.",
    read: (setting) => ({ foreColour: colourOf(setting) }),
  },
  BalloonBack: {
    usage: "colour",
    summary: "A plain ground for the balloons, in place of their style's.",
    read: (setting) => ({ backColour: colourOf(setting) }),
  },
  BalloonBorderWidth: {
    usage: "pixels",
    summary: "The width of the balloons' border, by default 1.",
    read: (setting) => ({ borderWidth: wholeFrom(setting, 0, MAX_LENGTH) }),
  },
  BalloonBorderColor: {
    usage: "colour",
    summary: "The colour of the balloons' border, by default black.",
    read: (setting) => ({ borderColour: colourOf(setting) }),
  },
  BalloonBorderHilite: {
    usage: "flags",
    summary: "A bevel around the balloons, in place of their border.",
    read: (setting) => ({ bevel: bevelFlagsFrom(setting) }),
  },
  BalloonDelay: {
    usage: "milliseconds",
    summary: "How long the mouse or the focus rests before a balloon shows, by default 500.",
    read: (setting) => ({ delay: wholeFrom(setting, 0, MAX_MILLISECONDS) }),
  },
  BalloonCloseDelay: {
    usage: "milliseconds",
    summary: "How long a balloon stays, by default 4000.",
    read: (setting) => ({ closeDelay: wholeFrom(setting, 0, MAX_MILLISECONDS) }),
  },
  BalloonXOffset: {
    usage: "pixels",
    summary: "How far to the right of the middle of what it names a balloon stands.",
    read: (setting) => ({ xOffset: wholeFrom(setting, -MAX_LENGTH, MAX_LENGTH) }),
  },
  BalloonYOffset: {
    usage: "pixels",
    summary: "How far below what it names a balloon stands, by default 2; a negative number is above.",
    read: (setting) => ({ yOffset: wholeFrom(setting, -MAX_LENGTH, MAX_LENGTH) }),
  },
  BalloonTextPaddingX: {
    usage: "pixels",
    summary: "The room at the left and right of a balloon's text.",
    read: (setting) => ({ paddingX: wholeFrom(setting, 0, MAX_LENGTH) }),
  },
  BalloonTextPaddingY: {
    usage: "pixels",
    summary: "The room above and below a balloon's text.",
    read: (setting) => ({ paddingY: wholeFrom(setting, 0, MAX_LENGTH) }),
  },
};

/** The balloon keywords for any target, each after `prefix`: `TitleButton` gives `TitleButtonBalloonDelay`. */
export function balloonKeywords<Target>(
  prefix: string,
  lookOf: (target: Target) => BalloonLook,
): Keywords<Target> {
  const entries = Object.entries(BALLOON_KEYWORDS).map(([name, { usage, summary, read }]) => {
    const keyword: Keyword<Target> = {
      usage,
      summary,
      apply: (target, setting) => void Object.assign(lookOf(target), read(setting)),
    };
    return [`${prefix}${name}`, keyword] as const;
  });
  return Object.fromEntries(entries);
}
