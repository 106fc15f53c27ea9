import { basename } from "node:path";
import { type Rect, rectOf } from "../../base/geometry.ts";
import type { Fit } from "../../graphics/fit.ts";
import { DEFAULT_FONT, type Font, lineHeightOf } from "../../graphics/text/font.ts";
import { scaleTextStyle, type TextStyle } from "../../graphics/text/text-style.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import { useFont } from "../../skin/theme-text.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { DockButton } from "../../theme/dock.ts";
import type { Style } from "../../theme/style.ts";
import { styleLayer } from "../style-layer.ts";
import { bevel } from "./bevel.ts";
import type { DockLook } from "./look.ts";

/** In design pixels. */
const FULL_PUSH = 2;
const INSET_PUSH = 1;
const LABEL_MARGIN = 4;
const LABEL_SIZE = 11;

/** Real icons often lose a pixel or two of clear margin at the edges. */
const MAX_ICON_OVERHANG = 1.1;

/** Its folder is open, or it leads to the desk that is showing. */
type Mark = "open" | "current" | undefined;

/** One button of a dock. A push happens within its own bounds, so nothing else is redrawn. */
export class Tile extends SceneNode {
  /** Moves for a full push; `content`, within it, for the ordinary one. */
  private readonly face: SceneNode;
  private readonly content: SceneNode;
  private readonly backgrounds = new Map<Style, SceneNode | undefined>();
  private bevels: { readonly raised: SceneNode; readonly sunken: SceneNode } | undefined;
  private label: TextLayer | undefined;
  private pressed = false;
  private mark: Mark;

  private constructor(
    name: string,
    bounds: Rect,
    private readonly look: DockLook,
    private readonly workshop: Workshop,
  ) {
    super("button", name, bounds);
    this.face = this.add(new SceneNode("layer", "face", rectOf(bounds)));
    this.content = new SceneNode("layer", "content", rectOf(bounds));
  }

  static async build(button: DockButton, bounds: Rect, look: DockLook, workshop: Workshop): Promise<Tile> {
    const tile = new Tile(button.label, bounds, look, workshop);
    await tile.addBackgrounds();
    await tile.addContent(button);
    tile.update();
    return tile;
  }

  get cornerRadius(): number {
    return (this.look.tile.cornerRadius ?? 0) * this.workshop.artwork.scale;
  }

  private get labelFont(): Font {
    return { ...(this.look.dock.font ?? DEFAULT_FONT), size: LABEL_SIZE };
  }

  setPressed(pressed: boolean): void {
    this.pressed = pressed && this.look.dock.push !== "none";
    this.update();
  }

  setMark(mark: Mark): void {
    this.mark = mark;
    this.update();
  }

  private async addBackgrounds(): Promise<void> {
    const { artwork } = this.workshop;
    for (const style of [this.look.tile, this.look.activeTile, this.look.pressedTile]) {
      const layer = style && (await styleLayer("tile", style, this, artwork));
      if (style) this.backgrounds.set(style, layer && this.face.add(layer));
    }
    this.face.add(this.content);
    if (!this.look.dock.border) return;
    const add = (kind: "raised" | "sunken"): SceneNode =>
      this.face.add(bevel(kind, ["Extra"], this, this.cornerRadius, artwork));
    this.bevels = { raised: add("raised"), sunken: add("sunken") };
  }

  /** A button with no icon shows its label in any case, rather than be blank. */
  private async addContent({ label, icons, at }: DockButton): Promise<void> {
    const { artwork, typesetter } = this.workshop;
    const { iconSize, showLabels } = this.look.dock;
    const style = this.labelStyle(this.look.tile);
    const margin = artwork.pixels(LABEL_MARGIN);
    const caption = showLabels ? lineHeightOf(style.font) + margin : 0;
    const fit: Fit | undefined = iconSize && { mode: "contain", ...artwork.size(iconSize) };
    for (const icon of icons) {
      const sprite = await artwork.picture(icon, fit);
      if (!sprite) continue;
      if (Math.max(sprite.width / this.width, sprite.height / this.height) > MAX_ICON_OVERHANG) {
        this.workshop.warn(
          icon.at,
          `${basename(icon.file)} is larger than its button; add *${this.look.dock.name}IconSize 48x48`,
        );
      }
      const x = Math.floor((this.width - sprite.width) / 2);
      const y = Math.floor((this.height - caption + (showLabels ? margin : 0) - sprite.height) / 2);
      this.content.add(new SpriteLayer(basename(icon.file), sprite, { x, y }));
    }

    const hasIcon = this.content.children.length > 0;
    if (hasIcon ? !showLabels : /^(-|nil)$/i.test(label)) return;
    for (const { font = this.labelFont } of this.backgrounds.keys()) useFont(font, label, at, this.workshop);
    const top = hasIcon ? this.height - caption : margin;
    const box = { x: margin, y: top, width: this.width - 2 * margin, height: this.height - margin - top };
    this.label = this.content.add(new TextLayer("label", box, style, typesetter));
    this.label.text = label;
  }

  private labelStyle(style: Style): TextStyle {
    const {
      font = this.labelFont,
      foreColour = 0xffffffff,
      backColour = 0xff000000,
      relief,
      textBackground,
    } = style;
    const background = textBackground ? backColour : undefined;
    return scaleTextStyle(
      { font, colour: foreColour, alignX: 0.5, alignY: 0.5, relief, background },
      this.workshop.artwork.scale,
    );
  }

  private update(): void {
    const { look, pressed, label } = this;
    const held = pressed || this.mark === "open";
    const style = (held && look.pressedTile) || (this.mark && look.activeTile) || look.tile;
    for (const [its, layer] of this.backgrounds) {
      if (layer) layer.visible = its === style;
    }
    const lettering = this.labelStyle(style);
    if (label && JSON.stringify(label.style) !== JSON.stringify(lettering)) label.style = lettering;
    if (this.bevels) [this.bevels.raised.visible, this.bevels.sunken.visible] = [!pressed, pressed];

    const full = look.dock.push === "full";
    const shift = pressed ? Math.max(1, this.workshop.artwork.pixels(full ? FULL_PUSH : INSET_PUSH)) : 0;
    (full ? this.face : this.content).moveTo(shift, shift);
  }
}
