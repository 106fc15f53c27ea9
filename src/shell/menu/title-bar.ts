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

  constructor(
    label: string,
    pictured: Pictured,
    { width, titleHeight: height, margin, gap }: MenuLayout,
    private readonly paintbox: Paintbox,
  ) {
    super("layer", "title", { x: 0, y: 0, width, height });
    // A card's lower corners fall outside the bar, and are cut off.
    const ground = { ...rectOf(this), height: height + paintbox.radius };
    this.add(paintbox.ground("title", ground, paintbox.isCard ? paintbox.radius : undefined));
    if (paintbox.look.borders > 0) this.add(paintbox.border(rectOf(this)));

    const box = pictureBox(pictured, paintbox);
    if (pictured.picture && box) {
      const at = { x: margin, y: Math.floor((height - box.height) / 2) };
      this.add(paintbox.picture(pictured.picture, { ...box, ...at }, pictured.pictureSize === "large"));
    }
    const x = margin + (box ? box.width + gap : 0);
    this.add(paintbox.text("title", label, "title", { x, y: 0, width: width - height - x, height }));
    this.button = this.add(new SceneNode("button", "", { x: width - height, y: 0, width: height, height }));
    this.showButton(false);
  }

  /** The keyboard's focus can come to it from now on, and Enter calls `enter`. */
  showPinned(enter: () => void): void {
    this.showButton(true);
    this.control = { cornerRadius: this.paintbox.radius, setPressed: (): void => {}, activate: enter };
  }

  private showButton(isPinned: boolean): void {
    const { button, paintbox } = this;
    const picture = isPinned ? paintbox.look.pinned : paintbox.look.unpinned;
    button.name = isPinned ? "close" : "pin";
    button.children[0]?.dispose();
    const mark = button.add(paintbox.mark(isPinned ? "close" : "pin", "title", rectOf(button), picture));
    if (!picture) mark.opacity = PIN_OPACITY;
  }
}
