import { rectOf, type Size } from "../../base/geometry.ts";
import { FillLayer } from "../layers.ts";
import { SceneNode } from "../node.ts";
import type { Layer } from "./layer.ts";
import type { Meter } from "./setting.ts";

/** Under every other layer. */
export const BACKGROUND_INDEX = 0;

const OUTLINES = { window: 0xffff3df0, layer: 0xff3dff7a, clickThrough: 0xffffd23d } as const;

/** What passing over one layer costs, as the pixels that could be drawn in that time. */
const LAYER_PIXELS = 4;

/** A window's layers in the order of their indices, with each glass in its place. */
export class LayerStack {
  readonly node = new SceneNode("layer", "layers", rectOf({ width: 0, height: 0 }));
  private entries: { readonly layer: Layer; readonly index: number }[] = [];

  constructor(private readonly meter: Meter) {}

  /** From the bottom up. */
  get layers(): Layer[] {
    return this.entries.map(({ layer }) => layer);
  }

  /** The room that the visible layers take, in screen pixels. */
  get extent(): Size {
    this.meter.work(this.entries.length * LAYER_PIXELS);
    const extent = { width: 0, height: 0 };
    for (const { node } of this.layers.filter(({ visible }) => visible)) {
      extent.width = Math.max(extent.width, node.x + node.width);
      extent.height = Math.max(extent.height, node.y + node.height);
    }
    return extent;
  }

  /** Returns the index that the layer gets. */
  put(layer: Layer, wanted: number | undefined): number {
    const others = this.entries.filter((entry) => entry.layer !== layer);
    const index = wanted ?? (others.at(-1)?.index ?? BACKGROUND_INDEX) + 1;
    if (!Number.isSafeInteger(index) || index < BACKGROUND_INDEX)
      throw new RangeError(`an index must be a whole number from ${BACKGROUND_INDEX}, not ${index}`);
    if (others.some((entry) => entry.index === index))
      throw new RangeError(`the window has a layer with index ${index} already`);
    this.entries = [...others, { layer, index }].sort((a, b) => a.index - b.index);
    this.arrange();
    return index;
  }

  drop(layer: Layer): void {
    this.entries = this.entries.filter((entry) => entry.layer !== layer);
    this.arrange();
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
