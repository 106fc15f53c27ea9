import { rectOf } from "../base/geometry.ts";
import { FillLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import { buildSkin } from "../skin/build-skin.ts";
import type { Workshop } from "../skin/workshop.ts";
import type { Theme } from "../theme/theme.ts";
import { DeskBackgrounds } from "./desk-backgrounds.ts";
import type { Desks } from "./desks.ts";

/** The bottom window: the background, the backdrop, the page of the current desk, and the overlay. */
export class DeskWindow extends SceneNode {
  private readonly pages = new Map<number, SceneNode>();
  readonly pageHolder: SceneNode;
  private readonly backgrounds: DeskBackgrounds | undefined;

  private constructor(
    private readonly theme: Theme,
    private readonly desks: Desks,
    private readonly workshop: Workshop,
  ) {
    super("window", theme.name, rectOf(workshop.screen));
    this.add(new FillLayer("background", rectOf(this), theme.background));
    if (DeskBackgrounds.areIn(theme))
      this.backgrounds = this.add(new DeskBackgrounds(theme, desks, workshop));
    this.pageHolder = new SceneNode("layer", "pages", rectOf(this));
    workshop.owner.own(this);
    workshop.owner.own(desks.changed.listen(() => this.showCurrent()));
  }

  /** With the current page only, so that the first frame does not wait for the others. */
  static async build(theme: Theme, desks: Desks, workshop: Workshop): Promise<DeskWindow> {
    const window = new DeskWindow(theme, desks, workshop);
    await window.backgrounds?.showCurrent();
    if (theme.backdrop) window.add(await buildSkin(theme.backdrop, window, workshop));
    window.add(window.pageHolder);
    await window.buildPage(desks.current);
    if (theme.overlay) window.add(await buildSkin(theme.overlay, window, workshop));
    return window;
  }

  /** A page that a visitor turns to meanwhile is built next. */
  async buildOtherPages(): Promise<void> {
    for (const number of this.theme.desks.keys()) {
      await this.buildPage(this.desks.current);
      await this.buildPage(number);
    }
    await this.backgrounds?.buildOthers();
  }

  /** Waits for the current desk's background. */
  async settle(): Promise<void> {
    await this.backgrounds?.showCurrent();
  }

  private async buildPage(number: number): Promise<void> {
    const desk = this.theme.desks[number];
    if (!desk || this.pages.has(number) || this.workshop.owner.disposed) return;
    const page = this.workshop.owner.own(await buildSkin(desk.skin, this, this.workshop));
    page.visible = number === this.desks.current;
    this.pages.set(number, this.pageHolder.add(page));
  }

  private showCurrent(): void {
    for (const [number, page] of this.pages) page.visible = number === this.desks.current;
  }
}
