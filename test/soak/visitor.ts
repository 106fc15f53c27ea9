/** Fingers, a mouse, a keyboard and a console, all at random. */
import type { Point } from "../../src/base/geometry.ts";
import { HOVER_ID, LONG_PRESS_MILLISECONDS } from "../../src/base/input-events.ts";
import { CommandError } from "../../src/commands/command-error.ts";
import { CommandLines, RELOADING } from "./command-lines.ts";
import type { Dice } from "./dice.ts";
import type { Rig } from "./rig.ts";

const KEYS =
  "ENTER ESC TAB UP DOWN LEFT RIGHT SPACE BACKSPACE DELETE HOME END PAGEUP PAGEDOWN A E F M S 1 7 EQUAL F1 F2 CAPSLOCK"
    .split(" ")
    .map((name) => `KEY_${name}`);
const MODIFIERS = ["KEY_LEFTSHIFT", "KEY_LEFTCTRL", "KEY_LEFTALT", "KEY_RIGHTALT", "KEY_LEFTMETA"];
const MAX_HELD = 4;
/** Inputs between two looks at the screen. */
const LOOK_EVERY = 500;

export class Visitor {
  readonly lines: CommandLines;
  /** Fingers that stay down while other things happen. */
  private readonly held: (Point & { id: number })[] = [];
  private nodes = [];
  private buttons = [];

  private readonly acts: [weight: number, act: () => void][] = [
    [3000, () => this.tap("tap", this.aim())],
    [1200, () => this.tap("tap", this.anywhere())],
    [250, () => this.stroke("drag", 12)],
    [150, () => this.stroke("swipe", 0)],
    [15, () => this.longPress()],
    [400, () => this.moveFingers()],
    [400, () => this.useMouse()],
    [2200, () => this.pressKey()],
    [30, () => this.scan()],
    [2400, () => this.command()],
  ];

  constructor(
    private readonly rig: Rig,
    private readonly dice: Dice,
  ) {
    this.lines = new CommandLines(rig, dice, () => dice.pick(this.nodes)?.name || "none");
  }

  /** Several inputs come between two turns of the event loop, so the later ones meet work that is half done. */
  async visit(inputs: number): Promise<void> {
    const { rig, dice } = this;
    for (let done = 0, nextLook = LOOK_EVERY; done < inputs; ) {
      const burst = Math.min(1 + dice.below(24), inputs - done);
      this.act(burst);
      done += burst;
      await rig.catchUp();
      rig.clock.advance(dice.below(17));
      if (dice.oneIn(30)) await rig.pass(dice.oneIn(20) ? 200_000 : 1500);
      if (done < nextLook) continue;
      nextLook += LOOK_EVERY;
      rig.look();
    }
    this.leave();
  }

  /** As `visit`, with the theme's own menus kept from loading it again. */
  async visitOneTheme(inputs: number): Promise<void> {
    const commands = this.rig.kiosk.commands.commands.filter(({ name }) => RELOADING.test(name));
    const runs = commands.map(({ run }) => run);
    for (const command of commands) {
      command.run = () => {
        throw new CommandError("denied", "not in this part of the soak");
      };
    }
    await this.visit(inputs);
    for (const [index, command] of commands.entries()) command.run = runs[index];
  }

  /** So many inputs at once. */
  act(inputs: number): void {
    this.nodes = [this.rig.kiosk.scene.tree()];
    for (const { children } of this.nodes) this.nodes.push(...children);
    this.buttons = this.nodes.filter(({ type }) => type === "button" || type === "item");
    for (let done = 0; done < inputs; done++) this.dice.weighted(this.acts)();
  }

  leave(): void {
    for (const finger of this.held.splice(0)) this.contact("up", finger);
  }

  private anywhere(): Point {
    const { width, height } = this.rig.kiosk.scene;
    return { x: this.dice.below(width), y: this.dice.below(height) };
  }

  private aim(): Point {
    const { dice, buttons, nodes } = this;
    const { x, y, width, height } = dice.pick(buttons.length === 0 || dice.oneIn(3) ? nodes : buttons);
    return this.onScreen(x + dice.below(width || 1), y + dice.below(height || 1));
  }

  private onScreen(x: number, y: number): Point {
    const { width, height } = this.rig.kiosk.scene;
    const within = (value: number, length: number) => Math.max(0, Math.min(Math.round(value), length - 1));
    return { x: within(x, width), y: within(y, height) };
  }

  private newFinger(kind: string, point: Point) {
    this.rig.note(kind, `${point.x} ${point.y}`);
    return { id: this.rig.kiosk.contactIds.next(), ...point };
  }

  private contact(type: string, finger: object, more = {}): void {
    const { service, clock } = this.rig;
    service.deviceEvents.emit({ type, time: clock.now(), source: "touch", ...finger, ...more });
  }

  private key(key: string, down: boolean, more = {}): void {
    this.rig.service.deviceEvents.emit({ type: "key", key, down, time: this.rig.clock.now(), ...more });
  }

  private tap(kind: string, point: Point, more = {}): void {
    const finger = this.newFinger(kind, point);
    this.contact("down", finger, more);
    this.contact("up", finger, more);
  }

  private stroke(kind: string, pause: number): void {
    const [from, to] = [this.aim(), this.anywhere()];
    const finger = this.newFinger(kind, from);
    this.contact("down", finger);
    for (const share of [0.1, 0.5, 1]) {
      Object.assign(
        finger,
        this.onScreen(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)),
      );
      this.contact("move", finger);
      if (share === 0.5) this.rig.clock.advance(pause);
    }
    this.contact("up", finger);
  }

  private longPress(): void {
    const { clock, kiosk } = this.rig;
    const finger = this.newFinger("long press", this.aim());
    this.contact("down", finger);
    clock.grain = LONG_PRESS_MILLISECONDS / 2;
    clock.advance(LONG_PRESS_MILLISECONDS + 50);
    clock.grain = 0;
    kiosk.frames.drawNow();
    this.contact("up", finger);
  }

  /** One more finger comes down, or one of them moves, is lifted or is lost. */
  private moveFingers(): void {
    const { dice, held } = this;
    if (held.length === 0 || (held.length < MAX_HELD && dice.oneIn(4))) {
      held.push(this.newFinger("finger", this.aim()));
      this.contact("down", held.at(-1));
      return;
    }
    const finger = dice.pick(held);
    this.rig.note("finger", `${finger.x} ${finger.y} goes on`);
    if (dice.oneIn(3)) {
      this.contact("move", Object.assign(finger, this.anywhere()));
      return;
    }
    held.splice(held.indexOf(finger), 1);
    this.contact("up", finger, dice.oneIn(4) ? { cancelled: true } : {});
  }

  private useMouse(): void {
    const { dice } = this;
    const point = this.aim();
    const wheel = dice.oneIn(3) ? { wheel: dice.pick([-3, -1, 1, 3]) } : {};
    this.contact("move", { id: HOVER_ID, ...point }, { source: "mouse", ...wheel });
    if (dice.oneIn(2)) this.rig.note("mouse", `over ${point.x} ${point.y}`);
    else this.tap("mouse", point, { source: "mouse", button: dice.pick(["left", "right", "middle"]) });
  }

  private pressKey(): void {
    const { dice } = this;
    const keys = [...(dice.oneIn(5) ? [dice.pick(MODIFIERS)] : []), dice.pick(KEYS)];
    this.rig.note("key", keys.join("+"));
    for (const key of keys) this.key(key, true);
    if (dice.oneIn(10)) this.key(keys.at(-1), true, { repeat: true });
    for (const key of keys.reverse()) this.key(key, false, dice.oneIn(50) ? { cancelled: true } : {});
  }

  private scan(): void {
    const code = String(1e7 + this.dice.below(1e7));
    this.rig.note("key", `scan ${code}`);
    for (const key of [...code, "ENTER"]) {
      this.key(`KEY_${key}`, true);
      this.key(`KEY_${key}`, false);
    }
  }

  private command(): void {
    const line = this.lines.next();
    this.rig.note("command", line);
    void this.rig.send(line);
  }
}
