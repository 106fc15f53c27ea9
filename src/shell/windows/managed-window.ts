import { EASINGS } from "../../base/easing.ts";
import { MAX_SIDE, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { Signal } from "../../base/signal.ts";
import type { Edges } from "../../graphics/edges.ts";
import { FRAME_MILLISECONDS } from "../../scene/animations.ts";
import type { WindowOptions } from "../../theme/window-rule.ts";
import type { Applet, OwnWindow, RunningApplet } from "../applets/applets.ts";
import { Frame } from "../frame/frame.ts";
import { type Decor, FrameKit } from "../frame/kit.ts";
import type { Surroundings } from "../surroundings.ts";
import { shifted, within } from "./room.ts";
import type { Viewport } from "./viewport.ts";

/** In design pixels: the least that is left of what a window holds. */
const MIN_CONTENT = 16;
const BARE: Decor = {
  title: false,
  handles: false,
  vertical: false,
  borderWidth: 0,
  hiddenButtons: [],
  frame: "",
};

/** What a window is opened from. */
export interface Birth {
  /** No other window of the theme has had it. */
  readonly number: number;
  readonly applet: Applet;
  /** What followed `Module`. */
  readonly words: readonly string[];
  readonly options: WindowOptions;
}

export function namesOf({ name, className, aliases = [] }: Applet): string[] {
  return [name, className, ...aliases];
}

function decorOf(options: WindowOptions): Decor {
  const { title = true, handles = true, verticalTitle = false, borderWidth, buttons = {}, frame } = options;
  const hiddenButtons = Object.entries(buttons).flatMap(([number, shows]) => (shows ? [] : [Number(number)]));
  const styles = {
    focused: options.focusStyle,
    unfocused: options.unfocusStyle,
    sticky: options.stickyStyle,
  };
  return { title, handles, vertical: verticalTitle, borderWidth, hiddenButtons, frame, styles };
}

/** An applet in a frame, somewhere on a desk. It knows nothing of other windows. */
export class ManagedWindow implements OwnWindow, Releasable {
  readonly number: number;
  readonly options: WindowOptions;
  readonly frame: Frame;
  /** Anything that a pager or a list shows of it has changed. */
  readonly changed = new Signal();
  /** What its applet would have done with it. */
  readonly asked = new Signal<"close" | "restore">();
  wantsToClose = false;
  /** A finger or a key has opened it, so it closes when the kiosk falls idle. */
  isVisitors = false;
  /** Why its applet could not be built at all. */
  failure: unknown;
  readonly bookmarks = new Set<string>();
  layer: number;
  /** Its bounds before it was maximized, and before it filled the screen. */
  beforeMaximizing: Rect | undefined;
  beforeFullscreen: Rect | undefined;

  private readonly owner = new Owner();
  private readonly state = { desk: 0, sticky: false, shaded: false, iconic: false, focused: false };
  private place: Rect;
  /** Of the frame that it has when it does not fill the screen. */
  private usualInsets: Edges;
  private client: (RunningApplet & Size) | undefined;
  private filling: Promise<unknown> | undefined;
  private rolling: Releasable | undefined;

  private constructor(
    readonly birth: Birth,
    kit: FrameKit,
    private readonly viewport: Viewport,
    private readonly around: Surroundings,
  ) {
    const { number, applet, options } = birth;
    this.number = number;
    this.options = options;
    this.layer = options.layer ?? 0;
    this.usualInsets = kit.insets;
    this.frame = this.owner.own(new Frame(kit, applet.name, { x: 0, y: 0, width: 1, height: 1 }));
    this.place = rectOf(this.firstSize);
    this.owner.own(viewport.moved.listen(() => this.locate()));
    this.owner.onDispose(() => {
      this.rolling?.dispose();
      this.client?.dispose();
    });
  }

  static async load(birth: Birth, viewport: Viewport, around: Surroundings): Promise<ManagedWindow> {
    const kit = await FrameKit.load(around.look(), decorOf(birth.options), around.workshop);
    return new ManagedWindow(birth, kit, viewport, around);
  }

  get name(): string {
    return this.frame.title;
  }

  /** What a pattern is matched with. */
  get names(): string[] {
    return [this.name, ...namesOf(this.birth.applet)];
  }

  get closed(): boolean {
    return this.owner.disposed;
  }

  get desk(): number {
    return this.state.sticky ? this.around.desks.current : this.state.desk;
  }

  get sticky(): boolean {
    return this.state.sticky;
  }

  get shaded(): boolean {
    return this.state.shaded;
  }

  get iconic(): boolean {
    return this.state.iconic;
  }

  /** Of its frame, unshaded, on the desk. */
  get bounds(): Rect {
    return this.state.sticky ? shifted(this.place, this.viewport) : this.place;
  }

  /** What it covers of the desk. */
  get footprint(): Rect {
    return this.state.shaded ? { ...this.bounds, ...this.frame.shadedSize } : this.bounds;
  }

  get contentSize(): Size {
    const { left, top, right, bottom } = this.frame.kit.insets;
    return {
      width: Math.max(1, this.place.width - left - right),
      height: Math.max(1, this.place.height - top - bottom),
    };
  }

  /** Of its frame, as it opens. */
  get firstSize(): Size {
    const { options, applet } = this.birth;
    const { width, height } = this.outerSize(
      this.around.workshop.artwork.size(options.geometry?.size ?? applet.naturalSize),
    );
    const least = this.minimumSize;
    return { width: Math.max(width, least.width), height: Math.max(height, least.height) };
  }

  get minimumSize(): Size {
    const least = this.around.workshop.artwork.pixels(MIN_CONTENT);
    const { width, height } = this.outerSize({ width: least, height: least });
    return { width: Math.max(width, this.frame.kit.minimumSize.width), height };
  }

  /** What its usual frame would hold at this size. */
  contentWithin({ width, height }: Size): Size {
    const { left, top, right, bottom } = this.usualInsets;
    return { width: width - left - right, height: height - top - bottom };
  }

  outerSize({ width, height }: Size): Size {
    const { left, top, right, bottom } = this.frame.kit.insets;
    return { width: width + left + right, height: height + top + bottom };
  }

  /** The promise is for what it holds to be built at the new size. */
  setBounds({ x, y, width, height }: Rect): Promise<unknown> {
    const least = this.minimumSize;
    const side = (length: number, minimum: number): number =>
      Math.min(Math.max(Math.round(length), minimum), MAX_SIDE);
    const bounds = {
      x: Math.round(x),
      y: Math.round(y),
      width: side(width, least.width),
      height: side(height, least.height),
    };
    this.place = this.state.sticky ? shifted(bounds, this.viewport, -1) : bounds;
    this.update();
    const keepFailure = (error: unknown): void => {
      if (this.client) throw error;
      this.failure = error;
    };
    this.filling ??= this.around.commands.track(
      this.fill()
        .catch(keepFailure)
        .finally(() => {
          this.filling = undefined;
        }),
    );
    return this.filling;
  }

  setTitle(title: string): void {
    if (title === this.name) return;
    this.frame.title = title;
    this.changed.emit();
  }

  resizeContent(size: Size): Size {
    if (this.beforeFullscreen || this.beforeMaximizing) return this.contentSize;
    const room = shifted(rectOf(this.around.workshop.screen), this.viewport);
    const { width, height } = this.outerSize(size);
    const fitted = { width: Math.min(width, room.width), height: Math.min(height, room.height) };
    void this.setBounds(within({ ...this.bounds, ...fitted }, room));
    return this.contentSize;
  }

  ask(request: "close" | "restore"): void {
    this.wantsToClose ||= request === "close";
    this.asked.emit(request);
  }

  moveTo({ x, y }: Point): void {
    void this.setBounds({ ...this.bounds, x, y });
  }

  set(changes: Partial<Omit<ManagedWindow["state"], "shaded">>): void {
    const { bounds, desk } = this;
    Object.assign(this.state, { desk }, changes);
    this.place = this.state.sticky ? shifted(bounds, this.viewport, -1) : bounds;
    this.update();
  }

  /** A window with no title bar has nothing to roll up to. */
  setShaded(shaded: boolean): void {
    if (shaded === this.state.shaded || this.options.title === false || this.beforeFullscreen) return;
    const { frame, place } = this;
    const { theme, scene } = this.around;
    const from = { width: frame.width, height: frame.height };
    const to = shaded ? frame.shadedSize : place;
    this.state.shaded = shaded;
    this.update();
    if (!frame.showing || theme.feel.shadeSteps === 0) return;
    const draw = (share: number): void => {
      const between = (start: number, end: number): number => Math.round(start + (end - start) * share);
      frame.setState({ ...this.state, shaded: false });
      frame.resize(between(from.width, to.width), between(from.height, to.height));
    };
    draw(0);
    this.rolling = scene.animations.start({
      milliseconds: theme.feel.shadeSteps * FRAME_MILLISECONDS,
      step: (progress) => (progress === 1 ? this.update() : draw(EASINGS.out(progress))),
    });
  }

  /** Takes the frame that the look and its state now call for, around the same content. */
  async redecorate(): Promise<void> {
    const { around } = this;
    const isBare = this.beforeFullscreen !== undefined;
    const kit = await FrameKit.load(around.look(), isBare ? BARE : decorOf(this.options), around.workshop);
    if (this.closed) return;
    const { contentSize } = this;
    this.frame.kit = kit;
    if (!isBare) this.usualInsets = kit.insets;
    await this.setBounds({ ...this.bounds, ...(!this.beforeFullscreen && this.outerSize(contentSize)) });
  }

  /** Makes its frame agree with its state, and with the desk that is showing. */
  update(): void {
    if (this.closed) return;
    const { frame, state } = this;
    this.rolling?.dispose();
    frame.resize(this.place.width, this.place.height);
    frame.setState(state);
    frame.visible = !state.iconic && this.desk === this.around.desks.current;
    this.locate();
    this.changed.emit();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private locate(): void {
    const { x, y } = this.state.sticky ? this.place : shifted(this.place, this.viewport.shown, -1);
    this.frame.moveTo(x, y);
  }

  /** The old content stays until the new is ready. Sizes that come and go meanwhile are never built. */
  private async fill(): Promise<void> {
    while (!this.closed) {
      const size = this.contentSize;
      if (this.client?.width === size.width && this.client.height === size.height) return;
      const running = await this.around.applets.start(this.birth.applet, size, {
        kind: "window",
        key: String(this.number),
        window: this,
      });
      this.client?.dispose();
      this.client = { ...running, ...size };
      if (this.closed) running.dispose();
      else this.frame.content.add(running.node);
    }
  }
}
