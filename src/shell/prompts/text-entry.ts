import { contains, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { InputEvent, KeyEvent } from "../../base/input-events.ts";
import { SceneNode } from "../../scene/node.ts";
import { chooseLayouts } from "../../skin/typing/alphabets.ts";
import { EditedText } from "../../skin/typing/edited-text.ts";
import { keyboardHeight, TouchKeyboard } from "../../skin/typing/touch-keyboard.ts";
import { ended, Overlay, type PromptHost, type View } from "./overlay.ts";
import { PANEL_MILLISECONDS, sentenceOf } from "./panel.ts";
import { type Action, column, drawAction, GAP, TARGET } from "./rows.ts";
import { COLOURS, type Sheet } from "./sheet.ts";

/** A Wi-Fi key in hex, which is the longest thing that is asked for. */
const MAX_LENGTH = 64;
const [BORDER, BUTTON_WIDTH, INSET] = [16, 84, 14];
const WIDE: Size = { width: 616, height: 152 };
const TALL: Size = { width: 400, height: 152 + 20 + TARGET + GAP };
const LETTERING = { size: 19 };

export interface TextQuestion {
  readonly title: string;
  readonly hint: string;
  readonly text?: string;
  readonly form: "text" | "number";
  /** It shows as dots, also in the scene tree, until Show is pressed. */
  readonly isSecret?: boolean;
  /** What it throws is shown, and the question stays open. */
  take(text: string): void;
}

/** One line to fill in, above a keyboard. */
class TextEntry implements View {
  readonly name = "entry";
  readonly asks = true;
  readonly patience = PANEL_MILLISECONDS;
  readonly overlay: Overlay;
  isTaken = false;
  private edited: EditedText;
  private isHidden: boolean;
  private complaint: string | undefined;
  private isWide = true;

  constructor(
    private readonly host: PromptHost,
    private readonly question: TextQuestion,
  ) {
    this.edited = new EditedText(question.text).selected();
    this.isHidden = question.isSecret ?? false;
    this.overlay = new Overlay(host, this);
    this.openKeyboard();
  }

  area(): Rect {
    const { scene } = this.host;
    return { ...rectOf(scene), height: scene.height - keyboardHeight(scene, this.question.form) };
  }

  least(): Size {
    this.isWide = this.host.scene.width >= this.host.scene.height;
    return this.isWide ? WIDE : TALL;
  }

  draw(sheet: Sheet, room: Size): Size {
    const { isWide, complaint, question } = this;
    const size = isWide ? WIDE : { ...TALL, width: Math.min(room.width, 456) };
    const inner = { x: BORDER, width: size.width - 2 * BORDER };
    const y = sheet.text("title", question.title, { ...inner, y: BORDER - 2 }, { size: 19, bold: true });
    const small = { size: 15, colour: complaint ? COLOURS.bad : COLOURS.faint, lines: isWide ? 1 : 2 };
    sheet.text(complaint ? "complaint" : "hint", complaint ?? question.hint, { ...inner, y: y + 4 }, small);

    const actions = this.actions();
    const foot = { ...inner, y: size.height - BORDER - TARGET, height: TARGET };
    const width = isWide ? actions.length * (BUTTON_WIDTH + GAP) - GAP : foot.width;
    const places = { ...foot, x: foot.x + foot.width - width, width };
    this.drawField(
      sheet,
      isWide ? { ...foot, width: foot.width - width - GAP } : { ...foot, y: foot.y - TARGET - GAP },
    );
    for (const [index, action] of actions.entries())
      drawAction(sheet, column(places, index, actions.length), action);
    return size;
  }

  key(event: KeyEvent): void {
    const symbol = event.stroke?.symbol ?? "";
    const edited = this.edited.after(event, MAX_LENGTH);
    if (symbol === "Escape") this.overlay.dispose();
    else if (/^(Return|KP_Enter)$/.test(symbol)) this.submit();
    else if (edited) {
      [this.edited, this.complaint] = [edited, undefined];
      this.overlay.redraw();
    }
  }

  private actions(): Action[] {
    const reveal = (): void => {
      this.isHidden = !this.isHidden;
      this.overlay.redraw();
    };
    return [
      ...(this.question.isSecret ? [{ label: this.isHidden ? "Show" : "Hide", press: reveal }] : []),
      { label: "Cancel", press: () => this.overlay.dispose() },
      { label: "OK", tone: "main", press: () => this.submit() },
    ];
  }

  private submit(): void {
    try {
      this.question.take(this.edited.text);
      this.isTaken = true;
      this.overlay.dispose();
    } catch (error) {
      this.complaint = sentenceOf(error);
      this.overlay.redraw();
    }
  }

  /** As much as fits, with the caret in view. */
  private drawField(sheet: Sheet, rect: Rect): void {
    const { text, stops, index, isSelected } = this.edited;
    const characters = stops.slice(1).map((stop, at) => (this.isHidden ? "•" : text.slice(stops[at], stop)));
    const room = { ...rect, x: rect.x + INSET, width: rect.width - 2 * INSET };
    const widthOf = (from: number, to: number): number =>
      sheet.widthOf(characters.slice(from, to).join(""), LETTERING);
    let [first, end] = [0, characters.length];
    while (first < index && widthOf(first, index) > room.width) first++;
    while (end > index && widthOf(first, end) > room.width) end--;
    const band = {
      x: room.x,
      y: rect.y + INSET,
      width: widthOf(first, index),
      height: rect.height - 2 * INSET,
    };
    sheet.ring(rect, this.complaint ? COLOURS.bad : COLOURS.accent);
    if (isSelected) sheet.box("selection", band, 0xffd3e2f7, 3);
    else sheet.box("caret", { ...band, x: band.x + band.width - 1, width: 2 }, COLOURS.accent, 0);
    sheet.line("value", characters.slice(first, end).join(""), room, LETTERING);
  }

  private openKeyboard(): void {
    const { scene, typesetter, clock, grab } = this.host;
    const { form, isSecret } = this.question;
    const { owner } = this.overlay;
    const { width, height: top } = this.area();
    const bounds = { x: 0, y: top, width, height: scene.height - top };
    const keyboard = new TouchKeyboard(rectOf(bounds), {
      form,
      isSecret,
      typesetter,
      clock,
      layouts: chooseLayouts([], scene.seat.layoutName()),
      look: { isDark: false, accent: COLOURS.accent },
      type: (event) => this.key(event),
    });
    owner.own(scene.open(new SceneNode("window", "Keyboard", bounds), "prompt")).add(keyboard);
    owner.own(scene.resized.listen(() => owner.dispose()));
    const fingers = new Set<number>();
    const take = (event: InputEvent): boolean => {
      if (event.type === "down" && contains(bounds, event)) fingers.add(event.id);
      if (event.type === "key" || !fingers.has(event.id)) return false;
      if (event.type === "up") fingers.delete(event.id);
      this.overlay.waitAfresh();
      keyboard.contact(event);
      return true;
    };
    owner.own(grab.add(take));
  }
}

/** Resolves to whether an answer was taken. */
export function askForText(host: PromptHost, question: TextQuestion, signal: AbortSignal): Promise<boolean> {
  const entry = new TextEntry(host, question);
  return ended(entry.overlay.owner, signal).then(() => entry.isTaken);
}
