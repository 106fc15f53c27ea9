import { centreOf, contains, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import type { Drag } from "../control.ts";
import { type NodeType, SceneNode } from "../node.ts";
import { Canvas } from "./canvas.ts";
import { CanvasLayer } from "./canvas-layer.ts";
import { dragOf, EventControl, keptWithin } from "./event-control.ts";
import { type Emit, Emitter, type LayerEvents, type WindowEvents } from "./events.ts";
import type { Picture } from "./picture.ts";
import { checkedOpacity, pointInPixels, type Setting, sizeInPixels } from "./setting.ts";
import { WallpaperLayer } from "./wallpaper-layer.ts";

/** Of 255. Anything fainter, such as the fringe of a shadow, lets a touch through. */
const MIN_TOUCHED_ALPHA = 32;

/** How far Shift and an arrow move a window or a layer, in design pixels. */
const NUDGE = 10;

/** A shape whose centre is clear is searched on a grid of this many points a side. */
const FOCUS_GRID = 9;

export const DRAG_MODES = ["none", "window", "layer"] as const;
export type DragMode = (typeof DRAG_MODES)[number];

/** Each is also a property of the layer. */
export interface LayerOptions extends Partial<Rect> {
  readonly name?: string;
  /** Higher lies on top. By default it goes over all the others. */
  readonly index?: number;
  readonly opacity?: number;
  readonly visible?: boolean;
  readonly clickThrough?: boolean;
  readonly drag?: DragMode;
  readonly seeThrough?: boolean;
  readonly shaped?: boolean;
  readonly hint?: string;
  readonly userData?: unknown;
}

/** What a layer needs of its window. */
export interface LayerHome {
  readonly setting: Setting;
  readonly node: SceneNode;
  readonly events: Emitter<WindowEvents>;
  locate(point: Point): Point;
  /** Undefined while the window is locked. */
  drag(): Drag | undefined;
  /** By screen pixels. */
  push(offset: Point): void;
  restack(layer: Layer, index: number | undefined): number;
  /** The layer has a new place or size, or has shown or hidden. */
  refit(layer: Layer): void;
  forget(layer: Layer): void;
}

/** Takes over a layer's dragging and its arrow keys, as a scrollbar does. */
export interface Handling {
  readonly drag: Drag;
  readonly nudge?: (direction: Point) => boolean;
}

/** One layer of a window, in design pixels from the window's corner. By itself it shows only its canvas. */
export class Layer implements Rect, Releasable {
  /** Touches go to whatever lies under it. */
  clickThrough = false;
  /** What a finger on it moves. */
  drag: DragMode = "none";
  /** Only its pixels that can be seen take touches. Otherwise its whole rectangle does. */
  shaped = true;
  hint = "";
  userData: unknown;
  handling: Handling | undefined;
  readonly node: SceneNode;
  /** It has a new place or size. */
  readonly placed = new Signal();
  readonly removed = new Signal();
  /** Ends with the layer. */
  readonly owner = new Owner();

  /** Holds what a kind of layer shows, under the canvas. */
  protected readonly face: SceneNode;
  protected pressed = false;
  protected hovered = false;
  private readonly events = new Emitter<LayerEvents>();
  private wallpaper: WallpaperLayer | undefined;
  private painting: { readonly layer: CanvasLayer; readonly canvas: Canvas } | undefined;
  private rect: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private order = 0;
  private shown = true;

  constructor(
    protected readonly home: LayerHome,
    type: NodeType = "layer",
  ) {
    this.node = this.owner.own(new SceneNode(type, "", this.rect));
    this.face = this.node.add(new SceneNode("layer", "face", this.rect));
    this.node.control = new EventControl({
      node: this.node,
      emit: this.emit,
      locate: home.locate,
      hint: () => this.hint,
      cornerRadius: () => this.cornerRadius * home.setting.scale,
      focusPoint: () => (this.takesFocus ? this.touchablePoint() : undefined),
      drag: () => this.handling?.drag ?? this.ownDrag(),
      nudge: (direction) => this.handling?.nudge?.(direction) ?? this.nudge(direction),
      setPressed: (pressed) => this.react(pressed, this.hovered),
      setHovered: (hovered) => this.react(this.pressed, hovered),
      activate: () => this.activate(),
    });
  }

  get name(): string {
    return this.node.name;
  }

  set name(value: string) {
    this.node.name = value;
  }

  get index(): number {
    return this.order;
  }

  /** Refuses an index that another layer has. */
  set index(value: number) {
    this.requirePresent();
    this.order = this.home.restack(this, value);
  }

  get x(): number {
    return this.rect.x;
  }

  get y(): number {
    return this.rect.y;
  }

  get width(): number {
    return this.rect.width;
  }

  get height(): number {
    return this.rect.height;
  }

  get opacity(): number {
    return this.face.opacity;
  }

  set opacity(value: number) {
    this.face.opacity = checkedOpacity(value);
    this.face.visible = this.face.opacity > 0;
    this.placed.emit();
  }

  get visible(): boolean {
    return this.shown;
  }

  set visible(value: boolean) {
    this.shown = value;
    this.node.visible = value;
    this.home.refit(this);
    this.placed.emit();
  }

  /** The desk shows behind it, in place of lower layers and windows. */
  get seeThrough(): boolean {
    return this.wallpaper?.visible ?? false;
  }

  set seeThrough(value: boolean) {
    if (value) this.wallpaper ??= this.node.add(new WallpaperLayer(this.home.setting.scene), 0);
    if (this.wallpaper) this.wallpaper.visible = value;
    this.wallpaper?.resize(this.node.width, this.node.height);
  }

  /** What it is showing, if that is a picture. */
  get picture(): Picture | undefined {
    return undefined;
  }

  /** Draws over the layer's own picture. */
  get canvas(): Canvas {
    this.requirePresent();
    if (!this.painting) {
      const layer = this.face.add(new CanvasLayer(this.home.setting));
      layer.resize(this.node.width, this.node.height);
      this.painting = { layer, canvas: new Canvas(layer, this.home.setting) };
    }
    return this.painting.canvas;
  }

  /** A node to lie over the layers above this one. */
  get glass(): SceneNode | undefined {
    return undefined;
  }

  on<Type extends keyof LayerEvents>(type: Type, listener: (event: LayerEvents[Type]) => void): Releasable {
    return this.events.on(type, listener);
  }

  readonly emit: Emit = (type, details) => {
    const event = { ...details, layer: this } as unknown as LayerEvents[typeof type] &
      WindowEvents[typeof type];
    if (!this.owner.disposed) this.events.signal(type).emit(event);
    if (!this.owner.disposed) this.home.events.signal(type).emit(event);
  };

  /** With `notify`, a `layerMove` event follows, as it does when a finger moves it. */
  moveTo(x: number, y: number, notify = false): void {
    const corner = pointInPixels({ x, y }, this.home.setting.scale);
    if (x === this.x && y === this.y) return;
    this.rect = { ...this.rect, x, y };
    this.node.moveTo(corner.x, corner.y);
    this.home.refit(this);
    this.placed.emit();
    if (notify) this.emit("layerMove", { x, y });
  }

  /** A picture is scaled. What is on the canvas stays where it is. */
  resize(width: number, height: number): void {
    this.requirePresent();
    const size = sizeInPixels({ width, height }, this.home.setting.scale);
    this.rect = { ...this.rect, width, height };
    if (size.width === this.node.width && size.height === this.node.height) return;
    for (const node of [this.node, this.face, this.wallpaper, this.painting?.layer])
      node?.resize(size.width, size.height);
    this.resized(size);
    this.home.refit(this);
    this.placed.emit();
  }

  /** Whether a point of the window lies on the layer: on its shape, if it is `shaped`. */
  contains({ x, y }: Point): boolean {
    const { scale } = this.home.setting;
    return this.covers({ x: Math.floor(x * scale), y: Math.floor(y * scale) });
  }

  /** The same, for the window's screen pixels. */
  covers(point: Point): boolean {
    if (!this.shown || !contains(this.node, point)) return false;
    if (!this.shaped || this.seeThrough) return true;
    const inside = { x: point.x - this.node.x, y: point.y - this.node.y };
    const alpha = Math.max(this.alphaAt(inside), this.painting?.layer.alphaAt(inside) ?? 0);
    return this.face.visible && alpha >= MIN_TOUCHED_ALPHA;
  }

  /** The window calls this once, as it takes the layer in. */
  begin({ x = 0, y = 0, width, height, index, ...flags }: LayerOptions & Size): void {
    const { name = this.name, opacity = 1, visible = true, seeThrough = false, userData } = flags;
    const { clickThrough = this.clickThrough, drag = "none", shaped = this.shaped, hint = "" } = flags;
    this.order = this.home.restack(this, index);
    this.moveTo(x, y);
    this.resize(width, height);
    Object.assign(this, { name, opacity, visible, seeThrough, clickThrough, drag, shaped, hint, userData });
  }

  remove(): void {
    if (this.owner.disposed) return;
    this.owner.dispose();
    this.events.clear();
    this.removed.emit();
    this.home.forget(this);
  }

  dispose(): void {
    this.remove();
  }

  /** In design pixels, for the focus ring. */
  protected get cornerRadius(): number {
    return 0;
  }

  protected get takesFocus(): boolean {
    if (this.handling) return this.handling.nudge !== undefined;
    return this.drag !== "none" || this.hint !== "" || this.events.signal("click").listenerCount > 0;
  }

  /** The face has a new size in screen pixels. */
  protected resized(_size: Size): void {}

  /** `pressed` or `hovered` has changed. */
  protected restyle(): void {}

  /** It has been clicked. Returns false if that is to go unheard. */
  protected activate(): boolean {
    return true;
  }

  /** Of the face, from 0 to 255, at one of its screen pixels. */
  protected alphaAt(_point: Point): number {
    return 0;
  }

  private requirePresent(): void {
    if (this.owner.disposed) throw new TypeError("the layer has been removed");
  }

  private react(pressed: boolean, hovered: boolean): void {
    if (this.owner.disposed || (pressed === this.pressed && hovered === this.hovered)) return;
    this.pressed = pressed;
    this.hovered = hovered;
    this.restyle();
  }

  private ownDrag(): Drag | undefined {
    if (this.drag === "window") return this.home.drag();
    const room = rectOf(this.home.node);
    return this.drag === "layer" ? dragOf(this.node, (corner) => this.moveWithin(room, corner)) : undefined;
  }

  private moveWithin(room: Size, corner: Point): void {
    const { scale } = this.home.setting;
    const { x, y } = keptWithin(room, this.node, corner);
    this.moveTo(x / scale, y / scale, true);
  }

  private nudge(direction: Point): boolean {
    const { scene, scale } = this.home.setting;
    if (!scene.seat.shift || this.drag === "none") return false;
    const { x, y } = pointInPixels({ x: direction.x * NUDGE, y: direction.y * NUDGE }, scale);
    if (this.drag === "window") this.home.push({ x, y });
    else this.moveWithin(this.home.node, { x: this.node.x + x, y: this.node.y + y });
    return true;
  }

  private touchablePoint(): Point | undefined {
    const bounds = this.node.screenBounds;
    const along = (step: number, length: number): number => Math.floor(((step + 0.5) / FOCUS_GRID) * length);
    const grid = Array.from({ length: FOCUS_GRID ** 2 }, (_, cell) => ({
      x: bounds.x + along(cell % FOCUS_GRID, bounds.width),
      y: bounds.y + along(Math.floor(cell / FOCUS_GRID), bounds.height),
    }));
    return [centreOf(bounds), ...grid].find(
      (point) => this.home.setting.scene.controlAt(point) === this.node,
    );
  }
}
