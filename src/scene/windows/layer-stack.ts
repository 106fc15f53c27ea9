import { type Point, rectOf, type Size } from "../../base/geometry.ts";
import { FillLayer } from "../layers.ts";
import { SceneNode } from "../node.ts";
import type { Layer } from "./layer.ts";
import type { Meter } from "./setting.ts";

/** Under every other layer. */
export const BACKGROUND_INDEX = 0;

const OUTLINES = { window: 0xffff3df0, layer: 0xff3dff7a, clickThrough: 0xffffd23d } as const;

/** What passing over one layer costs, as the pixels that could be drawn in that time. */
const LAYER_PIXELS = 4;

function rightOf(node: SceneNode | undefined): number {
  return node ? node.x + node.width : 0;
}

function bottomOf(node: SceneNode | undefined): number {
  return node ? node.y + node.height : 0;
}

/** A window's layers in the order of their indices, with each glass in its place. */
export class LayerStack {
  readonly node = new SceneNode("layer", "layers", rectOf({ width: 0, height: 0 }));
  /** From the bottom up. */
  private readonly entries: { readonly layer: Layer; readonly index: number }[] = [];
  private readonly byNode = new Map<SceneNode, Layer>();
  private glasses = 0;
  /** Of the visible layers, those that reach furthest to the right and down. */
  private widest: SceneNode | undefined;
  private tallest: SceneNode | undefined;

  constructor(private readonly meter: Meter) {}

  /** From the bottom up. */
  get layers(): Layer[] {
    return this.entries.map(({ layer }) => layer);
  }

  /** The room that the visible layers take, in screen pixels. */
  get extent(): Size {
    return { width: rightOf(this.widest), height: bottomOf(this.tallest) };
  }

  /** A layer has moved, or changed its size, or shown, hidden or gone. */
  measure({ node }: Layer): void {
    if (node === this.widest || node === this.tallest) this.measureAll();
    else this.reach(node);
  }

  measureAll(): void {
    this.meter.work(this.entries.length * LAYER_PIXELS);
    [this.widest, this.tallest] = [undefined, undefined];
    for (const { layer } of this.entries) this.reach(layer.node);
  }

  /** The topmost layer that takes a touch at one of the window's screen pixels. */
  layerAt(point: Point): Layer | undefined {
    return this.node
      .childrenAt(point)
      .map((node) => this.byNode.get(node))
      .find((layer) => layer && !layer.clickThrough && layer.covers(point));
  }

  /** Returns the index that the layer gets. */
  put(layer: Layer, wanted: number | undefined): number {
    const { entries } = this;
    const isOther = (entry: (typeof entries)[number]): boolean => entry.layer !== layer;
    const index = wanted ?? (entries.findLast(isOther)?.index ?? BACKGROUND_INDEX) + 1;
    if (!Number.isSafeInteger(index) || index < BACKGROUND_INDEX)
      throw new RangeError(`an index must be a whole number from ${BACKGROUND_INDEX}, not ${index}`);
    if (entries.findLast((entry) => isOther(entry) && entry.index <= index)?.index === index)
      throw new RangeError(`the window has a layer with index ${index} already`);
    this.unlist(layer);
    const place = entries.findLastIndex((entry) => entry.index < index) + 1;
    entries.splice(place, 0, { layer, index });
    this.byNode.set(layer.node, layer);
    if (layer.glass) this.glasses++;
    if (this.glasses > 0) this.arrange();
    else if (this.node.children[place] !== layer.node) this.node.add(layer.node, place);
    return index;
  }

  /** For a layer whose nodes have been removed. */
  drop(layer: Layer): void {
    this.unlist(layer);
    if (this.glasses > 0) this.arrange();
  }

  /** A line round the window and round each visible layer. */
  outlines(): SceneNode {
    this.meter.work(this.entries.length * 100 * LAYER_PIXELS);
    const outlines = new SceneNode("layer", "outlines", rectOf(this.node));
    const draw = ({ x, y, width, height }: SceneNode, colour: number): void => {
      for (const row of [y, y + height - 1])
        outlines.add(new FillLayer("outline", { x, y: row, width, height: 1 }, colour));
      for (const column of [x, x + width - 1])
        outlines.add(new FillLayer("outline", { x: column, y, width: 1, height }, colour));
    };
    for (const { node, visible, clickThrough } of this.layers) {
      if (visible) draw(node, clickThrough ? OUTLINES.clickThrough : OUTLINES.layer);
    }
    draw(this.node, OUTLINES.window);
    return outlines;
  }

  private reach(node: SceneNode): void {
    if (!node.visible || !this.byNode.has(node)) return;
    if (rightOf(node) > rightOf(this.widest)) this.widest = node;
    if (bottomOf(node) > bottomOf(this.tallest)) this.tallest = node;
  }

  private unlist(layer: Layer): void {
    if (!this.byNode.delete(layer.node)) return;
    const place = this.entries.findLastIndex((entry) => entry.layer === layer);
    this.entries.splice(place, 1);
    if (layer.glass) this.glasses--;
  }

  /** Moves only the nodes that are out of place, since each move is damage. */
  private arrange(): void {
    const order: SceneNode[] = [];
    let open: SceneNode | undefined;
    for (const { node, glass } of this.layers) {
      if (glass && open) order.push(open);
      open = glass ?? open;
      order.push(node);
    }
    if (open) order.push(open);
    for (const [place, node] of order.entries()) {
      if (this.node.children[place] !== node) this.node.add(node, place);
    }
  }
}
