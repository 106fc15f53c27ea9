import { type Clock, every } from "../../base/clock.ts";
import { clamp, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { ContactEvent, KeyEvent, Modifier } from "../../base/input-events.ts";
import { keysymOfCharacter } from "../../base/keysyms.ts";
import { Owner } from "../../base/owner.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import { SceneNode } from "../../scene/node.ts";
import { Scene } from "../../scene/scene.ts";
import type { KeyboardForm, TouchLayout } from "../../theme/typing.ts";
import { ALPHABETS, accentsOf, capitalOf, isLatin } from "./alphabets.ts";
import { isIcon } from "./icons.ts";
import { type KeyboardLook, KeyCaps, type Legend, type Tone } from "./key-caps.ts";
import { type Action, type Page, type PlacedKey, placeKeys, rowCountOf, SENT_KEYS } from "./key-rows.ts";

/** Shorter than a long press elsewhere, since it comes in the middle of a word. */
export const HOLD_MILLISECONDS = 400;
export const REPEAT_MILLISECONDS = 60;
/** A second tap on Shift within this time locks it. */
const LOCK_MILLISECONDS = 400;
/** In pixels: a fingertip on the coarsest screens. Finer ones get a share of their short side. */
const [MIN_ROW, ROW_SHARE] = [42, 0.11];
const MARGIN_SHARE = 0.08;
const REPEATING: readonly (Action | undefined)[] = ["Backspace", "Left", "Down", "Up", "Right"];
const PAGE_LABELS: Readonly<Record<string, string>> = { letters: "ABC", symbols: "123", more: "#+=" };

/** What a keyboard is for at the moment. */
export interface KeyboardUse {
  readonly form: KeyboardForm;
  /** The first is in use. With more, a key goes round them. */
  readonly layouts: readonly TouchLayout[];
  /** No key is shown enlarged, for an onlooker to read. */
  readonly isSecret?: boolean | undefined;
}

export interface TouchKeyboardOptions extends KeyboardUse {
  readonly typesetter: Typesetter;
  readonly clock: Clock;
  readonly look: KeyboardLook;
  /** Each key, as the `down` of a physical one. `stroke.text` is what it types. */
  type(event: KeyEvent): void;
  /** With this, it has a key that puts it away. */
  hide?(): void;
}

/** A finger on a key. */
interface Touch {
  readonly id: number;
  readonly key: PlacedKey;
  readonly owner: Owner;
  bubble?: SceneNode;
  /** What a long press has brought up, in screen pixels. */
  offer?: { readonly strip: Rect; readonly characters: readonly string[]; chosen: number };
}

/** How high a keyboard across a screen should be, in pixels. */
export function keyboardHeight({ width, height }: Size, form: KeyboardForm): number {
  const row = Math.max(MIN_ROW, ROW_SHARE * Math.min(width, height));
  return Math.round(Math.min(row * (rowCountOf(form) + 2 * MARGIN_SHARE), 0.7 * height));
}

function distanceTo({ x, y, width, height }: Rect, point: Point): number {
  return Math.hypot(point.x - clamp(point.x, x, x + width - 1), point.y - clamp(point.y, y, y + height - 1));
}

/**
 * A keyboard for fingers. Put it in a scene, and give it each event of the contacts that begin on it. Its keys are
 * in the scene tree, but are no controls, so no `press` event tells what is typed.
 */
export class TouchKeyboard extends SceneNode {
  private use: KeyboardUse;
  private caps: KeyCaps | undefined;
  private keys: readonly PlacedKey[] = [];
  private turn = 0;
  private page: Page = "letters";
  private shift: "off" | "once" | "locked" = "off";
  private shiftedAt = Number.NEGATIVE_INFINITY;
  private readonly latched = new Set<Modifier>();
  private touch: Touch | undefined;

  constructor(
    bounds: Rect,
    private readonly options: TouchKeyboardOptions,
  ) {
    super("layer", "keyboard", bounds);
    this.use = options;
    const ignore = (): undefined => undefined;
    this.control = { cornerRadius: 0, setPressed: ignore, activate: ignore, focusPoint: ignore };
    this.whileShowing(() => {
      this.draw();
      return { dispose: (): void => this.lift() };
    });
  }

  /** Starts afresh, on the small letters of the first layout. */
  reset(use: KeyboardUse = this.use): void {
    this.lift();
    [this.use, this.turn, this.page, this.shift] = [use, 0, "letters", "off"];
    this.latched.clear();
    this.forgetCaps();
    this.draw();
  }

  /** In screen pixels. */
  contact(event: ContactEvent): void {
    if (event.type === "down") {
      // Quick thumbs put the next finger down before the last is up.
      this.release();
      this.press(event.id, this.keyAt(event), true);
    } else if (event.id === this.touch?.id) {
      this.slide(this.touch, event);
      if (event.cancelled) this.lift();
      else if (event.type === "up") this.release();
    }
  }

  override dispose(): void {
    super.dispose();
    this.forgetCaps();
  }

  /** Addresses and commands are in Latin letters. */
  private get layouts(): readonly TouchLayout[] {
    const { form, layouts } = this.use;
    if (form === "text") return layouts;
    const latin = layouts.find(isLatin) ?? "en";
    return form === "terminal" ? [...new Set([latin, ...layouts])] : [latin];
  }

  private get layout(): TouchLayout {
    return this.layouts[this.turn % this.layouts.length] ?? "en";
  }

  private get rowHeight(): number {
    return this.height / (rowCountOf(this.use.form) + 2 * MARGIN_SHARE);
  }

  private forgetCaps(): void {
    for (const child of this.children.toReversed()) child.dispose();
    this.caps?.dispose();
    this.caps = undefined;
  }

  private draw(): void {
    if (!this.showing) return;
    const { options, page, layout, rowHeight } = this;
    const { form } = this.use;
    // On a narrow screen, it is the width of a key that limits its legend.
    const unit = Math.max(1, Math.min(rowHeight, this.width / (form === "number" ? 4 : 8.5)));
    this.caps ??= new KeyCaps(options.look, unit, options.typesetter);
    this.keys = placeKeys(
      { form, layout, page, hasOtherLayouts: this.layouts.length > 1, canHide: options.hide !== undefined },
      { ...rectOf(this), margin: rowHeight * MARGIN_SHARE },
    );
    for (const child of this.children.toReversed()) child.dispose();
    this.add(this.caps.ground(this));
    for (const key of this.keys) {
      const name = key.text === " " ? "Space" : (key.action ?? this.cased(key.text ?? ""));
      this.add(new SceneNode("button", name, key.cell)).add(
        this.caps.key(key.cell, this.toneOf(key), this.legendOf(key)),
      );
    }
  }

  private cased(text: string): string {
    return this.shift === "off" ? text : capitalOf(text, this.layout);
  }

  private toneOf({ action }: PlacedKey): Tone {
    const isLit =
      action === "Enter" ||
      (action === "Shift" && this.shift !== "off") ||
      (action === "Ctrl" && this.latched.has("control")) ||
      (action === "Alt" && this.latched.has("meta"));
    if (isLit) return "accent";
    return action ? "action" : "plain";
  }

  private legendOf({ action, text = "" }: PlacedKey): Legend {
    if (action === "Shift" && this.shift === "locked") return { icon: "Locked" };
    if (action)
      return isIcon(action) ? { icon: action } : { words: PAGE_LABELS[action] ?? action, isSmall: true };
    if (text === " " && this.layouts.length > 1) return { words: ALPHABETS[this.layout].name, isSmall: true };
    return { words: this.cased(text), isSmall: text.length > 1 };
  }

  /** The nearest, so that a touch beside a row's end counts. A finger that is well away has none. */
  private keyAt({ x, y }: Point): PlacedKey | undefined {
    const origin = this.screenBounds;
    const distance = ({ cell }: PlacedKey): number => distanceTo(cell, { x: x - origin.x, y: y - origin.y });
    const [nearest] = this.keys.toSorted((a, b) => distance(a) - distance(b));
    return nearest && distance(nearest) <= this.rowHeight * 0.75 ? nearest : undefined;
  }

  private press(id: number, key: PlacedKey | undefined, isFirst: boolean): void {
    const { clock } = this.options;
    if (!key || !this.caps || (!isFirst && REPEATING.includes(key.action))) return;
    const touch: Touch = { id, key, owner: new Owner() };
    const hold = (action: () => void): void => void touch.owner.own(clock.after(HOLD_MILLISECONDS, action));
    this.touch = touch;
    touch.owner.own(this.add(this.caps.pressed(key.cell)));
    touch.owner.onDispose(() => touch.bubble?.dispose());
    if (REPEATING.includes(key.action)) {
      hold(() => touch.owner.own(every(clock, REPEAT_MILLISECONDS, () => this.strike(key))));
      this.strike(key);
    } else if (key.text?.trim().length === 1 && this.use.form !== "number") {
      if (!this.use.isSecret) this.raise(touch, this.stripOver(key, 1), [this.cased(key.text)]);
      hold(() => this.offerAccents(touch));
    }
  }

  /** Room for some characters above a key and within the keyboard's sides, in screen pixels. */
  private stripOver({ cell }: PlacedKey, count: number): Rect {
    const origin = this.screenBounds;
    const pitch = Math.floor(Math.min(cell.width, this.width / count));
    const [width, height] = [count * pitch, cell.height];
    const x = cell.x + width <= this.width ? cell.x : Math.max(0, cell.x + cell.width - width);
    return { x: origin.x + x, y: Math.max(0, origin.y + cell.y - height), width, height };
  }

  /** It stands out of the keyboard, and so is a window of its own. */
  private raise(touch: Touch, strip: Rect, characters: readonly string[], chosen?: number): void {
    let root: SceneNode = this;
    while (root.parent) root = root.parent;
    touch.bubble?.dispose();
    if (root instanceof Scene && this.caps)
      touch.bubble = root.open(this.caps.bubble(strip, characters, chosen), "prompt");
  }

  private offerAccents(touch: Touch): void {
    const accents = accentsOf(touch.key.text ?? "", this.layout).map((accent) => this.cased(accent));
    if (accents.length === 0) return;
    const strip = this.stripOver(touch.key, accents.length);
    // The likeliest is over the finger, whichever way the rest run.
    const runsLeft = strip.x < this.screenBounds.x + touch.key.cell.x;
    const characters = runsLeft ? accents.toReversed() : accents;
    touch.offer = { strip, characters, chosen: runsLeft ? accents.length - 1 : 0 };
    this.raise(touch, strip, characters, touch.offer.chosen);
  }

  private slide(touch: Touch, point: Point): void {
    const { offer } = touch;
    if (offer) {
      const { strip, characters } = offer;
      const chosen = clamp(
        Math.floor(((point.x - strip.x) * characters.length) / strip.width),
        0,
        characters.length - 1,
      );
      if (chosen !== offer.chosen) this.raise(touch, strip, characters, chosen);
      offer.chosen = chosen;
      return;
    }
    const key = this.keyAt(point);
    if (key?.cell.x === touch.key.cell.x && key.cell.y === touch.key.cell.y) return;
    this.lift();
    if (!REPEATING.includes(touch.key.action)) this.press(touch.id, key, false);
  }

  private lift(): void {
    this.touch?.owner.dispose();
    this.touch = undefined;
  }

  private release(): void {
    const { touch } = this;
    this.lift();
    if (touch?.offer) this.typeText(touch.offer.characters[touch.offer.chosen] ?? "");
    else if (touch && !REPEATING.includes(touch.key.action)) this.strike(touch.key);
  }

  private strike({ action, text = "" }: PlacedKey): void {
    if (!action) this.typeText(this.cased(text));
    else if (action === "Hide") this.options.hide?.();
    else if (action in SENT_KEYS) this.send(SENT_KEYS[action as keyof typeof SENT_KEYS]);
    else this.change(action);
  }

  private change(action: Action): void {
    const modifier = action === "Ctrl" ? "control" : "meta";
    if (action === "Shift") this.turnShift();
    else if (action === "Layout") this.turn++;
    else if (action in PAGE_LABELS) [this.page, this.shift] = [action as Page, "off"];
    else if (!this.latched.delete(modifier)) this.latched.add(modifier);
    this.draw();
  }

  private turnShift(): void {
    const now = this.options.clock.now();
    if (this.shift === "off") this.shift = "once";
    else this.shift = this.shift === "once" && now - this.shiftedAt <= LOCK_MILLISECONDS ? "locked" : "off";
    this.shiftedAt = now;
  }

  private typeText(text: string): void {
    if (this.shift === "once") {
      this.shift = "off";
      this.draw();
    }
    for (const character of text) this.send(["KEY_UNKNOWN", keysymOfCharacter(character)], character);
  }

  private send([key, symbol]: readonly [key: string, symbol: string], text = ""): void {
    const modifiers = [...this.latched];
    this.latched.clear();
    if (modifiers.length > 0) this.draw();
    const stroke = { symbol, plainSymbol: symbol, text: modifiers.length > 0 ? "" : text };
    this.options.type({ type: "key", key, down: true, time: this.options.clock.now(), stroke, modifiers });
  }
}
