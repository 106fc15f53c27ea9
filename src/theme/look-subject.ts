import type { Diagnostics } from "../base/diagnostics.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import type { Background } from "./background.ts";
import { backgroundOf } from "./background-keywords.ts";
import { BASE_KEYWORDS } from "./base-keywords.ts";
import { OWN_FRAMES } from "./frame-keywords.ts";
import { CLASSIC_FRAME, type FrameLook, PLAIN_FRAME, type TitleEnd } from "./frame-look.ts";
import { type Subject, subjectOf } from "./keywords.ts";
import {
  type ButtonRow,
  type IconLook,
  type Look,
  PLAIN_LOOK,
  type TitleBarLook,
  type TitleButton,
} from "./look.ts";
import { LookDraft, type Reference } from "./look-draft.ts";
import { LOOK_KEYWORDS } from "./look-keywords.ts";
import { OLD_LOOK_KEYWORDS } from "./look-old-keywords.ts";
import { LookStyles } from "./look-styles.ts";
import type { Style } from "./style.ts";
import { lookUp } from "./style-values.ts";
import type { ThemeFolder } from "./theme-folder.ts";

const USUAL_ORDER: Readonly<Record<TitleEnd, readonly number[]>> = {
  Left: [1, 3, 5, 7, 9],
  Right: [10, 8, 6, 4, 2],
};
/** In design pixels, for TitleButtonStyle 0 and 1. */
const BUTTON_MARGINS: readonly number[] = [3, 1];
const BUTTON_SPACING = 2;
/** Version 1.0 had these built in, and its files bind them without naming a picture. */
const STEPRC_BUTTONS: readonly TitleButton[] = [
  { number: 1, glyph: "iconify" },
  { number: 2, glyph: "close" },
];

const CLASSIC_ICONS: Partial<IconLook> = {
  bevel: ["Right", "Bottom"],
  size: { width: 0, height: 0 },
  spacing: 2,
  boxes: [],
};

/** Gathers the lines of one look. */
export class LookReader {
  private readonly draft = new LookDraft();
  private readonly drawnButtons: readonly TitleButton[];
  readonly subject: Subject = subjectOf(
    { ...LOOK_KEYWORDS, ...OLD_LOOK_KEYWORDS, ...BASE_KEYWORDS },
    this.draft,
  );

  constructor(
    private readonly folder: ThemeFolder,
    private readonly diagnostics: Diagnostics,
    isSteprc = false,
  ) {
    const usual = Object.values(PLAIN_LOOK.titleBar.rows).flatMap((row) => row.buttons);
    this.drawnButtons = isSteprc ? STEPRC_BUTTONS : usual;
  }

  /** As they are written, by name in lower case. */
  get styles(): ReadonlyMap<string, Style> {
    return this.draft.styles;
  }

  /** Warns of each name that nothing defines. */
  finish(): Look {
    const { draft } = this;
    const { options, old, iconBoxes } = draft;
    for (const reference of draft.stylesUsed) this.find(draft.styles, "style", reference);
    const styles = new LookStyles(draft);
    const frames = new Map([...OWN_FRAMES, ...(options.decoratesFrames === false ? [] : draft.frames)]);
    const frame = this.usualFrame(frames) ?? (styles.stylesWindows ? CLASSIC_FRAME : PLAIN_FRAME);
    const { icons } = styles;
    const hasOldTexture = [old.focused, old.unfocused, old.sticky].some((style) => style?.type);
    return {
      ...PLAIN_LOOK,
      ...draft.direct,
      styles: styles.all,
      windows: styles.windows,
      titleBar: this.titleBar(frame),
      titleBalloon: draft.titleBalloon,
      frame,
      frames: Object.fromEntries(frames),
      texturedHandles: options.texturedHandles ?? !hasOldTexture,
      menu: { ...PLAIN_LOOK.menu, ...styles.menu, ...draft.menu, balloon: draft.menuBalloon },
      icons: {
        ...PLAIN_LOOK.icons,
        ...(icons && { ...CLASSIC_ICONS, ...icons }),
        ...draft.icons,
        ...(iconBoxes.length > 0 && { boxes: iconBoxes }),
      },
      backgrounds: Object.fromEntries(
        [...draft.deskBacks].flatMap(([desk, reference]) => {
          const background = this.diagnostics.attempt(reference.at, "DeskBack", () =>
            this.background(reference),
          );
          return background ? [[desk, background]] : [];
        }),
      ),
    };
  }

  private find<Entry>(
    known: ReadonlyMap<string, Entry>,
    noun: string,
    { name, at }: Reference,
  ): Entry | undefined {
    try {
      return lookUp(known, noun, name);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.diagnostics.warn(at, error.message);
      return undefined;
    }
  }

  private usualFrame(frames: ReadonlyMap<string, FrameLook>): FrameLook | undefined {
    const { options, oldFrame } = this.draft;
    const { defaultFrame, decoratesFrames } = options;
    if (decoratesFrames === false) return OWN_FRAMES.get(defaultFrame?.name.toLowerCase() ?? "");
    const chosen = defaultFrame ? this.find(frames, "frame", defaultFrame) : frames.get("default");
    return chosen ?? (decoratesFrames && Object.keys(oldFrame.shown).length > 0 ? oldFrame : undefined);
  }

  private titleBar(frame: FrameLook): TitleBarLook {
    const {
      textAlign = frame.options.touch ? 0 : 0.5,
      pushes = true,
      textGradient,
      hasTextGradient,
    } = this.draft.options;
    return {
      rows: { Left: this.row("Left", frame), Right: this.row("Right", frame) },
      textAlign,
      pushes,
      ...(hasTextGradient && textGradient && { textGradient }),
    };
  }

  /** A look with no TitleButton gets drawn ones. A button that the order leaves out goes next to the title. */
  private row(end: TitleEnd, frame: FrameLook): ButtonRow {
    const { buttons, rows, options } = this.draft;
    const { order = USUAL_ORDER, buttonStyle } = options;
    const known = buttons.size > 0 ? [...buttons.values()] : this.drawnButtons;
    const unlisted = USUAL_ORDER[end].filter((number) => ![...order.Left, ...order.Right].includes(number));
    const numbers = end === "Left" ? [...order.Left, ...unlisted] : [...unlisted, ...order.Right];

    const isSnug = buttons.size === 0 && frame.options.touch;
    const usual = isSnug || buttonStyle === 2 ? 0 : (BUTTON_MARGINS[0] ?? 0);
    const { x = usual, y = usual, spacing = isSnug ? 0 : BUTTON_SPACING } = rows[end];
    const margin = BUTTON_MARGINS[buttonStyle ?? 2];
    return {
      buttons: numbers.flatMap((number) => known.find((button) => button.number === number) ?? []),
      offset: { x: margin ?? x, y: margin ?? y },
      spacing,
    };
  }

  private background({ name, at }: Reference): Background | undefined {
    const { backgrounds, styles } = this.draft;
    const defined = backgrounds.get(name.toLowerCase());
    if (defined) {
      const { styleName, ...background } = defined;
      const style = styleName && this.find(styles, "style", styleName);
      if (style) return { style };
      return background.picture ? background : undefined;
    }
    try {
      return backgroundOf(this.folder.picture(name, at));
    } catch (error) {
      if (error instanceof Refusal && didYouMean(name, backgrounds.keys()))
        lookUp(backgrounds, "background", name);
      throw error;
    }
  }
}
