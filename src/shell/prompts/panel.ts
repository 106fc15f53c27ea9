import { every } from "../../base/clock.ts";
import type { Rect, Size } from "../../base/geometry.ts";
import type { KeyEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { presses, stepOf } from "./focus-keys.ts";
import type { Glyph } from "./glyphs.ts";
import { Overlay, type PromptHost, type View } from "./overlay.ts";
import {
  type Action,
  buttons,
  column,
  drawAction,
  drawGlyphButton,
  GAP,
  gap,
  paragraph,
  type Row,
  TARGET,
} from "./rows.ts";
import { BADGE_SIDE, type Button, COLOURS, PADDING, type Sheet } from "./sheet.ts";

/** Time to look up a Wi-Fi password. A panel that is left open any longer is anybody's. */
export const PANEL_MILLISECONDS = 120_000;
const LOOK_MILLISECONDS = 1000;
const WIDE = { least: { width: 616, height: 400 }, most: { width: 720, height: 456 } };
const TALL = { least: { width: 400, height: 560 }, most: { width: 456, height: 640 } };
const [BORDER, HEAD, MESSAGE_WIDTH] = [16, TARGET + 12, 420];

export interface Page {
  readonly title: string;
  /** With this it is a message: a small card, with no buttons but those in its rows. */
  readonly glyph?: Glyph;
  /** Asked for at each drawing. Those that do not fit go on further leaves. */
  rows(room: Size): readonly Row[];
  /** Whatever it shows that changes by itself. It is drawn again when this differs. */
  watched?(): unknown;
}

interface Visit {
  readonly page: Page;
  leaf: number;
  /** What is being waited for. Meanwhile only the buttons of the head can be pressed. */
  work?: string | undefined;
}

/** "Cause; remedy" as a sentence. */
export function sentenceOf(error: unknown): string {
  const text = causeOf(error);
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;
}

function leavesOf(rows: readonly Row[], sheet: Sheet, { width, height }: Size): Row[][] {
  const leaves: Row[][] = [[]];
  let used = 0;
  for (const row of rows) {
    const needed = row.height(sheet, width);
    if (used > 0 && used + needed > height + 0.5) {
      leaves.push([]);
      used = 0;
    }
    leaves.at(-1)?.push(row);
    used += needed + GAP;
  }
  return leaves;
}

/** Returns where the last one ends. */
function drawRows(sheet: Sheet, rows: readonly Row[], { x, y, width }: Omit<Rect, "height">): number {
  let top = y;
  for (const row of rows) {
    const height = row.height(sheet, width);
    row.draw(sheet, { x, y: top, width, height });
    top += height + GAP;
  }
  return top - GAP;
}

function drawMessage(sheet: Sheet, page: Page, glyph: Glyph, room: Size): Size {
  const width = Math.min(MESSAGE_WIDTH, room.width);
  const body = { x: PADDING, y: PADDING + BADGE_SIDE + 14, width: width - 2 * PADDING };
  const indent = BADGE_SIDE + 14;
  const head = { x: PADDING + indent, y: PADDING, width: body.width - indent, height: BADGE_SIDE };
  sheet.badge(glyph, { x: PADDING, y: PADDING }, glyph === "alert" ? COLOURS.bad : COLOURS.accent);
  sheet.line("title", page.title, head, { size: 20, bold: true });
  return { width, height: drawRows(sheet, page.rows(room), body) + PADDING };
}

/** A card of pages that lead to one another, worked by finger or keyboard. It closes when it is left alone. */
export class Panel implements View, Releasable {
  readonly asks = true;
  readonly patience: number = PANEL_MILLISECONDS;
  readonly owner: Owner = new Owner();
  private readonly trail: Visit[] = [];
  private readonly stop = new AbortController();
  private overlay: Overlay | undefined;
  private targets: readonly Button[] = [];
  /** The button that the keyboard is at. */
  private focus: number | undefined;
  private seen: string | undefined;
  private shape = WIDE;

  /** `offer` gives a button for the head of every page, while there is reason for one. */
  constructor(
    readonly name: string,
    readonly host: PromptHost,
    private readonly offer: () => Action | undefined,
  ) {
    this.owner.onDispose(() => this.stop.abort());
    this.owner.onDispose(() => this.hide());
    this.owner.own(every(host.clock, LOOK_MILLISECONDS, () => this.look() !== this.seen && this.redraw()));
  }

  open(page: Page): void {
    this.trail.push({ page, leaf: 0 });
    this.turned();
  }

  back(pages = 1): void {
    this.trail.splice(-pages);
    if (this.trail.length === 0) this.dispose();
    else this.turned();
  }

  redraw(): void {
    this.overlay?.redraw();
  }

  tell(title: string, text: string, glyph: Glyph = "tick"): void {
    const ok: Action = { label: "OK", tone: "main", press: () => this.back() };
    this.open({ title, glyph, rows: () => [paragraph(text), gap(), buttons([ok])] });
  }

  confirm(title: string, text: string, action: Action): void {
    const cancel: Action = { label: "Cancel", press: () => this.back() };
    const press = (): void => {
      this.back();
      action.press();
    };
    const choice = buttons([cancel, { ...action, press }]);
    this.open({ title, glyph: "alert", rows: () => [paragraph(text), gap(), choice] });
  }

  /** Does something that may take a while, or be refused. `work` says what, as in "Switching…". */
  attempt(work: string, job: () => unknown): void {
    const fail = (error: unknown): void => this.tell("That did not work", sentenceOf(error), "alert");
    try {
      const result = job();
      const visit = this.trail.at(-1);
      if (result instanceof Promise) {
        if (visit) visit.work = work;
        void result.catch(fail).finally(() => {
          if (visit) visit.work = undefined;
          this.redraw();
        });
      }
      this.redraw();
    } catch (error) {
      fail(error);
    }
  }

  /** Gives the screen to another question, and comes back after it. */
  async stepAside<Result>(question: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.hide();
    try {
      return await question(this.stop.signal);
    } finally {
      this.turned();
    }
  }

  least({ width, height }: Size): Size {
    this.shape = width >= height ? WIDE : TALL;
    return this.shape.least;
  }

  draw(sheet: Sheet, room: Size): Size {
    const visit = this.trail.at(-1);
    if (!visit) return room;
    const { page } = visit;
    const size = page.glyph ? drawMessage(sheet, page, page.glyph, room) : this.drawPage(sheet, visit, room);
    this.seen = this.look();
    this.targets = sheet.buttons;
    const focused = this.focus === undefined ? undefined : this.targets[this.focus];
    if (focused) sheet.ring(focused.rect, COLOURS.ink);
    return size;
  }

  key(event: KeyEvent): void {
    const step = stepOf(event);
    const count = this.targets.length;
    if (event.stroke?.plainSymbol === "Escape") this.back();
    else if (presses(event)) this.targets[this.focus ?? -1]?.press();
    else if (step) {
      this.focus = this.focus === undefined ? 0 : (this.focus + step + count) % count;
      this.redraw();
    }
  }

  dispose(): void {
    this.owner.dispose();
  }

  private look(): string | undefined {
    return JSON.stringify(this.trail.at(-1)?.page.watched?.());
  }

  private turned(): void {
    if (this.owner.disposed) return;
    this.focus &&= 0;
    if (this.overlay) {
      this.redraw();
      return;
    }
    const overlay = new Overlay(this.host, this);
    this.overlay = overlay;
    overlay.owner.onDispose(() => this.overlay === overlay && this.dispose());
  }

  private hide(): void {
    const { overlay } = this;
    this.overlay = undefined;
    overlay?.dispose();
  }

  private drawPage(sheet: Sheet, visit: Visit, room: Size): Size {
    const { most } = this.shape;
    const size = { width: Math.min(most.width, room.width), height: Math.min(most.height, room.height) };
    const top = BORDER + HEAD;
    const body = { x: BORDER, y: top, width: size.width - 2 * BORDER, height: size.height - top - BORDER };
    this.drawBody(sheet, visit, body);
    if (visit.work !== undefined) sheet.buttons.length = 0;
    this.drawHead(sheet, visit, { ...body, y: BORDER, height: TARGET });
    return size;
  }

  private drawHead(sheet: Sheet, visit: Visit, head: Rect): void {
    const square = { ...head, width: TARGET };
    const left = head.x + (this.trail.length > 1 ? TARGET + 14 : 0);
    let right = head.x + head.width - TARGET;
    if (this.trail.length > 1)
      drawGlyphButton(sheet, square, "back", { label: "Back", press: () => this.back() });
    drawGlyphButton(sheet, { ...square, x: right }, "close", { label: "Close", press: () => this.dispose() });
    const offer = this.offer();
    const offerWidth = offer ? sheet.widthOf(offer.label, { size: 16, bold: true }) + 28 : 0;
    const title = visit.work ?? visit.page.title;
    const lettering = {
      size: 22,
      bold: true,
      colour: visit.work === undefined ? COLOURS.ink : COLOURS.faint,
    };
    if (offer && left + sheet.widthOf(title, lettering) + offerWidth + 2 * GAP <= right) {
      right -= offerWidth + GAP;
      drawAction(sheet, { ...head, x: right, width: offerWidth }, offer);
    }
    sheet.line("title", title, { ...head, x: left, width: right - left - GAP }, lettering);
  }

  private drawBody(sheet: Sheet, visit: Visit, body: Rect): void {
    const rows = visit.page.rows(body);
    let leaves = leavesOf(rows, sheet, body);
    if (leaves.length > 1) leaves = leavesOf(rows, sheet, { ...body, height: body.height - TARGET - GAP });
    visit.leaf = Math.min(visit.leaf, leaves.length - 1);
    drawRows(sheet, leaves[visit.leaf] ?? [], body);
    if (leaves.length === 1) return;

    const foot = { ...body, y: body.y + body.height - TARGET, height: TARGET };
    const turn = (label: string, place: number, step: number): void => {
      const rect = column(foot, place, 3);
      const press = (): void => {
        visit.leaf = (visit.leaf + step + leaves.length) % leaves.length;
        this.redraw();
      };
      sheet.button(label, rect, press, { colour: COLOURS.paper });
      sheet.label(label, rect, { size: 16, bold: true, colour: COLOURS.accent });
    };
    turn("Previous", 0, -1);
    sheet.label(`${visit.leaf + 1} of ${leaves.length}`, column(foot, 1, 3), {
      size: 15,
      colour: COLOURS.faint,
    });
    turn("Next", 2, 1);
  }
}
