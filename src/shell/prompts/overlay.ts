import type { Clock } from "../../base/clock.ts";
import { contains, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { ContactEvent, InputEvent, KeyEvent } from "../../base/input-events.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { Typesetter } from "../../graphics/text/typesetter.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Band, Scene } from "../../scene/scene.ts";
import { ownScaleOn } from "../own-scale.ts";
import { type Button, Sheet } from "./sheet.ts";

/** Long enough to fetch a PIN from the back office. Then the visitors get their screen back. */
export const QUESTION_MILLISECONDS = 60_000;
/** Text any smaller could not be read, so a small screen gives a card more of its room. */
const MIN_SCALE = 0.75;
const MARGIN = 12;
export const SCRIM = 0x99000000;

/** Returns whether the event was for it, and so for nobody else. */
export type InputTaker = (event: InputEvent) => boolean;

/** What the kiosk's own screens need of it. */
export interface PromptHost {
  readonly scene: Scene;
  readonly clock: Clock;
  readonly typesetter: Typesetter;
  readonly grab: { add(taker: InputTaker): Releasable };
  readonly light: { wake(): Releasable };
}

export interface View {
  readonly name: string;
  /** A question is in the middle, and has all input. Anything else is at the top, and has only touches on itself. */
  readonly asks: boolean;
  /** How long a question waits for a touch, if not `QUESTION_MILLISECONDS`. */
  readonly patience?: number;
  readonly band?: Band;
  /** The part of the screen that it keeps to, and is in the middle of. */
  area?(): Rect;
  /** The least room that it needs on a screen of this shape, in design pixels. */
  least(screen: Size): Size;
  /** Returns the size that it took of `room`. */
  draw(sheet: Sheet, room: Size): Size;
  key?(event: KeyEvent): void;
  /** A touch on the card, but on none of its buttons. */
  touch?(): void;
  /** Input that a card which asks nothing would leave to the theme. Returns whether it takes that after all. */
  overhear?(event: InputEvent): boolean;
}

/** Screen pixels for each design pixel, where there is room. */
export function scaleFor(screen: Size): number {
  return Math.max(MIN_SCALE, ownScaleOn(screen));
}

/** A card of the kiosk's own, above any theme. Its buttons are no controls, so a theme never hears of them. */
export class Overlay implements Releasable {
  readonly owner: Owner = new Owner();
  private window: SceneNode | undefined;
  private sheet: Sheet | undefined;
  /** The name of the button that each contact began on. */
  private readonly contacts = new Map<number, string | undefined>();
  private patience: Releasable | undefined;

  constructor(
    private readonly host: PromptHost,
    private readonly view: View,
  ) {
    this.owner.own(host.light.wake());
    this.owner.own(host.grab.add((event) => this.input(event)));
    this.owner.own(host.scene.resized.listen(() => this.redraw()));
    this.owner.onDispose(() => this.window?.dispose());
    this.owner.onDispose(() => this.patience?.dispose());
    this.waitAfresh();
    this.redraw();
  }

  redraw(): void {
    if (this.owner.disposed) return;
    const { view } = this;
    const { scene, typesetter } = this.host;
    const area = view.area?.() ?? rectOf(scene);
    const least = view.least(area);
    const scale = Math.min(
      scaleFor(scene),
      area.width / (least.width + 2 * MARGIN),
      area.height / (least.height + 2 * MARGIN),
    );
    const sheet = new Sheet(scale, typesetter);
    const room = { width: area.width / scale - 2 * MARGIN, height: area.height / scale - 2 * MARGIN };
    sheet.finish(view.draw(sheet, room));
    const card = sheet.node;
    const top = view.asks || view.area ? (area.height - card.height) / 2 : MARGIN * scale;
    card.moveTo(area.x + Math.round((area.width - card.width) / 2), area.y + Math.round(top));

    const window = new SceneNode("window", view.name, rectOf(scene));
    window.ghost = true;
    window.add(view.asks ? new FillLayer("scrim", area, SCRIM) : sheet.shadow());
    window.add(card);
    this.window?.dispose();
    [this.window, this.sheet] = [scene.open(window, view.band ?? "prompt"), sheet];
  }

  dispose(): void {
    this.owner.dispose();
  }

  /** Somebody is still there. */
  waitAfresh(): void {
    this.patience?.dispose();
    const { asks, patience = QUESTION_MILLISECONDS } = this.view;
    if (asks) this.patience = this.host.clock.after(patience, () => this.dispose());
  }

  private input(event: InputEvent): boolean {
    const { view, sheet } = this;
    const isOnCard =
      event.type !== "key" && sheet !== undefined && contains(sheet.node, event) && !this.isCovered(event);
    const isFollowed = event.type !== "key" && this.contacts.has(event.id);
    if (!view.asks && !isFollowed && !(isOnCard && event.type === "down"))
      return view.overhear?.(event) ?? false;
    if (event.type !== "move") this.waitAfresh();
    if (event.type !== "key") this.follow(event, isOnCard);
    else if (event.down && !event.repeat) view.key?.(event);
    return true;
  }

  /** Notices lie over a card of a lower band, and have their own touches. */
  private isCovered(point: ContactEvent): boolean {
    const notices = this.view.band === "welcome" ? this.host.scene.windowsIn("notice") : [];
    return notices.some((notice) => !notice.ghost && contains(notice, point));
  }

  private follow(event: ContactEvent, isOnCard: boolean): void {
    const buttons: readonly Button[] = this.sheet?.buttons ?? [];
    const under = buttons.find(({ node }) => contains(node.screenBounds, event));
    if (event.type === "down") this.contacts.set(event.id, under?.node.name);
    if (!this.contacts.has(event.id)) return;
    const begunOn = this.contacts.get(event.id);
    for (const button of buttons) {
      if (button.highlight && button.node.name === begunOn)
        button.highlight.visible = button === under && event.type !== "up";
    }
    if (event.type !== "up") return;
    this.contacts.delete(event.id);
    if (event.cancelled || under?.node.name !== begunOn) return;
    if (under) under.press();
    else if (isOnCard) this.view.touch?.();
  }
}

/** Resolves once `owner` has been disposed of, which `signal` also brings about. */
export function ended(owner: Owner, signal: AbortSignal): Promise<void> {
  const giveUp = (): void => owner.dispose();
  if (signal.aborted) giveUp();
  signal.addEventListener("abort", giveUp);
  owner.onDispose(() => signal.removeEventListener("abort", giveUp));
  return new Promise((resolve) => owner.onDispose(resolve));
}

export interface Asking<Answer> {
  /** Closes the question. Undefined is no answer. */
  answer(value: Answer | undefined): void;
  redraw(): void;
}

/** Undefined if it was cancelled, if nobody answered in time, or once `signal` is aborted. */
export function ask<Answer>(
  host: PromptHost,
  signal: AbortSignal,
  viewFor: (asking: Asking<Answer>) => View,
): Promise<Answer | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const answer = (value: Answer | undefined): void => {
      resolve(value);
      overlay.dispose();
    };
    const overlay: Overlay = new Overlay(host, viewFor({ answer, redraw: () => overlay.redraw() }));
    overlay.owner.onDispose(() => resolve(undefined));
    void ended(overlay.owner, signal);
  });
}
