import type { Rect } from "../../base/geometry.ts";
import type { Gesture, InputEvent } from "../../base/input-events.ts";
import { quoted } from "../../base/printable.ts";
import { Signal } from "../../base/signal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { InputFilter, Surroundings } from "../surroundings.ts";
import { DockView } from "./dock-view.ts";

/** Every dock of a theme. */
export class Docks implements InputFilter {
  /** `covered` has changed. */
  readonly changed = new Signal();
  private readonly running = new Set<DockView>();

  private constructor(
    private readonly views: readonly DockView[],
    private readonly around: Surroundings,
  ) {}

  static async build(around: Surroundings): Promise<Docks> {
    const { theme, scene, workshop, commands } = around;
    const views: DockView[] = [];
    for (const dock of theme.docks) {
      views.push(
        await DockView.build(dock, {
          scene,
          workshop,
          styles: theme.styles,
          leadsHere: (line) => commands.leadsToCurrentDesk(line),
        }),
      );
    }
    return new Docks(views, around);
  }

  get names(): string[] {
    return this.views.map(({ name }) => name);
  }

  /** What the running docks cover, without their folders, in screen pixels. */
  get covered(): Rect[] {
    return [...this.running].flatMap(({ windows }) => windows[0]?.screenBounds ?? []);
  }

  isRunning(name: string): boolean {
    return [...this.running].some((dock) => dock.name.toLowerCase() === name.toLowerCase());
  }

  /** Shows a dock at once. The promise is for its applets. */
  async start(name: string): Promise<void> {
    const dock = this.named(name);
    if (this.running.has(dock)) return;
    this.running.add(dock);
    for (const window of dock.windows) this.around.scene.open(window, "top");
    this.changed.emit();
  }

  /** Hides a dock, and stops its applets. */
  stop(name: string): void {
    const dock = this.named(name);
    if (!this.running.delete(dock)) return;
    dock.closeFolders();
    for (const window of dock.windows) window.remove();
    this.changed.emit();
  }

  /** Call this once, with the docks that run at first. */
  show(names: readonly string[] = this.names): void {
    const { desks, workshop, commands } = this.around;
    for (const name of names) void commands.track(this.start(name));
    const onDesk = (): void => {
      this.closeFolders();
      for (const dock of this.views) dock.highlight();
    };
    onDesk();
    workshop.owner.own(desks.changed.listen(onDesk));
  }

  input(event: InputEvent): boolean {
    if (event.type === "key" && event.key === "KEY_ESC" && event.down) {
      const closed = this.views.map((dock) => dock.closeInnermostFolder());
      this.around.controls.focus(closed.find((button) => button !== undefined));
    }
    return false;
  }

  /** The touch that puts a folder away presses nothing on the page beneath. */
  gesture(gesture: Gesture): boolean {
    if (gesture.type !== "press") return false;
    const touched = this.around.scene.nodeAt(gesture);
    const isTouched = (dock: DockView): boolean => dock.windows.some((window) => touched?.isWithin(window));
    const dismissed = this.views.filter((dock) => dock.hasOpenFolder && !isTouched(dock));
    for (const dock of dismissed) dock.closeFolders();
    return dismissed.length > 0 && !this.views.some(isTouched);
  }

  openFolder(label: string): void {
    if (this.views.some((dock) => dock.openFolder(label))) return;
    const hint = didYouMean(
      label,
      this.views.flatMap((dock) => dock.folderLabels),
    );
    throw new CommandError("not-found", `no dock has a folder ${quoted(label)}${hint}`);
  }

  closeFolders(): void {
    for (const dock of this.views) dock.closeFolders();
  }

  private named(name: string): DockView {
    const dock = this.views.find((view) => view.name.toLowerCase() === name.toLowerCase());
    if (dock) return dock;
    throw new CommandError("not-found", `there is no dock ${quoted(name)}${didYouMean(name, this.names)}`);
  }
}
