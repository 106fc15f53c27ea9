import type { Releasable } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import type { Surroundings } from "../surroundings.ts";
import { placeBeside } from "./layout.ts";
import type { MenuBook } from "./menu-book.ts";
import { Panel } from "./panel.ts";

/** Long enough for a mouse to cut across other rows on its way to a submenu. */
export const SUBMENU_DELAY_MILLISECONDS = 200;

/** A menu, with the submenus that are open from it. */
export class Cascade implements Releasable {
  /** Each submenu, with the row of the panel before it that opened it. */
  private readonly branches: { readonly panel: Panel; readonly opener: number }[] = [];
  private pause: Releasable | undefined;
  private ownsRoot = true;
  private isInUse = false;

  constructor(
    readonly root: Panel,
    readonly occasion: Occasion,
    readonly isPinned: boolean,
    private readonly book: MenuBook,
    private readonly around: Surroundings,
  ) {
    this.setInUse(!isPinned);
  }

  get panels(): Panel[] {
    return [this.root, ...this.branches.map(({ panel }) => panel)];
  }

  get innermost(): Panel {
    return this.branches.at(-1)?.panel ?? this.root;
  }

  /** A look may set off the title of the innermost menu that is in use. */
  setInUse(isInUse: boolean): void {
    this.isInUse = isInUse;
    for (const panel of this.panels) panel.titleBar?.setInUse(isInUse && panel === this.innermost);
  }

  /** Selects a row, or none, and after a pause shows its submenu in place of any other. */
  pointAt(panel: Panel, index: number | undefined): void {
    if (this.pause && index !== undefined && index === panel.selected) return;
    this.restore(panel);
    const opener = this.branches[this.panels.indexOf(panel)]?.opener;
    panel.select(index ?? opener);
    if (index === undefined || index === opener) return;
    this.pause = this.around.workshop.clock.after(SUBMENU_DELAY_MILLISECONDS, () =>
      this.expand(panel, index),
    );
  }

  /** Selects the rows that lead to the open submenus, and no others but in `except`. */
  restore(except?: Panel): void {
    this.pause?.dispose();
    this.pause = undefined;
    for (const [level, panel] of this.panels.entries()) {
      if (panel !== except) panel.select(this.branches[level]?.opener);
    }
  }

  /** Selects a row and shows its submenu, if it has one, at once. */
  expand(parent: Panel, index: number): Panel | undefined {
    const { scene, theme } = this.around;
    const level = this.panels.indexOf(parent);
    this.restore(parent);
    parent.select(index);
    if (this.branches[level]?.opener === index) return this.branches[level].panel;
    this.closeAfter(parent);
    const { submenu, isEnabled } = parent.choices[index] ?? {};
    if (!submenu || !isEnabled) return undefined;

    const panel = new Panel(submenu, this.book.choices(submenu, level + 2), submenu.title, this.around);
    const isLeftward = parent.x < (this.panels[level - 1]?.x ?? 0);
    panel.placeAt(
      placeBeside(parent, theme.menus.high ? parent.y : parent.topOf(index), isLeftward, panel, scene),
    );
    panel.showIn("notice");
    this.branches.push({ panel, opener: index });
    this.setInUse(this.isInUse);
    return panel;
  }

  /** Closes the submenus that are open from a panel. */
  closeAfter(panel: Panel): void {
    this.pause?.dispose();
    this.pause = undefined;
    for (const branch of this.branches.splice(this.panels.indexOf(panel))) branch.panel.dispose();
    this.setInUse(this.isInUse);
  }

  /** Makes a panel the caller's, so that it outlasts the rest. The submenus that are open from it close. */
  giveUp(panel: Panel): void {
    this.closeAfter(panel);
    this.ownsRoot &&= panel !== this.root;
    this.branches.pop();
  }

  dispose(): void {
    this.isInUse = false;
    this.closeAfter(this.root);
    if (this.ownsRoot) this.root.dispose();
  }
}
