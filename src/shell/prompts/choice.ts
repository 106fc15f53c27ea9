import { centreOf, type Size } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import { presses, stepOf } from "./focus-keys.ts";
import { type Asking, ask, type PromptHost, type View } from "./overlay.ts";
import { COLOURS, PADDING, type Sheet } from "./sheet.ts";

export interface Option {
  readonly title: string;
  readonly detail: string;
}

const [WIDTH, HEAD, ROW, GAP, FOOT] = [440, 58, 54, 8, 46];
/** More are easier to find on a further page. */
const MAX_ROWS = 6;

function heightFor(rows: number): number {
  return HEAD + rows * (ROW + GAP) + GAP / 2 + FOOT + PADDING;
}

class Choice implements View {
  readonly name = "choice";
  readonly asks = true;
  /** The option that the keyboard is at, or else the first of the page that shows. */
  private at = 0;
  private hasFocus = false;

  constructor(
    private readonly title: string,
    private readonly options: readonly Option[],
    private readonly asking: Asking<number>,
  ) {}

  least(): Size {
    return { width: 300, height: heightFor(Math.min(3, this.options.length)) };
  }

  draw(sheet: Sheet, room: Size): Size {
    const { options, asking } = this;
    const width = Math.min(WIDTH, room.width);
    const inner = { x: PADDING, width: width - 2 * PADDING };
    const fitting = Math.floor((Math.round(room.height) - heightFor(0)) / (ROW + GAP));
    const rows = Math.max(1, Math.min(fitting, MAX_ROWS, options.length));
    const first = this.at - (this.at % rows);
    sheet.text("title", this.title, { ...inner, y: PADDING }, { size: 19, bold: true });
    for (const [row, { title, detail }] of options.slice(first, first + rows).entries()) {
      const rect = { ...inner, y: HEAD + row * (ROW + GAP), height: ROW };
      const column = { x: rect.x + 14, width: rect.width - 50 };
      sheet.button(title, rect, () => asking.answer(first + row));
      const y = sheet.text("option", title, { ...column, y: rect.y + 7 }, { size: 16, bold: true });
      sheet.text("detail", detail, { ...column, y }, { size: 14, colour: COLOURS.faint });
      sheet.glyph("onward", { x: rect.x + rect.width - 22, y: centreOf(rect).y }, COLOURS.faint);
      if (this.hasFocus && first + row === this.at) sheet.ring(rect);
    }

    const height = heightFor(rows);
    const pages = Math.ceil(options.length / rows);
    const foot = { ...inner, y: height - PADDING - FOOT, height: FOOT };
    const cancel = pages > 1 ? { ...foot, width: (foot.width - GAP) / 2 } : foot;
    sheet.button("Cancel", cancel, () => asking.answer(undefined), { colour: COLOURS.paper });
    sheet.label("Cancel", cancel, { size: 16, bold: true, colour: COLOURS.faint });
    if (pages > 1) {
      const more = { ...cancel, x: cancel.x + cancel.width + GAP };
      const next = first + rows < options.length ? first + rows : 0;
      sheet.button("More", more, () => this.moveTo(next, false), { colour: COLOURS.paper });
      sheet.label(`More (${first / rows + 1} of ${pages})`, more, {
        size: 16,
        bold: true,
        colour: COLOURS.accent,
      });
    }
    return { width, height };
  }

  key(event: KeyEvent): void {
    const [step, isEnter, count] = [stepOf(event), presses(event), this.options.length];
    if (event.stroke?.plainSymbol === "Escape") this.asking.answer(undefined);
    else if (!this.hasFocus && (isEnter || step)) this.moveTo(this.at, true);
    else if (step) this.moveTo((this.at + step + count) % count, true);
    else if (isEnter) this.asking.answer(this.at);
  }

  private moveTo(at: number, hasFocus: boolean): void {
    [this.at, this.hasFocus] = [at, hasFocus];
    this.asking.redraw();
  }
}

/** Resolves to the index of the option that was chosen, if one was. No two may have one title. */
export function askWhich(
  host: PromptHost,
  title: string,
  options: readonly Option[],
  signal: AbortSignal,
): Promise<number | undefined> {
  return ask<number>(host, signal, (asking) => new Choice(title, options, asking));
}
