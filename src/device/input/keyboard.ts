import type { InputEvent, KeyEvent, Keystroke, Modifier } from "../../base/input-events.ts";
import { textOfKeysym } from "../../base/keysyms.ts";
import { DeadKeys } from "./dead-keys.ts";
import { ALT_GR, CAPS_LOCK, DEFAULT_LAYOUT, Layout, NUM_LOCK, SHIFT } from "./layout.ts";

type Shifter = Modifier | "altGr";

const MODIFIERS: readonly Modifier[] = ["shift", "control", "meta", "super"];
/** By the symbol of the key when nothing else is held. */
const SHIFTERS: Readonly<Record<string, Shifter>> = {
  Shift_L: "shift",
  Shift_R: "shift",
  Control_L: "control",
  Control_R: "control",
  Alt_L: "meta",
  Alt_R: "meta",
  Super_L: "super",
  Super_R: "super",
  ISO_Level3_Shift: "altGr",
};
const LOCKS: Readonly<Record<string, number>> = { Caps_Lock: CAPS_LOCK, Num_Lock: NUM_LOCK };
/** The second meanings that are printed on the fronts of two keys. */
const FRONT_SYMBOLS: Readonly<Record<string, readonly [Modifier, string]>> = {
  Print: ["meta", "Sys_Req"],
  Pause: ["control", "Break"],
};
const LATIN_LETTER = /\p{Script=Latin}/u;

/** The state of all keyboards together: the layout, the modifiers, the locks and a waiting accent. */
export class Keyboard {
  private name: string;
  private readonly loaded = new Map<string, Layout>();
  private readonly held = new Map<string, Shifter>();
  private readonly deadKeys = new DeadKeys();
  /** A keypad on a kiosk is there for its digits. */
  private locks: number = NUM_LOCK;

  /** Super+Space goes round `choices`. No table is read before the first key. */
  constructor(private readonly choices: readonly string[] = []) {
    this.name = choices[0] ?? DEFAULT_LAYOUT;
  }

  get layoutName(): string {
    return this.name;
  }

  get layout(): Layout {
    return this.load(this.name);
  }

  get modifiers(): Modifier[] {
    return MODIFIERS.filter((modifier) => this.holds(modifier));
  }

  select(name: string): void {
    this.name = name;
    this.deadKeys.forget();
  }

  selectNext(): void {
    const { choices } = this;
    this.select(choices[(choices.indexOf(this.name) + 1) % choices.length] ?? DEFAULT_LAYOUT);
  }

  /** The event with its meaning added; or undefined for one that only changed the layout. */
  interpret(event: InputEvent): InputEvent | undefined {
    if (event.type === "key") return this.interpretKey(event);
    return event.type === "down" ? { modifiers: this.modifiers, ...event } : event;
  }

  /** Under a layout of another script this is the symbol of `us`, so that bindings such as Control+Q work. */
  plainSymbolOf(key: string): string {
    const { layout } = this;
    const isLatin = LATIN_LETTER.test(textOfKeysym(layout.symbolOf("KEY_S", 0)));
    const latin = this.load(DEFAULT_LAYOUT).symbolOf(key, 0);
    return isLatin || textOfKeysym(latin) === "" ? layout.symbolOf(key, 0) : latin;
  }

  private interpretKey(event: KeyEvent): KeyEvent | undefined {
    const { modifiers } = this;
    if (!event.down) {
      this.held.delete(event.key);
      return { modifiers, ...event };
    }
    if (event.stroke) {
      this.deadKeys.forget();
      return { modifiers, ...event };
    }
    if (event.key === "KEY_SPACE" && modifiers.join() === "super" && this.choices.length > 1) {
      if (!event.repeat) this.selectNext();
      return undefined;
    }
    return { ...event, modifiers, stroke: this.press(event) };
  }

  private press({ key, repeat }: KeyEvent): Keystroke {
    const plainSymbol = this.plainSymbolOf(key);
    const symbol = this.symbolOf(key);
    const [shifter, lock] = [SHIFTERS[plainSymbol], LOCKS[symbol]];
    if (shifter) this.held.set(key, shifter);
    if (lock && !repeat) this.locks ^= lock;
    if (shifter || lock) return { symbol, plainSymbol, text: "" };
    const isShortcut = this.modifiers.some((modifier) => modifier !== "shift");
    if (isShortcut) this.deadKeys.forget();
    return { symbol, plainSymbol, text: isShortcut ? "" : this.deadKeys.type(symbol) };
  }

  private symbolOf(key: string): string {
    const state = this.locks + (this.holds("shift") ? SHIFT : 0) + (this.holds("altGr") ? ALT_GR : 0);
    const symbol = this.layout.symbolOf(key, state);
    const front = FRONT_SYMBOLS[symbol];
    return front && this.holds(front[0]) ? front[1] : symbol;
  }

  private holds(shifter: Shifter): boolean {
    return this.held.size > 0 && [...this.held.values()].includes(shifter);
  }

  private load(name: string): Layout {
    const layout = this.loaded.get(name) ?? new Layout(name);
    this.loaded.set(name, layout);
    return layout;
  }
}
