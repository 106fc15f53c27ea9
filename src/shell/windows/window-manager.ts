import { clamp, type Point, type Rect } from "../../base/geometry.ts";
import type { Call, CommandResult, Occasion } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { SceneNode } from "../../scene/node.ts";
import { terminalKind } from "../applets/terminal.ts";
import { windowApplets } from "../applets/window-applets.ts";
import type { Docks } from "../dock/docks.ts";
import { USUAL_FUNCTIONS } from "../feel/bindings.ts";
import { FeelInput } from "../feel/feel-input.ts";
import { Functions } from "../feel/functions.ts";
import type { Menus } from "../menu/menus.ts";
import type { Surroundings } from "../surroundings.ts";
import { Arranger } from "./arranger.ts";
import { Circulation } from "./circulation.ts";
import { Icons } from "./icons.ts";
import type { ManagedWindow } from "./managed-window.ts";
import { Modules } from "./modules.ts";
import { Picking } from "./picking.ts";
import { Reshaping } from "./reshaping.ts";
import { Viewport } from "./viewport.ts";
import { windowMenu } from "./window-menus.ts";
import { Windows } from "./windows.ts";
import type { Workbench } from "./workbench.ts";

/** Of the screen's width: how far a desk slides as it comes in. */
const DESK_SLIDE = 0.12;
/** SaveWorkspace defines it, and real autoexecs call it whether or not that has happened. */
const SAVED_FUNCTION = { name: "WorkspaceState", steps: [] };

/** Wires up the windows of one theme, with its feel, its functions and its modules. */
export class WindowManager implements Workbench {
  readonly windows: Windows;
  readonly icons: Icons;
  readonly arranger: Arranger;
  readonly circulation: Circulation;
  readonly input: FeelInput;
  readonly modules: Modules;
  readonly functions: Functions;

  /** The docks are built afterwards, since they may swallow a pager. */
  constructor(
    readonly around: Surroundings,
    readonly docks: () => Docks,
    private readonly menus: Menus,
  ) {
    const { theme, workshop, scene, commands, applets } = around;
    const { owner, clock, screen } = workshop;
    const viewport = owner.own(new Viewport(screen, theme.feel, scene.animations));
    this.windows = owner.own(new Windows(viewport, around));
    this.arranger = new Arranger(this.windows, docks, around);
    this.icons = owner.own(new Icons(this.windows, around, () => this.arranger.reserved(undefined)));
    this.circulation = owner.own(new Circulation(this.windows, around));
    this.input = owner.own(new FeelInput(this, this.circulation));
    const modules = new Modules(this, docks);
    this.modules = modules;
    this.functions = owner.own(
      new Functions([...USUAL_FUNCTIONS, SAVED_FUNCTION, ...theme.functions], {
        commands,
        clock,
        clicks: this.input.clicks,
        opened: modules.opened,
        isOpen: (pattern) => modules.isOpen(pattern),
      }),
    );
    applets.add(...windowApplets(this), terminalKind(around));
  }

  /** Every dock, unless the theme has an InitFunction and starts a dock by name itself. */
  get docksAtFirst(): string[] {
    const { theme } = this.around;
    const names = theme.docks.map(({ name }) => name);
    const started = theme.functions.flatMap(({ steps }) =>
      steps.map(({ command }) => /^Module\s+(?:""\s+)?"?([^\s"]+)/i.exec(command.text)?.[1]?.toLowerCase()),
    );
    return this.functions.has("InitFunction") && names.some((name) => started.includes(name.toLowerCase()))
      ? []
      : names;
  }

  /** `pages` holds what the desks show. */
  show(pages: SceneNode): void {
    const { desks, workshop, commands } = this.around;
    let [desk, look] = [desks.current, this.around.look()];
    const followDesk = (): void => {
      this.slideIn(pages, Math.sign(desks.current - desk));
      desk = desks.current;
      if (look === this.around.look()) return;
      look = this.around.look();
      for (const window of this.windows.all) void commands.track(window.redecorate());
    };
    this.windows.show();
    this.icons.show();
    workshop.owner.own(desks.changed.listen(followDesk));
  }

  /** Warns of each binding and each line of a function that cannot run. */
  checkCommands(): void {
    const { theme, commands } = this.around;
    const steps = theme.functions.flatMap((known) => known.steps);
    for (const { command } of [...(theme.feel.bindings ?? []), ...steps]) commands.check(command);
    for (const line of theme.winList.action ?? []) commands.check(line);
  }

  openMenuOf(window: ManagedWindow, occasion: Occasion): Promise<void> {
    return this.menus.open(windowMenu(window), { ...occasion, window: window.number });
  }

  isFree(): boolean {
    return this.input.isFree;
  }

  /** The one that a command came with, or else the one with the focus. */
  windowOf({ window: number }: Occasion): ManagedWindow {
    const { all, focused } = this.windows;
    const window = number === undefined ? focused : all.find((open) => open.number === number);
    if (window) return window;
    throw new CommandError(
      "not-found",
      number === undefined ? "no window has the focus; name one with OnWindow" : "that window has closed",
    );
  }

  /** A command that was pointed at no window asks the visitor for one. */
  withWindow(call: Call, act: (window: ManagedWindow, call: Call) => CommandResult): CommandResult {
    if (call.window !== undefined || !call.point || this.windows.all.length === 0)
      return act(this.windowOf(call), call);
    const chosen = (occasion: Occasion): void =>
      this.around.commands.guard(() => act(this.windowOf(occasion), { ...occasion, right: call.right }));
    this.input.begin(() => new Picking(this, chosen));
    return undefined;
  }

  /** In screen pixels. */
  boundsOf(call: Occasion): { readonly frame: Rect; readonly content: Rect } {
    const { frame, name } = this.windowOf(call);
    if (!frame.showing) throw new CommandError("not-found", `${name} is not on screen; show it first`);
    return { frame: frame.screenBounds, content: frame.content.screenBounds };
  }

  /** A press that is over already starts nothing. */
  reshape(window: ManagedWindow, kind: "move" | "resize", occasion: Occasion): void {
    const isOver =
      occasion.tapped || (occasion.contact !== undefined && !this.input.isDown(occasion.contact));
    const isFixed =
      window.beforeFullscreen !== undefined || (kind === "resize" && (window.shaded || window.iconic));
    const isOutOfSight = window.iconic ? !this.icons.tileOf(window)?.showing : !window.frame.showing;
    if (!isOver && !isFixed && !isOutOfSight)
      this.input.begin(() => new Reshaping(window, kind, occasion, this));
  }

  /** Brings a window into view with the focus. The mouse, or else the keyboard's ring, goes with it. */
  activate(window: ManagedWindow, { centres = false, byKey = false } = {}): void {
    // A list shows a window until the frame after it has closed.
    if (window.closed) return;
    const { theme, workshop, controls } = this.around;
    const { zap, clickToFocus, bindings } = theme.feel;
    this.windows.reveal(window, centres);
    this.windows.raise(window);
    this.windows.setFocus(window);
    if (window.iconic) return;
    if (byKey) controls.focusWithin(window.frame.content);
    if (!this.input.mouse || clickToFocus || !bindings) return;
    const { x, y } = this.windows.viewport;
    this.warpMouse({
      x: window.bounds.x - x + workshop.artwork.pixels(zap.x),
      y: window.bounds.y - y + workshop.artwork.pixels(zap.y),
    });
  }

  warpMouse({ x, y }: Point): void {
    const { scene } = this.around;
    scene.seat.warped.emit({
      x: clamp(Math.round(x), 0, scene.width - 1),
      y: clamp(Math.round(y), 0, scene.height - 1),
    });
  }

  private slideIn(pages: SceneNode, direction: number): void {
    const { viewport } = this.windows;
    const distance = direction * DESK_SLIDE * this.around.workshop.screen.width;
    viewport.slideFrom({ x: viewport.x - distance, y: viewport.y }, (share) => {
      pages.moveTo(Math.round(distance * (1 - share)), 0);
      pages.opacity = share;
    });
  }
}
