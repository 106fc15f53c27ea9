import type { Point, Rect, Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Middle } from "../../graphics/three-piece.ts";
import type { SceneNode } from "../node.ts";
import type { ControlName } from "./control-kinds.ts";
import { ControlLayer, type ControlOptions } from "./control-layer.ts";
import { dragOf, EventControl, keptWithin } from "./event-control.ts";
import { Emitter, type LayerEvents, type WindowEvents } from "./events.ts";
import { Layer, type LayerHome, type LayerOptions } from "./layer.ts";
import { BACKGROUND_INDEX, LayerStack } from "./layer-stack.ts";
import type { Picture } from "./picture.ts";
import { PictureLayer } from "./picture-layer.ts";
import { Presence } from "./presence.ts";
import { Scrollbar, type ScrollbarOptions } from "./scrollbar.ts";
import { checkedOpacity, pointInPixels, type Setting, sizeInPixels } from "./setting.ts";
import { ThreePieceLayer } from "./three-piece-layer.ts";
import { ThreeStateLayer, type ThreeStates } from "./three-state-layer.ts";
import { WallpaperLayer } from "./wallpaper-layer.ts";
import { WindowNode } from "./window-node.ts";

export const WINDOW_BANDS = ["desk", "normal", "top"] as const;
export type WindowBand = (typeof WINDOW_BANDS)[number];

/** Each is also a property of the window. */
export interface WindowOptions extends Partial<Point> {
  readonly name?: string;
  /** By default its parent's, or else `normal`. */
  readonly band?: WindowBand;
  /** It stays over this window, and hides and closes with it. */
  readonly parent?: LayeredWindow;
  /** Without one, it is as large as its layers need. */
  readonly fixedSize?: Size;
  readonly visible?: boolean;
  readonly opacity?: number;
  readonly shaped?: boolean;
  readonly fade?: boolean;
  readonly seeThrough?: boolean;
  readonly locked?: boolean;
  readonly hideOnHover?: boolean;
  readonly ghost?: boolean;
  readonly debug?: boolean;
  readonly userData?: unknown;
}

/** A window made of layers, in design pixels. A `Desktop` makes one. */
export class LayeredWindow implements Rect, Releasable {
  /** Touches pass through where no layer takes them. Otherwise the whole rectangle stops them. */
  shaped = true;
  /** It can be dragged only while Shift is held. */
  locked = false;
  userData: unknown;
  readonly parent: LayeredWindow | undefined;
  readonly node: WindowNode;
  readonly presence: Presence;
  readonly events = new Emitter<WindowEvents>();
  /** Ends with the window. */
  readonly owner = new Owner();

  private readonly stack: LayerStack;
  private readonly wallpaper: WallpaperLayer;
  private readonly home: LayerHome;
  private readonly children = new Set<LayeredWindow>();
  private corner: Point = { x: 0, y: 0 };
  private fixed: Size | undefined;
  private level: WindowBand;
  private shown = false;
  private closing = false;
  private outlines: SceneNode | undefined;

  constructor(
    private readonly setting: Setting,
    { name = "window", x = 0, y = 0, parent, band = parent?.band ?? "normal", ...options }: WindowOptions,
  ) {
    parent?.requireOpen();
    this.parent = parent;
    this.level = band;
    this.node = this.owner.own(new WindowNode(name, (point) => this.nodeAt(point)));
    this.presence = this.owner.own(new Presence(this.node, setting));
    this.wallpaper = this.node.add(new WallpaperLayer(setting.scene));
    this.stack = new LayerStack(setting.meter);
    this.node.add(this.stack.node);
    this.home = this.homeForLayers();
    this.node.control = new EventControl({
      node: this.node,
      locate: this.home.locate,
      focusPoint: () => undefined,
      emit: (type, event) => this.home.events.signal(type).emit(event as LayerEvents[typeof type]),
    });

    const { fixedSize, opacity = 1, shaped = true, fade = false, seeThrough = false, userData } = options;
    const { locked = false, hideOnHover = false, ghost = false, debug = false, visible = true } = options;
    this.moveTo(x, y);
    Object.assign(this, {
      fixedSize,
      opacity,
      shaped,
      fade,
      seeThrough,
      locked,
      hideOnHover,
      ghost,
      debug,
      userData,
    });
    parent?.children.add(this);
    this.raise();
    this.visible = visible;
  }

  get name(): string {
    return this.node.name;
  }

  set name(value: string) {
    this.node.name = value;
  }

  get x(): number {
    return this.corner.x;
  }

  get y(): number {
    return this.corner.y;
  }

  get width(): number {
    return this.fixed?.width ?? this.node.width / this.setting.scale;
  }

  get height(): number {
    return this.fixed?.height ?? this.node.height / this.setting.scale;
  }

  get fixedSize(): Size | undefined {
    return this.fixed;
  }

  set fixedSize(size: Size | undefined) {
    if (size) sizeInPixels(size, this.setting.scale);
    this.fixed = size && { width: size.width, height: size.height };
    this.refit();
  }

  get band(): WindowBand {
    return this.level;
  }

  set band(value: WindowBand) {
    this.level = value;
    this.raise();
  }

  get visible(): boolean {
    return this.shown;
  }

  set visible(value: boolean) {
    if (value === this.shown || this.closing) return;
    this.shown = value;
    this.present();
    this.events.signal(value ? "show" : "hide").emit({});
  }

  get opacity(): number {
    return this.stack.node.opacity;
  }

  set opacity(value: number) {
    this.stack.node.opacity = checkedOpacity(value);
    this.stack.node.visible = this.stack.node.opacity > 0;
  }

  /** It fades in and out. */
  get fade(): boolean {
    return this.presence.fade;
  }

  set fade(value: boolean) {
    this.presence.fade = value;
  }

  /** The desk shows behind it, in place of lower windows. */
  get seeThrough(): boolean {
    return this.wallpaper.visible;
  }

  set seeThrough(value: boolean) {
    this.wallpaper.visible = value;
  }

  get hideOnHover(): boolean {
    return this.presence.shy;
  }

  set hideOnHover(shy: boolean) {
    this.presence.change({ shy });
  }

  /** Every touch passes through it. */
  get ghost(): boolean {
    return this.presence.ghost;
  }

  set ghost(ghost: boolean) {
    this.presence.change({ ghost });
  }

  /** It and its layers are outlined. */
  get debug(): boolean {
    return this.outlines !== undefined;
  }

  set debug(value: boolean) {
    this.outlines?.dispose();
    this.outlines = value ? this.node.add(this.stack.outlines()) : undefined;
  }

  /** From the bottom up. */
  get layers(): readonly Layer[] {
    return this.stack.layers;
  }

  on<Type extends keyof WindowEvents>(type: Type, listener: (event: WindowEvents[Type]) => void): Releasable {
    return this.events.on(type, listener);
  }

  /** Also brings it to the front of its band. */
  show(): void {
    this.raise();
    this.visible = true;
  }

  hide(): void {
    this.visible = false;
  }

  raise(): void {
    if (this.closing) return;
    const { scene } = this.setting;
    if (scene.windowsIn(this.level).at(-1) !== this.node) scene.open(this.node, this.level);
    for (const child of this.children) child.raise();
  }

  /** Changes draw themselves, so this is seldom needed. */
  redraw(): void {
    this.node.invalidate();
  }

  moveTo(x: number, y: number): void {
    const corner = pointInPixels({ x, y }, this.setting.scale);
    if (x === this.x && y === this.y) return;
    this.corner = { x, y };
    this.node.moveTo(corner.x, corner.y);
    this.events.signal("move").emit({ x, y });
  }

  layer(index: number): Layer | undefined {
    return this.layers.find((layer) => layer.index === index);
  }

  /** The topmost layer that would take a touch at a point of the window. */
  layerAt({ x, y }: Point): Layer | undefined {
    const { scale } = this.setting;
    return this.stack.layerAt({ x: Math.floor(x * scale), y: Math.floor(y * scale) });
  }

  /** Puts a picture under all the layers, in place of any that is there. The window is dragged by it. */
  setBackground(picture: Picture, options: LayerOptions = {}): PictureLayer | ThreePieceLayer {
    this.layer(BACKGROUND_INDEX)?.remove();
    const placed = { drag: "window", ...options, index: BACKGROUND_INDEX } as const;
    return picture.kind === "3pic" ? this.addThreePiece(picture, placed) : this.addPicture(picture, placed);
  }

  addPicture(picture: Picture, options: LayerOptions & { readonly paused?: boolean } = {}): PictureLayer {
    if (picture.kind === "3pic") throw new TypeError(`${picture.name} is a 3PIC; add it with addThreePiece`);
    const sized = withSizeOf(picture, options);
    const layer = this.adopt(
      () => new PictureLayer(this.home, picture, sizeInPixels(sized, this.setting.scale)),
      sized,
    );
    layer.paused = options.paused ?? false;
    return layer;
  }

  addThreeState(pictures: ThreeStates, options: LayerOptions = {}): ThreeStateLayer {
    return this.adopt(() => new ThreeStateLayer(this.home, pictures), withSizeOf(pictures.normal, options));
  }

  addThreePiece(
    picture: Picture,
    options: LayerOptions & { readonly middle?: Middle } = {},
  ): ThreePieceLayer {
    const { width = picture.width, height = picture.height, middle } = options;
    return this.adopt(() => new ThreePieceLayer(this.home, picture, middle), { ...options, width, height });
  }

  /** A clear layer, to draw on through its `canvas`. */
  addLayer(options: LayerOptions & Size): Layer {
    return this.adopt(() => new Layer(this.home), { name: "layer", ...options });
  }

  addControl(kind: ControlName, options: ControlOptions = {}): ControlLayer {
    const make = (): ControlLayer => new ControlLayer(this.home, kind, options, () => this.layers);
    return this.adopt(make, { width: 0, height: 0, ...options });
  }

  makeScrollbar(track: Layer, knob: Layer, options: ScrollbarOptions = {}): Scrollbar {
    if (![track, knob].every((layer) => this.layers.includes(layer)))
      throw new RangeError("both layers of a scrollbar must be in this window");
    return new Scrollbar(track, knob, options);
  }

  /** At once, with its layers and its child windows. */
  close(): void {
    if (this.closing) return;
    this.closing = true;
    for (const child of this.children) child.close();
    this.events.signal("close").emit({});
    this.events.clear();
    this.parent?.children.delete(this);
    for (const layer of this.layers.toReversed()) layer.remove();
    this.owner.dispose();
  }

  dispose(): void {
    this.close();
  }

  private requireOpen(): void {
    if (this.closing) throw new TypeError("the window has been closed");
  }

  private adopt<Kind extends Layer>(make: () => Kind, options: LayerOptions & Size): Kind {
    this.requireOpen();
    const layer = make();
    try {
      layer.begin(options);
    } catch (error) {
      layer.remove();
      throw error;
    }
    this.outlineAgain();
    return layer;
  }

  private homeForLayers(): LayerHome {
    const { setting, node, stack } = this;
    return {
      setting,
      node,
      events: this.events as unknown as Emitter<LayerEvents>,
      locate: ({ x, y }) => ({ x: (x - node.x) / setting.scale, y: (y - node.y) / setting.scale }),
      drag: () =>
        this.locked && !setting.scene.seat.shift ? undefined : dragOf(node, (corner) => this.dragTo(corner)),
      push: ({ x, y }) => this.dragTo({ x: node.x + x, y: node.y + y }),
      restack: (layer, index) => stack.put(layer, index),
      refit: (layer) => {
        stack.measure(layer);
        this.refit();
      },
      forget: (layer) => {
        stack.drop(layer);
        if (!this.closing) stack.measure(layer);
        this.refit();
      },
    };
  }

  /** A visitor cannot push a window off the screen, where the next one would not find it. */
  private dragTo(corner: Point): void {
    const { scene, scale } = this.setting;
    const { x, y } = keptWithin(scene, this.node, corner);
    this.moveTo(x / scale, y / scale);
  }

  private present(): void {
    let wanted = true;
    for (let window: LayeredWindow | undefined = this; window; window = window.parent)
      wanted &&= window.shown;
    this.presence.change({ wanted });
    for (const child of this.children) child.present();
  }

  private refit(): void {
    if (this.closing) return;
    const { width, height } = this.fixed ? sizeInPixels(this.fixed, this.setting.scale) : this.stack.extent;
    const isNew = width !== this.node.width || height !== this.node.height;
    for (const node of [this.node, this.stack.node, this.wallpaper]) node.resize(width, height);
    this.outlineAgain();
    if (isNew) this.events.signal("resize").emit({ width: this.width, height: this.height });
  }

  private outlineAgain(): void {
    if (this.outlines) this.debug = true;
  }

  private nodeAt(point: Point): SceneNode | undefined {
    if (!this.stack.node.visible) return undefined;
    const layer = this.stack.layerAt(point);
    return layer?.node ?? (this.shaped && !this.seeThrough ? undefined : this.node);
  }
}

/** With one side given, the picture keeps its shape. */
function withSizeOf(picture: Size, options: LayerOptions): LayerOptions & Size {
  const { width, height } = options;
  const factor = width !== undefined ? width / picture.width : (height ?? picture.height) / picture.height;
  return { ...options, width: width ?? picture.width * factor, height: height ?? picture.height * factor };
}
