import { rectOf } from "../../base/geometry.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Pictured } from "../../theme/menu.ts";
import { type MenuLayout, pictureBox } from "./layout.ts";
import type { Paintbox } from "./paintbox.ts";

const PIN_OPACITY = 0.7;

/** A menu's title, with the pin at its end. */
export class TitleBar extends SceneNode {
  /** It is named for what a touch on it does. */
  readonly button: SceneNode;
  private face: SceneNode | undefined;
  private part: "title" | "hiTitle" = "title";
  private isPinned = false;

  constructor(
    private readonly label: string,
    private readonly pictured: Pictured,
    private readonly layout: MenuLayout,
    private readonly paintbox: Paintbox,
  ) {
    const { width, titleHeight: height } = layout;
    super("layer", "title", { x: 0, y: 0, width, height });
    this.button = this.add(new SceneNode("button", "", { x: width - height, y: 0, width: height, height }));
    this.draw();
  }

  setInUse(isInUse: boolean): void {
    const part = isInUse && this.paintbox.look.hiTitle ? "hiTitle" : "title";
    if (part === this.part) return;
    this.part = part;
    this.draw();
  }

  /** The keyboard's focus can come to it from now on, and Enter calls `enter`. */
  showPinned(enter: () => void): void {
    this.isPinned = true;
    this.draw();
    this.control = { cornerRadius: this.paintbox.radius, setPressed: (): void => {}, activate: enter };
  }

  private draw(): void {
    const { paintbox, pictured, part, width, height } = this;
    const { margin, gap } = this.layout;
    this.face?.dispose();
    const face = this.add(new SceneNode("layer", part, rectOf(this)), 0);
    this.face = face;
    // A card's lower corners fall outside the bar, and are cut off.
    const ground = { ...rectOf(this), height: height + paintbox.radius };
    face.add(paintbox.ground(part, ground, paintbox.isCard ? paintbox.radius : undefined));
    if (paintbox.look.borders > 0) face.add(paintbox.border(rectOf(this)));

    const box = pictureBox(pictured, paintbox);
    if (pictured.picture && box) {
      const at = { x: margin, y: Math.floor((height - box.height) / 2) };
      face.add(paintbox.picture(pictured.picture, { ...box, ...at }, pictured.pictureSize === "large"));
    }
    const x = margin + (box ? box.width + gap : 0);
    face.add(paintbox.text("title", this.label, part, { x, y: 0, width: width - height - x, height }));
    this.drawButton();
  }

  private drawButton(): void {
    const { button, paintbox, isPinned } = this;
    const picture = isPinned ? paintbox.look.pinned : paintbox.look.unpinned;
    const name = isPinned ? "close" : "pin";
    button.name = name;
    button.children[0]?.dispose();
    const mark = button.add(paintbox.mark(name, this.part, rectOf(button), picture));
    if (!picture) mark.opacity = PIN_OPACITY;
  }
}
