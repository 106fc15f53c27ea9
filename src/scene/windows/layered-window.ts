import type { Point, Rect, Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Middle } from "../../graphics/three-piece.ts";
import type { SceneNode } from "../node.ts";
import type { ControlName } from "./control-kinds.ts";
import { ControlLayer, type ControlOptions } from "./control-layer.ts";
import type { Emitter, WindowEvents } from "./events.ts";
import { Layer, type LayerHome, type LayerOptions } from "./layer.ts";
import { BACKGROUND_INDEX } from "./layer-stack.ts";
import type { Picture } from "./picture.ts";
import { PictureLayer } from "./picture-layer.ts";
import { Presence } from "./presence.ts";
import { Scrollbar, type ScrollbarOptions } from "./scrollbar.ts";
import { checkedOpacity, type Setting, sizeInPixels } from "./setting.ts";
import { ThreePieceLayer } from "./three-piece-layer.ts";
import { ThreeStateLayer, type ThreeStates } from "./three-state-layer.ts";
import { WindowBody } from "./window-body.ts";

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
  userData: unknown;

  readonly parent: LayeredWindow | undefined;
  readonly node: SceneNode;
  readonly presence: Presence;
  readonly events: Emitter<WindowEvents>;
  /** Ends with the window. */
  readonly owner = new Owner();

  private readonly body: WindowBody;
  private readonly children = new Set<LayeredWindow>();
  private level: WindowBand;
  private shown = false;

  constructor(
    private readonly setting: Setting,
    { name = "window", x = 0, y = 0, parent, band = parent?.band ?? "normal", ...options }: WindowOptions,
  ) {
    parent?.body.requireOpen();
    this.parent = parent;
    this.level = band;
    this.body = new WindowBody(name, setting);
    this.events = this.body.events;
    this.node = this.owner.own(this.body.node);
    this.presence = this.owner.own(new Presence(this.node, setting));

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
    return this.body.corner.x;
  }

  get y(): number {
    return this.body.corner.y;
  }

  get width(): number {
    return this.body.size.width;
  }

  get height(): number {
    return this.body.size.height;
  }

  get fixedSize(): Size | undefined {
    return this.body.fixedSize;
  }

  set fixedSize(size: Size | undefined) {
    this.body.fixedSize = size;
  }

  /** Touches pass through where no layer takes them. Otherwise the whole rectangle stops them. */
  get shaped(): boolean {
    return this.body.shaped;
  }

  set shaped(value: boolean) {
    this.body.shaped = value;
  }

  /** It can be dragged only while Shift is held. */
  get locked(): boolean {
    return this.body.locked;
  }

  set locked(value: boolean) {
    this.body.locked = value;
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
    if (value === this.shown || this.body.isClosing) return;
    this.shown = value;
    this.present();
    this.events.signal(value ? "show" : "hide").emit({});
  }

  get opacity(): number {
    return this.body.stack.node.opacity;
  }

  set opacity(value: number) {
    this.body.stack.node.opacity = checkedOpacity(value);
    this.body.stack.node.visible = this.body.stack.node.opacity > 0;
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
    return this.body.wallpaper.visible;
  }

  set seeThrough(value: boolean) {
    this.body.wallpaper.visible = value;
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
    return this.body.outlined;
  }

  set debug(value: boolean) {
    this.body.outlined = value;
  }

  /** From the bottom up. */
  get layers(): readonly Layer[] {
    return this.body.stack.layers;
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
    if (this.body.isClosing) return;
    const { scene } = this.setting;
    if (scene.windowsIn(this.level).at(-1) !== this.node) scene.open(this.node, this.level);
    for (const child of this.children) child.raise();
  }

  /** Changes draw themselves, so this is seldom needed. */
  redraw(): void {
    this.node.invalidate();
  }

  moveTo(x: number, y: number): void {
    this.body.moveTo(x, y);
  }

  layer(index: number): Layer | undefined {
    return this.layers.find((layer) => layer.index === index);
  }

  /** The topmost layer that would take a touch at a point of the window. */
  layerAt({ x, y }: Point): Layer | undefined {
    const { scale } = this.setting;
    return this.body.stack.layerAt({ x: Math.floor(x * scale), y: Math.floor(y * scale) });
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
    const layer = this.body.adopt(
      (home) => new PictureLayer(home, picture, sizeInPixels(sized, this.setting.scale)),
      sized,
    );
    layer.paused = options.paused ?? false;
    return layer;
  }

  addThreeState(pictures: ThreeStates, options: LayerOptions = {}): ThreeStateLayer {
    return this.body.adopt(
      (home) => new ThreeStateLayer(home, pictures),
      withSizeOf(pictures.normal, options),
    );
  }

  addThreePiece(
    picture: Picture,
    options: LayerOptions & { readonly middle?: Middle } = {},
  ): ThreePieceLayer {
    const { width = picture.width, height = picture.height, middle } = options;
    return this.body.adopt((home) => new ThreePieceLayer(home, picture, middle), {
      ...options,
      width,
      height,
    });
  }

  /** A clear layer, to draw on through its `canvas`. */
  addLayer(options: LayerOptions & Size): Layer {
    return this.body.adopt((home) => new Layer(home), { name: "layer", ...options });
  }

  addControl(kind: ControlName, options: ControlOptions = {}): ControlLayer {
    const make = (home: LayerHome): ControlLayer => new ControlLayer(home, kind, options, () => this.layers);
    return this.body.adopt(make, { width: 0, height: 0, ...options });
  }

  makeScrollbar(track: Layer, knob: Layer, options: ScrollbarOptions = {}): Scrollbar {
    if (![track, knob].every((layer) => this.layers.includes(layer)))
      throw new RangeError("both layers of a scrollbar must be in this window");
    return new Scrollbar(track, knob, options);
  }

  /** At once, with its layers and its child windows. */
  close(): void {
    if (this.body.isClosing) return;
    this.body.beginClosing();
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

  private present(): void {
    let wanted = true;
    for (let window: LayeredWindow | undefined = this; window; window = window.parent)
      wanted &&= window.shown;
    this.presence.change({ wanted });
    for (const child of this.children) child.present();
  }
}

/** With one side given, the picture keeps its shape. */
function withSizeOf(picture: Size, options: LayerOptions): LayerOptions & Size {
  const { width, height } = options;
  const factor = width !== undefined ? width / picture.width : (height ?? picture.height) / picture.height;
  return { ...options, width: width ?? picture.width * factor, height: height ?? picture.height * factor };
}
