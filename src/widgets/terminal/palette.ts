import type { IBufferCell } from "@xterm/headless";
import { argb, BLACK, type Colour, contrastWith, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Pen } from "../../theme/terminal/resource-values.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";

/** The numbers that follow the 256, as a program names them. */
export const [TEXT, GROUND, CURSOR] = [256, 257, 258];

/** aterm's: black, X11's six colours at 80%, antique white, dark grey, the six at full strength, and white. */
// biome-ignore format: the dark eight, and the bright eight
const SIXTEEN: readonly number[] = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000cd, 0xcd00cd, 0x00cdcd, 0xfaebd7,
  0x404040, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff,
];
const DIM_ALPHA = 0xa0;

/** After the 16 come a cube of six levels, and 24 greys. */
function standardColour(number: number): Colour {
  if (number < 16) return withAlpha(SIXTEEN[number] ?? 0, 255);
  const grey = 8 + 10 * (number - 232);
  if (number >= 232) return argb(255, grey, grey, grey);
  const level = (place: number): number => {
    const step = Math.floor((number - 16) / place) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  };
  return argb(255, level(36), level(6), level(1));
}

/** Turns a cell's attributes into colours. */
export class Palette {
  /** The ground that the settings give. Cells on it are clear, so that a picture or the desk shows. */
  readonly usualGround: Colour;
  private readonly stated: Colour[];

  /** `changes` are the program's. */
  constructor(
    private readonly settings: TerminalSettings,
    private readonly changes: { readonly colours: ReadonlyMap<number, Colour>; readonly isReversed: boolean },
  ) {
    const { reverseVideo, colorN } = settings;
    this.stated = Array.from({ length: TEXT }, (_, number) => colorN?.[number] ?? standardColour(number));
    const [text, ground] = [settings.foreground, settings.background].map(
      (pen) => this.stated[pen ?? -1] ?? pen,
    );
    const pair = [text ?? contrastWith(ground ?? WHITE), ground ?? contrastWith(text ?? BLACK)];
    this.stated.push(...(reverseVideo ? pair.reverse() : pair));
    this.usualGround = this.stated[GROUND] ?? WHITE;
  }

  get text(): Colour {
    return this.colour(this.changes.isReversed ? GROUND : TEXT);
  }

  get ground(): Colour {
    return this.colour(this.changes.isReversed ? TEXT : GROUND);
  }

  /** Undefined if it takes the colour of the text under it. */
  get cursor(): Colour | undefined {
    return this.changes.colours.get(CURSOR) ?? this.resolve(this.settings.cursorColor);
  }

  get underCursor(): Colour | undefined {
    return this.cursor === undefined ? undefined : this.resolve(this.settings.cursorColor2);
  }

  colour(number: number): Colour {
    return this.changes.colours.get(number) ?? this.stated[number] ?? this.cursor ?? this.text;
  }

  /** Bold brightens the first eight colours. */
  inkOf(cell: IBufferCell): Colour {
    const { colorBD, colorUL } = this.settings;
    const special = (cell.isBold() ? colorBD : undefined) ?? (cell.isUnderline() ? colorUL : undefined);
    const ink = cell.isFgDefault()
      ? (this.resolve(special) ?? this.text)
      : this.colourFrom(cell.getFgColor(), cell.isFgRGB(), cell.isBold());
    return cell.isDim() ? withAlpha(ink, DIM_ALPHA) : ink;
  }

  /** Blinking brightens them for the ground. Undefined is the terminal's own. */
  groundOf(cell: IBufferCell): Colour | undefined {
    return cell.isBgDefault()
      ? undefined
      : this.colourFrom(cell.getBgColor(), cell.isBgRGB(), cell.isBlink());
  }

  private colourFrom(value: number, isRgb: boolean, brightens: number): Colour {
    return isRgb ? withAlpha(value, 255) : this.colour(brightens && value < 8 ? value + 8 : value);
  }

  private resolve(pen: Pen | undefined): Colour | undefined {
    return pen !== undefined && pen < 16 ? this.colour(pen) : pen;
  }
}
