import { contains, intersect, type Point, type Rect } from "../base/geometry.ts";
import type { Releasable } from "../base/owner.ts";
import type { Damage } from "../graphics/damage.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import { type Edges, isEmpty, noEdges } from "../graphics/edges.ts";
import { type MergeMode, modeNumber } from "../graphics/merge-mode.ts";
import type { Control } from "./control.ts";
import { Stripes } from "./stripes.ts";

/** Fewer children than this are looked through faster than they are searched for. */
const MANY_CHILDREN = 24;

export type NodeType =
  "desk" | "window" | "dock" | "button" | "menu" | "item" | "layer" | "text" | "terminal";

/** A node as outside programs see it, in screen pixels. */
export interface TreeNode extends Rect {
  readonly type: NodeType;
  readonly name: string;
  readonly text?: string;
  readonly children: readonly TreeNode[];
}

/** Something that runs only while a node can be seen. */
interface Activity {
  readonly start: () => Releasable;
  running: Releasable | undefined;
}

export interface Hit {
  readonly node: SceneNode;
  /** Nothing under the node can be seen at that point. */
  readonly hides: boolean;
}

/** One pass over the scene for a frame. */
export interface Painting {
  readonly list: DisplayList;
  readonly damage: Damage;
  /** It is for a picture of the screen, and not for the screen itself. */
  readonly isCapture?: boolean;
}

/**
 * A rectangle of the scene, placed in whole pixels within its parent. It clips its children, which are
 * drawn in order, so a whole branch can be passed over when its rectangle has no damage. Among many
 * children, only those near the damage or the finger are looked at. Every change reports the pixels that it
 * affects.
 */
export class SceneNode implements Rect, Releasable {
  control: Control | undefined;
  /** Touches pass through it and its children. */
  ghost = false;

  private holder: SceneNode | undefined;
  private readonly held: SceneNode[] = [];
  private stripes: Stripes<SceneNode> | undefined;
  private left = 0;
  private top = 0;
  private across = 0;
  private down = 0;
  private alpha = 255;
  private merging: MergeMode = "over";
  private shown = true;
  private inView = false;
  private activities: Activity[] | undefined;
  /** What could be seen of it on screen when it was last painted. */
  private readonly clip: Edges = noEdges();

  constructor(
    readonly type: NodeType,
    public name: string,
    bounds: Rect,
  ) {
    this.place(bounds.x, bounds.y, bounds.width, bounds.height);
  }

  get parent(): SceneNode | undefined {
    return this.holder;
  }

  get children(): readonly SceneNode[] {
    return this.held;
  }

  get x(): number {
    return this.left;
  }

  get y(): number {
    return this.top;
  }

  get width(): number {
    return this.across;
  }

  get height(): number {
    return this.down;
  }

  /** From 0 to 1. Each layer below is faded by itself, so where children overlap both show. */
  get opacity(): number {
    return this.alpha / 255;
  }

  set opacity(value: number) {
    const alpha = Math.round(255 * Math.min(1, Math.max(0, value || 0)));
    if (alpha === this.alpha) return;
    this.invalidate();
    this.alpha = alpha;
    this.invalidate();
  }

  /** How the node's own picture, not its children's, is merged with what lies under it at each frame. */
  get mode(): MergeMode {
    return this.merging;
  }

  set mode(value: MergeMode) {
    if (modeNumber(value) === modeNumber(this.merging)) return;
    this.merging = value;
    this.invalidate();
  }

  get visible(): boolean {
    return this.shown;
  }

  set visible(value: boolean) {
    if (value === this.shown) return;
    this.invalidate();
    this.holder?.stripes?.toggle(this);
    this.shown = value;
    this.holder?.stripes?.toggle(this);
    this.invalidate();
    this.updateShowing();
  }

  /** In screen pixels, before clipping. */
  get screenBounds(): Rect {
    const origin = this.holder?.screenBounds ?? { x: 0, y: 0 };
    return { x: origin.x + this.left, y: origin.y + this.top, width: this.across, height: this.down };
  }

  moveTo(x: number, y: number): void {
    this.place(x, y, this.across, this.down);
  }

  resize(width: number, height: number): void {
    this.place(this.left, this.top, width, height);
  }

  /** Takes the child from any parent that it has. By default it goes on top. */
  add<Child extends SceneNode>(child: Child, index: number = Number.POSITIVE_INFINITY): Child {
    if (this.isWithin(child)) throw new RangeError(`${child.name} cannot be put inside itself`);
    child.detach();
    this.held.splice(index, 0, child);
    if (this.held.length >= MANY_CHILDREN) this.stripes ??= new Stripes(this, this.held);
    this.stripes?.forget();
    child.holder = this;
    child.invalidate();
    child.updateShowing();
    return child;
  }

  remove(): void {
    this.detach();
    this.updateShowing();
  }

  /** Whether it is in a scene, and it and all that hold it are `visible`. */
  get showing(): boolean {
    return this.inView;
  }

  /** Calls `start` each time that the node begins to be `showing`, and disposes of the result when that ends. */
  whileShowing(start: () => Releasable): Releasable {
    const activity: Activity = { start, running: undefined };
    this.activities = [...(this.activities ?? []), activity];
    this.run(activity);
    return {
      dispose: (): void => {
        this.activities = this.activities?.filter((other) => other !== activity);
        this.run(activity);
      },
    };
  }

  dispose(): void {
    this.remove();
    for (const child of this.held.toReversed()) child.dispose();
  }

  isWithin(ancestor: SceneNode): boolean {
    return this === ancestor || (this.holder?.isWithin(ancestor) ?? false);
  }

  /** Has the whole node redrawn. */
  invalidate(): void {
    this.damaged(0, 0, this.across, this.down);
  }

  /**
   * The topmost node at a point in the parent's pixels. A window hides the windows below it. Within one, a
   * control is found under whatever it can be seen through, so that a label does not shield its button.
   */
  nodeAt(point: Point): SceneNode | undefined {
    return this.hitAt(point)?.node;
  }

  /** The visible children whose rectangles hold a point of this node, the topmost first. */
  childrenAt(point: Point): SceneNode[] {
    const found: SceneNode[] = [];
    const [x, y] = [Math.floor(point.x), Math.floor(point.y)];
    this.stripes?.beginSearch();
    this.stripes?.search(x, y, x + 1, y + 1);
    for (let index = this.nextFound(0); index >= 0; index = this.nextFound(index + 1)) {
      const child = this.held[index] as SceneNode;
      if (child.shown && contains(child, point)) found.push(child);
    }
    return found.reverse();
  }

  /** Undefined if none of it can be seen within `view`. */
  describe(view: Rect): TreeNode | undefined {
    const bounds = this.screenBounds;
    const seen = this.drawn ? intersect(bounds, view) : undefined;
    if (!seen) return undefined;
    const children = this.held.flatMap((child) => child.describe(seen) ?? []);
    return { type: this.type, name: this.name, ...bounds, ...this.details(), children };
  }

  /** Adds the layers that touch the damage. The parent's corner, clip and opacity are given on screen. */
  collect(painting: Painting, originX: number, originY: number, within: Edges, parentAlpha: number): void {
    if (!this.drawn) return;
    const { clip } = this;
    const x = originX + this.left;
    const y = originY + this.top;
    clip.left = Math.max(x, within.left);
    clip.top = Math.max(y, within.top);
    clip.right = Math.min(x + this.across, within.right);
    clip.bottom = Math.min(y + this.down, within.bottom);
    if (isEmpty(clip) || !painting.damage.touches(clip)) return;

    const alpha = Math.round((parentAlpha * this.alpha) / 255);
    this.paint(painting.list, x, y, clip, alpha);
    if (this.stripes) this.searchDamage(this.stripes, painting.damage, x, y);
    for (let index = this.nextFound(0); index >= 0; index = this.nextFound(index + 1))
      this.held[index]?.collect(painting, x, y, clip, alpha);
  }

  /** Layers draw themselves here, under their children. */
  protected paint(_list: DisplayList, _x: number, _y: number, _clip: Edges, _alpha: number): void {}

  /** Whether the layer hides what is under a point of its own. */
  protected isOpaqueAt(_point: Point): boolean {
    return false;
  }

  protected details(): Pick<TreeNode, "text"> {
    return {};
  }

  /** Passes damage, in this node's pixels, up towards the screen. */
  protected damaged(left: number, top: number, right: number, bottom: number): void {
    if (!this.drawn) return;
    this.holder?.damaged(
      this.left + Math.max(left, 0),
      this.top + Math.max(top, 0),
      this.left + Math.min(right, this.across),
      this.top + Math.min(bottom, this.down),
    );
  }

  /** A scene is the root of all that can be seen. */
  protected updateShowing(isRoot = false): void {
    const inView = isRoot || (this.shown && (this.holder?.inView ?? false));
    if (inView === this.inView) return;
    this.inView = inView;
    for (const activity of this.activities ?? []) this.run(activity);
    for (const child of [...this.held]) child.updateShowing();
  }

  /** The node's corner is given on screen. */
  private searchDamage(stripes: Stripes<SceneNode>, damage: Damage, x: number, y: number): void {
    const { clip } = this;
    stripes.beginSearch();
    for (let index = 0; index < damage.count; index++) {
      const box = damage.box(index);
      stripes.search(
        Math.max(box.left, clip.left) - x,
        Math.max(box.top, clip.top) - y,
        Math.min(box.right, clip.right) - x,
        Math.min(box.bottom, clip.bottom) - y,
      );
    }
  }

  /** The index of the next child that the last search has found, or else -1. With few children, that is each one. */
  private nextFound(from: number): number {
    if (this.stripes) return this.stripes.next(from);
    return from < this.held.length ? from : -1;
  }

  private run(activity: Activity): void {
    const isDue = (): boolean => this.inView && (this.activities?.includes(activity) ?? false);
    if (isDue()) activity.running ??= activity.start();
    // Starting it may itself have hidden the node.
    if (isDue()) return;
    const { running } = activity;
    activity.running = undefined;
    running?.dispose();
  }

  private detach(): void {
    this.invalidate();
    // From the top, since that is where disposing of a node starts on its children.
    this.holder?.held.splice(this.holder.held.lastIndexOf(this), 1);
    this.holder?.stripes?.forget();
    this.holder = undefined;
  }

  protected get drawn(): boolean {
    return this.shown && this.alpha > 0;
  }

  protected hitAt(point: Point): Hit | undefined {
    if (!this.drawn || this.ghost || !contains(this, point)) return undefined;
    const inside = { x: point.x - this.left, y: point.y - this.top };
    let topmost: SceneNode | undefined;
    let hides = false;
    for (const child of this.childrenAt(inside)) {
      const hit = child.hitAt(inside);
      if (hit && (hit.node.control || !this.holder)) return hit;
      topmost ??= hit?.node;
      hides = hit?.hides ?? false;
      if (hides) break;
    }
    const node = this.control ? this : (topmost ?? this);
    return {
      node,
      hides: this.alpha === 255 && (hides || (this.merging === "over" && this.isOpaqueAt(inside))),
    };
  }

  private place(x: number, y: number, width: number, height: number): void {
    if (
      !Number.isInteger(x) ||
      !Number.isInteger(y) ||
      !Number.isInteger(width) ||
      !Number.isInteger(height)
    ) {
      throw new RangeError(`the bounds of ${this.name} must be whole pixels`);
    }
    if (x === this.left && y === this.top && width === this.across && height === this.down) return;
    this.invalidate();
    if (width !== this.across || height !== this.down) this.stripes?.forget();
    this.holder?.stripes?.toggle(this);
    this.left = x;
    this.top = y;
    this.across = width;
    this.down = height;
    this.holder?.stripes?.toggle(this);
    this.invalidate();
  }
}
