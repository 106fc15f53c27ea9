import { type Rect, rectOf } from "../../base/geometry.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode, type TreeNode } from "../../scene/node.ts";
import type { Style } from "../../theme/style.ts";
import { type MenuLayout, partOf, pictureBox, pictureOf, type RowPlace } from "./layout.ts";
import type { Choice } from "./menu-book.ts";
import { type Paintbox, type Part, styleOf } from "./paintbox.ts";

/** The opacity of what is stippled, where the look does not show that. */
const DIMMED = 0.4;
const HOT_KEY_OPACITY = 0.65;

function sameGround(a: Style, b: Style): boolean {
  const groundOf = ({ texture, backColour, overlay }: Style): string =>
    JSON.stringify([texture ?? backColour, overlay]);
  return groundOf(a) === groundOf(b);
}

/** One item, heading or separator of an open menu. */
export class Row extends SceneNode {
  private readonly choice: Choice;
  /** For the row as it usually is, and while it is selected. Only one of them shows. */
  private readonly usual: SceneNode;
  private selected: SceneNode | undefined;

  constructor(
    { choice, y, height }: RowPlace,
    private readonly layout: MenuLayout,
    private readonly paintbox: Paintbox,
  ) {
    const [{ kind }, { name, hint }] = [choice.item, choice.wording];
    super(kind ? "layer" : "item", kind ?? name, { x: 0, y, width: layout.width, height });
    this.choice = choice;
    this.usual = this.add(this.face(partOf(choice)));
    if (hint === undefined || paintbox.look.balloon?.enabled === false) return;
    // Menus work their own rows; this is only for `Hints` to read.
    const nothing = (): undefined => undefined;
    this.control = {
      hint,
      ...(paintbox.balloon && { hintStyle: paintbox.balloon }),
      cornerRadius: 0,
      setPressed: nothing,
      activate: nothing,
      focusPoint: nothing,
    };
  }

  setSelected(isSelected: boolean): void {
    this.selected?.dispose();
    this.selected = isSelected ? this.add(this.face("hilite")) : undefined;
    this.usual.visible = !isSelected;
  }

  protected override details(): Pick<TreeNode, "text"> {
    return this.type === "item" ? { text: this.choice.wording.label } : {};
  }

  private face(part: Part): SceneNode {
    const { paintbox, layout } = this;
    const { borders } = paintbox.look;
    const face = new SceneNode("layer", part, rectOf(this));
    this.addGround(face, part);
    if (this.choice.item.kind !== "separator") {
      this.addContent(face, part);
    } else if (borders !== 1) {
      const height = Math.max(1, Math.floor(paintbox.artwork.scale));
      const [x, y] = [layout.margin, Math.floor((this.height - height) / 2)];
      const width = Math.max(0, this.width - 2 * x);
      face.add(new FillLayer("rule", { x, y, width, height }, paintbox.ruleColour));
    }
    const isSetOff = part === "title" ? borders > 0 : part === "hilite" && borders === 3;
    if (borders === 1 || isSetOff) face.add(paintbox.border(rectOf(this)));
    return face;
  }

  /** A row with none shows the menu's. */
  private addGround(face: SceneNode, part: Part): void {
    const { paintbox } = this;
    const { look, inset, radius } = paintbox;
    if (paintbox.isCard) {
      const box = { ...rectOf(this), x: inset, width: Math.max(1, this.width - 2 * inset) };
      if (part === "hilite") face.add(paintbox.ground(part, box, Math.max(0, radius - inset + 1)));
    } else if (look.texturesEachItem || !sameGround(styleOf(look, part), look.item) || part === "hilite") {
      face.add(paintbox.ground(part, rectOf(this)));
    }
  }

  private addContent(face: SceneNode, part: Part): void {
    const { paintbox, height } = this;
    const { item, submenu, isRecent } = this.choice;
    const { margin, gap, indent, pictureWidth, markWidth } = this.layout;
    const column = (x: number, width: number): Rect => ({ x, y: 0, width, height });

    let left = margin + (isRecent ? indent : 0);
    const pictured = pictureOf(this.choice, paintbox);
    const box = pictureBox(pictured, paintbox);
    if (pictured.picture && box) {
      const at = {
        x: left + Math.floor((pictureWidth - box.width) / 2),
        y: Math.floor((height - box.height) / 2),
      };
      const picture = face.add(
        paintbox.picture(pictured.picture, { ...box, ...at }, pictured.pictureSize === "large"),
      );
      if (part === "stipple") picture.opacity = DIMMED;
    }
    if (pictureWidth > 0 && (box || item.kind !== "heading")) left += pictureWidth + gap;
    let right = this.width - margin;
    const label = face.add(
      paintbox.text(
        "label",
        this.choice.wording.label,
        part,
        column(left, right - (markWidth && markWidth + gap) - left),
      ),
    );
    // Some real looks give stippled text the colour of any other.
    const isAlike = paintbox.lettering("stipple").colour === paintbox.lettering("item").colour;
    if (part === "stipple" && isAlike) label.opacity = DIMMED;

    if (submenu) {
      right -= paintbox.markSide;
      face.add(
        paintbox.mark(
          "arrow",
          part,
          column(right, paintbox.markSide + Math.floor(gap / 2)),
          paintbox.look.arrow,
        ),
      );
    }
    if (this.choice.wording.hotKey && !isRecent) {
      const key = this.choice.wording.hotKey.toUpperCase();
      const width = paintbox.widthOf(key, [part]);
      face.add(paintbox.text("hot key", key, part, column(right - width, width))).opacity = HOT_KEY_OPACITY;
    }
  }
}
