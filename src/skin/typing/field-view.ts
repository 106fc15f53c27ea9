import { clamp, contains, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { type Colour, withAlpha } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { lineHeightOf } from "../../graphics/text/font.ts";
import { scaleTextStyle, type TextStyle } from "../../graphics/text/text-style.ts";
import { FillLayer, SpriteLayer } from "../../scene/layers.ts";
import { SceneNode, type TreeNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import type { Field } from "../../theme/typing.ts";
import { DrawnLayer } from "../drawn-layer.ts";
import type { Workshop } from "../workshop.ts";
import { EditedText } from "./edited-text.ts";
import { drawIcon, type IconName } from "./icons.ts";

const BULLET = "•";
const FAULT: Colour = 0xffe5484d;
/** Of the text's colour. The placeholder is still well above a contrast of 4.5 to 1 for black or white. */
const [FAINT_ALPHA, EDGE_ALPHA, SELECTION_ALPHA] = [0xb0, 0x40, 0x60];
const STARTS_ON_THE_RIGHT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u;

export type FieldState = "resting" | "focused" | "refused";

/** The part of a field that shows its text, and reports it to the scene tree. */
class Line extends SceneNode {
  text = "";

  protected override details(): Pick<TreeNode, "text"> {
    return { text: this.text };
  }
}

/** Draws a field in its skin's node. */
export class FieldView {
  readonly caret: SceneNode;
  private readonly style: TextStyle;
  private readonly line: Line;
  private readonly ink: DrawnLayer;
  private readonly selection: SceneNode;
  private readonly placeholder: TextLayer;
  private readonly frame: DrawnLayer;
  private readonly clearButton: SceneNode | undefined;
  private shown = new EditedText();
  private state: FieldState = "resting";
  /** Where the text's left end is in the line, and how wide the text is. */
  private left = 0;
  private span = 0;

  constructor(
    node: SceneNode,
    private readonly field: Field,
    private readonly workshop: Workshop,
  ) {
    const { artwork, typesetter } = workshop;
    this.style = { ...scaleTextStyle(field.style, artwork.scale), singleLine: true, alignY: 0.5 };
    const { font, colour } = this.style;
    const faint = withAlpha(colour, FAINT_ALPHA);
    if (field.fill)
      node.add(new SpriteLayer("ground", artwork.solid(node, field.fill, field.radius * artwork.scale)));
    this.frame = node.add(new DrawnLayer("frame", node, () => this.drawFrame()));

    const inset = Math.round(Math.min(0.7 * font.size, node.width / 10));
    const square = Math.min(node.height, Math.floor(node.width / 4));
    const left = field.icon ? square : inset;
    const width = Math.max(1, node.width - left - (field.hasClearButton ? square : inset));
    const box = { x: left, y: 0, width, height: node.height };
    const end = { ...box, x: node.width - square, width: square };
    if (field.icon) node.add(this.icon(field.icon, "layer", { ...end, x: 0 }, faint));
    if (field.hasClearButton) this.clearButton = node.add(this.icon("clear", "button", end, faint));

    this.placeholder = node.add(
      new TextLayer("placeholder", box, { ...this.style, colour: faint }, typesetter),
    );
    this.line = node.add(new Line("text", node.name, box));
    const height = Math.min(node.height, lineHeightOf(font));
    const bar = {
      x: 0,
      y: Math.floor((node.height - height) / 2),
      width: Math.max(1, artwork.pixels(2)),
      height,
    };
    this.selection = this.line.add(new FillLayer("selection", bar, withAlpha(field.accent, SELECTION_ALPHA)));
    this.ink = this.line.add(new DrawnLayer("ink", box, () => this.drawText()));
    this.caret = this.line.add(new FillLayer("caret", bar, colour));
  }

  set hint(text: string) {
    this.placeholder.text = text;
  }

  show(edited: EditedText, state: FieldState): void {
    const { line, caret, selection } = this;
    this.shown = this.field.isSecret ? new EditedText(BULLET.repeat(edited.length), edited.index) : edited;
    if (state !== this.state) this.frame.redraw();
    this.state = state;
    line.text = this.shown.text;
    this.span = this.widthOf(line.text);
    this.scroll();
    this.ink.redraw();
    caret.moveTo(Math.round(this.left + this.placeOf(this.shown.caret)), caret.y);
    caret.visible = state !== "resting" && !edited.isSelected;
    selection.visible = state !== "resting" && edited.isSelected;
    selection.moveTo(Math.round(this.left), selection.y);
    selection.resize(Math.ceil(this.span), selection.height);
    this.placeholder.visible = edited.text === "";
    if (this.clearButton) this.clearButton.visible = edited.text !== "";
  }

  /** These take screen pixels. */
  isOnClearButton(point: Point): boolean {
    return (this.clearButton?.visible && contains(this.clearButton.screenBounds, point)) ?? false;
  }

  /** The number of characters before the caret's nearest place. */
  indexAt({ x }: Point): number {
    const { stops, text } = this.shown;
    const across = x - this.line.screenBounds.x - this.left;
    const along = this.runsLeft ? this.span - across : across;
    const reach = (index: number): number => this.widthOf(text.slice(0, stops[index]));
    let [low, high] = [0, stops.length - 1];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (along < (reach(middle) + reach(middle + 1)) / 2) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private get runsLeft(): boolean {
    return (
      this.style.direction === "rtl" ||
      (this.style.direction !== "ltr" && STARTS_ON_THE_RIGHT.test(this.shown.text))
    );
  }

  /** Spaces at the end take room too, which the typesetter would leave out but for something after them. */
  private widthOf(text: string): number {
    const measure = (words: string): number => this.workshop.typesetter.measure(words, this.style.font);
    return text.endsWith(" ") ? measure(`${text}|`) - measure("|") : measure(text);
  }

  private placeOf(stop: number): number {
    const before = this.widthOf(this.shown.text.slice(0, stop));
    return this.runsLeft ? this.span - before : before;
  }

  /** Text that fits is aligned. Longer text moves no further than keeps the caret in view. */
  private scroll(): void {
    const { alignX } = this.style;
    const room = this.line.width - this.caret.width;
    const start = this.runsLeft ? 1 : 0;
    const share = typeof alignX === "number" ? alignX : { start, end: 1 - start }[alignX];
    const caret = this.placeOf(this.state === "resting" ? 0 : this.shown.caret);
    const spare = room - this.span;
    this.left =
      spare >= 0 ? Math.round(spare * share) : clamp(clamp(this.left, -caret, room - caret), spare, 0);
  }

  private drawText(): Image {
    const { line, style } = this;
    const box = {
      x: Math.round(this.left),
      y: 0,
      width: Math.ceil(this.span + style.font.size),
      height: line.height,
    };
    return this.workshop.typesetter.draw(
      line.text,
      { ...style, alignX: 0, ellipsis: "none", letterSpacing: 0 },
      line,
      box,
    );
  }

  private drawFrame(): Image {
    const { field, frame, state } = this;
    const { scale } = this.workshop.artwork;
    const edge = field.fill ? withAlpha(this.style.colour, EDGE_ALPHA) : 0;
    const thickness = Math.max(1, Math.round(scale * (state === "resting" ? 1 : 2)));
    const path = new Path().roundedFrame(rectOf(frame), field.radius * scale, thickness);
    return Image.fromPath(frame, path, { resting: edge, focused: field.accent, refused: FAULT }[state]);
  }

  private icon(name: IconName, type: "layer" | "button", bounds: Rect, colour: Colour): SceneNode {
    const side = Math.max(1, Math.min(bounds.width, Math.round(1.2 * this.style.font.size)));
    const sprite = this.workshop.artwork.drawn({ name, side, colour }, () => drawIcon(name, side, colour));
    const node = new SceneNode(type, name, bounds);
    node.add(
      new SpriteLayer("icon", sprite, { x: (bounds.width - side) >> 1, y: (bounds.height - side) >> 1 }),
    );
    return node;
  }
}
