import { type ContactEvent, HOVER_ID, type InputEvent, type KeyEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { quoted } from "../base/printable.ts";
import { CommandError } from "../commands/command-error.ts";
import { parseValue, type Variables } from "../commands/variables.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Seat, Typist } from "../scene/seat.ts";
import type { KeyboardSheet } from "./keyboard-sheet.ts";
import type { InputFilter, Surroundings } from "./surroundings.ts";
import type { ManagedWindow } from "./windows/managed-window.ts";
import type { Windows } from "./windows/windows.ts";

const LEAVING_KEYS: readonly string[] = ["KEY_TAB", "KEY_UP", "KEY_DOWN"];

/**
 * Gives the keyboard to one typist: the one that was last touched or tabbed to; or else an eager one in the
 * focused window, or with no such window, on the page. While the ring is on a button, none has it.
 */
export class Typing implements InputFilter, Releasable {
  current: Typist | undefined;
  private readonly owner = new Owner();
  private readonly seat: Seat;
  private readonly afterScan: (() => void) | undefined;
  private chosen: SceneNode | undefined;
  private window: ManagedWindow | undefined;
  private readonly contacts = new Map<number, SceneNode>();
  private isLeaving = false;
  /** The node for which the on-screen keyboard is to be up. */
  private wanted: SceneNode | undefined;
  private sheet: { readonly view: KeyboardSheet; isOpen: boolean } | undefined;
  private Sheet: typeof KeyboardSheet | undefined;
  private loading: Promise<void> | undefined;
  /** Nothing slides under a finger, which would then come up on something else. */
  private isTouched = false;

  constructor(
    private readonly around: Surroundings,
    private readonly windows: Windows,
    private readonly variables: Variables,
  ) {
    const { command } = around.theme.scan ?? {};
    this.seat = around.scene.seat;
    this.afterScan = command && around.workshop.prepare(command);
  }

  /** Until now, the scene has been another theme's. */
  show(): void {
    const { seat } = this;
    seat.focus(undefined);
    this.owner.own(seat.typistsChanged.listen(() => this.update()));
    this.owner.own(seat.chosen.listen((node) => this.choose(node)));
    for (const signal of [seat.finished, seat.cleared]) this.owner.own(signal.listen(() => this.finish()));
    this.owner.own(this.windows.changed.listen(() => this.followWindows()));
    this.owner.onDispose(() => this.sheet?.view.dispose());
    this.followWindows();
    this.update();
  }

  /** Each event, whoever takes it. */
  observe({ type }: InputEvent): void {
    if (type !== "down" && type !== "up") return;
    this.isTouched = type === "down";
    this.moveSheet();
  }

  input(event: InputEvent): boolean {
    if (this.seat.typists.size + this.seat.keypads.size === 0) return false;
    return event.type === "key" ? this.key(event) : this.contact(event);
  }

  /** Gives a barcode to the field that has the focus, or else to the theme. Returns whether others may hear of it. */
  scan(code: string): boolean {
    const { scan } = this.around.theme;
    const isSecret = this.current?.entry?.secret !== undefined;
    const isTaken = this.current?.scan?.(code);
    if (isSecret) return false;
    if (scan && !isTaken) {
      this.around.commands.guard(() => this.variables.set(scan.variable, parseValue(code)));
      this.afterScan?.();
    }
    return true;
  }

  /** A terminal has the focus, and takes a scan's Enter and Control+C as they come. */
  get takesEveryKey(): boolean {
    return this.current !== undefined && !this.current.scan;
  }

  /** For the typist of this name; or else the one that has the focus, or the first that is showing. */
  async showKeyboard(name: string | undefined): Promise<void> {
    const isMeant = (node: SceneNode): boolean =>
      name === undefined || node.name.toLowerCase() === name.toLowerCase();
    const showing = [...this.seat.typists.keys()].filter(isMeant);
    const node = showing.find((candidate) => this.seat.typists.get(candidate) === this.current) ?? showing[0];
    if (!node) {
      const what = name === undefined ? "" : ` called ${quoted(name)}`;
      throw new CommandError("not-found", `no field or terminal${what} is showing; open one first`);
    }
    this.choose(node);
    this.want(node);
    await this.loading;
  }

  hideKeyboard(): void {
    this.want(undefined);
  }

  async settle(): Promise<void> {
    await this.loading;
  }

  dispose(): void {
    this.owner.dispose();
  }

  private key(event: KeyEvent): boolean {
    this.update();
    if (this.current?.key(event)) return true;
    if (this.current?.entry && event.down && LEAVING_KEYS.includes(event.key)) {
      // The ring is put on the field, for the key to move it on from there.
      this.isLeaving = true;
      this.around.controls.focus(this.focusedNode());
      this.isLeaving = false;
    }
    return false;
  }

  private contact(event: ContactEvent): boolean {
    const begins = event.type === "down";
    const node =
      begins || event.id === HOVER_ID ? this.around.scene.controlAt(event) : this.contacts.get(event.id);
    if (event.type === "up") this.contacts.delete(event.id);
    if (!node) return false;
    const [typist, keypad] = [this.seat.typists.get(node), this.seat.keypads.get(node)];
    if (begins && (keypad ?? typist?.contact)) this.contacts.set(event.id, node);
    if (keypad) {
      if (begins) this.choose(this.chosen);
      keypad.contact(event);
      return event.id !== HOVER_ID;
    }
    if (!typist?.contact) return false;
    if (begins) this.choose(node);
    if (begins && typist.entry && typist.entry.form !== "none") this.want(node);
    return typist.contact(event);
  }

  /** A typist shows the focus in its own way, and needs no ring. */
  private choose(node: SceneNode | undefined): void {
    if (this.isLeaving) return;
    this.chosen = node;
    if (node && this.seat.typists.has(node)) this.around.controls.focus(undefined);
    this.update();
  }

  private finish(): void {
    this.hideKeyboard();
    if (this.current?.entry) this.choose(undefined);
  }

  private followWindows(): void {
    const { focused } = this.windows;
    if (focused === this.window) return;
    this.window = focused;
    if (focused) this.choose(this.eager());
    else this.update();
  }

  private get hasInlineKeyboard(): boolean {
    return [...this.seat.keypads.values()].some(({ isInline }) => isInline);
  }

  /** A keyboard in the page needs somewhere to type. */
  private eager(): SceneNode | undefined {
    const { windows } = this;
    const here = [...this.seat.typists].filter(([node]) => windows.holding(node) === windows.focused);
    return (here.find(([, { isEager }]) => isEager) ?? (this.hasInlineKeyboard ? here[0] : undefined))?.[0];
  }

  private focusedNode(): SceneNode | undefined {
    return [this.chosen, this.eager()].find((candidate) => candidate && this.seat.typists.has(candidate));
  }

  private update(): void {
    const { seat } = this;
    const node = this.focusedNode();
    const next = node && !this.around.controls.focused ? seat.typists.get(node) : undefined;
    // It is loaded before the first touch of a field, and after the first frame of a theme without one.
    if ([...seat.typists.values()].some(({ entry }) => entry)) this.loadSheet();
    if (next === this.current) return;
    const previous = this.current;
    this.current = next;
    previous?.setFocused(false);
    if (next?.entry?.secret) this.variables.conceal(next.entry.secret);
    next?.setFocused(true);
    seat.focus(next);
    const staysUp =
      this.wanted && previous?.entry && next?.entry && next.entry.form !== "none" && node === this.chosen;
    this.want(staysUp ? node : undefined);
  }

  private want(node: SceneNode | undefined): void {
    this.wanted = this.hasInlineKeyboard ? undefined : node;
    if (this.wanted) this.loadSheet();
    this.moveSheet();
  }

  private loadSheet(): void {
    this.loading ??= import("./keyboard-sheet.ts").then((module) => {
      this.Sheet = module.KeyboardSheet;
      this.moveSheet();
    });
  }

  private moveSheet(): void {
    const { sheet, wanted, current, Sheet } = this;
    if (this.isTouched || this.owner.disposed || !Sheet) return;
    if (wanted && current) {
      if (sheet?.isOpen && sheet.view.typist === current) return;
      const view = new Sheet(wanted, current, this.around, () =>
        current.entry ? this.finish() : this.hideKeyboard(),
      );
      if (sheet) view.replace(sheet.view);
      this.sheet = { view, isOpen: true };
    } else if (sheet?.isOpen) {
      sheet.isOpen = false;
      sheet.view.close();
    }
  }
}
