import type { Clock } from "../base/clock.ts";
import { Diagnostics } from "../base/diagnostics.ts";
import { ContactIds, type InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { Queue } from "../base/queue.ts";
import { causeOf } from "../base/refusal.ts";
import { Signal } from "../base/signal.ts";
import { defineClockVariables } from "../commands/clock-variables.ts";
import { command } from "../commands/command.ts";
import { CommandError } from "../commands/command-error.ts";
import { coreCommands } from "../commands/core-commands.ts";
import type { KioskEvent } from "../commands/events.ts";
import { Registry } from "../commands/registry.ts";
import { Variables } from "../commands/variables.ts";
import type { Display } from "../device/display/display.ts";
import { Keyboard } from "../device/input/keyboard.ts";
import { Codecs } from "../graphics/codecs/codecs.ts";
import type { PictureCache } from "../graphics/codecs/picture-cache.ts";
import { ImageManager } from "../graphics/image-manager.ts";
import { Typesetter } from "../graphics/text/typesetter.ts";
import { FrameLoop } from "../scene/frame-loop.ts";
import { Scene } from "../scene/scene.ts";
import type { PromptHost } from "../shell/prompts/overlay.ts";
import { type Opening, Shell } from "../shell/shell.ts";
import { shellCommands } from "../shell/shell-commands.ts";
import { TerminalOpener } from "../shell/terminal-commands.ts";
import type { Theme } from "../theme/theme.ts";
import { AdminPin } from "./admin-pin.ts";
import { Bell } from "./bell.ts";
import { type ModuleConsole, ProgramModules } from "./external-modules.ts";
import { Faults } from "./faults.ts";
import { type FeedOptions, Feeds } from "./feeds/feeds.ts";
import { inputCommands } from "./input-commands.ts";
import { InputGrab } from "./input-grab.ts";
import { InputRouter } from "./input-router.ts";
import { keyboardCommands } from "./keyboard-commands.ts";
import { LanguageSwitch } from "./language-switch.ts";
import { PersistentVariables } from "./persistent-variables.ts";
import { type ProgramOptions, Programs } from "./programs.ts";
import { quitCommands } from "./quit-commands.ts";
import { ScreenLight } from "./screen-light.ts";
import { Screenshots } from "./screenshots.ts";
import { changeCommands } from "./session/change-commands.ts";
import { installCommands } from "./session/install-commands.ts";
import type { Origin } from "./session/origin.ts";
import { Session, type SessionOptions } from "./session/session.ts";
import { KioskStatus } from "./status.ts";
import { Terminals } from "./terminals/terminals.ts";
import { Routine } from "./time/routine.ts";
import { Updates } from "./updates/updates.ts";
import { VisitorHelp } from "./visitor-help.ts";
import { x11Commands } from "./x11-commands.ts";

export interface KioskOptions extends FeedOptions, ProgramOptions, SessionOptions {
  readonly display: Display;
  readonly clock: Clock;
  /** The first is in use at the start. */
  readonly layouts?: readonly string[];
  readonly pictures?: PictureCache;
  readonly gamma?: number;
  readonly adminPin?: string | undefined;
  /** In bytes. */
  readonly decodingMemory?: number;
  /** For the programs that Module starts. */
  readonly moduleConsole?: () => Promise<ModuleConsole>;
  /** What Quit does. Without it, Quit is refused. */
  readonly quit?: () => void;
  /** A crash is then held against the firmware, and not against the theme. */
  readonly isFirmwareOnTrial?: boolean | undefined;
}

export interface ShowOptions {
  /** It is the theme that is showing, read again, so the visitor stays where they are. */
  readonly restart?: boolean;
  /** Where it is read from again, if not simply from its folder. */
  readonly origin?: Origin;
  /** Is called once it is built. If this throws, the old theme stays. */
  readonly beforeSwap?: () => void;
}

/** A theme on a display, with its commands and variables. It opens no device and no socket. */
export class Kiosk implements Releasable {
  display: Display;
  readonly scene: Scene;
  readonly frames: FrameLoop;
  readonly clock: Clock;
  readonly codecs: Codecs;
  readonly images: ImageManager;
  readonly log: (message: string) => void;
  readonly commands = new Registry();
  readonly variables = new Variables();
  readonly events = new Signal<KioskEvent>();
  readonly faults: Faults = new Faults((data) => this.events.emit({ name: "diagnostics", data }));
  readonly contactIds = new ContactIds();
  readonly grab = new InputGrab();
  readonly light: ScreenLight = new ScreenLight(this);
  readonly keyboard: Keyboard;
  readonly programs: Programs;
  readonly terminals: Terminals;
  readonly pin: AdminPin;
  readonly updates: Updates;
  readonly feeds: Feeds;
  readonly persistent: PersistentVariables;
  readonly routine: Routine;
  readonly externalModules: ProgramModules;
  /** The clipboard: the text that was last selected. */
  selection = "";

  private readonly owner = new Owner();
  readonly bell: Bell = this.owner.own(new Bell(this));
  private readonly help = this.owner.own(new VisitorHelp(this, () => this.shell?.desks));
  private readonly language = new LanguageSwitch(this.variables);
  private readonly session: Session;
  /** A shell is built for the display and the theme that the one before it has left. */
  private readonly builds = new Queue();
  private readonly router: InputRouter;
  private readonly standing: KioskStatus;
  private readonly pictures: PictureCache | undefined;
  private shell: Shell | undefined;

  constructor(options: KioskOptions) {
    const { display, clock, log, pictures, gamma, decodingMemory } = options;
    const shell = (): Shell | undefined => this.shell;
    this.display = display;
    this.clock = clock;
    this.log = log;
    this.pictures = pictures;
    this.keyboard = new Keyboard(options.layouts);
    this.pin = new AdminPin(options.adminPin, options.state, this);
    const opener = new TerminalOpener(() => this.requireShell().windows);
    this.programs = this.owner.own(new Programs(options, (words, call) => opener.open(words, call)));
    this.terminals = this.owner.own(new Terminals(this, options));
    this.externalModules = this.owner.own(new ProgramModules(this, options.moduleConsole));
    this.feeds = this.owner.own(new Feeds(this, options));
    this.persistent = this.owner.own(new PersistentVariables(this, options.state));
    this.session = this.owner.own(new Session(this, options));
    this.codecs = this.owner.own(new Codecs(pictures, decodingMemory));
    this.images = this.owner.own(new ImageManager({ codecs: this.codecs, gamma }));
    this.scene = new Scene(display);
    // Until a theme is ready there is nothing to draw but black, and whatever is on the screen is better.
    this.scene.damage.clear();
    this.frames = this.owner.own(new FrameLoop(this.scene, display, clock));
    this.frames.failed.listen((error) => log(`cannot draw: ${causeOf(error)}`));
    this.router = this.owner.own(new InputRouter(this, shell, this.session));
    this.owner.onDispose(() => this.shell?.dispose());
    this.routine = this.owner.own(new Routine(this, shell));
    this.scene.seat.cleared.listen(() => this.help.close());
    this.updates = this.owner.own(new Updates(this, this.session, options));
    this.standing = new KioskStatus(this, shell, this.session);

    this.scene.seat.layoutName = (): string => this.keyboard.layoutName;
    this.updates.progress.listen(({ name, stage, share }) =>
      this.events.emit({ name: "update", data: { name, stage, share } }),
    );
    this.variables.changed.listen((data) => this.events.emit({ name: "variable", data }));
    this.scene.seat.pressed.listen(({ name, type }) =>
      this.events.emit({ name: "press", data: { name, type } }),
    );

    defineClockVariables(this.variables, clock);
    this.commands.add(
      ...coreCommands(this.commands, this.variables),
      ...shellCommands(() => this.requireShell(), this.commands),
      ...opener.commands,
      ...inputCommands(this),
      ...keyboardCommands(this),
      ...this.light.commands,
      ...this.routine.commands,
      ...this.programs.commands,
      ...this.help.commands,
      this.bell.command,
      this.language.command,
      ...changeCommands(this.session, () => this.shell?.workspace() ?? []),
      ...installCommands(this.session, this.updates),
      ...this.updates.commands,
      ...new Screenshots(this, {
        stateFolder: () => this.session.requireState(),
        windowBounds: (call) => this.requireShell().windowBounds(call),
      }).commands,
      ...quitCommands(options.quit),
      ...x11Commands(),
      this.faults.command,
      this.standing.command,
      command({
        name: "Refresh",
        summary: "Redraw the whole screen.",
        right: "theme",
        titled: true,
        run: () => this.scene.invalidate(),
      }),
    );
  }

  get theme(): Theme | undefined {
    return this.shell?.theme;
  }

  /** Whether something has the keyboard that takes Enter and Control+C as they come. */
  get isTyping(): boolean {
    return this.shell?.typing.takesEveryKey ?? false;
  }

  /** For the kiosk's own screens. */
  async promptHost(): Promise<PromptHost> {
    const { scene, clock, grab, light } = this;
    return { scene, clock, grab, light, typesetter: await Typesetter.load() };
  }

  /** Prepares a theme while the one before goes on showing, draws its first frame, and builds the rest. */
  async show(theme: Theme, diagnostics: Diagnostics, options: ShowOptions = {}): Promise<void> {
    const shell = await this.builds.add(() => this.open(theme, diagnostics, options));
    if (this.owner.disposed) return;
    await shell.finish();
    if (theme.scripts.length > 0 && !this.owner.disposed) this.frames.drawNow();
  }

  /** Draws the picture that would be reached without more input: scripts get their pictures, and animations end. */
  async settle(): Promise<void> {
    do {
      await this.session.settle();
      await this.shell?.settle();
    } while (this.session.isBusy);
    this.scene.animations.settle();
    // A list that has coasted to its end has new rows to build.
    await this.shell?.settle();
    this.frames.drawNow();
  }

  /** Goes on with another display. For one of another size, the theme is laid out afresh at the same desk. */
  moveTo(display: Display): Promise<void> {
    return this.builds.add(() => this.layOutOn(display));
  }

  input(event: InputEvent): void {
    this.router.route(event);
  }

  /** Adds a field to the status. */
  report(name: string, read: () => unknown): void {
    this.standing.reports.set(name, read);
  }

  status(): object {
    return this.standing.read();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private requireShell(): Shell {
    if (!this.shell) throw new CommandError("not-found", "no theme is showing yet; try again in a moment");
    return this.shell;
  }

  private async open(theme: Theme, diagnostics: Diagnostics, options: ShowOptions): Promise<Shell> {
    const { restart, origin, beforeSwap } = options;
    const undo = restart && !origin ? undefined : this.session.begin(theme, origin);
    this.pictures?.beginTheme();
    this.feeds.prepare(theme, diagnostics);
    const start: Omit<Opening, "screen"> = restart
      ? { previous: this.shell, startsWith: "RestartFunction" }
      : { startsWith: "InitFunction" };
    let shell: Shell | undefined;
    try {
      const firstDesk = await this.routine.prepare(theme);
      shell = await Shell.build(theme, { screen: this.display, firstDesk, ...start }, this, diagnostics);
      beforeSwap?.();
    } catch (error) {
      shell?.dispose();
      undo?.();
      throw error;
    }
    if (this.owner.disposed) {
      shell.dispose();
    } else {
      if (!restart) this.externalModules.dispose();
      this.routine.preset(theme);
      this.swapShell(shell);
      this.routine.follow(theme, restart ?? false);
      this.frames.drawNow();
      this.faults.showing(diagnostics);
      this.events.emit({ name: "theme", data: { name: theme.name, version: theme.version } });
    }
    return shell;
  }

  private async layOutOn(display: Display): Promise<void> {
    const { scene, shell } = this;
    const resized = shell && (display.width !== scene.width || display.height !== scene.height);
    const rebuilt =
      resized &&
      (await Shell.build(shell.theme, { screen: display, previous: shell }, this, new Diagnostics()));
    if (rebuilt) this.help.close();
    this.display = display;
    scene.resize(display.width, display.height);
    if (rebuilt) {
      this.swapShell(rebuilt);
      rebuilt.cover.show(shell.cover.covering);
    }
    this.frames.moveTo(display);
    this.frames.drawNow();
    this.light.apply();
    if (rebuilt)
      rebuilt.finish().catch((error: unknown) => this.log(`cannot build a page: ${causeOf(error)}`));
  }

  private swapShell(shell: Shell): void {
    const { desks } = shell;
    const announce = (): void =>
      this.events.emit({ name: "desk", data: { number: desks.current, name: desks.currentName } });
    const before = this.shell?.desks;
    this.shell?.dispose();
    this.shell = shell;
    for (const part of [this.persistent, this.feeds, this.language]) part.begin(shell.theme);
    shell.show();
    desks.changed.listen(announce);
    if (before?.current !== desks.current || before.currentName !== desks.currentName) announce();
  }
}
