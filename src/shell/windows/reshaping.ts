import { centreOf, clamp, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import { type ContactEvent, HOVER_ID, type InputEvent, type KeyEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Occasion } from "../../commands/command.ts";
import { Readout } from "../frame/readout.ts";
import { RubberBand } from "../frame/rubber-band.ts";
import { arrowOf, GRAB_MILLISECONDS, type Grab, isEnter } from "./grab.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { clearOf, shifted, within } from "./room.ts";
import { correctionOf, type Pull, pullAlong, scaledResistance } from "./snapping.ts";
import type { Workbench } from "./workbench.ts";

/** In design pixels: a press of an arrow, alone and with Shift or Control. */
const KEY_STEPS = { plain: 10, shift: 100, control: 1 } as const;
/** What DontMoveOff leaves on the desk. */
const KEPT_ON_DESK = 16;

/** The edges that a resize from this point moves: those of the handle, or else the nearest corner's. */
function edgeAt({ frame }: ManagedWindow, point: Point | undefined): Point {
  const part = point && frame.partAt(point);
  if (part && "edge" in part) return part.edge;
  const middle = centreOf(frame.screenBounds);
  return point && part ? { x: point.x < middle.x ? -1 : 1, y: point.y < middle.y ? -1 : 1 } : { x: 1, y: 1 };
}

/** Moves or resizes a window or its icon, by a finger, the mouse or the arrows. */
export class Reshaping implements Grab {
  private readonly owner = new Owner();
  /** On the desk; or, for an icon, on the screen. */
  private readonly start: Rect;
  private current: Rect;
  /** Undefined for a move. */
  private readonly edge: Point | undefined;
  private contact: number | undefined;
  /** Where the pointer took hold, on the desk, and where it now is on the screen. */
  private anchor: Point | undefined;
  private pointer: Point | undefined;
  private keyed: Point = { x: 0, y: 0 };
  private readonly band: RubberBand | undefined;
  private readonly readout: Readout;
  private readonly hadFocus: boolean;
  private timeout: Releasable | undefined;

  constructor(
    private readonly window: ManagedWindow,
    kind: "move" | "resize",
    { contact, point }: Occasion,
    private readonly bench: Workbench,
  ) {
    const { scene, workshop, theme } = bench.around;
    const { screen, artwork } = workshop;
    const look = bench.around.look();
    this.start = bench.icons.tileOf(window)?.screenBounds ?? window.footprint;
    this.current = this.start;
    this.contact = contact;
    this.hadFocus = bench.windows.focused === window;
    this.edge = kind === "resize" ? edgeAt(window, contact === undefined ? undefined : point) : undefined;
    if (contact !== undefined && point) this.anchor = this.onDesk(point);

    const limit = (kind === "move" ? theme.feel.opaqueMove : theme.feel.opaqueResize) ?? 100;
    const share = (100 * this.start.width * this.start.height) / (screen.width * screen.height);
    const isOpaque = window.iconic || limit === 100 || share <= limit;
    this.band = isOpaque
      ? undefined
      : scene.open(this.owner.own(new RubberBand(look, screen, artwork.scale)), "notice");
    this.readout = scene.open(this.owner.own(new Readout(look, workshop)), "notice");
    this.readout.ghost = true;
    // A finger that drags a whole window sees where it is going, and the figures would only be in the way.
    this.readout.visible = !isOpaque || kind === "resize" || contact === undefined;
    this.owner.own(bench.windows.closed.listen((closed) => closed === window && this.owner.dispose()));
    this.owner.own(bench.windows.viewport.moved.listen(() => this.follow()));
    this.owner.onDispose(() => this.timeout?.dispose());
    this.follow();
  }

  get over(): boolean {
    return this.owner.disposed;
  }

  input(event: InputEvent): void {
    if (event.type === "key") this.key(event);
    else this.touch(event);
  }

  dispose(): void {
    if (this.over) return;
    this.owner.dispose();
    this.put(this.start);
  }

  private key(event: KeyEvent): void {
    if (!event.down) return;
    const arrow = arrowOf(event);
    if (event.key === "KEY_ESC") this.dispose();
    else if (isEnter(event)) this.finish();
    if (!arrow) return;
    const held = event.modifiers?.find((name) => name === "shift" || name === "control") ?? "plain";
    const step = Math.max(1, this.bench.around.workshop.artwork.pixels(KEY_STEPS[held]));
    this.keyed = { x: this.keyed.x + arrow.x * step, y: this.keyed.y + arrow.y * step };
    this.follow();
  }

  /** With no button held, the window follows the mouse until a click; or it waits for a finger to drag it. */
  private touch(event: ContactEvent): void {
    if (this.contact === undefined && event.type === "down") this.contact = event.id;
    if (event.id !== (this.contact ?? HOVER_ID)) return;
    if (event.cancelled) {
      this.dispose();
      return;
    }
    this.anchor ??= this.onDesk(event);
    this.pointer = event;
    this.follow();
    if (event.type === "up") this.finish();
  }

  private onDesk({ x, y }: Point): Point {
    const origin = this.window.iconic ? { x: 0, y: 0 } : this.bench.windows.viewport;
    return { x: x + origin.x, y: y + origin.y };
  }

  private follow(): void {
    const { workshop } = this.bench.around;
    const { anchor, keyed, edge } = this;
    const now = this.pointer && this.onDesk(this.pointer);
    const by = anchor && now ? { x: keyed.x + now.x - anchor.x, y: keyed.y + now.y - anchor.y } : keyed;
    this.current = edge ? this.resized(by, edge) : this.moved(by);
    if (this.band) this.band.show(shifted(this.current, this.bench.windows.viewport, -1));
    else this.put(this.current);
    const { x, y, width, height } = this.current;
    const frame = this.window.outerSize({ width: 0, height: 0 });
    const design = (length: number): number => Math.round(length / workshop.artwork.scale);
    this.readout.text = edge
      ? `${design(width - frame.width)} × ${design(height - frame.height)}`
      : `${design(x)}, ${design(y)}`;
    this.timeout?.dispose();
    this.timeout = workshop.clock.after(GRAB_MILLISECONDS, () => this.dispose());
  }

  /** Keys go exactly where they are told, or a magnet would hold the window for several presses. */
  private pull(axis: "x" | "y"): Pull {
    const { windows, arranger, around } = this.bench;
    const { feel } = around.theme;
    const { scale } = around.workshop.artwork;
    const reach = this.pointer && !this.bench.isFree() ? scale : 0;
    const others = [
      ...windows.footprints(this.window.desk, (other) => other !== this.window),
      ...arranger.reserved(this.window).map((rect) => shifted(rect, windows.viewport)),
    ];
    return pullAlong(axis, windows.screenful(), others, {
      screen: feel.screenAttraction * reach,
      windows: feel.windowAttraction * reach,
      resistance: scaledResistance(feel.edgeResistance, this.pointer ? scale : 0),
    });
  }

  private moved(by: Point): Rect {
    const { windows, around } = this.bench;
    const rect = shifted(this.start, by);
    if (this.window.iconic) return within(rect, rectOf(around.workshop.screen));
    const x = rect.x + correctionOf([rect.x, rect.x + rect.width], this.pull("x"));
    const y = rect.y + correctionOf([rect.y, rect.y + rect.height], this.pull("y"));
    const { keepsOnDesk, bindings } = around.theme.feel;
    if (bindings && !keepsOnDesk) return { ...rect, x, y };
    const kept = around.workshop.artwork.pixels(KEPT_ON_DESK);
    const area = this.window.sticky ? windows.screenful() : rectOf(windows.viewport.extent);
    // The usual bindings have no way to fetch a window whose title bar is out of reach.
    const top = bindings ? area.y + kept - rect.height : area.y;
    return {
      ...rect,
      x: clamp(x, area.x + kept - rect.width, area.x + area.width - kept),
      y: clamp(y, top, area.y + area.height - kept),
    };
  }

  private resized(by: Point, edge: Point): Rect {
    const least = this.window.minimumSize;
    const along = (axis: "x" | "y", length: number, minimum: number): [start: number, length: number] => {
      const [near, far] = [this.start[axis], this.start[axis] + length];
      if (edge[axis] === 0) return [near, length];
      const dragged = (edge[axis] < 0 ? near : far) + by[axis];
      const to = dragged + correctionOf([dragged], this.pull(axis));
      const size = Math.max(minimum, edge[axis] < 0 ? far - to : to - near);
      return [edge[axis] < 0 ? far - size : near, size];
    };
    const [x, width] = along("x", this.start.width, least.width);
    const [y, height] = along("y", this.start.height, least.height);
    return { x, y, width, height };
  }

  private put(rect: Rect): void {
    const { window } = this;
    if (window.iconic) this.bench.icons.moveTo(window, rect);
    else if (this.edge) void window.setBounds(rect);
    else window.moveTo(rect);
  }

  private finish(): void {
    const { window } = this;
    this.owner.dispose();
    const { arranger, windows, around } = this.bench;
    this.put(
      window.iconic
        ? clearOf(this.current, rectOf(around.scene), arranger.reserved(undefined))
        : this.current,
    );
    if (this.edge) window.beforeMaximizing = undefined;
    else if (!window.iconic) arranger.keepClear(window);
    // An edge that scrolled the desk took it out of view for a moment.
    if (this.hadFocus) windows.setFocus(window);
  }
}
