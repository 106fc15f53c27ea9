import { clamp, type Rect, rectOf } from "../../base/geometry.ts";
import { Owner } from "../../base/owner.ts";
import type { Colour } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import type { Control } from "../../scene/control.ts";
import { FingerScroller } from "../../scene/finger-scroller.ts";
import { ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Workshop } from "../workshop.ts";

/** In design pixels. */
const INDICATOR = { width: 4, least: 28, margin: 3 };
/** For a notch of the wheel or an arrow key, in design pixels. */
const STEP = 64;

/** Something in a pane, which is built only while it is in view or nearly so. */
export interface Piece extends Rect {
  /** Pieces with the same key and size look the same. */
  readonly key: string;
  /** `owner` ends when the piece has left the view. */
  build(owner: Owner): Promise<SceneNode>;
}

interface Built {
  readonly owner: Owner;
  readonly holder: SceneNode;
}

function hasControl(node: SceneNode): boolean {
  return node.children.some((child) => child.control !== undefined || hasControl(child));
}

/** A window onto pieces that may reach far below it. It goes back to the top when the visitor has gone. */
export class ScrollPane {
  readonly view: SceneNode;
  readonly content: SceneNode;
  readonly scroller: FingerScroller;
  private pieces: readonly Piece[] = [];
  private readonly built = new Map<string, Built>();
  private readonly building = new Set<Promise<unknown>>();
  private indicator: SceneNode | undefined;

  /** `ahead` is how far beyond the view pieces are built, in pixels. The indicator is at the edge of `frame`. */
  constructor(
    private readonly frame: SceneNode,
    bounds: Rect,
    private readonly options: {
      readonly indicator: Colour;
      readonly ahead: number;
      readonly isTouched: boolean;
    },
    private readonly workshop: Workshop,
  ) {
    const { owner, clock, animations, seat } = workshop;
    this.view = frame.add(new SceneNode("layer", "view", bounds));
    this.content = this.view.add(new SceneNode("layer", "content", rectOf(bounds)));
    this.scroller = owner.own(new FingerScroller(clock, animations, () => this.update()));
    this.view.whileShowing(() => ({ dispose: (): void => this.scroller.stop() }));
    owner.own(seat.cleared.listen(() => this.scroller.jumpTo(0)));
    owner.onDispose(() => this.keepOnly(new Set()));
  }

  /** What is showing already, and is among the new pieces, is kept. */
  show(pieces: readonly Piece[], height: number, toTop: boolean): void {
    const { view, scroller } = this;
    const limit = Math.max(0, height - view.height);
    this.pieces = pieces;
    if (limit !== scroller.limit) {
      scroller.limit = limit;
      this.content.resize(view.width, view.height + limit);
      this.replaceIndicator();
      view.control = limit > 0 && this.options.isTouched ? this.control() : undefined;
    }
    if (toTop || scroller.offset > limit) scroller.jumpTo(toTop ? 0 : limit);
    this.update();
  }

  /** Until the pieces that are in view have been built. */
  async ready(): Promise<void> {
    await Promise.all(this.building);
  }

  private control(): Control {
    const { view, scroller, content } = this;
    const step = this.workshop.artwork.pixels(STEP);
    return {
      cornerRadius: 0,
      scroll: { scroller, step, reach: this.options.ahead / 2 },
      setPressed: (): void => undefined,
      activate: (): void => undefined,
      nudge: ({ y }): boolean => {
        const canMove = y < 0 ? scroller.offset > 0 : y > 0 && scroller.offset < scroller.limit;
        if (canMove) scroller.glideBy(y * step);
        return canMove;
      },
      // Where rows are buttons, the focus goes from one to the next, and they come into view for it.
      focusPoint: () => {
        const { x, y, width, height } = view.screenBounds;
        return hasControl(content)
          ? undefined
          : { x: x + Math.floor(width / 2), y: y + Math.floor(height / 2) };
      },
    };
  }

  private replaceIndicator(): void {
    const { view, frame, content } = this;
    const { artwork } = this.workshop;
    this.indicator?.dispose();
    this.indicator = undefined;
    if (this.scroller.limit === 0 || this.options.indicator >>> 24 === 0) return;
    const width = Math.max(2, artwork.pixels(INDICATOR.width));
    const least = Math.min(view.height, Math.max(width, artwork.pixels(INDICATOR.least)));
    const height = clamp(Math.round(view.height ** 2 / content.height), least, view.height);
    this.indicator = frame.add(
      new ImageLayer("indicator", Image.solid({ width, height }, this.options.indicator, width / 2)),
    );
    this.indicator.ghost = true;
  }

  private update(): void {
    if (this.workshop.owner.disposed) return;
    const { view, frame, indicator } = this;
    const { offset, limit } = this.scroller;
    this.content.moveTo(0, -offset);
    if (indicator) {
      const margin = this.workshop.artwork.pixels(INDICATOR.margin);
      const x = Math.min(view.x + view.width + margin, frame.width - indicator.width);
      indicator.moveTo(x, view.y + Math.round(((view.height - indicator.height) * offset) / limit));
    }
    const [top, bottom] = [offset - this.options.ahead, offset + view.height + this.options.ahead];
    const near = this.pieces.filter(({ y, height }) => y < bottom && y + height > top);
    const wanted = new Map(near.map((piece) => [`${piece.width}x${piece.height} ${piece.key}`, piece]));
    this.keepOnly(new Set(wanted.keys()));
    for (const [order, [key, piece]] of [...wanted].entries()) {
      const { holder } = this.built.get(key) ?? this.build(key, piece);
      holder.moveTo(piece.x, piece.y);
      // Tab goes through the children in order.
      if (this.content.children[order] !== holder) this.content.add(holder, order);
    }
  }

  private keepOnly(keys: ReadonlySet<string>): void {
    for (const [key, { holder, owner }] of this.built) {
      if (keys.has(key)) continue;
      holder.dispose();
      owner.dispose();
      this.built.delete(key);
    }
  }

  private build(key: string, piece: Piece): Built {
    const built = { owner: new Owner(), holder: new SceneNode("layer", "piece", piece) };
    this.built.set(key, built);
    const work = piece
      .build(built.owner)
      .then((node) => (built.owner.disposed ? node.dispose() : built.holder.add(node)))
      .finally(() => this.building.delete(work));
    this.building.add(work);
    this.workshop.track(work);
    return built;
  }
}
