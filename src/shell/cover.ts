import { rectOf } from "../base/geometry.ts";
import { FillLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import { buildSkin } from "../skin/build-skin.ts";
import type { Surroundings } from "./surroundings.ts";

/** `blank` is for a screen that is dark anyway. */
export type Covering = "nothing" | "attract" | "blank";

/** Lies over all that is the theme's while nobody is there. The pages under it are hidden, and so stand still. */
export class Cover {
  covering: Covering = "nothing";
  private window: SceneNode | undefined;
  private attract: SceneNode | undefined;
  private building: Promise<void> | undefined;

  constructor(
    private readonly around: Surroundings,
    private readonly pages: SceneNode,
  ) {}

  get isShowing(): boolean {
    return this.window?.visible ?? false;
  }

  /** Builds the attract loop, once. Until that is done, the pages show in its place. */
  build(): Promise<void> {
    this.building ??= this.buildAttract();
    return this.building;
  }

  show(covering: Covering): void {
    const { attract } = this;
    const isCovered = covering === "blank" || (covering === "attract" && attract !== undefined);
    this.covering = covering;
    if (!isCovered && !this.window) return;
    this.window ??= this.openWindow();
    if (attract) attract.visible = covering === "attract";
    if (attract && !attract.parent) this.window.add(attract);
    this.window.visible = isCovered;
    this.pages.visible = !isCovered;
  }

  private openWindow(): SceneNode {
    const { scene, theme, workshop } = this.around;
    const window = workshop.owner.own(new SceneNode("window", "idle", rectOf(workshop.screen)));
    window.add(new FillLayer("background", rectOf(window), theme.background));
    return scene.open(window, "idle");
  }

  private async buildAttract(): Promise<void> {
    const { theme, workshop } = this.around;
    const skin = theme.timing?.idle?.attract;
    if (!skin || workshop.owner.disposed) return;
    this.attract = workshop.owner.own(await buildSkin(skin, workshop.screen, workshop));
    if (!workshop.owner.disposed) this.show(this.covering);
  }
}
