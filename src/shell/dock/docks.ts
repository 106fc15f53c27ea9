import type { Gesture, InputEvent } from "../../base/input-events.ts";
import { quoted } from "../../base/printable.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { InputFilter, Surroundings } from "../surroundings.ts";
import { DockView } from "./dock-view.ts";

/** Every dock of a theme. */
export class Docks implements InputFilter {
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

  show(): void {
    const { scene, desks, workshop } = this.around;
    for (const window of this.views.flatMap((dock) => dock.windows)) scene.open(window, "top");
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
}
