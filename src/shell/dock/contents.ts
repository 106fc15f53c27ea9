import { basename } from "node:path";
import { type Rect, type Rotation, rectOf, type Size, turnedSize } from "../../base/geometry.ts";
import { consume } from "../../base/owner.ts";
import { Template } from "../../commands/template.ts";
import type { Fit } from "../../graphics/fit.ts";
import type { Sprite } from "../../graphics/sprite.ts";
import { DEFAULT_FONT, lineHeightOf, scaleFont } from "../../graphics/text/font.ts";
import type { TextStyle } from "../../graphics/text/text-style.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import { SceneNode, type TreeNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import { follow } from "../../skin/binding.ts";
import { DrawnLayer } from "../../skin/drawn-layer.ts";
import { useFont } from "../../skin/theme-text.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { type DockButton, NOTHING } from "../../theme/dock.ts";
import type { Style } from "../../theme/style.ts";
import type { PictureFile } from "../../theme/theme.ts";
import { textStyleOf } from "../style-layer.ts";
import { tileBevelEdges } from "../tile-bevel.ts";
import type { Choices } from "./choices.ts";
import { alignIn, along } from "./layout.ts";
import type { DockLook, TileStyles } from "./look.ts";

/** In design pixels. */
const LABEL_MARGIN = 4;
const LABEL_SIZE = 11;
/** Real icons often lose a pixel or two of clear margin at the edges. */
const MAX_ICON_OVERHANG = 1.1;
/** FvwmWharf swallows at 48 px in a button of 64. */
const FVWM_SHARE = 0.75;
/** Of a label's font. Any smaller, and a broken word reads better. */
const MIN_SHRINKAGE = 0.75;
const DIMMED_OPACITY = 0.4;

/** A label that is not level. */
class TurnedLabel extends DrawnLayer {
  constructor(
    private readonly read: () => string,
    box: Rect,
    style: () => TextStyle,
    rotation: Rotation,
    { typesetter }: Workshop,
  ) {
    super("label", box, () =>
      consume(typesetter.draw(read(), style(), turnedSize(box, rotation)), (image) => image.rotate(rotation)),
    );
    this.moveTo(box.x, box.y);
  }

  protected override details(): Pick<TreeNode, "text"> {
    return { text: this.read() };
  }
}

/** What stands on a tile: its icons, its label, and the room for an applet. */
export class Contents extends SceneNode {
  private readonly icons: { readonly picture: PictureFile; readonly sprite: Sprite }[] = [];
  private shrinkage = 1;
  private lettering: TextStyle;
  private label: TextLayer | TurnedLabel | undefined;

  private constructor(
    readonly button: DockButton,
    readonly choices: Choices,
    readonly styles: TileStyles,
    private readonly look: DockLook,
    private readonly workshop: Workshop,
  ) {
    super("layer", "content", { x: 0, y: 0, width: 0, height: 0 });
    this.lettering = this.letteringOf(styles.plain);
    if (choices.dimmed) this.opacity = DIMMED_OPACITY;
  }

  static async load(
    button: DockButton,
    choices: Choices,
    styles: TileStyles,
    look: DockLook,
    workshop: Workshop,
  ): Promise<Contents> {
    const contents = new Contents(button, choices, styles, look, workshop);
    const { iconSize } = look.dock;
    const fit: Fit | undefined = iconSize && { mode: "contain", ...workshop.artwork.size(iconSize) };
    for (const picture of choices.icons) {
      const sprite = await workshop.artwork.picture(picture, fit);
      if (sprite) contents.icons.push({ picture, sprite });
    }
    return contents;
  }

  /** Of its button, in screen pixels. */
  get wantedSize(): Size {
    const { artwork } = this.workshop;
    const { dock, buttonSize } = this.look;
    const { swallowed } = this.choices;
    if (this.button.size) return artwork.size(this.button.size);
    const isFitted = dock.fitsContents && !dock.buttonSize;
    const takesAppletSize = isFitted || (swallowed?.keepsSize && dock.dialect !== "fvwm");
    if (swallowed && takesAppletSize) return this.withCaption(artwork.size(swallowed.applet.naturalSize));
    if (!isFitted || this.isBare) return buttonSize;
    const { left, top, right, bottom } = tileBevelEdges(dock.bevel);
    return this.withCaption({
      width: Math.max(...this.icons.map(({ sprite }) => sprite.width)) + artwork.pixels(left + right),
      height: Math.max(...this.icons.map(({ sprite }) => sprite.height)) + artwork.pixels(top + bottom),
    });
  }

  /** Where an applet goes, once it has been laid out. */
  get appletBox(): Rect {
    const { dock } = this.look;
    const box = this.iconBox;
    const keepsSize = this.choices.swallowed?.keepsSize;
    const edges = Object.values(tileBevelEdges(dock.bevel));
    const inset = keepsSize || dock.fitsContents ? 0 : 2 * this.workshop.artwork.pixels(Math.max(...edges));
    const within = (side: number): number =>
      Math.max(1, dock.dialect === "fvwm" && !keepsSize ? Math.round(side * FVWM_SHARE) : side - inset);
    return alignIn(box, { width: within(box.width), height: within(box.height) }, { x: 0.5, y: 0.5 });
  }

  /** A button with nothing else shows its label in any case, rather than be blank. */
  layOut({ width, height }: Size): void {
    const { dock } = this.look;
    this.resize(width, height);
    for (const { picture, sprite } of this.icons) {
      const name = basename(picture.file);
      if (Math.max(sprite.width / width, sprite.height / height) > MAX_ICON_OVERHANG)
        this.workshop.warn(picture.at, `${name} is larger than its button; add *${dock.name}IconSize 48x48`);
      this.add(new SpriteLayer(name, sprite, alignIn(this.iconBox, sprite, dock.align))).mode = dock.iconMode;
    }
    if (this.isBare && this.isNamed) this.shrinkToFit();
    if (this.hasCaption || (this.isBare && this.isNamed)) this.addLabel();
  }

  /** Over the icons and under the label. */
  addApplet(node: SceneNode): void {
    this.add(node, this.icons.length);
  }

  setStyle(style: Style): void {
    const lettering = this.letteringOf(style);
    if (JSON.stringify(lettering) === JSON.stringify(this.lettering)) return;
    this.lettering = lettering;
    if (this.label instanceof TextLayer) this.label.style = lettering;
    else this.label?.redraw();
  }

  private get isBare(): boolean {
    return this.icons.length === 0 && !this.choices.swallowed;
  }

  private get isNamed(): boolean {
    return !this.button.transient && !NOTHING.test(this.button.label);
  }

  /** There is room for each language, so that no button moves under the finger that changes it. */
  private get everyLabel(): string[] {
    return this.workshop.translator.everyLabel(this.button.label);
  }

  private get hasCaption(): boolean {
    return this.look.dock.showLabels && this.isNamed && !this.isBare;
  }

  private get isLevel(): boolean {
    return !this.hasCaption || ["top", "bottom"].includes(this.look.dock.labelPlace.side);
  }

  private get isCaptionFirst(): boolean {
    return ["top", "left"].includes(this.look.dock.labelPlace.side);
  }

  private get margin(): number {
    return this.workshop.artwork.pixels(LABEL_MARGIN);
  }

  private get lineHeight(): number {
    return lineHeightOf(this.letteringOf(this.styles.plain).font);
  }

  /** What the caption takes from the icons. */
  private get captionRoom(): number {
    return this.hasCaption && !this.look.dock.labelPlace.overIcon ? this.lineHeight : 0;
  }

  private get iconBox(): Rect {
    const whole = along(this.isLevel, rectOf(this));
    const y = this.isCaptionFirst ? this.captionRoom : 0;
    return along(this.isLevel, { ...whole, y, height: whole.height - this.captionRoom });
  }

  private withCaption(size: Size): Size {
    const { width, height } = along(this.isLevel, rectOf(size));
    if (!this.hasCaption) return size;
    const { typesetter } = this.workshop;
    const text = Math.max(...this.everyLabel.map((label) => typesetter.measure(label, this.lettering.font)));
    return along(this.isLevel, {
      x: 0,
      y: 0,
      width: Math.max(width, Math.ceil(text) + 2 * this.margin),
      height: height + this.captionRoom + this.margin,
    });
  }

  /** A label that stands alone is set a little smaller, where that keeps its words whole. */
  private shrinkToFit(): void {
    const { typesetter } = this.workshop;
    const words = this.everyLabel.flatMap((label) => label.split(/\s/));
    const widths = words.map((word) => typesetter.measure(word, this.lettering.font));
    const share = (this.width - 2 * this.margin - 1) / Math.max(...widths);
    if (share >= MIN_SHRINKAGE && share < 1) this.shrinkage = share;
  }

  private addLabel(): void {
    const { margin, lineHeight, workshop } = this;
    const { label, at } = this.button;
    for (const style of Object.values(this.styles)) {
      if (style) useFont(this.letteringOf(style).font, label, at, workshop);
    }
    const whole = along(this.isLevel, rectOf(this));
    const height = Math.max(1, this.hasCaption ? lineHeight : whole.height - 2 * margin);
    const y = this.hasCaption && !this.isCaptionFirst ? whole.height - margin - height : margin;
    const box = along(this.isLevel, { x: margin, y, width: Math.max(1, whole.width - 2 * margin), height });
    const [upright, flipped] = this.isLevel ? ([0, 180] as const) : ([270, 90] as const);
    const rotation = this.look.dock.flipsLabels ? flipped : upright;
    const read = (): string => workshop.translator.label(label);
    const layer =
      rotation === 0
        ? new TextLayer("label", box, this.lettering, workshop.typesetter)
        : new TurnedLabel(read, box, () => this.lettering, rotation, workshop);
    this.label = this.add(layer);
    const formulas = workshop.translator.translates(label) ? new Template(label).formulas : [];
    follow(layer, formulas, workshop.variables, () => {
      if (layer instanceof TextLayer) layer.text = read();
      else layer.redraw();
    });
  }

  private letteringOf(style: Style): TextStyle {
    const { dock } = this.look;
    const font = scaleFont(
      style.font ?? { ...(dock.font ?? DEFAULT_FONT), size: LABEL_SIZE },
      this.shrinkage,
    );
    return textStyleOf(style, this.workshop.artwork.scale, {
      font,
      alignX: dock.labelPlace.align,
      singleLine: false,
    });
  }
}
