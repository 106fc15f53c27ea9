import type { Place } from "../base/diagnostics.ts";
import { EASINGS } from "../base/easing.ts";
import { rectOf, type Size } from "../base/geometry.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { causeOf } from "../base/refusal.ts";
import type { Control } from "../scene/control.ts";
import { SceneNode } from "../scene/node.ts";
import { whileLit } from "../scene/while-lit.ts";
import type { Skin } from "../theme/skin.ts";
import type { Slideshow } from "../theme/slideshow.ts";
import type { Effects } from "./effects.ts";
import { emptySlide, loadSlide } from "./slide-layer.ts";
import type { Workshop } from "./workshop.ts";

/** A file that failed gets another try after an hour: memory may have been short only then. */
const RETRY_MILLISECONDS = 3_600_000;
/** A finger wants its answer sooner than a slide that comes by itself. */
const SWIPE_MILLISECONDS = 300;

/** 1 is onwards, and -1 back. */
type Step = 1 | -1;

interface Loaded {
  readonly index: number;
  readonly layer: SceneNode;
}

/** The search for the first slide that can be read, from one of them on. */
interface Search {
  readonly from: number;
  readonly step: Step;
  found?: Loaded;
  /** Once its time has come: whether a finger asked for it. */
  due?: { readonly isSwipe: boolean };
}

/** Holds the slide that is showing and the next one. A third is there only while a transition lasts. */
class SlideshowLayer extends SceneNode {
  private current: Loaded | undefined;
  private search: Search | undefined;
  /** One picture is loaded at a time, however fast the pages are turned. */
  private loading: Promise<void> = Promise.resolve();
  private timer: Releasable | undefined;
  /** Disposing of it ends it at once. */
  private transition: Releasable | undefined;
  /** When each slide that could not be read was last tried. */
  private readonly failures = new Map<number, number>();

  constructor(
    size: Size,
    private readonly show: Slideshow,
    private readonly at: Place,
    private readonly assign: Effects["assign"],
    private readonly workshop: Workshop,
  ) {
    super("layer", "slides", rectOf(size));
  }

  /** With the first slide, so that its page is never seen without one. */
  async open(): Promise<void> {
    const first = this.seek(0, 1);
    await this.loading;
    [this.current, this.search] = [first.found, undefined];
    this.add(this.current?.layer ?? emptySlide(this, this.show, this.workshop.artwork)).visible = true;
    whileLit(this, () => this.play());
  }

  /** Turns that come faster than pictures load add up. */
  turn(step: Step, isSwipe: boolean): void {
    const { search, current } = this;
    if (!current || !this.showing) return;
    const from = search?.due ? (search.found?.index ?? search.from) : current.index;
    this.goTo(from + step, step, isSwipe);
  }

  override dispose(): void {
    super.dispose();
    this.abandonSearch();
  }

  private play(): Releasable {
    const { position, count, slides } = this.show;
    const playing = new Owner();
    playing.onDispose(() => {
      this.timer?.dispose();
      this.transition?.dispose();
      this.abandonSearch();
    });
    if (count !== undefined) this.assign(count, slides.length);
    this.dwell();
    if (position !== undefined)
      playing.own(this.workshop.variables.watch(position, () => this.obey(position)));
    return playing;
  }

  /** Goes to the slide whose number has been put in the variable. Past either end, it goes round. */
  private obey(position: string): void {
    const index = Number(this.workshop.variables.get(position)) - 1;
    if (!this.current || !Number.isSafeInteger(index)) return;
    if (index !== this.current.index) this.goTo(index, index < this.current.index ? -1 : 1, false);
    else if (this.search?.due) this.dwell();
  }

  /** Starts the current slide's time, and has the next one loaded meanwhile. */
  private dwell(): void {
    const { show, current } = this;
    this.timer?.dispose();
    this.abandonSearch();
    if (current && show.slides.length > 1) {
      this.timer = this.workshop.clock.after(this.timeOf(current), () => this.turn(1, false));
      this.seek(current.index + 1, 1);
    }
    if (show.position !== undefined) this.assign(show.position, (current?.index ?? -1) + 1);
  }

  private timeOf({ index }: Loaded): number {
    return this.show.slides[index]?.milliseconds ?? 0;
  }

  private wrapped(index: number): number {
    const { length } = this.show.slides;
    return ((index % length) + length) % length;
  }

  private goTo(index: number, step: Step, isSwipe: boolean): void {
    const isUnderWay = this.search?.from === this.wrapped(index) && this.search.step === step;
    const search = isUnderWay && this.search ? this.search : this.seek(index, step);
    this.timer?.dispose();
    search.due = { isSwipe };
    if (search.found) this.arrive(search, search.found);
  }

  private abandonSearch(): void {
    this.search?.found?.layer.dispose();
    this.search = undefined;
  }

  private seek(from: number, step: Step): Search {
    this.abandonSearch();
    const search: Search = { from: this.wrapped(from), step };
    this.search = search;
    this.loading = this.loading.then(() => this.pursue(search));
    return search;
  }

  private async pursue(search: Search): Promise<void> {
    const isWanted = (): boolean => this.search === search && !this.workshop.owner.disposed;
    for (let tried = 0; tried < this.show.slides.length && isWanted(); tried++) {
      const index = this.wrapped(search.from + tried * search.step);
      if (index === this.current?.index) break;
      const layer = await this.load(index);
      if (!layer) continue;
      if (!isWanted()) return layer.dispose();
      layer.visible = false;
      search.found = { index, layer: this.add(layer) };
      if (search.due) this.arrive(search, search.found);
      return;
    }
    if (!isWanted() || !this.current) return;
    // No other slide can be read, so this one stays.
    this.search = undefined;
    this.timer?.dispose();
    if (this.failures.size > 0)
      this.timer = this.workshop.clock.after(RETRY_MILLISECONDS, () => this.dwell());
    else if (search.due) this.dwell();
    if (this.show.position !== undefined) this.assign(this.show.position, this.current.index + 1);
  }

  /** Undefined for a file that cannot be read, which is warned of the first time. */
  private async load(index: number): Promise<SceneNode | undefined> {
    const { artwork, clock, owner, warn } = this.workshop;
    const [file, failed] = [this.show.slides[index]?.file, this.failures.get(index)];
    if (file === undefined || (failed !== undefined && clock.now() - failed < RETRY_MILLISECONDS))
      return undefined;
    try {
      return await loadSlide(file, this, this.show, artwork);
    } catch (error) {
      // Even a want of memory costs only this slide.
      if (failed === undefined && !owner.disposed) warn(this.at, `${file}: ${causeOf(error)}`);
      this.failures.set(index, clock.now());
      return undefined;
    }
  }

  private arrive({ step, due }: Search, next: Loaded): void {
    this.transition?.dispose();
    const old = this.current?.layer;
    [this.current, this.search] = [next, undefined];
    next.layer.visible = true;
    const { transition, transitionMilliseconds } = this.show;
    if (!old || transition === "none") old?.dispose();
    else if (due?.isSwipe) this.transition = this.animate(old, next.layer, step, SWIPE_MILLISECONDS);
    else {
      const milliseconds = Math.min(transitionMilliseconds, this.timeOf(next) / 2);
      this.transition = this.animate(old, next.layer, transition === "slide" ? step : 0, milliseconds);
    }
    this.dwell();
  }

  /** The new slide pushes the old one out, or with no step fades in over it. The old one never fades. */
  private animate(old: SceneNode, next: SceneNode, step: Step | 0, milliseconds: number): Releasable {
    const running = new Owner();
    const draw = (share: number): void => {
      const shift = Math.round(share * this.width);
      old.moveTo(-step * shift, 0);
      next.moveTo(step * (this.width - shift), 0);
      if (step === 0) next.opacity = share;
    };
    const advance = (progress: number): void =>
      progress === 1 ? running.dispose() : draw(EASINGS["in-out"](progress));
    draw(0);
    running.own(old);
    running.onDispose(() => draw(1));
    running.own(this.workshop.animations.start({ milliseconds, step: advance }));
    return running;
  }
}

/** It keeps the finger, so that a swipe on it does not turn the page as well. */
function swipeControl(layer: SlideshowLayer, cornerRadius: number, activate: () => void): Control {
  const ignore = (): void => undefined;
  return {
    cornerRadius,
    activate,
    setPressed: ignore,
    drag: { begin: ignore, move: ignore, end: ignore },
    follow: (gesture): void => {
      if (gesture.type === "swipe" && (gesture.direction === "left" || gesture.direction === "right"))
        layer.turn(gesture.direction === "left" ? 1 : -1, true);
    },
    nudge: ({ x }): boolean => {
      if (x !== 0) layer.turn(x > 0 ? 1 : -1, true);
      return x !== 0;
    },
  };
}

export async function buildSlideshow(
  node: SceneNode,
  show: Slideshow,
  workshop: Workshop,
  { at }: Skin,
  { assign, commit }: Effects,
): Promise<void> {
  const layer = new SlideshowLayer(node, show, at, assign, workshop);
  await layer.open();
  node.add(workshop.owner.own(layer));
  if (show.swipes) node.control = swipeControl(layer, show.radius * workshop.artwork.scale, commit);
}
