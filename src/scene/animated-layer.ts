import type { Clock } from "../base/clock.ts";
import type { Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import type { AnimationState, Sequence } from "../graphics/codecs/picture.ts";
import { SpriteLayer } from "./layers.ts";
import type { Reel } from "./reel.ts";
import { whileLit } from "./while-lit.ts";

/** After a longer stall it goes on from where it was, rather than counting through the frames that it missed. */
const MAX_CATCH_UP_MILLISECONDS = 1000;

/** Plays a reel. It has a timer only while it is showing on a lit screen, and has another frame to come. */
export class AnimatedLayer extends SpriteLayer {
  /** A state has been played to its end. */
  readonly finished = new Signal<AnimationState>();
  private current: AnimationState = "normal";
  private sequence: Sequence;
  private number = 0;
  private played = 0;
  private ended = false;
  private halted = false;
  private hovered = false;
  private isSeen = false;
  private timer: Releasable | undefined;

  /** `owned` is disposed of with the layer: pass the reel, if no other layer plays it. */
  constructor(
    name: string,
    private film: Reel,
    private readonly clock: Clock,
    private readonly owned?: Releasable,
  ) {
    super(name, film.frame(0).image);
    this.sequence = film.sequences.normal;
    whileLit(this, () => {
      this.setSeen(true);
      return { dispose: (): void => this.setSeen(false) };
    });
  }

  get reel(): Reel {
    return this.film;
  }

  /** The same animation at another size. */
  set reel(value: Reel) {
    this.film = value;
    this.show(this.number);
  }

  get state(): AnimationState {
    return this.current;
  }

  /** Plays a state from its start. For one that has no frames, whatever would follow it goes on. */
  set state(state: AnimationState) {
    const { sequences } = this.film;
    const isPassing = state === "leave" || state === "click";
    this.current = isPassing && !sequences[state] ? this.restingState : state;
    const sequence = sequences[this.current] ?? sequences.normal;
    if (sequence === this.sequence && !sequences[state]) return;
    this.sequence = sequence;
    this.played = 0;
    this.ended = false;
    this.show(sequence.first);
    this.wait();
  }

  /** Counted from 0 through all the states. */
  get frame(): number {
    return this.number;
  }

  /** Shows one frame, and pauses. */
  set frame(number: number) {
    this.show(number);
    this.paused = true;
  }

  get paused(): boolean {
    return this.halted;
  }

  set paused(value: boolean) {
    if (value === this.halted) return;
    this.halted = value;
    const { first, count } = this.sequence;
    if (!value && (this.number < first || this.number >= first + count)) this.show(first);
    this.wait();
  }

  /** Plays `over` or `leave`, unless it is paused. A click that will end is played out first. */
  setHovered(hovered: boolean): void {
    if (hovered === this.hovered) return;
    this.hovered = hovered;
    const isClicking = this.current === "click" && Number.isFinite(this.sequence.plays);
    if (!this.halted && !isClicking) this.state = hovered ? "over" : "leave";
  }

  /** Plays `click`, unless it is paused. */
  click(): void {
    if (!this.halted) this.state = "click";
  }

  override dispose(): void {
    super.dispose();
    this.owned?.dispose();
  }

  private get restingState(): AnimationState {
    return this.hovered ? "over" : "normal";
  }

  private get isPassing(): boolean {
    return this.current === "leave" || this.current === "click";
  }

  private setSeen(isSeen: boolean): void {
    this.isSeen = isSeen;
    this.wait();
  }

  private show(number: number): void {
    this.sprite = this.film.frame(number).image;
    this.number = number;
  }

  /** `since` is when the frame that is showing was due. */
  private wait(since: number = this.clock.now()): void {
    this.timer?.dispose();
    this.timer = undefined;
    if (!this.isSeen || this.halted || this.ended || (this.sequence.count === 1 && !this.isPassing)) return;
    const due = since + this.film.frame(this.number).milliseconds;
    this.timer = this.clock.after(due - this.clock.now(), () => this.step(due));
  }

  private step(due: number): void {
    const { first, count, plays } = this.sequence;
    const isLast = this.number === first + count - 1;
    if (!isLast || ++this.played < plays) {
      this.show(isLast ? first : this.number + 1);
      this.wait(this.clock.now() - due > MAX_CATCH_UP_MILLISECONDS ? undefined : due);
      return;
    }
    const state = this.current;
    this.ended = true;
    if (this.isPassing) this.state = this.restingState;
    this.finished.emit(state);
  }
}
