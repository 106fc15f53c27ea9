/**
 * xterm.js's parser and buffers. Its headless package leaves to a private core what only a view needs: the rows
 * that have changed, the cursor's shape, colours and the mouse. So the version is pinned, and only this file
 * knows of that core.
 */
import unicode from "@xterm/addon-unicode11";
import xterm, {
  type IEvent,
  type IFunctionIdentifier,
  type IUnicodeVersionProvider,
  type Terminal,
} from "@xterm/headless";
import type { Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import { argb, BLACK, type Colour, channelsOf } from "../../graphics/colour.ts";

/** 24 MB at 12 bytes a cell, and 25,000 lines of 80 columns. */
const MAX_SAVED_CELLS = 2_000_000;
/** Unicode's own limit for text in a stream. More would let one cell grow without end. */
const MAX_COMBINING_MARKS = 30;
/** More than a title bar across a 4K screen can show. */
const MAX_TITLE_LENGTH = 256;
/** The private modes that xterm.js leaves to its user. */
const MODE = { columns: 3, reverseScreen: 5, allowColumns: 40, backspace: 67 } as const;
const HYPERLINK = 8;

export type CursorShape = "block" | "underline" | "bar";

/** Cells count from 0. Buttons are 0 to 2, 3 for none and 4 for the wheel; its actions are 0 for up and 1 for down. */
export interface MouseReport {
  readonly col: number;
  readonly row: number;
  readonly x: number;
  readonly y: number;
  readonly button: number;
  /** 0 for a release, 1 for a press and 32 for a movement. */
  readonly action: number;
  readonly ctrl: boolean;
}

interface Parameters {
  readonly params: Int32Array | number[];
  readonly length: number;
}

/** Of type 0 to report, 1 to set and 2 to restore. Past the 256 come the text, the ground and the cursor. */
interface ColourRequest {
  readonly type: number;
  readonly index?: number;
  readonly color?: readonly [number, number, number];
}

interface Core {
  writeSync(data: string | Uint8Array): void;
  registerCsiHandler(id: IFunctionIdentifier, handle: (parameters: Parameters) => boolean): void;
  readonly coreService: {
    isCursorHidden: boolean;
    readonly decPrivateModes: { readonly cursorStyle?: CursorShape };
  };
  readonly coreMouseService: { triggerMouseEvent(report: MouseReport): void };
  readonly _inputHandler: {
    readonly onRequestRefreshRows: IEvent<{ readonly start: number; readonly end: number } | undefined>;
    readonly onColor: IEvent<readonly ColourRequest[]>;
    eraseInDisplay(parameters: Parameters): void;
    setScrollRegion(parameters: Parameters): void;
  };
}

/** A character's properties are its provider's own state, then two bits of width, and whether it joins the last. */
function countingMarks(provider: IUnicodeVersionProvider): IUnicodeVersionProvider {
  return {
    version: provider.version,
    wcwidth: (codePoint) => provider.wcwidth(codePoint),
    charProperties(codePoint: number, preceding: number): number {
      const properties = provider.charProperties(codePoint, preceding);
      if ((properties & 1) === 0) return properties;
      const marks = (preceding >> 3) + 1;
      return marks > MAX_COMBINING_MARKS ? provider.charProperties(0x20, 0) : properties | (marks << 3);
    },
  };
}

/** Nothing that it is sent reaches a file, a program, the clipboard or the window's place. */
export class Emulator implements Releasable {
  readonly terminal: Terminal = new xterm.Terminal({ allowProposedApi: true, logLevel: "off" });
  /** What the program has asked for, and the mouse's reports. */
  readonly answered = new Signal<string | Uint8Array>();
  /** The first and the last row on screen that may have changed. */
  readonly changed = new Signal<readonly [first: number, last: number]>();
  readonly titled = new Signal<string>();
  /** Those that the program has set, by their number. */
  readonly colours = new Map<number, Colour>();
  /** For a program that asks. */
  colourOf: (number: number) => Colour = () => BLACK;
  private readonly core = (this.terminal as unknown as { readonly _core: Core })._core;
  private readonly modes = new Set<number>();

  constructor() {
    const { terminal, core } = this;
    const register = (provider: IUnicodeVersionProvider): void =>
      terminal.unicode.register(countingMarks(provider));
    new unicode.Unicode11Addon().activate({ unicode: { register } } as never);
    terminal.unicode.activeVersion = "11";
    terminal.onData((text) => this.answered.emit(text));
    terminal.onBinary((bytes) => this.answered.emit(Buffer.from(bytes, "latin1")));
    terminal.onTitleChange((title) =>
      this.titled.emit(title.slice(0, MAX_TITLE_LENGTH).replace(/\p{Cc}/gu, "")),
    );
    core._inputHandler.onRequestRefreshRows((rows) =>
      this.changed.emit([rows?.start ?? 0, rows?.end ?? Infinity]),
    );
    core._inputHandler.onColor((requests) => this.recolour(requests));
    // Nothing here can follow a link, and each would be remembered.
    terminal.parser.registerOscHandler(HYPERLINK, () => true);
    terminal.parser.registerEscHandler({ final: "c" }, () => this.forgetModes());
    for (const final of "hl")
      terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) =>
        this.switchModes(modes, final === "h"),
      );
    // xterm.js repeats these as often as it is told, which noise on a line can make two billion times.
    for (const final of "LMST") this.limitCount(final, () => terminal.rows);
    for (const final of "IZ") this.limitCount(final, () => terminal.cols);
    this.limitCount("b", () => terminal.cols * terminal.rows);
  }

  get cursorShape(): CursorShape | undefined {
    const { isCursorHidden, decPrivateModes } = this.core.coreService;
    return isCursorHidden ? undefined : (decPrivateModes.cursorStyle ?? "block");
  }

  get isReversed(): boolean {
    return this.modes.has(MODE.reverseScreen);
  }

  get swapsBackspace(): boolean {
    return this.modes.has(MODE.backspace);
  }

  /** Without the spaces at their ends. */
  linesFrom(first: number, count: number): string[] {
    const buffer = this.terminal.buffer.active;
    return Array.from(
      { length: count },
      (_, row) =>
        buffer
          .getLine(first + row)
          ?.translateToString(true)
          .replace(/ +$/, "") ?? "",
    );
  }

  /** It has taken effect when this returns, so a reader that calls it is never ahead of the screen. */
  write(data: string | Uint8Array): void {
    this.core.writeSync(data);
  }

  resize(columns: number, rows: number, savedLines: number): void {
    this.terminal.options.scrollback = Math.min(savedLines, Math.floor(MAX_SAVED_CELLS / columns));
    this.terminal.resize(columns, rows);
    this.changeAll();
  }

  scrollTo(line: number): void {
    const before = this.terminal.buffer.active.viewportY;
    this.terminal.scrollToLine(Math.round(line));
    if (this.terminal.buffer.active.viewportY !== before) this.changeAll();
  }

  /** Sends it if the program has asked for its kind. */
  report(mouse: MouseReport): void {
    this.core.coreMouseService.triggerMouseEvent({ ...mouse });
  }

  changeAll(): void {
    this.changed.emit([0, Infinity]);
  }

  dispose(): void {
    this.terminal.dispose();
  }

  /** Each of these handlers returns false, so that xterm.js's own runs too. */
  private limitCount(final: string, limit: () => number): void {
    this.core.registerCsiHandler({ final }, ({ params }) => {
      params[0] = Math.min(params[0] ?? 0, limit());
      return false;
    });
  }

  private forgetModes(): false {
    this.modes.clear();
    this.colours.clear();
    this.core.coreService.isCursorHidden = false;
    this.changeAll();
    return false;
  }

  private switchModes(numbers: readonly unknown[], on: boolean): false {
    for (const mode of Object.values(MODE).filter((known) => numbers.includes(known))) {
      if (on) this.modes.add(mode);
      else this.modes.delete(mode);
      this.changeAll();
    }
    // The width stays the window's, but programs rely on the rest of a change between 80 and 132 columns.
    if (numbers.includes(MODE.columns) && this.modes.has(MODE.allowColumns)) {
      this.core._inputHandler.eraseInDisplay({ params: [2], length: 1 });
      this.core._inputHandler.setScrollRegion({ params: [0], length: 1 });
    }
    return false;
  }

  private recolour(requests: readonly ColourRequest[]): void {
    for (const { type, index, color } of requests) {
      if (index === undefined) this.colours.clear();
      else if (color) this.colours.set(index, argb(255, ...color));
      else if (type === 2) this.colours.delete(index);
      else this.reportColour(index);
    }
    this.changeAll();
  }

  private reportColour(index: number): void {
    const [, ...channels] = channelsOf(this.colourOf(index));
    const digits = channels.map((value) => (value * 257).toString(16).padStart(4, "0"));
    this.answered.emit(`\x1b]${index < 256 ? `4;${index}` : index - 246};rgb:${digits.join("/")}\x1b\\`);
  }
}
