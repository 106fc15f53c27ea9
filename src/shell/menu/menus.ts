import { centreOf, type Point } from "../../base/geometry.ts";
import type { Gesture, InputEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { LANGUAGE } from "../../commands/locale.ts";
import { useFont } from "../../skin/theme-text.ts";
import type { Menu } from "../../theme/menu.ts";
import { Hints } from "../hints.ts";
import { MODIFIER_KEY } from "../keys.ts";
import type { InputFilter, Surroundings } from "../surroundings.ts";
import { Cascade } from "./cascade.ts";
import { placeAt } from "./layout.ts";
import type { MenuActions, PanelAt } from "./menu-actions.ts";
import { type Choice, MenuBook } from "./menu-book.ts";
import { pressKey, selectFirst } from "./menu-keys.ts";
import { MenuPointer } from "./menu-pointer.ts";
import { fontOf } from "./paintbox.ts";
import { Panel } from "./panel.ts";

/** More than fit on a screen. One more closes the one that has gone longest unused. */
export const MAX_PINNED_MENUS = 8;

/** Every menu of a theme: the one that is open, with its submenus, and those that are pinned. */
export class Menus implements InputFilter, MenuActions, Releasable {
  readonly book: MenuBook;
  active: Cascade | undefined;
  /** From the bottom up. */
  pinned: readonly Cascade[] = [];
  private readonly pointer: MenuPointer;
  private readonly hints: Hints;
  /** A button's command does not say where the finger was, or that it came from a key. */
  private lastInput: InputEvent | undefined;

  constructor(private readonly around: Surroundings) {
    const { theme, scene, commands, desks } = around;
    const { owner, typesetter, clock, artwork, translator } = around.workshop;
    this.book = new MenuBook(theme.menus, commands, translator);
    this.pointer = new MenuPointer(this, artwork.scale);
    this.hints = new Hints(scene, typesetter, clock, artwork.scale);
    owner.own(desks.changed.listen(() => this.followDesk()));
    owner.own(translator.watch(LANGUAGE, () => this.followLanguage()));
    owner.own(this);
  }

  /** Warns of every item that cannot run, or whose label no font can draw. */
  check(): void {
    const { commands, workshop } = this.around;
    for (const { label, command } of this.book.everyItem()) {
      if (!command) continue;
      commands.check(command);
      if (/\P{ASCII}/u.test(label))
        useFont(fontOf(this.around.look().menu, "item"), label, command.at, workshop);
    }
  }

  /** In place of any that is open. It takes input at once, and resolves when its pictures are showing. */
  open(menu: Menu, occasion: Occasion): Promise<void> {
    if (this.around.workshop.owner.disposed) return Promise.resolve();
    this.dismiss();
    const last = occasion.byHand && this.lastInput;
    const point = occasion.point ?? (last && last.type !== "key" ? { x: last.x, y: last.y } : undefined);
    const choices = this.book.choices(menu, 1);
    const panel = new Panel(
      menu,
      choices,
      menu.title ?? (choices.length > 0 ? undefined : menu.name),
      this.around,
    );
    panel.placeAt(placeAt(point, panel, this.around.scene));
    panel.showIn("notice");
    if (last?.type === "key") selectFirst(panel);
    const kept = { window: occasion.window, point, ...(occasion.byHand && { byHand: occasion.byHand }) };
    this.active = new Cascade(panel, kept, false, this.book, this.around);
    // The point may be a button's corner, and a contact that never moved must choose nothing.
    const seen = this.lastInput?.type === "key" ? undefined : this.lastInput;
    this.pointer.adopt(occasion.contact, seen?.id === occasion.contact ? seen : undefined);
    return panel.ready;
  }

  /** Pins the innermost open menu. */
  pinOpen(): Promise<void> {
    const cascade = this.active;
    if (!cascade) throw new CommandError("not-found", "no menu is open; name the one to pin");
    return this.pin({ cascade, panel: cascade.innermost }).ready;
  }

  /** Runs a `.desktop` file's program. Throws a `CommandError` if it cannot. */
  start(name: string, occasion: Occasion): unknown {
    const line = this.book.application(name).item.command;
    const { command, values } = this.around.commands.parse(line);
    return command.run(values, { ...occasion, right: "theme", at: line.at });
  }

  /** Runs those of a menu's commands that can run. */
  startAll(menu: Menu, occasion: Occasion): void {
    for (const { item, isEnabled } of this.book.choices(menu, 1)) {
      if (item.command && isEnabled) this.around.commands.run(item.command, occasion);
    }
  }

  closeAll(): void {
    this.dismiss();
    for (const cascade of this.pinned) this.close(cascade);
  }

  /** All but those that the theme or a console has pinned. */
  closeVisitors(): void {
    this.dismiss();
    for (const cascade of this.pinned) if (cascade.occasion.byHand) this.close(cascade);
  }

  input(event: InputEvent): boolean {
    this.lastInput = event;
    if (event.type !== "key") return this.pointer.input(event);
    // Whatever saw a key go down before the menu opened must see it rise.
    if (!this.active || !event.down || MODIFIER_KEY.test(event.key)) return false;
    pressKey(event, this);
    return true;
  }

  gesture(gesture: Gesture): boolean {
    return this.pointer.gesture(gesture);
  }

  panelAt(point: Point): PanelAt | undefined {
    const cascades = [this.active ?? [], ...this.pinned].flat();
    const node = cascades.length > 0 ? this.around.scene.nodeAt(point) : undefined;
    for (const cascade of cascades) {
      const panel = cascade.panels.find((candidate) => node?.isWithin(candidate));
      if (panel) return { cascade, panel };
    }
    return undefined;
  }

  activate(cascade: Cascade): void {
    if (cascade === this.active) return;
    this.dismiss();
    this.active = cascade;
    this.pinned = [...this.pinned.filter((other) => other !== cascade), cascade];
    cascade.root.showIn("top");
    cascade.setInUse(true);
  }

  choose(where: PanelAt, index: number, at?: Point): Panel | undefined {
    const { cascade, panel } = where;
    const { commands } = this.around;
    const choice = panel.choices[index];
    const line = choice?.item.command;
    this.hints.dispose();
    if (!choice?.isEnabled || choice.submenu || !line) return cascade.expand(panel, index);

    const { command, values } = commands.parse(line);
    if (command.name === "PinMenu" && values.menu === undefined) {
      this.togglePin(where);
      return undefined;
    }
    this.book.remember(choice);
    this.dismiss();
    this.around.scene.seat.pressed.emit({ name: choice.wording.name, type: "item" });
    commands.run(line, { ...cascade.occasion, ...(at && { point: { x: at.x, y: at.y } }), byHand: true });
    return undefined;
  }

  togglePin(where: PanelAt): void {
    const { cascade, panel } = where;
    if (cascade.isPinned && panel === cascade.root) this.close(cascade);
    else this.pin(where);
  }

  offerHint(panel: Panel | undefined): void {
    const row = panel?.selectedRow;
    this.hints.offer(row, centreOf((row ?? this.around.scene).screenBounds));
  }

  /** Closes the open menu; or, if that is pinned, its submenus. */
  dismiss(): void {
    const cascade = this.active;
    this.active = undefined;
    this.hints.dispose();
    if (cascade?.isPinned) {
      cascade.closeAfter(cascade.root);
      cascade.restore();
      cascade.setInUse(false);
    } else {
      cascade?.dispose();
    }
  }

  dispose(): void {
    this.closeAll();
  }

  private pin({ cascade, panel }: PanelAt): Panel {
    if (cascade.isPinned && panel === cascade.root) return panel;
    const root = panel.titleBar ? panel : this.titled(panel);
    if (root === panel) cascade.giveUp(panel);
    this.dismiss();
    this.keep(root, cascade.occasion);
    return root;
  }

  /** In place of the same menu for the same window, if that is pinned already. */
  private keep(root: Panel, occasion: Occasion): void {
    const twin = this.pinned.find(
      (other) => other.root.menu === root.menu && other.occasion.window === occasion.window,
    );
    const ousted = twin ?? (this.pinned.length >= MAX_PINNED_MENUS ? this.pinned[0] : undefined);
    if (ousted) this.close(ousted);
    const pinned = new Cascade(root, occasion, true, this.book, this.around);
    this.pinned = [...this.pinned, pinned];
    root.select(undefined);
    root.showIn("top");
    root.titleBar?.showPinned(() => {
      this.activate(pinned);
      selectFirst(root);
    });
  }

  /** Each desk may have its own look. */
  private followDesk(): void {
    this.dismiss();
    for (const { root, occasion } of this.pinned) {
      if (root.look !== this.around.look().menu) this.keep(this.titled(root), occasion);
    }
  }

  private followLanguage(): void {
    this.dismiss();
    for (const { root, occasion } of this.pinned)
      this.keep(this.titled(root, this.book.choices(root.menu, 1)), occasion);
  }

  /** The same afresh, with a title bar by which to move and close it. */
  private titled(old: Panel, choices: readonly Choice[] = old.choices): Panel {
    const { menu, x, y } = old;
    const panel = new Panel(menu, choices, menu.title ?? menu.name, this.around);
    panel.placeAt({ x, y });
    return panel;
  }

  private close(cascade: Cascade): void {
    if (cascade === this.active) this.dismiss();
    this.pinned = this.pinned.filter((other) => other !== cascade);
    cascade.dispose();
  }
}
