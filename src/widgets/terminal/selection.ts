import type { IMarker, Terminal } from "@xterm/headless";

/** aterm's. */
export const USUAL_CUT_CHARACTERS = "\\`\"'&()*,;<=>?@[]{|}";

export type Unit = "character" | "word" | "line";

/** Cells are numbered from the first of the oldest saved line, row by row. `end` is past the last. */
interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What is selected in a terminal. It moves with its text as that scrolls, and goes with a change of size or screen. */
export class Selection {
  /** Relative to the marker's line. The anchor is what was selected first. */
  private held: { anchor: Stretch; whole: Stretch; readonly unit: Unit } | undefined;
  private marker: IMarker | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly changed: () => void,
  ) {
    terminal.onResize(() => this.clear());
    terminal.buffer.onBufferChange(() => this.clear());
  }

  get stretch(): Stretch | undefined {
    if (!this.held || this.marker?.isDisposed) return undefined;
    const { start, end } = this.held.whole;
    return start < end ? { start: start + this.origin, end: end + this.origin } : undefined;
  }

  /** Lines that were wrapped are one line again. */
  get text(): string {
    const { cols, buffer } = this.terminal;
    const { start = 0, end = 0 } = this.stretch ?? {};
    let text = "";
    for (let row = Math.max(0, Math.floor(start / cols)); row * cols < end; row++) {
      const [from, to] = [Math.max(0, start - row * cols), Math.min(cols, end - row * cols)];
      const piece = buffer.active.getLine(row)?.translateToString(true, from, to) ?? "";
      const endsLine = to === cols && !buffer.active.getLine(row + 1)?.isWrapped;
      text += endsLine ? `${piece.replace(/ +$/, "")}\n` : piece;
    }
    return text;
  }

  /** For characters, `place` is an edge between cells; otherwise it is a cell. */
  begin(place: number, unit: Unit, cutCharacters: string): void {
    this.clear();
    const { cols, buffer } = this.terminal;
    this.marker = this.terminal.registerMarker(
      Math.floor(place / cols) - buffer.active.baseY - buffer.active.cursorY,
    );
    const anchor = this.unitAt(place, unit, cutCharacters);
    this.held = { anchor, whole: anchor, unit };
    this.changed();
  }

  get unit(): Unit {
    return this.held?.unit ?? "character";
  }

  dragTo(place: number, cutCharacters: string): void {
    const { held } = this;
    if (!held) return;
    const { start, end } = this.unitAt(place, held.unit, cutCharacters);
    held.whole = { start: Math.min(start, held.anchor.start), end: Math.max(end, held.anchor.end) };
    this.changed();
  }

  /** Moves whichever end is nearer. */
  extendTo(place: number, cutCharacters: string): void {
    const { held } = this;
    if (!held) return;
    const { start, end } = held.whole;
    const kept = place - this.origin < (start + end) / 2 ? end : start;
    held.anchor = { start: kept, end: kept };
    this.dragTo(place, cutCharacters);
  }

  clear(): void {
    if (!this.held) return;
    this.marker?.dispose();
    [this.held, this.marker] = [undefined, undefined];
    this.changed();
  }

  /** The other screen saves no lines, and has no markers. */
  private get origin(): number {
    return (this.marker?.line ?? 0) * this.terminal.cols;
  }

  private unitAt(place: number, unit: Unit, cutCharacters: string): Stretch {
    const { cols, buffer } = this.terminal;
    const lineAt = (cell: number): ReturnType<typeof buffer.active.getLine> =>
      cell >= 0 && cell < buffer.active.length * cols
        ? buffer.active.getLine(Math.floor(cell / cols))
        : undefined;
    const isSecondHalf = (cell: number): boolean =>
      lineAt(cell)
        ?.getCell(cell % cols)
        ?.getWidth() === 0;
    const isLetter = (cell: number): boolean => {
      const letter =
        lineAt(cell)
          ?.getCell(cell % cols)
          ?.getChars() ?? "";
      return isSecondHalf(cell) || !` ${cutCharacters}`.includes(letter);
    };
    /** Whether the unit runs over the edge before this cell. */
    const runsInto = (cell: number): boolean => {
      if (unit === "character") return isSecondHalf(cell);
      if (cell <= 0 || !lineAt(cell) || (cell % cols === 0 && !lineAt(cell)?.isWrapped)) return false;
      return unit === "line" || (isLetter(cell - 1) && isLetter(cell));
    };
    let [start, end] = [place, unit === "character" ? place : place + 1];
    while (runsInto(start)) start--;
    while (runsInto(end)) end++;
    return { start: start - this.origin, end: end - this.origin };
  }
}
