import { EASINGS } from "../base/easing.ts";
import { clamp } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import type { Signal } from "../base/signal.ts";
import { evaluate, isTrue } from "../commands/formula.ts";
import { FRAME_MILLISECONDS } from "../scene/animations.ts";
import type { SceneNode } from "../scene/node.ts";
import { whileLit } from "../scene/while-lit.ts";
import type { Cue, Sequence, Step, Timeline } from "../theme/timeline.ts";
import { watchFormulas } from "./binding.ts";
import { glide, shareOf } from "./eased.ts";
import type { Workshop } from "./workshop.ts";

export interface Projector {
  /** False where frames cannot be mixed, as pictures cannot. */
  readonly mixes: boolean;
  /** `share` of the way from one frame to another. */
  show(from: number, to: number, share: number): void;
}

/** A step of a sequence under way. */
interface Moment {
  readonly step: Step;
  readonly nextFrame: number;
  readonly elapsed: number;
}

function durationOf(steps: readonly Step[]): number {
  return steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
}

/** Where a sequence is, this long after its start. */
function momentOf({ steps, loop }: Sequence, time: number): Moment | undefined {
  const [whole, lead] = [durationOf(steps), durationOf(steps.slice(0, loop))];
  let elapsed = loop !== undefined && time >= whole ? lead + ((time - lead) % (whole - lead)) : time;
  for (const [index, step] of steps.entries()) {
    const next = steps[index + 1] ?? (loop === undefined ? undefined : steps[loop]);
    if (!next) break;
    if (elapsed < step.milliseconds) return { step, nextFrame: next.frame, elapsed };
    elapsed -= step.milliseconds;
  }
  return undefined;
}

/** Plays one sequence at a time. It asks for frames only while something is changing. */
class SequencePlayer implements Releasable {
  private playing: Sequence | undefined;
  private wait: Releasable | undefined;

  constructor(
    private readonly projector: Projector,
    private readonly workshop: Workshop,
  ) {}

  get current(): Sequence | undefined {
    return this.playing;
  }

  /** With none, it goes back to the first frame. */
  play(sequence: Sequence | undefined): void {
    this.dispose();
    this.playing = sequence;
    if (!sequence) this.projector.show(0, 0, 0);
    else if (sequence.loop === undefined) this.playOnce(sequence);
    else this.playLoop(sequence, this.workshop.clock.now());
  }

  dispose(): void {
    this.wait?.dispose();
    this.wait = undefined;
  }

  /** As an animation with an end, so that a still picture of the theme shows that end. */
  private playOnce(sequence: Sequence): void {
    const milliseconds = durationOf(sequence.steps.slice(0, -1));
    this.showAt(sequence, 0);
    if (milliseconds === 0) return;
    const step = (progress: number): void =>
      void this.showAt(sequence, progress === 1 ? Infinity : progress * milliseconds);
    this.wait = this.workshop.animations.start({ milliseconds, step });
  }

  private playLoop(sequence: Sequence, start: number): void {
    const { clock, animations } = this.workshop;
    let isTicking = false;
    const tick = (now: number): void => {
      const moment = this.showAt(sequence, now - start);
      const isMoving =
        !moment ||
        (this.projector.mixes && moment.step.easing !== "step" && moment.step.frame !== moment.nextFrame);
      if (isMoving && isTicking) return;
      this.dispose();
      isTicking = isMoving;
      const rest = Math.max(
        FRAME_MILLISECONDS / 2,
        (moment?.step.milliseconds ?? 0) - (moment?.elapsed ?? 0),
      );
      this.wait = isMoving ? animations.everyFrame(tick) : clock.after(rest, () => tick(clock.now()));
    };
    tick(start);
  }

  private showAt(sequence: Sequence, time: number): Moment | undefined {
    const moment = momentOf(sequence, time);
    const last = sequence.steps.at(-1)?.frame ?? 0;
    if (!moment) {
      this.projector.show(last, last, 0);
      return undefined;
    }
    const { step, nextFrame, elapsed } = moment;
    this.projector.show(
      step.frame,
      nextFrame,
      this.projector.mixes ? EASINGS[step.easing](elapsed / step.milliseconds) : 0,
    );
    return moment;
  }
}

function playSequences(
  sequences: readonly Sequence[],
  cues: Signal<Cue> | undefined,
  projector: Projector,
  workshop: Workshop,
): Releasable {
  const owner = new Owner();
  const player = owner.own(new SequencePlayer(projector, workshop));
  const holding = new Set<Sequence>();
  const resting = (): Sequence | undefined =>
    [...holding].at(-1) ?? sequences.find(({ cue }) => cue === "spawn");
  const conditional = sequences.filter(({ when }) => when !== undefined);
  /** Returns whether one has come to hold, or the one that is playing holds no longer. */
  const check = (): boolean => {
    let matters = false;
    for (const sequence of conditional) {
      const holds = isTrue(evaluate(sequence.when ?? 0, workshop.variables));
      if (holds === holding.has(sequence)) continue;
      if (holds) holding.add(sequence);
      else holding.delete(sequence);
      matters ||= holds || player.current === sequence;
    }
    return matters;
  };
  check();
  player.play(resting());
  const conditions = conditional.map(({ when }) => when ?? 0);
  owner.own(watchFormulas(conditions, workshop.variables, () => check() && player.play(resting())));
  const listening = cues?.listen((cue) => {
    const sequence = sequences.find((candidate) => candidate.cue === cue);
    if (sequence) player.play(sequence);
  });
  if (listening) owner.own(listening);
  return owner;
}

/** Moves through a timeline's frames for as long as `node` is in view on a lit screen. */
export function playTimeline(
  node: SceneNode,
  timeline: Timeline,
  cues: Signal<Cue> | undefined,
  projector: Projector,
  workshop: Workshop,
): void {
  const { indicator, sequences, frameCount } = timeline;
  if (!indicator) {
    projector.show(0, 0, 0);
    if (sequences.length > 0) whileLit(node, () => playSequences(sequences, cues, projector, workshop));
    return;
  }
  glide(node, shareOf(indicator, workshop.variables), indicator.ease, workshop, (share) => {
    const place = share * (frameCount - 1);
    const from = clamp(
      projector.mixes ? Math.min(Math.floor(place), frameCount - 2) : Math.round(place),
      0,
      frameCount - 1,
    );
    projector.show(from, Math.min(from + 1, frameCount - 1), projector.mixes ? place - from : 0);
  });
}
