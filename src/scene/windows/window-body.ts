import type { Point, Size } from "../../base/geometry.ts";
import type { Drag } from "../control.ts";
import type { SceneNode } from "../node.ts";
import { dragOf, EventControl, keptWithin } from "./event-control.ts";
import { Emitter, type WindowEvents } from "./events.ts";
import type { Layer, LayerHome, LayerOptions } from "./layer.ts";
import { LayerStack } from "./layer-stack.ts";
import { pointInPixels, type Setting, sizeInPixels } from "./setting.ts";
import { WallpaperLayer } from "./wallpaper-layer.ts";
import { WindowNode } from "./window-node.ts";

/** The nodes of a layered window. It takes layers in, keeps its size to theirs, and finds the one under a touch. */
export class WindowBody implements LayerHome {
  shaped = true;
  locked = false;
  readonly node: WindowNode;
  readonly stack: LayerStack;
  readonly wallpaper: WallpaperLayer;
  readonly events = new Emitter<WindowEvents>();
  /** In design pixels. */
  corner: Point = { x: 0, y: 0 };

  private fixed: Size | undefined;
  private outlines: SceneNode | undefined;
  private closing = false;

  constructor(
    name: string,
    readonly setting: Setting,
  ) {
    this.node = new WindowNode(name, (point) => this.nodeAt(point));
    this.wallpaper = this.node.add(new WallpaperLayer(setting.scene));
    this.stack = new LayerStack(setting.meter);
    this.node.add(this.stack.node);
    this.node.control = new EventControl({
      node: this.node,
      locate: this.locate,
      focusPoint: () => undefined,
      emit: (type, event) => this.events.signal(type).emit(event as WindowEvents[typeof type]),
    });
  }

  /** In design pixels. */
  get size(): Size {
    const { node, setting } = this;
    return this.fixed ?? { width: node.width / setting.scale, height: node.height / setting.scale };
  }

  get fixedSize(): Size | undefined {
    return this.fixed;
  }

  set fixedSize(size: Size | undefined) {
    if (size) sizeInPixels(size, this.setting.scale);
    this.fixed = size && { width: size.width, height: size.height };
    if (!size) this.stack.measureAll();
    this.fit();
  }

  get outlined(): boolean {
    return this.outlines !== undefined;
  }

  set outlined(value: boolean) {
    this.outlines?.dispose();
    this.outlines = value ? this.node.add(this.stack.outlines()) : undefined;
  }

  get isClosing(): boolean {
    return this.closing;
  }

  /** From here on it takes no layer, and keeps its size as they go. */
  beginClosing(): void {
    this.closing = true;
  }

  requireOpen(): void {
    if (this.closing) throw new TypeError("the window has been closed");
  }

  adopt<Kind extends Layer>(make: (home: LayerHome) => Kind, options: LayerOptions & Size): Kind {
    this.requireOpen();
    const layer = make(this);
    try {
      layer.begin(options);
    } catch (error) {
      layer.remove();
      throw error;
    }
    this.outlineAgain();
    return layer;
  }

  moveTo(x: number, y: number): void {
    const corner = pointInPixels({ x, y }, this.setting.scale);
    if (x === this.corner.x && y === this.corner.y) return;
    this.corner = { x, y };
    this.node.moveTo(corner.x, corner.y);
    this.events.signal("move").emit({ x, y });
  }

  readonly locate = ({ x, y }: Point): Point => {
    const { node, setting } = this;
    return { x: (x - node.x) / setting.scale, y: (y - node.y) / setting.scale };
  };

  drag(): Drag | undefined {
    if (this.locked && !this.setting.scene.seat.shift) return undefined;
    return dragOf(this.node, (corner) => this.dragTo(corner));
  }

  push({ x, y }: Point): void {
    this.dragTo({ x: this.node.x + x, y: this.node.y + y });
  }

  restack(layer: Layer, index: number | undefined): number {
    return this.stack.put(layer, index);
  }

  refit(layer: Layer): void {
    if (!this.closing && !this.fixed) this.stack.measure(layer);
    this.fit();
  }

  forget(layer: Layer): void {
    this.stack.drop(layer);
    this.refit(layer);
  }

  /** A visitor cannot push a window off the screen, where the next one would not find it. */
  private dragTo(corner: Point): void {
    const { scene, scale } = this.setting;
    const { x, y } = keptWithin(scene, this.node, corner);
    this.moveTo(x / scale, y / scale);
  }

  private fit(): void {
    if (this.closing) return;
    const { width, height } = this.fixed ? sizeInPixels(this.fixed, this.setting.scale) : this.stack.extent;
    const isNew = width !== this.node.width || height !== this.node.height;
    for (const node of [this.node, this.stack.node, this.wallpaper]) node.resize(width, height);
    this.outlineAgain();
    if (isNew) this.events.signal("resize").emit({ ...this.size });
  }

  private outlineAgain(): void {
    if (this.outlines) this.outlined = true;
  }

  private nodeAt(point: Point): SceneNode | undefined {
    if (!this.stack.node.visible) return undefined;
    const isSolid = !this.shaped || this.wallpaper.visible;
    return this.stack.layerAt(point)?.node ?? (isSolid ? this.node : undefined);
  }
}
