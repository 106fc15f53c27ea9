import type { Clock } from "../../base/clock.ts";
import { centreOf, type Point, type Rect, type Size } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import { type Asking, ask, type PromptHost, type View } from "./overlay.ts";
import { BADGE_SIDE, COLOURS, PADDING, type Sheet } from "./sheet.ts";

export interface PinLock {
  /** Milliseconds until it takes another try. */
  readonly wait: number;
  opensWith(pin: string): boolean;
}

/** What the pad is asking for. It may change with each PIN that is given. */
interface Question {
  readonly title: string;
  readonly text: string;
  readonly wait: number;
  /** Returns a complaint, if it has one. */
  take(pin: string, finish: (pin: string) => void): string | undefined;
}

const [MIN_DIGITS, MAX_DIGITS] = [4, 12];
const KEYS = "1 2 3 4 5 6 7 8 9 Delete 0 OK".split(" ");
const [KEY_HEIGHT, GAP, DOT, CANCEL_HEIGHT] = [62, 8, 11, 54];
const KEYS_HEIGHT = 4 * KEY_HEIGHT + 3 * GAP;
/** Of the badge, the words, the dots and the complaint. */
const HEAD_HEIGHT = 226;
const WIDE: Size = { width: 468, height: KEYS_HEIGHT + 2 * PADDING };
const TALL: Size = {
  width: 320,
  height: HEAD_HEIGHT + KEYS_HEIGHT + GAP + CANCEL_HEIGHT + 2 * PADDING - GAP,
};

function inWords(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${seconds} s`;
}

class PinPad implements View, Releasable {
  readonly name = "PIN";
  readonly asks = true;
  private digits = "";
  private complaint: string | undefined;
  private countdown: Releasable | undefined;
  private isWide = true;

  constructor(
    private readonly question: Question,
    private readonly clock: Clock,
    private readonly asking: Asking<string>,
  ) {}

  least({ width, height }: Size): Size {
    this.isWide = width >= height;
    return this.isWide ? WIDE : TALL;
  }

  draw(sheet: Sheet): Size {
    const { isWide, question, asking } = this;
    const size = isWide ? WIDE : TALL;
    const width = isWide ? (size.width - 3 * PADDING) / 2 : size.width - 2 * PADDING;
    const { wait } = question;
    this.dispose();
    if (wait > 0) this.countdown = this.clock.after(wait % 1000 || 1000, () => asking.redraw());
    this.drawHead(sheet, width, wait);
    const corner = isWide ? { x: width + 2 * PADDING, y: PADDING } : { x: PADDING, y: PADDING + HEAD_HEIGHT };
    this.drawKeys(sheet, corner, width, wait > 0);
    const y = size.height - PADDING - CANCEL_HEIGHT + (isWide ? 0 : GAP);
    const cancel = { x: PADDING, y, width, height: CANCEL_HEIGHT };
    sheet.button("Cancel", cancel, () => asking.answer(undefined), { colour: COLOURS.paper });
    sheet.label("Cancel", cancel, { size: 16, bold: true, colour: COLOURS.faint });
    return size;
  }

  key({ key, stroke }: KeyEvent): void {
    // A French keyboard's digits need Shift, and nobody means "&" here.
    const digit = /^\d$/.exec(stroke?.text ?? "")?.[0] ?? /^KEY_(?:KP)?(\d)$/.exec(key)?.[1];
    if (digit) this.press(digit);
    else if (key === "KEY_BACKSPACE" || key === "KEY_DELETE") this.press("Delete");
    else if (key === "KEY_ENTER" || key === "KEY_KPENTER") this.press("OK");
    else if (key === "KEY_ESC") this.asking.answer(undefined);
  }

  dispose(): void {
    this.countdown?.dispose();
  }

  private press(name: string): void {
    if (this.question.wait > 0 || (name === "OK" && this.digits.length < MIN_DIGITS)) return;
    this.complaint = name === "OK" ? this.question.take(this.digits, this.asking.answer) : undefined;
    if (name === "OK") this.digits = "";
    else if (name === "Delete") this.digits = this.digits.slice(0, -1);
    else this.digits = (this.digits + name).slice(0, MAX_DIGITS);
    this.asking.redraw();
  }

  private drawHead(sheet: Sheet, width: number, wait: number): void {
    const [column, middle] = [{ x: PADDING, width }, PADDING + width / 2];
    const isBad = wait > 0 || this.complaint !== undefined;
    sheet.badge("lock", { x: middle - BADGE_SIDE / 2, y: PADDING }, isBad ? COLOURS.bad : COLOURS.accent);
    const title = { size: 19, bold: true, centred: true };
    const y = sheet.text("title", this.question.title, { ...column, y: PADDING + BADGE_SIDE + GAP }, title);
    const small = { size: 15, centred: true, lines: 3 };
    sheet.text("text", this.question.text, { ...column, y: y + 2 }, { ...small, colour: COLOURS.faint });

    const count = Math.max(MIN_DIGITS, this.digits.length);
    const pitch = Math.min(2 * DOT, width / count);
    for (let index = 0; index < count; index++) {
      const x = middle + (index - (count - 1) / 2) * pitch - DOT / 2;
      const [name, colour] = index < this.digits.length ? ["dot", COLOURS.ink] : ["blank", COLOURS.line];
      sheet.box(name, { x, y: 178, width: DOT, height: DOT }, colour, DOT / 2);
    }
    const complaint = wait > 0 ? `Too many wrong PINs.\nTry again in ${inWords(wait)}.` : this.complaint;
    if (complaint)
      sheet.text("complaint", complaint, { ...column, y: 199 }, { ...small, colour: COLOURS.bad });
  }

  private drawKeys(sheet: Sheet, corner: Point, allWidth: number, isLocked: boolean): void {
    const width = (allWidth - 2 * GAP) / 3;
    const ink = isLocked ? COLOURS.line : COLOURS.ink;
    for (const [index, name] of KEYS.entries()) {
      const x = corner.x + (index % 3) * (width + GAP);
      const rect: Rect = {
        x,
        y: corner.y + Math.floor(index / 3) * (KEY_HEIGHT + GAP),
        width,
        height: KEY_HEIGHT,
      };
      const isMain = name === "OK" && !isLocked;
      const colour = isMain ? COLOURS.accent : COLOURS.key;
      sheet.button(name, rect, () => this.press(name), { colour, secret: /\d/.test(name) });
      if (name === "Delete") sheet.glyph("erase", centreOf(rect), ink);
      else if (name === "OK")
        sheet.label(name, rect, { size: 18, bold: true, colour: isMain ? COLOURS.paper : ink });
      else sheet.label(name, rect, { size: 25, colour: ink });
    }
  }
}

async function askOnPad(
  host: PromptHost,
  question: Question,
  signal: AbortSignal,
): Promise<string | undefined> {
  let pad: PinPad | undefined;
  const pin = await ask<string>(host, signal, (asking) => {
    pad = new PinPad(question, host.clock, asking);
    return pad;
  });
  pad?.dispose();
  return pin;
}

/** Resolves to whether the lock was opened. The digits go to the lock, and nowhere else. */
export async function askForPin(
  host: PromptHost,
  purpose: string,
  lock: PinLock,
  signal: AbortSignal,
): Promise<boolean> {
  const question: Question = {
    title: "Enter the admin PIN",
    text: purpose,
    get wait(): number {
      return lock.wait;
    },
    take: (pin, finish) => (lock.opensWith(pin) ? void finish(pin) : "Wrong PIN. Try again."),
  };
  return (await askOnPad(host, question, signal)) !== undefined;
}

/** Resolves to a PIN that has been typed twice alike. */
export function askForNewPin(host: PromptHost, signal: AbortSignal): Promise<string | undefined> {
  let first: string | undefined;
  const question: Question = {
    get title(): string {
      return first === undefined ? "Choose a PIN" : "Enter it again";
    },
    get text(): string {
      return first === undefined
        ? `${MIN_DIGITS} to ${MAX_DIGITS} digits, for the admin panel and USB sticks`
        : "to be sure of it";
    },
    wait: 0,
    take(pin, finish) {
      const before = first;
      first = before === undefined ? pin : undefined;
      if (pin === before) finish(pin);
      return before === undefined || pin === before ? undefined : "The two PINs differ.\nStart again.";
    },
  };
  return askOnPad(host, question, signal);
}
