import { clamp, type Point, type Size } from "../../base/geometry.ts";
import type { Releasable } from "../../base/owner.ts";
import type { Control, Drag } from "../../scene/control.ts";
import type { Workshop } from "../workshop.ts";
import type { Attitude } from "./cast.ts";

/** For a drag across the view's shorter side, so that the near surface keeps up with the finger. */
const DEGREES_ACROSS = 180;
/** A model is never left on its head for the next visitor. */
const MAX_PITCH = 75;
const KEY_DEGREES = 15;
/** In this time a free spin loses two thirds of its speed. */
const COAST_MILLISECONDS = 400;
/** A finger's speed is its mean over about this long. One that has rested for as long throws nothing. */
const FLICK_MILLISECONDS = 80;
/** In degrees a millisecond: two turns a second. */
const MAX_SPEED = 0.72;
const MIN_SPEED = 0.002;

/** Lets a finger or the arrow keys turn a 3D view, which then coasts to rest. */
export class Turntable implements Attitude, Control, Drag {
  yaw = 0;
  pitch = 0;
  readonly cornerRadius = 0;
  readonly drag: Drag = this;

  private finger: Point = { x: 0, y: 0 };
  /** When the finger or the coasting last moved it. */
  private time = 0;
  private yawSpeed = 0;
  private pitchSpeed = 0;
  private coasting: Releasable | undefined;

  constructor(
    private readonly view: Size,
    private readonly workshop: Pick<Workshop, "animations" | "clock">,
    private readonly changed: () => void,
  ) {}

  setPressed(): void {}

  activate(): void {}

  begin({ x, y }: Point): void {
    this.stop();
    this.finger = { x, y };
    this.time = this.workshop.clock.now();
  }

  move({ x, y }: Point): void {
    const degrees = DEGREES_ACROSS / Math.min(this.view.width, this.view.height);
    const yaw = (this.finger.x - x) * degrees;
    const pitch = (this.finger.y - y) * degrees;
    const now = this.workshop.clock.now();
    const kept = Math.exp((this.time - now) / FLICK_MILLISECONDS);
    this.yawSpeed = clamp(this.yawSpeed * kept + yaw / FLICK_MILLISECONDS, -MAX_SPEED, MAX_SPEED);
    this.pitchSpeed = clamp(this.pitchSpeed * kept + pitch / FLICK_MILLISECONDS, -MAX_SPEED, MAX_SPEED);
    this.finger = { x, y };
    this.time = now;
    this.turn(yaw, pitch);
  }

  end(cancelled: boolean): void {
    if (cancelled || this.workshop.clock.now() - this.time > FLICK_MILLISECONDS) this.stop();
    else this.coast();
  }

  /** Up and down give way to the focus once the model tilts no further, so that the arrows can always leave. */
  nudge({ x, y }: Point): boolean {
    if (y !== 0 && this.pitch === -y * MAX_PITCH) return false;
    this.yawSpeed = clamp(this.yawSpeed - (x * KEY_DEGREES) / COAST_MILLISECONDS, -MAX_SPEED, MAX_SPEED);
    this.pitchSpeed = clamp(this.pitchSpeed - (y * KEY_DEGREES) / COAST_MILLISECONDS, -MAX_SPEED, MAX_SPEED);
    this.coast();
    return true;
  }

  /** As it was before anyone touched it. */
  reset(): void {
    this.stop();
    this.turn(-this.yaw, -this.pitch);
  }

  private turn(yaw: number, pitch: number): void {
    if (yaw === 0 && pitch === 0) return;
    this.yaw = (this.yaw + yaw) % 360;
    this.pitch = clamp(this.pitch + pitch, -MAX_PITCH, MAX_PITCH);
    this.changed();
  }

  /** It is an animation with an end, so a still picture shows where the model comes to rest. */
  private coast(): void {
    const { yawSpeed, pitchSpeed } = this;
    const lifetimes = Math.log(Math.hypot(yawSpeed, pitchSpeed) / MIN_SPEED);
    this.stop();
    if (!(lifetimes > 0)) return;
    let left = 1;
    this.coasting = this.workshop.animations.start({
      milliseconds: lifetimes * COAST_MILLISECONDS,
      step: (progress: number): void => {
        const now = progress === 1 ? 0 : Math.exp(-progress * lifetimes);
        const spent = (left - now) * COAST_MILLISECONDS;
        left = now;
        this.yawSpeed = yawSpeed * left;
        this.pitchSpeed = pitchSpeed * left;
        this.turn(yawSpeed * spent, pitchSpeed * spent);
      },
    });
    this.yawSpeed = yawSpeed;
    this.pitchSpeed = pitchSpeed;
  }

  private stop(): void {
    this.coasting?.dispose();
    this.coasting = undefined;
    this.yawSpeed = 0;
    this.pitchSpeed = 0;
  }
}
