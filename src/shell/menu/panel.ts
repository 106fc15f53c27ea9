import { clamp, contains, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { SpriteLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Band } from "../../scene/scene.ts";
import { Scroller } from "../../scene/scroller.ts";
import type { MenuLook } from "../../theme/look.ts";
import type { Menu } from "../../theme/menu.ts";
import type { Surroundings } from "../surroundings.ts";
import { layOut, type MenuLayout, onScreen } from "./layout.ts";
import { outlineSprite, SHADOW, shadowSprite } from "./marks.ts";
import type { Choice } from "./menu-book.ts";
import { Paintbox } from "./paintbox.ts";
import { Row } from "./row.ts";
import { TitleBar } from "./title-bar.ts";

/** Rows are built this share of the view before they come into it, so that their pictures are ready. */
const ROWS_AHEAD = 0.4;
/** Of the sign at an end past which there is nothing. */
const SPENT_END = 0.25;

/** What lies at a point of a menu. */
export type Spot =
  | { readonly part: "row"; readonly index: number }
  | { readonly part: "end"; readonly direction: -1 | 1 }
  | { readonly part: "title" | "pin" | "rim" };

/** One menu on the screen. Only the rows in and near its view exist. */
export class Panel extends SceneNode {
  readonly layout: MenuLayout;
  readonly scroller: Scroller;
  readonly titleBar: TitleBar | undefined;
  /** It is showing, with the pictures of its first rows; or it has been closed. */
  readonly ready: Promise<void>;
  private readonly paintbox: Paintbox;
  private readonly content: SceneNode;
  private readonly rows = new Map<number, Row>();
  private readonly ends: SceneNode[] = [];
  /** Beside it in the scene, since a node clips its children. */
  private readonly shadow: SceneNode | undefined;
  private chosen: number | undefined;

  constructor(
    readonly menu: Menu,
    readonly choices: readonly Choice[],
    writtenTitle: string | undefined,
    private readonly around: Surroundings,
  ) {
    super("menu", menu.name, { x: 0, y: 0, width: 0, height: 0 });
    const title = writtenTitle && around.workshop.translator.label(writtenTitle);
    const paintbox = new Paintbox(around);
    const layout = layOut(
      title === undefined ? undefined : { ...menu, label: title },
      choices,
      paintbox,
      around.scene,
    );
    this.paintbox = paintbox;
    this.layout = layout;
    const { view, contentHeight, titleHeight } = layout;
    this.resize(layout.width, layout.height);
    this.scroller = new Scroller(contentHeight - view.height, around.scene.animations, () => this.showRows());

    const body = { x: 0, y: titleHeight, width: this.width, height: this.height - titleHeight };
    this.addGround(body);
    const window = this.add(new SceneNode("layer", "view", view));
    this.content = window.add(new SceneNode("layer", "rows", { ...rectOf(view), height: contentHeight }));
    if (paintbox.look.borders >= 2 && body.height > 0) this.add(paintbox.border(body));
    this.titleBar = title === undefined ? undefined : this.add(new TitleBar(title, menu, layout, paintbox));
    if (paintbox.isCard) {
      const { radius, ruleColour, artwork } = paintbox;
      this.add(new SpriteLayer("outline", outlineSprite(rectOf(this), radius, ruleColour, artwork)));
      this.shadow = new SpriteLayer("shadow", shadowSprite(this, radius, artwork));
      this.shadow.ghost = true;
    }
    this.showRows();

    // Labels with nothing behind them would flash, so it waits for a texture; but not for the rows' pictures.
    this.visible = !paintbox.needsPictures;
    this.ready = paintbox.prepared.then(() => {
      this.visible = true;
      return paintbox.loaded();
    });
  }

  get look(): MenuLook {
    return this.paintbox.look;
  }

  /** The place of the selected row among `choices`. */
  get selected(): number | undefined {
    return this.chosen;
  }

  /** A row that cannot be chosen is never selected. */
  select(index: number | undefined): void {
    const next = index !== undefined && this.choices[index]?.isEnabled ? index : undefined;
    if (next === this.chosen) return;
    this.selectedRow?.setSelected(false);
    this.chosen = next;
    this.selectedRow?.setSelected(true);
  }

  /** Undefined also while it is scrolled far out of view. */
  get selectedRow(): Row | undefined {
    return this.chosen === undefined ? undefined : this.rows.get(this.chosen);
  }

  /** Scrolls no further than it must to show a row whole. */
  reveal(index: number): void {
    const { y = 0, height = 0 } = this.layout.rows[index] ?? {};
    const isChoosable = ({ isEnabled }: Choice): boolean => isEnabled;
    // The first and last rows that can be chosen bring with them any that cannot.
    const nearEnd =
      index === this.choices.findLastIndex(isChoosable) ? this.scroller.limit : this.scroller.offset;
    const wanted = index === this.choices.findIndex(isChoosable) ? 0 : nearEnd;
    this.scroller.jumpTo(clamp(wanted, y + height - this.layout.view.height, y));
  }

  /** On screen. */
  topOf(index: number): number {
    return this.y + this.layout.view.y + (this.layout.rows[index]?.y ?? 0) - this.scroller.offset;
  }

  /** `point` is on screen, and within the menu. */
  spotAt(point: Point): Spot {
    const { titleHeight, endHeight, view, rows } = this.layout;
    const y = point.y - this.y;
    if (this.titleBar && y < titleHeight)
      return { part: contains(this.titleBar.button.screenBounds, point) ? "pin" : "title" };
    if (y < view.y || y >= view.y + view.height)
      return endHeight > 0 ? { part: "end", direction: y < view.y ? -1 : 1 } : { part: "rim" };
    return { part: "row", index: rows.findLastIndex((row) => row.y <= y - view.y + this.scroller.offset) };
  }

  /** On top of the band. */
  showIn(band: Band): void {
    if (this.shadow) this.around.scene.open(this.shadow, band);
    this.around.scene.open(this, band);
  }

  /** As near to the point as keeps it all on screen. */
  placeAt(point: Point): void {
    const { x, y } = onScreen(point, this, this.around.scene);
    this.moveTo(x, y);
    if (!this.shadow) return;
    const blur = (this.shadow.width - this.width) / 2;
    this.shadow.moveTo(x - blur, y - blur + this.paintbox.artwork.pixels(SHADOW.drop));
  }

  override dispose(): void {
    this.scroller.dispose();
    this.shadow?.dispose();
    super.dispose();
    this.paintbox.dispose();
  }

  /** Behind all the rows, unless each has its own; and behind the ends. */
  private addGround(body: Rect): void {
    const { paintbox } = this;
    const { view, endHeight } = this.layout;
    const isShared = paintbox.isCard || !paintbox.look.texturesEachItem;
    if (!paintbox.isCard) this.add(paintbox.wallpaper(this), 0);
    if (paintbox.isCard) this.add(paintbox.ground("item", rectOf(this), paintbox.radius));
    else if (isShared && body.height > 0) this.add(paintbox.ground("item", body));
    if (endHeight === 0) return;
    for (const [mark, y] of [
      ["up", body.y],
      ["down", view.y + view.height],
    ] as const) {
      const box = { ...body, y, height: endHeight };
      if (!isShared) this.add(paintbox.ground("item", box));
      if (paintbox.look.borders === 1) this.add(paintbox.border(box));
      this.ends.push(this.add(paintbox.mark(mark, "item", box)));
    }
  }

  private showRows(): void {
    const { layout, rows, paintbox } = this;
    const { offset, limit } = this.scroller;
    const ahead = ROWS_AHEAD * layout.view.height;
    this.content.moveTo(0, -offset);
    for (const [index, place] of layout.rows.entries()) {
      const isNear = place.y + place.height > offset - ahead && place.y < offset + layout.view.height + ahead;
      if (isNear === rows.has(index)) continue;
      if (isNear) {
        const before = [...rows.keys()].filter((other) => other < index).length;
        const row = this.content.add(new Row(place, layout, paintbox), before);
        rows.set(index, row);
        if (index === this.chosen) row.setSelected(true);
      } else {
        rows.get(index)?.dispose();
        rows.delete(index);
      }
    }
    const [up, down] = this.ends;
    if (up) up.opacity = offset > 0 ? 1 : SPENT_END;
    if (down) down.opacity = offset < limit ? 1 : SPENT_END;
  }
}
