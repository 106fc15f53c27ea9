import type { Rect } from "../../base/geometry.ts";
import type { Gesture, InputEvent } from "../../base/input-events.ts";
import { quoted } from "../../base/printable.ts";
import { Signal } from "../../base/signal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import type { CommandResult } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { InputFilter, Surroundings } from "../surroundings.ts";
import { DockKeys } from "./dock-keys.ts";
import { DockTouch } from "./dock-touch.ts";
import { type Berth, DockView } from "./dock-view.ts";
import { runDrop } from "./drop.ts";
import { Finder } from "./finder.ts";
import { Items } from "./items.ts";

/** Every dock of a theme. */
export class Docks implements InputFilter {
  /** `covered` has changed. */
  readonly changed = new Signal();
  private readonly items: Items;
  private readonly touch: DockTouch;
  private readonly keys: DockKeys;

  private constructor(
    private readonly views: readonly DockView[],
    private readonly around: Surroundings,
  ) {
    const { owner } = around.workshop;
    const finder = new Finder(views, around.scene);
    this.items = owner.own(new Items(finder, around));
    this.touch = owner.own(new DockTouch(finder, around));
    this.keys = owner.own(new DockKeys(finder, this.items, around));
    for (const view of views) view.changed.listen(() => this.changed.emit());
  }

  static async build(around: Surroundings): Promise<Docks> {
    const views: DockView[] = [];
    for (const dock of around.theme.docks) views.push(await DockView.build(dock, around));
    return new Docks(views, around);
  }

  get names(): string[] {
    return this.views.map(({ name }) => name);
  }

  /** What the running docks cover, without their folders, in screen pixels. */
  get covered(): (Rect & { readonly name: string })[] {
    return this.running.map(({ name, covered: { x, y, width, height } }) => ({ name, x, y, width, height }));
  }

  isRunning(name: string): boolean {
    return this.running.some((dock) => dock.name.toLowerCase() === name.toLowerCase());
  }

  /** Shows a dock at once. The promise is for its applets. */
  async start(name: string): Promise<void> {
    await this.named(name).start();
  }

  /** Hides a dock, and stops its applets. */
  stop(name: string): void {
    this.named(name).stop();
  }

  /** Call this once, with the docks that run at first. */
  show(names: readonly string[] = this.names): void {
    const { desks, workshop, commands } = this.around;
    for (const name of names) void commands.track(this.start(name));
    for (const dock of this.views) if (!dock.running) dock.stop();
    const onDesk = (): void => {
      this.closeFolders();
      for (const dock of this.views) dock.highlight();
    };
    onDesk();
    workshop.owner.own(desks.changed.listen(onDesk));
    this.keys.watchFocus();
  }

  input(event: InputEvent): boolean {
    return event.type === "key" ? this.keys.key(event) : this.touch.contact(event);
  }

  gesture(gesture: Gesture): boolean {
    return this.items.gesture(gesture) || this.touch.gesture(gesture);
  }

  openFolder(label: string): void {
    const berth = this.labelled(label, "folder", ({ folder }) => folder !== undefined);
    berth.view.openFolder(berth);
  }

  closeFolders(): void {
    for (const dock of this.views) dock.closeFolders();
  }

  /** Without a name it is every dock, and without a state each changes to the other. */
  withdraw(name: string | undefined, withdrawn: boolean | undefined): void {
    const docks = name === undefined ? this.running : [this.named(name)];
    for (const dock of docks.filter(({ running }) => running))
      dock.setWithdrawn(withdrawn ?? !dock.withdrawn);
  }

  drop(label: string, item: string): CommandResult {
    const { tile } = this.labelled(label, "DropExec button", (berth) => !!berth.tile.contents.choices.drop);
    const { drop } = tile.contents.choices;
    return drop && runDrop(drop, item, this.around.commands);
  }

  private get running(): DockView[] {
    return this.views.filter(({ running }) => running);
  }

  private named(name: string): DockView {
    const dock = this.views.find((view) => view.name.toLowerCase() === name.toLowerCase());
    if (dock) return dock;
    throw new CommandError("not-found", `there is no dock ${quoted(name)}${didYouMean(name, this.names)}`);
  }

  private labelled(label: string, noun: string, suits: (berth: Berth) => boolean): Berth {
    const berths = this.running.flatMap((dock) => dock.berths.filter(suits));
    const berth = berths.find(({ tile }) => tile.name.toLowerCase() === label.toLowerCase());
    if (berth) return berth;
    const labels = berths.map(({ tile }) => tile.name);
    throw new CommandError("not-found", `no dock has a ${noun} ${quoted(label)}${didYouMean(label, labels)}`);
  }
}
