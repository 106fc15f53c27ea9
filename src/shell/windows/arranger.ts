import { centreOf, clamp, type Point, type Rect } from "../../base/geometry.ts";
import { optionsFor } from "../../theme/window-rule.ts";
import { placeByGeometry } from "../../theme/x-geometry.ts";
import type { Docks } from "../dock/docks.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { placeWindow } from "./placement.ts";
import { clearOf, largestRoom, shifted, within } from "./room.ts";
import type { Windows } from "./windows.ts";

/** Sets windows where they belong among the others, and clear of what avoids cover. */
export class Arranger {
  constructor(
    private readonly windows: Windows,
    private readonly docks: () => Docks,
    private readonly around: Surroundings,
  ) {}

  /** What a window must keep clear of on the screenful at `origin`, in the pixels of that screenful. */
  reserved(window: ManagedWindow | undefined, origin: Point = this.windows.viewport): Rect[] {
    const { theme, desks } = this.around;
    const { viewport } = this.windows;
    const docks = this.docks().covered.filter(
      ({ name }) => optionsFor([name, "ASModule"], theme.rules).avoidsCover !== false,
    );
    const avoids = (other: ManagedWindow): boolean => other !== window && other.options.avoidsCover === true;
    const desk = window?.desk ?? desks.current;
    const stuck = this.windows.footprints(desk, (other) => avoids(other) && other.sticky);
    const lying = this.windows.footprints(desk, (other) => avoids(other) && !other.sticky);
    return [
      ...docks,
      ...stuck.map((rect) => shifted(rect, viewport, -1)),
      ...lying.map((rect) => shifted(rect, origin, -1)),
    ];
  }

  /** Gives a new window its first bounds. Returns whether the feel leaves the last word to the visitor. */
  place(window: ManagedWindow, icons: readonly Rect[]): boolean {
    const { theme, workshop } = this.around;
    const { screen, artwork } = workshop;
    const { options, number, desk, layer } = window;
    const { viewport } = this.windows;
    const start = (stated: number | undefined, current: number, last: number): number =>
      stated === undefined || window.sticky ? current : clamp(artwork.pixels(stated), 0, last);
    const origin = {
      x: start(options.viewportX, viewport.x, viewport.extent.width - screen.width),
      y: start(options.viewportY, viewport.y, viewport.extent.height - screen.height),
    };
    const reserved = this.reserved(window, origin);
    const own =
      (options.honoursOwnPosition ?? !theme.feel.ignoresOwnPositions)
        ? window.birth.applet.position
        : undefined;
    const geometry = options.geometry?.x ? options.geometry : own;
    const whole = this.windows.screenful({ x: 0, y: 0 });
    const room = geometry?.x ? whole : largestRoom(whole, reserved);
    const size = {
      width: Math.min(window.bounds.width, room.width),
      height: Math.min(window.bounds.height, room.height),
    };
    if (geometry?.x) {
      void window.setBounds(shifted(placeByGeometry(geometry, size, screen, artwork.scale), origin));
      return false;
    }
    const others = this.windows
      .footprints(desk, (other) => other !== window)
      .map((rect) => shifted(rect, origin, -1));
    const site = { screen, scale: artwork.scale, origin, windows: others, icons, reserved };
    const { x, y, byHand } = placeWindow(
      { ...size, number, desk, layer, box: options.box },
      theme.feel,
      site,
    );
    void window.setBounds(shifted({ ...size, x, y }, origin));
    return byHand;
  }

  /** For a screen of another shape: it is anchored, maximized or fitted afresh. */
  async refit(window: ManagedWindow): Promise<void> {
    if (window.beforeFullscreen) return;
    const origin = this.originOf(window);
    const room = shifted(
      largestRoom(this.windows.screenful({ x: 0, y: 0 }), this.reserved(window, origin)),
      origin,
    );
    const { beforeMaximizing, options, birth } = window;
    const { x, y, width, height } = beforeMaximizing ? shifted(beforeMaximizing, origin) : window.bounds;
    const fitted = { x, y, width: Math.min(width, room.width), height: Math.min(height, room.height) };
    window.beforeMaximizing = undefined;
    if (options.geometry?.x || birth.applet.position?.x) {
      void window.setBounds({ ...fitted, ...window.firstSize });
      this.place(window, []);
    } else {
      void window.setBounds(within(fitted, room));
    }
    if (beforeMaximizing) await this.toggleMaximized(window, 100, 100);
  }

  /** After it has been dropped. A window that itself avoids cover stays where it is put. */
  keepClear(window: ManagedWindow): void {
    if (window.options.avoidsCover) return;
    const { viewport } = this.windows;
    const obstacles = this.reserved(window).map((rect) => shifted(rect, viewport));
    window.moveTo(clearOf(window.footprint, this.windows.screenful(), obstacles));
  }

  /** Or puts it back. The sides are percentages of the screen, where 0 leaves one as it is. */
  async toggleMaximized(window: ManagedWindow, across: number, down: number): Promise<void> {
    if (window.beforeFullscreen) return;
    const [origin, before] = [this.originOf(window), window.beforeMaximizing];
    window.beforeMaximizing = before ? undefined : shifted(window.bounds, origin, -1);
    window.setShaded(false);
    if (before) {
      await window.setBounds(shifted(before, origin));
      return;
    }
    const screen = this.windows.screenful({ x: 0, y: 0 });
    const room = shifted(largestRoom(screen, this.reserved(window, origin)), origin);
    const side = (percent: number, now: number, whole: number, free: number): number =>
      percent === 0 ? now : Math.min(Math.round((whole * percent) / 100), percent > 100 ? Infinity : free);
    const width = side(across, window.bounds.width, screen.width, room.width);
    const height = side(down, window.bounds.height, screen.height, room.height);
    await window.setBounds(within({ ...window.bounds, width, height }, room));
  }

  async toggleFullscreen(window: ManagedWindow): Promise<void> {
    const [origin, before] = [this.originOf(window), window.beforeFullscreen];
    window.setShaded(false);
    window.beforeFullscreen = before ? undefined : shifted(window.bounds, origin, -1);
    this.windows.raise(window);
    await window.redecorate();
    const { beforeFullscreen } = window;
    const target = beforeFullscreen ? this.windows.screenful(origin) : before && shifted(before, origin);
    if (target) await window.setBounds(target);
  }

  /** Of the screenful that a window is on: the one in view, if its middle is there. */
  private originOf(window: ManagedWindow): Point {
    const { viewport } = this.windows;
    const { width, height } = this.around.workshop.screen;
    const { x, y } = centreOf(window.bounds);
    const along = (middle: number, current: number, side: number, extent: number): number =>
      window.sticky || (middle >= current && middle < current + side)
        ? current
        : clamp(side * Math.floor(middle / side), 0, extent - side);
    return {
      x: along(x, viewport.x, width, viewport.extent.width),
      y: along(y, viewport.y, height, viewport.extent.height),
    };
  }
}
