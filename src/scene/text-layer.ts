import { MAX_SIDE, type Rect } from "../base/geometry.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import { type Edges, noEdges } from "../graphics/edges.ts";
import { Sprite } from "../graphics/sprite.ts";
import type { TextStyle, Typesetter } from "../graphics/text/typesetter.ts";
import { SceneNode, type TreeNode } from "./node.ts";

/**
 * Text in a box. It is set when it is next drawn, so a value that changes a thousand times between two
 * frames is set once, and one on a hidden page not at all.
 */
export class TextLayer extends SceneNode {
  private content = "";
  private sprite: Sprite | undefined;

  /** `margins` lie between the bounds and the text's box, for a shadow or unclipped text to use. */
  constructor(
    name: string,
    bounds: Rect,
    private look: TextStyle,
    private readonly typesetter: Typesetter,
    private readonly margins: Readonly<Edges> = noEdges(),
  ) {
    super("text", name, bounds);
  }

  get text(): string {
    return this.content;
  }

  set text(value: string) {
    if (value === this.content) return;
    this.content = value;
    this.discardSprite();
  }

  get style(): TextStyle {
    return this.look;
  }

  set style(value: TextStyle) {
    if (value === this.look) return;
    this.look = value;
    this.discardSprite();
  }

  override resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    super.resize(width, height);
    this.discardSprite();
  }

  override dispose(): void {
    super.dispose();
    this.discardSprite();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    if (this.content === "") return;
    if (!this.sprite) {
      const { left, top, right, bottom } = this.margins;
      const size = { width: Math.min(this.width, MAX_SIDE), height: Math.min(this.height, MAX_SIDE) };
      const box = { x: left, y: top, width: size.width - left - right, height: size.height - top - bottom };
      this.sprite = Sprite.take(this.typesetter.draw(this.content, this.look, size, box));
    }
    list.addSprite(this.sprite, x, y, clip, alpha, this.mode);
  }

  protected override details(): Pick<TreeNode, "text"> {
    return { text: this.content };
  }

  private discardSprite(): void {
    this.sprite?.dispose();
    this.sprite = undefined;
    this.invalidate();
  }
}
