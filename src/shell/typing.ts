import { type ContactEvent, HOVER_ID, type InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Typist } from "../scene/seat.ts";
import type { InputFilter, Surroundings } from "./surroundings.ts";
import type { ManagedWindow } from "./windows/managed-window.ts";
import type { Windows } from "./windows/windows.ts";

/**
 * Gives the keyboard to one typist: the one that was last touched or tabbed to; or else an eager one in the
 * focused window, or with no such window, on the page. While the ring is on a button, none has it.
 */
export class Typing implements InputFilter, Releasable {
  current: Typist | undefined;
  private readonly owner = new Owner();
  private chosen: SceneNode | undefined;
  private window: ManagedWindow | undefined;
  private readonly contacts = new Map<number, SceneNode>();

  constructor(
    private readonly around: Surroundings,
    private readonly windows: Windows,
  ) {}

  /** Until now, the scene has been another theme's. */
  show(): void {
    const { seat } = this.around.scene;
    this.owner.own(seat.typistsChanged.listen(() => this.update()));
    this.owner.own(seat.chosen.listen((node) => this.choose(node)));
    this.owner.own(this.windows.changed.listen(() => this.followWindows()));
    this.followWindows();
    this.update();
  }

  input(event: InputEvent): boolean {
    if (this.around.scene.seat.typists.size === 0) return false;
    if (event.type !== "key") return this.contact(event);
    this.update();
    return this.current?.key(event) ?? false;
  }

  dispose(): void {
    this.owner.dispose();
  }

  private contact(event: ContactEvent): boolean {
    const { scene } = this.around;
    const begins = event.type === "down";
    const node = begins || event.id === HOVER_ID ? scene.controlAt(event) : this.contacts.get(event.id);
    const typist = node && scene.seat.typists.get(node);
    if (event.type === "up") this.contacts.delete(event.id);
    if (!node || !typist?.contact) return false;
    if (begins) {
      this.contacts.set(event.id, node);
      this.choose(node);
    }
    return typist.contact(event);
  }

  /** A typist shows the focus in its own way, and needs no ring. */
  private choose(node: SceneNode | undefined): void {
    const { scene, controls } = this.around;
    this.chosen = node;
    if (node && scene.seat.typists.has(node)) controls.focus(undefined);
    this.update();
  }

  private followWindows(): void {
    const { focused } = this.windows;
    if (focused === this.window) return;
    this.window = focused;
    if (focused) this.choose(this.eager());
    else this.update();
  }

  private eager(): SceneNode | undefined {
    const { windows } = this;
    const isHere = ([node, { isEager }]: [SceneNode, Typist]): boolean =>
      isEager && windows.holding(node) === windows.focused;
    return [...this.around.scene.seat.typists].find(isHere)?.[0];
  }

  private update(): void {
    const { scene, controls } = this.around;
    const { typists } = scene.seat;
    const node = [this.chosen, this.eager()].find((candidate) => candidate && typists.has(candidate));
    const next = node && !controls.focused ? typists.get(node) : undefined;
    if (next === this.current) return;
    this.current?.setFocused(false);
    this.current = next;
    next?.setFocused(true);
  }
}
