import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Style } from "../../theme/style.ts";
import { styleLayer } from "../style-layer.ts";
import { tileBevel } from "../tile-bevel.ts";
import type { Contents } from "./contents.ts";
import type { DockLook } from "./look.ts";

/** In design pixels. */
const FULL_PUSH = 2;
const INSET_PUSH = 1;

export interface TileState {
  readonly pressed: boolean;
  readonly hovered: boolean;
  readonly focused: boolean;
  /** Its folder is open, or it leads to the desk that is showing. */
  readonly mark: "open" | "current" | undefined;
}

/** One button of a dock. A push happens within its own bounds, so nothing else is redrawn. */
export class Tile extends SceneNode {
  /** Moves for a full push; `contents`, within it, for the ordinary one. */
  private readonly face: SceneNode;
  private readonly backgrounds = new Map<Style, SceneNode | undefined>();
  private bevels: { readonly raised: SceneNode; readonly sunken: SceneNode } | undefined;
  private state: TileState = { pressed: false, hovered: false, focused: false, mark: undefined };

  private constructor(
    readonly contents: Contents,
    /** Its place in a strip that is not reversed. */
    readonly cell: Rect,
    private readonly look: DockLook,
    private readonly workshop: Workshop,
  ) {
    super("button", workshop.translator.nameOf(contents.button.label), cell);
    this.face = this.add(new SceneNode("layer", "face", rectOf(cell)));
  }

  /** `strip` is the size of all the buttons together. */
  static async build(
    contents: Contents,
    cell: Rect,
    strip: Size,
    look: DockLook,
    workshop: Workshop,
  ): Promise<Tile> {
    const tile = new Tile(contents, cell, look, workshop);
    await tile.addBackgrounds(look.dock.stretchesBackground ? strip : cell);
    tile.face.add(contents).layOut(cell);
    tile.addBevels();
    tile.change({});
    return tile;
  }

  get cornerRadius(): number {
    return (this.contents.styles.plain.cornerRadius ?? 0) * this.workshop.artwork.scale;
  }

  /** Its part of a stretched background goes by its place. */
  override moveTo(x: number, y: number): void {
    super.moveTo(x, y);
    if (!this.look.dock.stretchesBackground) return;
    for (const layer of this.backgrounds.values()) layer?.moveTo(0 - x, 0 - y);
  }

  change(state: Partial<TileState>): void {
    this.state = { ...this.state, ...state };
    const { push } = this.look.dock;
    const { styles } = this.contents;
    const { hovered, focused, mark } = this.state;
    const pressed = this.state.pressed && push !== "none";
    const style =
      ((pressed || mark === "open") && styles.pressed) ||
      ((hovered || focused) && styles.focused) ||
      (mark && styles.active) ||
      styles.plain;
    for (const [its, layer] of this.backgrounds) {
      if (layer) layer.visible = its === style;
    }
    this.contents.setStyle(style);
    if (this.bevels) [this.bevels.raised.visible, this.bevels.sunken.visible] = [!pressed, pressed];

    const depth = Math.max(1, this.workshop.artwork.pixels(push === "full" ? FULL_PUSH : INSET_PUSH));
    const shift = pressed ? depth : 0;
    (push === "full" ? this.face : this.contents).moveTo(shift, shift);
  }

  private async addBackgrounds(size: Size): Promise<void> {
    for (const style of Object.values(this.contents.styles)) {
      const layer = style && (await styleLayer("tile", style, size, this.workshop.artwork));
      if (style) this.backgrounds.set(style, layer && this.face.add(layer));
    }
  }

  private addBevels(): void {
    const { dock } = this.look;
    if (dock.bevel.includes("None")) return;
    const add = (kind: "raised" | "sunken"): SceneNode =>
      this.face.add(
        tileBevel(kind, dock.bevel, this, this.cornerRadius, this.workshop.artwork, dock.colorset),
      );
    this.bevels = { raised: add("raised"), sunken: add("sunken") };
  }
}
