import {
  type ContactEvent,
  HOVER_ID,
  type KeyEvent,
  SCAN_GAP_MILLISECONDS,
} from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { evaluateNumber, type Formula } from "../../commands/formula.ts";
import { Template } from "../../commands/template.ts";
import { parseValue } from "../../commands/variables.ts";
import { BLACK, contrastWith } from "../../graphics/colour.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Entry, Typist } from "../../scene/seat.ts";
import type { Skin } from "../../theme/skin.ts";
import type { Field } from "../../theme/typing.ts";
import { follow } from "../binding.ts";
import type { Effects } from "../effects.ts";
import { useFont } from "../theme-text.ts";
import type { Workshop } from "../workshop.ts";
import { EditedText } from "./edited-text.ts";
import { type FieldState, FieldView } from "./field-view.ts";

/** The caret stays lit after this many changes, so that a kiosk that is left alone draws nothing. */
const [BLINK_MILLISECONDS, BLINKS] = [530, 20];
const PART_OF_A_NUMBER = /^-?\d*(\.\d*)?$/;

/** A line of text that a visitor edits, and the variable that holds it. */
class TextField implements Typist {
  readonly isEager: boolean;
  readonly entry: Entry;
  private readonly view: FieldView;
  private edited = new EditedText();
  /** The variable, when it was last read. */
  private stored = "";
  private state: FieldState = "resting";
  private blinking: Releasable | undefined;
  /** The text as it was before the latest run of keys too quick for a hand, and the time of the last of them. */
  private burst = { before: this.edited, time: Number.NEGATIVE_INFINITY };
  private touch: { readonly id: number; readonly does: "clear" | "caret" | "nothing" } | undefined;
  private wasTouched = false;

  constructor(
    private readonly node: SceneNode,
    private readonly field: Field,
    private readonly effects: Effects,
    private readonly workshop: Workshop,
  ) {
    const { variables, seat } = workshop;
    const { keyboard, layouts, accent, style, variable, isSecret } = field;
    this.isEager = field.isEager;
    this.entry = {
      form: keyboard,
      layouts,
      look: { isDark: contrastWith(style.colour) === BLACK, accent },
      secret: isSecret ? variable : undefined,
    };
    this.view = new FieldView(node, field, workshop);
    const placeholder = new Template(field.placeholder);
    follow(node, placeholder.formulas, variables, () => {
      this.view.hint = placeholder.fill(variables);
    });
    follow(node, [{ variable }], variables, () => {
      if (field.update === "typing" || this.edited.text === this.stored) this.read();
    });
    const life = workshop.owner.own(new Owner());
    life.own(seat.cleared.listen(() => this.forget()));
    life.onDispose(() => this.blinking?.dispose());
  }

  setFocused(hasFocus: boolean): void {
    this.state = hasFocus ? "focused" : "resting";
    this.wasTouched = false;
    if (!this.workshop.owner.disposed) this.read();
  }

  key(event: KeyEvent): boolean {
    const { field, edited } = this;
    const { stroke, time } = event;
    if (!event.down || !stroke) return false;
    const isQuick = Math.abs(time - this.burst.time) <= SCAN_GAP_MILLISECONDS;
    this.burst = { before: isQuick ? this.burst.before : edited, time };
    if (/^(Return|KP_Enter)$/.test(stroke.symbol)) {
      if (!event.repeat) this.enter();
      return true;
    }
    if (stroke.symbol === "Escape") {
      this.workshop.seat.finished.emit();
      return !this.isEager;
    }
    const isComma = field.keyboard === "number" && stroke.text === ",";
    const next = edited.after(
      isComma ? { ...event, stroke: { ...stroke, text: "." } } : event,
      field.maxLength,
    );
    if (next && (stroke.text === "" || this.allows(next.text))) this.write(next);
    return next !== undefined;
  }

  contact(event: ContactEvent): boolean {
    const { view, edited } = this;
    if (event.type === "down") {
      // The first touch leaves a value selected, for the next key to replace.
      const places = this.wasTouched || !edited.isSelected ? "caret" : "nothing";
      this.touch = { id: event.id, does: view.isOnClearButton(event) ? "clear" : places };
      this.wasTouched = true;
    }
    const does = event.id === this.touch?.id && !event.cancelled ? this.touch.does : "nothing";
    if (does === "caret" && event.type !== "up") this.show(edited.withCaretAt(view.indexAt(event)));
    if (does === "clear" && event.type === "up" && view.isOnClearButton(event)) this.write(new EditedText());
    return event.id !== HOVER_ID;
  }

  scan(code: string): boolean {
    const { takesScans, maxLength } = this.field;
    const scanned = new EditedText(code);
    const isTaken = takesScans && scanned.length <= maxLength && this.allows(code);
    this.write(isTaken ? scanned.selected() : this.burst.before);
    this.burst = { before: this.edited, time: Number.NEGATIVE_INFINITY };
    if (isTaken) this.enter();
    return isTaken;
  }

  private allows(text: string): boolean {
    if (this.field.keyboard === "email") return !/\s/.test(text);
    return this.field.keyboard !== "number" || PART_OF_A_NUMBER.test(text);
  }

  private get hasRange(): boolean {
    return (this.field.minimum ?? this.field.maximum) !== undefined;
  }

  private isInRange(text: string): boolean {
    const end = (formula: Formula | undefined, otherwise: number): number =>
      formula === undefined ? otherwise : evaluateNumber(formula, this.workshop.variables);
    const value = Number.parseFloat(text);
    return value >= end(this.field.minimum, -Infinity) && value <= end(this.field.maximum, Infinity);
  }

  private enter(): void {
    const { text } = this.edited;
    const { seat } = this.workshop;
    if (this.hasRange && !this.isInRange(text)) {
      this.state = "refused";
      this.show(this.edited.selected());
      return;
    }
    this.effects.assign(this.field.variable, this.hasRange ? Number.parseFloat(text) : parseValue(text));
    seat.finished.emit();
    seat.pressed.emit(this.node);
    this.effects.commit();
    this.read();
  }

  /** A value that is set by Enter is a setting, such as a machine's, and outlasts the visitor. */
  private forget(): void {
    const { variable, update, isSecret } = this.field;
    const isSet = (this.workshop.variables.get(variable) ?? "") !== "";
    if (isSet && (update === "typing" || isSecret)) this.effects.assign(variable, "");
    this.burst = { before: new EditedText(), time: Number.NEGATIVE_INFINITY };
    this.read();
  }

  private read(): void {
    const { variable, update } = this.field;
    this.stored = String(this.workshop.variables.get(variable) ?? "");
    if (this.state === "refused") this.state = "focused";
    const edited = this.stored === this.edited.text ? this.edited : new EditedText(this.stored);
    this.show(update === "enter" ? edited.selected() : edited);
  }

  private write(edited: EditedText): void {
    const isChanged = edited.text !== this.edited.text;
    if (this.state === "refused") this.state = "focused";
    this.show(edited);
    if (isChanged && this.field.update === "typing")
      this.effects.assign(this.field.variable, parseValue(edited.text));
  }

  private show(edited: EditedText): void {
    this.edited = edited;
    this.view.show(edited, this.state);
    this.blinking?.dispose();
    if (this.view.caret.visible) this.blink(BLINKS);
  }

  private blink(left: number): void {
    this.blinking = this.workshop.clock.after(BLINK_MILLISECONDS, () => {
      this.view.caret.visible = left % 2 === 1;
      if (left > 1) this.blink(left - 1);
    });
  }
}

export function buildField(
  node: SceneNode,
  field: Field,
  workshop: Workshop,
  { at }: Skin,
  effects: Effects,
): void {
  useFont(field.style.font, new Template(field.placeholder).words, at, workshop);
  const cornerRadius = field.radius * workshop.artwork.scale;
  node.control = { cornerRadius, setPressed: (): void => undefined, activate: (): void => undefined };
  workshop.seat.offer(node, new TextField(node, field, effects, workshop));
}
