/** What a Quayside theme script can use. scripts.md and windows.md describe it. Lengths are in design pixels. */

declare namespace Quayside {
  interface Point {
    readonly x: number;
    readonly y: number;
  }
  interface Size {
    readonly width: number;
    readonly height: number;
  }
  interface Rect extends Point, Size {}
  type Room = Partial<Size>;

  /** As in a theme, such as "teal" or "#2272c8"; or 0xAARRGGBB. */
  type Colour = string | number;
  type Value = string | number;
  type Middle = "tile" | "stretch";
  type AnimationState = "normal" | "over" | "leave" | "click";

  interface Gradient {
    direction: "right" | "down" | "down-right" | "up-right";
    /** Offsets rise from 0 to 1. */
    stops: readonly { offset: number; colour: Colour }[];
  }

  interface TextStyle {
    /** As in a skin, such as "bold 24" or "Lobster, size=30". */
    font?: string;
    colour?: Colour;
    background?: Colour;
    /** 0 is the left, 0.5 the middle and 1 the right. */
    alignX?: number | "start" | "end";
    alignY?: number;
    shadow?: { colour?: Colour; x?: number; y?: number; blur?: number };
    singleLine?: boolean;
    wordBreak?: boolean;
    ellipsis?: "end" | "path" | "none";
    tabs?: number | readonly number[];
    mnemonics?: boolean;
    externalLeading?: boolean;
    clip?: boolean;
    direction?: "auto" | "ltr" | "rtl";
    letterSpacing?: number;
    /** A text style's number or name, such as "outline". */
    relief?: number | string;
  }

  interface Handle {
    /** Any value of your own. */
    // biome-ignore lint/suspicious/noExplicitAny: scripts are JavaScript, and cannot cast
    userData: any;
  }

  interface Subscription extends Handle {
    dispose(): void;
  }

  interface Picture extends Handle, Size {
    readonly name: string;
    readonly kind: "still" | "animation" | "3pic";
    readonly frameCount: number;
    /** Layers that show it keep it. */
    dispose(): void;
  }

  interface PicturePart {
    frame?: number;
    glass?: boolean;
    middle?: Middle;
  }

  /** Four bytes a pixel, row by row: red, green, blue and straight alpha. */
  interface Bitmap extends Size {
    readonly rgba: Uint8Array | Uint8ClampedArray;
  }

  /** Counts from its layer's corner. */
  interface Canvas extends Handle {
    clear(rect?: Rect): void;
    fillRect(rect: Rect, fill: Colour | Gradient, radius?: number): void;
    strokeRect(rect: Rect, colour: Colour, thickness?: number, radius?: number): void;
    fillCircle(centre: Point, radius: number, colour: Colour): void;
    /** In degrees, clockwise from the top. */
    strokeArc(
      centre: Point,
      radius: number,
      from: number,
      to: number,
      colour: Colour,
      thickness?: number,
    ): void;
    strokeLine(points: readonly Point[], colour: Colour, thickness?: number): void;
    fillPolygon(points: readonly Point[], colour: Colour): void;
    drawPicture(picture: Picture, rect: Point & Room, part?: PicturePart): void;
    drawPixels(bitmap: Bitmap, rect: Rect): void;
    /** In screen pixels. */
    readPixels(): Bitmap;
    drawText(text: Value, rect: Rect, style?: TextStyle): void;
  }

  /** Counts from the window's corner. */
  interface PointerEvent extends Point {
    readonly layer?: Layer;
  }

  interface KeyEvent {
    /** The kernel's name, such as "KEY_ENTER". */
    readonly key: string;
    readonly down: boolean;
    readonly repeat: boolean;
    readonly shift: boolean;
  }

  interface LayerEvents {
    press: PointerEvent;
    release: PointerEvent & { readonly cancelled: boolean };
    click: PointerEvent & { readonly count: number };
    longPress: PointerEvent;
    pointerMove: PointerEvent & { readonly pressed: boolean };
    enter: { readonly layer?: Layer };
    leave: { readonly layer?: Layer };
    layerMove: Point & { readonly layer: Layer };
    change: { readonly layer: Layer; readonly value: number | boolean };
    finish: { readonly layer: Layer; readonly state: AnimationState };
  }

  interface WindowEvents extends LayerEvents {
    show: object;
    hide: object;
    move: Point;
    resize: Size;
    key: KeyEvent;
    close: object;
  }

  interface LayerFlags extends Handle {
    name: string;
    /** Higher lies on top. */
    index: number;
    /** From 0 to 1. */
    opacity: number;
    visible: boolean;
    clickThrough: boolean;
    drag: "none" | "window" | "layer";
    /** The desk shows behind it. */
    seeThrough: boolean;
    /** Only the pixels that can be seen take touches. */
    shaped: boolean;
    hint: string;
  }

  interface LayerOptions extends Partial<LayerFlags>, Partial<Rect> {}

  interface Layer extends LayerFlags, Rect {
    readonly picture: Picture | undefined;
    readonly canvas: Canvas;
    on<Type extends keyof LayerEvents>(
      type: Type,
      listener: (event: LayerEvents[Type]) => void,
    ): Subscription;
    moveTo(x: number, y: number, notify?: boolean): void;
    resize(width: number, height: number): void;
    contains(point: Point): boolean;
    remove(): void;
  }

  interface PictureLayerOptions extends LayerOptions {
    paused?: boolean;
  }

  interface PictureLayer extends Layer {
    state: AnimationState;
    /** Setting it pauses. */
    frame: number;
    paused: boolean;
  }

  interface ThreeStates {
    normal: Picture;
    hovered?: Picture;
    pressed?: Picture;
  }

  interface ThreePieceOptions extends LayerOptions {
    middle?: Middle;
  }

  interface ThreePieceLayer extends Layer {
    middle: Middle;
  }

  type ControlKind = "button" | "checkBox" | "radio" | "label" | "progress";

  interface ControlFlags {
    text: string;
    enabled: boolean;
    checked: boolean;
    /** Of a progress bar, from 0 to 1. */
    value: number;
  }

  interface ControlOptions extends LayerOptions, Partial<ControlFlags> {
    style?: TextStyle;
    accent?: Colour;
    group?: string;
  }

  interface Control extends Layer, ControlFlags {
    readonly kind: ControlKind;
    readonly group: string;
  }

  interface ScrollbarOptions {
    min?: number;
    max?: number;
    position?: number;
    step?: number;
    orientation?: "horizontal" | "vertical";
  }

  /** When a visitor moves it, its track has a "change" event. */
  interface Scrollbar extends Handle, Readonly<Required<Omit<ScrollbarOptions, "position">>> {
    position: number;
    readonly track: Layer;
    readonly knob: Layer;
    set(options: ScrollbarOptions): void;
    dispose(): void;
  }

  interface WindowFlags extends Handle {
    name: string;
    band: "desk" | "normal" | "top";
    /** Without one, it is as large as its layers need. */
    fixedSize: Size | undefined;
    visible: boolean;
    /** From 0 to 1. */
    opacity: number;
    /** Touches pass through where no layer takes them. */
    shaped: boolean;
    fade: boolean;
    /** The desk shows behind it. */
    seeThrough: boolean;
    /** It is dragged only while Shift is held. */
    locked: boolean;
    hideOnHover: boolean;
    /** Every touch passes through. */
    ghost: boolean;
    debug: boolean;
  }

  interface WindowOptions extends Partial<WindowFlags>, Partial<Point> {
    parent?: Window;
  }

  interface Window extends WindowFlags, Rect {
    readonly parent: Window | undefined;
    /** From the bottom up. */
    readonly layers: readonly Layer[];
    on<Type extends keyof WindowEvents>(
      type: Type,
      listener: (event: WindowEvents[Type]) => void,
    ): Subscription;
    show(): void;
    hide(): void;
    raise(): void;
    redraw(): void;
    close(): void;
    moveTo(x: number, y: number): void;
    layer(index: number): Layer | undefined;
    layerAt(point: Point): Layer | undefined;
    setBackground(picture: Picture, options?: LayerOptions): PictureLayer | ThreePieceLayer;
    addPicture(picture: Picture, options?: PictureLayerOptions): PictureLayer;
    addThreePiece(picture: Picture, options?: ThreePieceOptions): ThreePieceLayer;
    addThreeState(pictures: ThreeStates, options?: LayerOptions): Layer;
    /** A clear layer, to draw on. */
    addLayer(options: LayerOptions & Size): Layer;
    addControl(kind: ControlKind, options?: ControlOptions): Control;
    makeScrollbar(track: Layer, knob: Layer, options?: ScrollbarOptions): Scrollbar;
  }

  interface Desk {
    readonly number: number;
    readonly name: string;
  }

  /** Points count from the screen's corner. */
  interface KioskEvents {
    desk: Desk;
    tap: Point & { readonly count: number };
    longPress: Point;
    swipe: Point & { readonly direction: "left" | "right" | "up" | "down" };
    key: KeyEvent;
  }

  /** Its size is the screen's. */
  interface Kiosk extends Handle, Size {
    readonly version: string;
    readonly desk: Desk;
    readonly desks: readonly string[];
    createWindow(options?: WindowOptions): Window;
    /** A picture of the theme. With a room, it is read at the most that fits. */
    loadPicture(name: string, room?: Room): Promise<Picture>;
    measureText(text: Value, style?: TextStyle, room?: Room): Size & { readonly lines: readonly string[] };
    get(name: string): Value | undefined;
    set(name: string, value: Value | boolean): void;
    watch(name: string, listener: (value: Value) => void): Subscription;
    /** Runs a command with a theme's rights. A refusal throws an error that has a `code`. */
    run(command: string): unknown;
    on<Type extends keyof KioskEvents>(
      type: Type,
      listener: (event: KioskEvents[Type]) => void,
    ): Subscription;
  }
}

declare var kiosk: Quayside.Kiosk;
declare var console: Record<"log" | "info" | "warn" | "error" | "debug", (...values: unknown[]) => void>;

declare function setTimeout<Values extends unknown[]>(
  action: (...values: Values) => void,
  milliseconds?: number,
  ...values: Values
): number;
declare function setInterval<Values extends unknown[]>(
  action: (...values: Values) => void,
  milliseconds?: number,
  ...values: Values
): number;
declare function clearTimeout(id?: number): void;
declare function clearInterval(id?: number): void;
