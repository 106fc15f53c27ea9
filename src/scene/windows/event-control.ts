import { centreOf, clamp, type Point, type Size } from "../../base/geometry.ts";
import type { Gesture } from "../../base/input-events.ts";
import type { Control, Drag } from "../control.ts";
import type { SceneNode } from "../node.ts";
import type { Emit } from "./events.ts";

/** What a layer, or a bare window, does about input besides telling of it. */
export interface Conduct {
  readonly node: SceneNode;
  readonly emit: Emit;
  /** From screen pixels to the window's design pixels. */
  locate(point: Point): Point;
  focusPoint(): Point | undefined;
  hint?(): string;
  cornerRadius?(): number;
  /** Asked as a contact begins. */
  drag?(): Drag | undefined;
  nudge?(direction: Point): boolean;
  setPressed?(pressed: boolean): void;
  setHovered?(hovered: boolean): void;
  /** Returns false if the click is to go unheard. */
  activate?(): boolean;
}

/** Turns what the shell tells a control into a window's events. */
export class EventControl implements Control {
  drag: Drag | undefined;
  /** Where the last contact lifted, and how many taps it made. The keyboard leaves none. */
  private lifted: (Point & { readonly count: number }) | undefined;
  private count = 1;

  constructor(private readonly conduct: Conduct) {}

  get cornerRadius(): number {
    return this.conduct.cornerRadius?.() ?? 0;
  }

  get hint(): string | undefined {
    return this.conduct.hint?.();
  }

  focusPoint(): Point | undefined {
    return this.conduct.focusPoint();
  }

  nudge(direction: Point): boolean {
    return this.conduct.nudge?.(direction) ?? false;
  }

  setPressed(pressed: boolean): void {
    if (pressed) this.lifted = undefined;
    this.conduct.setPressed?.(pressed);
  }

  setHovered(hovered: boolean): void {
    this.conduct.setHovered?.(hovered);
    this.conduct.emit(hovered ? "enter" : "leave", {});
  }

  hoverAt(point: Point): void {
    this.conduct.emit("pointerMove", { ...this.conduct.locate(point), pressed: false });
  }

  follow(gesture: Gesture): void {
    const { emit } = this.conduct;
    const point = this.conduct.locate(gesture);
    switch (gesture.type) {
      case "press":
        this.count = 1;
        this.drag = this.conduct.drag?.();
        emit("press", point);
        break;
      case "drag":
        emit("pointerMove", { ...point, pressed: true });
        break;
      case "long-press":
        emit("longPress", point);
        break;
      case "tap":
        this.count = gesture.count;
        break;
      case "release":
        this.lifted = { ...point, count: this.count };
        emit("release", { ...point, cancelled: gesture.cancelled });
        break;
    }
  }

  activate(): void {
    const { conduct } = this;
    const click = this.lifted ?? { ...conduct.locate(centreOf(conduct.node.screenBounds)), count: 1 };
    if (conduct.node.showing && (conduct.activate?.() ?? true)) conduct.emit("click", click);
  }
}

/** A drag that keeps the corner of `node` at its distance from the finger. Corners are in its parent's pixels. */
export function dragOf(node: SceneNode, moveTo: (corner: Point) => void): Drag {
  let grip: Point = { x: 0, y: 0 };
  return {
    begin({ x, y }): void {
      grip = { x: x - node.x, y: y - node.y };
    },
    move({ x, y }): void {
      if (node.showing) moveTo({ x: x - grip.x, y: y - grip.y });
    },
    end(): void {},
  };
}

/** The nearest corner at which a thing lies within its room; or covers it, if it is the larger. */
export function keptWithin(room: Size, thing: Size, { x, y }: Point): Point {
  const kept = (value: number, spare: number): number => clamp(value, Math.min(0, spare), Math.max(0, spare));
  return { x: kept(x, room.width - thing.width), y: kept(y, room.height - thing.height) };
}
