import type { Clock } from "../base/clock.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Rect, Size } from "../base/geometry.ts";
import type { ContactEvent, Gesture, InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Signal } from "../base/signal.ts";
import type { Occasion } from "../commands/command.ts";
import type { Registry } from "../commands/registry.ts";
import { Translator } from "../commands/translator.ts";
import type { Variables } from "../commands/variables.ts";
import type { ImageManager } from "../graphics/image-manager.ts";
import { Typesetter } from "../graphics/text/typesetter.ts";
import type { Scene } from "../scene/scene.ts";
import { Artwork } from "../skin/artwork.ts";
import { checkStrings } from "../skin/theme-text.ts";
import type { Workshop } from "../skin/workshop.ts";
import { type CommandLine, type GestureName, lookOn, scaleOn, type Theme } from "../theme/theme.ts";
import { commandLinesOf } from "../theme/timing.ts";
import type { ScriptStatus } from "../widgets/scripts/running-script.ts";
import type { ScriptHost } from "../widgets/scripts/script-host.ts";
import type { TerminalHost } from "../widgets/terminal/host.ts";
import { Applets } from "./applets/applets.ts";
import { CLOCK_APPLET } from "./applets/clock.ts";
import { Cover } from "./cover.ts";
import { DeskWindow } from "./desk-window.ts";
import { Desks } from "./desks.ts";
import { Docks } from "./dock/docks.ts";
import { Menus } from "./menu/menus.ts";
import { MousePointer } from "./mouse-pointer.ts";
import { SceneInput } from "./scene-input.ts";
import type { ExternalModules, InputFilter, Surroundings } from "./surroundings.ts";
import { ThemeCommands } from "./theme-commands.ts";
import { Typing } from "./typing.ts";
import { Handover } from "./windows/handover.ts";
import { WindowManager } from "./windows/window-manager.ts";
import { linesOf, recordOf } from "./windows/workspace.ts";

/** The parts of the kiosk that outlive any one theme. */
export interface ShellHost {
  readonly scene: Scene;
  readonly commands: Registry;
  readonly variables: Variables;
  readonly images: ImageManager;
  readonly clock: Clock;
  readonly externalModules: ExternalModules;
  readonly terminals: TerminalHost;
  readonly log: (message: string) => void;
}

/** How a theme starts. */
export interface Opening {
  readonly screen: Size;
  /** The shell whose desk and windows it takes over. */
  readonly previous?: Shell | undefined;
  /** A `GotoDesk` for the desk that it starts at, in place of the first. */
  readonly firstDesk?: CommandLine | undefined;
  /** The function that it runs once it shows, if the theme has that. */
  readonly startsWith?: "InitFunction" | "RestartFunction";
}

interface Parts {
  readonly deskWindow: DeskWindow;
  readonly cover: Cover;
  readonly docks: Docks;
  readonly menus: Menus;
  readonly windows: WindowManager;
  readonly pointer: MousePointer;
  readonly handover: Handover | undefined;
  readonly startsWith: Opening["startsWith"];
  readonly diagnostics: Diagnostics;
}

/** One theme at work. It is built out of sight, shown at once, and leaves nothing behind when disposed of. */
export class Shell implements Releasable {
  readonly theme: Theme;
  readonly desks: Desks;
  readonly docks: Docks;
  readonly menus: Menus;
  readonly windows: WindowManager;
  readonly typing: Typing;
  /** In the order in which they see input. */
  private readonly filters: readonly InputFilter[];
  private readonly gestures = new Signal<Gesture>();
  private scriptHost: ScriptHost | undefined;

  private constructor(
    private readonly around: Surroundings,
    private readonly parts: Parts,
    private readonly host: ShellHost,
    private readonly owner: Owner,
  ) {
    this.theme = around.theme;
    this.desks = around.desks;
    this.docks = parts.docks;
    this.menus = parts.menus;
    this.typing = owner.own(new Typing(around, parts.windows.windows, host.variables));
    this.filters = [parts.menus, parts.windows.input, this.typing, parts.docks];
    this.windows = parts.windows;
  }

  static async build(
    theme: Theme,
    { screen, previous, startsWith, firstDesk }: Opening,
    host: ShellHost,
    diagnostics: Diagnostics,
  ): Promise<Shell> {
    const { scene } = host;
    const variables = new Translator(theme.languages?.all ?? [], host.variables);
    const owner = new Owner();
    try {
      const desks = new Desks(theme.desks.map(({ name }) => name));
      if (previous) desks.follow(previous.desks);
      const commands = new ThemeCommands(host.commands, desks, diagnostics, host.log);
      if (firstDesk && !previous) desks.show(commands.destinationOf(firstDesk) ?? 0);
      const artwork = owner.own(new Artwork(scaleOn(screen, theme), screen, host.images, diagnostics));
      const typesetter = await Typesetter.load();
      const prepare: Workshop["prepare"] = (line) => commands.prepare(line);
      const workshop: Workshop = {
        screen,
        artwork,
        typesetter,
        variables,
        translator: variables,
        animations: scene.animations,
        seat: scene.seat,
        clock: host.clock,
        owner,
        prepare,
        track: (work) => void commands.track(work),
        warn: (at, message) => diagnostics.warn(at, message),
        startApplet: (...given) => applets.startOnPage(...given),
      };

      const bindings = new Map<GestureName, () => void>();
      const controls = owner.own(
        new SceneInput(scene, { clock: host.clock, typesetter, scale: artwork.scale, bindings }),
      );
      const applets: Applets = new Applets(theme.objects, workshop);
      applets.add(CLOCK_APPLET);
      const around = {
        theme,
        scene,
        workshop,
        desks,
        commands,
        controls,
        applets,
        externalModules: host.externalModules,
        terminals: host.terminals,
        look: () => lookOn(theme, desks.current),
      };

      const menus = new Menus(around);
      const windows = new WindowManager(around, () => docks, menus);
      commands.parts = { windows, menus };
      for (const [name, line] of theme.gestures) bindings.set(name, prepare(line));
      const deskWindow = await DeskWindow.build(theme, desks, workshop);
      const cover = new Cover(around, deskWindow);
      if (previous?.cover.isShowing) await cover.build();
      const docks: Docks = await Docks.build(around);
      const handover = previous && (await Handover.prepare(previous.windows, windows));
      const pointer = owner.own(new MousePointer(scene, artwork, host.clock, theme.look.pointer));
      return new Shell(
        around,
        { deskWindow, cover, docks, menus, windows, pointer, handover, startsWith, diagnostics },
        host,
        owner,
      );
    } catch (error) {
      owner.dispose();
      throw error;
    }
  }

  show(): void {
    const { scene, variables } = this.host;
    const { deskWindow, docks, windows, handover } = this.parts;
    for (const [name, value] of this.theme.variables) {
      if (variables.get(name) === undefined) variables.set(name, value);
    }
    scene.open(deskWindow, "desk");
    windows.show(deskWindow.pageHolder);
    const stopped = handover?.stoppedDocks;
    docks.show(stopped ? docks.names.filter((name) => !stopped.includes(name)) : windows.docksAtFirst);
    handover?.fitWindows();
    this.typing.show();

    const onDesk = (): void => {
      scene.name = this.desks.currentName;
    };
    onDesk();
    this.owner.own(this.desks.changed.listen(onDesk));
  }

  get cover(): Cover {
    return this.parts.cover;
  }

  /** For a command of the theme's that no finger has asked for. */
  run(line: CommandLine): void {
    this.around.commands.run(line, {});
  }

  /** Puts away what a visitor has opened, and goes home: by a `GotoDesk`, or else to the first desk. */
  tidy(home: CommandLine | undefined): void {
    const { windows } = this.windows;
    this.menus.closeVisitors();
    this.docks.closeFolders();
    for (const window of windows.all.filter(({ isVisitors }) => isVisitors)) windows.close(window);
    this.around.controls.focus(undefined);
    this.host.scene.seat.chosen.emit(undefined);
    this.desks.show((home && this.around.commands.destinationOf(home)) ?? 0);
    windows.viewport.moveTo({ x: 0, y: 0 });
  }

  get scripts(): ScriptStatus[] {
    return this.scriptHost?.status ?? this.theme.scripts.map(({ file }) => ({ file, state: "starting" }));
  }

  /** Builds what the first frame did not need, and starts the scripts. */
  async finish(): Promise<void> {
    const { windows, handover, startsWith } = this.parts;
    handover?.resumeFunctions();
    if (startsWith && windows.functions.has(startsWith))
      this.around.commands.guard(() => windows.functions.call(startsWith, {}));
    await this.parts.deskWindow.buildOtherPages();
    await this.cover.build();
    for (const line of this.theme.timing ? commandLinesOf(this.theme.timing) : [])
      this.around.commands.check(line);
    windows.checkCommands();
    this.menus.check();
    checkStrings(this.theme.languages, this.around.workshop);
    if (this.theme.scripts.length > 0) await this.startScripts();
  }

  /** In screen pixels. Refuses if the command has no window, or that is not on screen. */
  windowBounds(call: Occasion): { readonly frame: Rect; readonly content: Rect } {
    return this.windows.boundsOf(call);
  }

  /** The lines of a function that opens the windows again as they are. */
  workspace(): string[] {
    return this.windows.windows.stack.flatMap((window) => linesOf(recordOf(window, this.windows)));
  }

  /** Waits for commands that are still at work, and for the pictures that scripts have asked for. */
  async settle(): Promise<void> {
    await this.around.commands.settle();
    await this.scriptHost?.settle();
    await this.typing.settle();
    await this.parts.deskWindow.settle();
  }

  /** Returns whether the event has been taken, and so must make no gesture. */
  input(event: InputEvent): boolean {
    if (event.type !== "key") this.parts.pointer.follow(event);
    this.windows.input.observe(event);
    this.typing.observe(event);
    const isTaken = this.filters.some((filter) => filter.input?.(event));
    if (!isTaken) this.around.controls.input(event);
    return isTaken;
  }

  /** For a contact that is none of the theme's business. */
  movePointer(event: ContactEvent): void {
    this.parts.pointer.follow(event);
  }

  gesture(gesture: Gesture): void {
    const { controls } = this.around;
    this.gestures.emit(gesture);
    if (gesture.type === "press") controls.focus(undefined);
    if (!this.filters.some((filter) => filter.gesture?.(gesture))) controls.gesture(gesture);
  }

  dispose(): void {
    this.owner.dispose();
  }

  private async startScripts(): Promise<void> {
    const { ScriptHost } = await import("../widgets/scripts/script-host.ts");
    if (this.owner.disposed) return;
    const { scene, commands, images, clock, log } = this.host;
    const { typesetter, artwork, variables } = this.around.workshop;
    const { desks, gestures } = this;
    const around = {
      scene,
      commands,
      variables,
      images,
      clock,
      log,
      typesetter,
      desks,
      gestures,
      scale: artwork.scale,
    };
    this.scriptHost = this.owner.own(new ScriptHost(this.theme, around, this.parts.diagnostics));
    await this.scriptHost.start();
  }
}
