import { clamp, MAX_SIDE, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { FingerScroller } from "../../scene/finger-scroller.ts";
import { type Hit, SceneNode } from "../../scene/node.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { styleLayer } from "../style-layer.ts";
import type { Contents } from "./contents.ts";
import { alignIn, along, layOutStrip, type Run } from "./layout.ts";
import type { DockLook } from "./look.ts";
import { moreMark } from "./more-mark.ts";
import { Slide, slideMilliseconds } from "./slide.ts";
import { Tile } from "./tile.ts";

export interface StripPlan {
  readonly name: string;
  readonly buttons: readonly Contents[];
  readonly horizontal: boolean;
  readonly lanes: number;
  readonly isFolder: boolean;
}

function between(from: number, to: number, share: number): number {
  return Math.round(from + (to - from) * share);
}

/** The window of a dock, or of one of its folders. It shows a part of its tray, which holds the buttons. */
export class Strip extends SceneNode {
  readonly tiles: Tile[] = [];
  readonly scroller: FingerScroller;
  /** Its place on screen when it is all the way out. */
  frame: Rect;
  course: Run;
  /** The button that stays when it withdraws, and where. */
  withdrawal: { readonly tile: Tile; readonly corner: Rect } | undefined;
  private readonly tray: SceneNode;
  /** At 1 it is all the way out; at 0 it is shut, or has withdrawn. */
  private readonly slide: Slide;
  private marks: readonly SceneNode[] = [];

  private constructor(
    { name, horizontal, isFolder }: StripPlan,
    /** Of all its buttons together. */
    readonly extent: Size,
    private readonly look: DockLook,
    private readonly workshop: Workshop,
  ) {
    super("dock", name, rectOf(extent));
    const { animations, clock, owner } = workshop;
    const { animate, animateSteps, animateMain, animateStepsMain, animateDelay } = look.dock;
    const [isAnimated, steps] = isFolder ? [animate, animateSteps] : [animateMain, animateStepsMain];
    const milliseconds = isAnimated ? slideMilliseconds(steps, animateDelay) : 0;
    this.frame = rectOf(extent);
    this.course = { horizontal, reversed: false };
    this.tray = this.add(new SceneNode("layer", "tray", rectOf(extent)));
    this.slide = owner.own(new Slide(isFolder ? 0 : 1, milliseconds, animations, () => this.update()));
    this.scroller = owner.own(new FingerScroller(clock, animations, () => this.update()));
  }

  static async build(plan: StripPlan, look: DockLook, workshop: Workshop): Promise<Strip> {
    const { dock, spacing } = look;
    const fillsLanes = dock.fitsContents && !dock.shapedToContents;
    const sizes = plan.buttons.map(({ wantedSize }) => wantedSize);
    const { cells, ...extent } = layOutStrip(sizes, { ...plan, spacing, fillsLanes, align: dock.align });
    const strip = workshop.owner.own(new Strip(plan, extent, look, workshop));

    const drawable = { width: Math.min(extent.width, MAX_SIDE), height: Math.min(extent.height, MAX_SIDE) };
    const panel = look.panel && (await styleLayer("panel", look.panel, drawable, workshop.artwork));
    if (panel) strip.tray.add(panel);
    for (const [index, contents] of plan.buttons.entries()) {
      const tile = await Tile.build(contents, cells[index] ?? rectOf(drawable), drawable, look, workshop);
      strip.tiles.push(strip.tray.add(tile));
    }
    return strip;
  }

  /** With its first button in view. */
  putAt(frame: Rect, reversed: boolean): void {
    const { horizontal } = this.course;
    const length = along(horizontal, rectOf(this.extent)).width;
    this.frame = frame;
    this.course = { horizontal, reversed };
    for (const tile of this.tiles) {
      const cell = along(horizontal, tile.cell);
      const { x, y } = along(horizontal, reversed ? { ...cell, x: length - cell.x - cell.width } : cell);
      tile.moveTo(x, y);
    }
    this.scroller.limit = length - along(horizontal, frame).width;
    if (this.scroller.limit > 0 && this.marks.length === 0) {
      const ends = horizontal ? (["left", "right"] as const) : (["up", "down"] as const);
      this.marks = ends.map((end) => this.add(moreMark(end, this.workshop.artwork)));
    }
    this.scroller.jumpTo(reversed ? this.scroller.limit : 0);
    this.update();
  }

  /** Where a button is on screen when the strip is all the way out. */
  placeOf(tile: Tile): Rect {
    const { x, y } = this.shifted(this.scroller.offset);
    return { ...rectOf(tile), x: this.frame.x + x + tile.x, y: this.frame.y + y + tile.y };
  }

  slideTo(target: 0 | 1, atOnce = false): void {
    this.scroller.dispose();
    this.ghost = target === 0 && !this.withdrawal;
    this.slide.to(target, atOnce);
  }

  /** Scrolls a button into view, and those on either side of it too, so that the keyboard can reach them. */
  reveal(tile: Tile): void {
    const { horizontal } = this.course;
    const length = along(horizontal, this.frame).width;
    const own = along(horizontal, tile);
    const cells = this.tiles.filter(({ control }) => control).map((other) => along(horizontal, other));
    const before = cells.filter(({ x }) => x < own.x).sort((a, b) => b.x - a.x)[0];
    const after = cells.filter(({ x }) => x > own.x).sort((a, b) => a.x - b.x)[0];
    let { offset } = this.scroller;
    for (const { x, width } of [before ?? { x: 0, width: 0 }, after ?? own, own])
      offset = clamp(offset, x + width + this.look.spacing - length, x - this.look.spacing);
    this.scroller.jumpTo(offset);
  }

  protected override hitAt(point: Point): Hit | undefined {
    const hit = super.hitAt(point);
    const isGap = hit?.node === this.tray || hit?.node === this;
    return isGap && this.look.dock.shapedToContents ? undefined : hit;
  }

  /** The tray's place when it has moved back by so much. */
  private shifted(distance: number): Point {
    return this.course.horizontal ? { x: 0 - distance, y: 0 } : { x: 0, y: 0 - distance };
  }

  /** A folder's tray slides within a window that stays put. A dock's window shrinks around one button. */
  private update(): void {
    const { frame, withdrawal } = this;
    const { offset, limit: range } = this.scroller;
    const gone = 1 - this.slide.extent;
    const length = along(this.course.horizontal, frame).width;
    const out = this.shifted(offset);
    const end = withdrawal?.corner ?? frame;
    const away = withdrawal
      ? { x: 0 - withdrawal.tile.x, y: 0 - withdrawal.tile.y }
      : this.shifted(offset + (this.course.reversed ? -length : length));
    this.moveTo(between(frame.x, end.x, gone), between(frame.y, end.y, gone));
    this.resize(between(frame.width, end.width, gone), between(frame.height, end.height, gone));
    this.tray.moveTo(between(out.x, away.x, gone), between(out.y, away.y, gone));
    this.visible = gone < 1 || withdrawal !== undefined;

    for (const [side, mark] of this.marks.entries()) {
      const align = this.course.horizontal ? { x: side, y: 0.5 } : { x: 0.5, y: side };
      const { x, y } = alignIn(rectOf(frame), mark, align);
      mark.moveTo(x, y);
      mark.visible = gone === 0 && (side === 0 ? offset > 0 : offset < range);
    }
  }
}
