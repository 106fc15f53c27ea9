import { type Point, type Rect, type Rotation, rectOf, type Size, turnedSize } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import { Damage } from "../graphics/damage.ts";
import { DisplayList } from "../graphics/display-list.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Bitmap } from "../graphics/image.ts";
import { Surface } from "../graphics/surface.ts";
import { Animations } from "./animations.ts";
import { SceneNode, type TreeNode } from "./node.ts";
import { Seat } from "./seat.ts";

/** Windows stack within their band, and bands in this order from the bottom. */
const BANDS = ["desk", "normal", "top", "idle", "welcome", "notice", "prompt", "pointer", "veil"] as const;
export type Band = (typeof BANDS)[number];

/** Everything on a screen: windows made of layers, under one root that gathers their damage. */
export class Scene extends SceneNode {
  /** What has changed since the last frame. */
  readonly damage = new Damage();
  /** A frame is needed. */
  readonly changed = new Signal();
  readonly resized = new Signal();
  /** False while the screen is switched off. Whoever sets it emits `lightChanged`. */
  isLit = true;
  readonly lightChanged = new Signal();
  readonly animations = new Animations(() => this.changed.emit());
  readonly seat = new Seat();
  private readonly bands = new WeakMap<SceneNode, Band>();
  private readonly edges: Edges;

  constructor(size: Size) {
    super("desk", "", rectOf(size));
    this.edges = { left: 0, top: 0, right: size.width, bottom: size.height };
    this.updateShowing(true);
    this.invalidate();
  }

  override resize(width: number, height: number): void {
    super.resize(width, height);
    Object.assign(this.edges, { right: width, bottom: height });
    this.resized.emit();
  }

  /** Puts a window on top of its band. */
  open<Window extends SceneNode>(window: Window, band: Band = "normal"): Window {
    const rank = BANDS.indexOf(band);
    this.bands.set(window, band);
    const above = this.children
      .filter((other) => other !== window)
      .findIndex((other) => BANDS.indexOf(this.bands.get(other) ?? band) > rank);
    return this.add(window, above < 0 ? undefined : above);
  }

  /** Undefined for a node that is not one of the open windows. */
  bandOf(window: SceneNode): Band | undefined {
    return window.parent === this ? this.bands.get(window) : undefined;
  }

  /** From the bottom up. */
  windowsIn(band: Band): SceneNode[] {
    return this.children.filter((window) => this.bands.get(window) === band);
  }

  /** The node that a finger at this point would press. */
  controlAt(point: Point): SceneNode | undefined {
    const node = this.nodeAt(point);
    return node?.control ? node : undefined;
  }

  tree(): TreeNode {
    return this.describe(this) ?? { type: this.type, name: this.name, ...rectOf(this), children: [] };
  }

  /** Fills `list` with the layers that touch `damage`. */
  flatten(list: DisplayList, damage: Damage): void {
    list.clear();
    this.collect({ list, damage }, 0, 0, this.edges, 255);
  }

  /**
   * Draws a part of the scene afresh, since a device's memory is too slow to read back. Pass the screen's
   * rotation: sprites are stored turned for it, and would otherwise be turned there and back.
   */
  capture(part: Rect = this, rotation: Rotation = 0, windows: readonly SceneNode[] = [this]): Bitmap {
    const list = new DisplayList();
    const damage = Damage.of(rectOf(part));
    const edges = { left: 0, top: 0, right: part.width, bottom: part.height };
    const painting = { list, damage, isCapture: true };
    for (const window of windows) window.collect(painting, -part.x, -part.y, edges, 255);
    return consume(new Surface({ ...turnedSize(part, rotation), rotation, threads: 1 }), (surface) => {
      surface.draw(list, damage);
      return surface.toBitmap();
    });
  }

  protected override damaged(left: number, top: number, right: number, bottom: number): void {
    // The base class's constructor reports its first size before this one's fields exist.
    if (!this.edges) return;
    const wasClean = this.damage.count === 0;
    this.damage.addEdges(
      Math.max(left, 0),
      Math.max(top, 0),
      Math.min(right, this.width),
      Math.min(bottom, this.height),
    );
    if (wasClean && this.damage.count > 0) this.changed.emit();
  }
}
