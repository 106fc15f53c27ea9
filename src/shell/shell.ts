import type { Clock } from "../base/clock.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Size } from "../base/geometry.ts";
import type { Gesture, InputEvent } from "../base/input-events.ts";
import { Owner, type Releasable } from "../base/owner.ts";
import { quoted } from "../base/printable.ts";
import { Signal } from "../base/signal.ts";
import { didYouMean } from "../base/suggestion.ts";
import { CommandError } from "../commands/command-error.ts";
import type { Registry } from "../commands/registry.ts";
import type { Variables } from "../commands/variables.ts";
import type { ImageManager } from "../graphics/image-manager.ts";
import { Typesetter } from "../graphics/text/typesetter.ts";
import type { Scene } from "../scene/scene.ts";
import { Artwork } from "../skin/artwork.ts";
import type { Workshop } from "../skin/workshop.ts";
import { scaleOn, type Theme } from "../theme/theme.ts";
import type { ScriptStatus } from "../widgets/scripts/running-script.ts";
import type { ScriptHost } from "../widgets/scripts/script-host.ts";
import { DeskWindow } from "./desk-window.ts";
import { Desks } from "./desks.ts";
import { DockView } from "./dock/dock-view.ts";
import { MousePointer } from "./mouse-pointer.ts";
import { SceneInput } from "./scene-input.ts";
import type { ShellActions } from "./shell-commands.ts";
import { ThemeCommands } from "./theme-commands.ts";

/** The parts of the kiosk that outlive any one theme. */
export interface ShellHost {
  readonly scene: Scene;
  readonly commands: Registry;
  readonly variables: Variables;
  readonly images: ImageManager;
  readonly clock: Clock;
  readonly log: (message: string) => void;
}

/** How a theme starts: on a screen of this size, at this desk. */
export interface Opening {
  readonly screen: Size;
  readonly desk: number;
}

interface Parts {
  readonly deskWindow: DeskWindow;
  readonly docks: readonly DockView[];
  readonly controls: SceneInput;
  readonly pointer: MousePointer;
  readonly workshop: Workshop;
  readonly diagnostics: Diagnostics;
}

/** One theme at work. It is built out of sight, shown at once, and leaves nothing behind when disposed of. */
export class Shell implements ShellActions, Releasable {
  private readonly gestures = new Signal<Gesture>();
  private scriptHost: ScriptHost | undefined;

  private constructor(
    readonly theme: Theme,
    readonly desks: Desks,
    private readonly parts: Parts,
    private readonly host: ShellHost,
    private readonly owner: Owner,
  ) {}

  static async build(
    theme: Theme,
    { screen, desk }: Opening,
    host: ShellHost,
    diagnostics: Diagnostics,
  ): Promise<Shell> {
    const { scene, variables } = host;
    const owner = new Owner();
    try {
      const desks = new Desks(theme.desks.map(({ name }) => name));
      desks.show(desk);
      const commands = new ThemeCommands(host.commands, desks, diagnostics, host.log);
      const artwork = owner.own(new Artwork(scaleOn(screen, theme), screen, host.images, diagnostics));
      const typesetter = await Typesetter.load();
      const prepare: Workshop["prepare"] = (line) => commands.prepare(line);
      const workshop: Workshop = {
        screen,
        artwork,
        typesetter,
        variables,
        animations: scene.animations,
        clock: host.clock,
        owner,
        prepare,
        warn: (at, message) => diagnostics.warn(at, message),
      };

      const deskWindow = await DeskWindow.build(theme, desks, workshop);
      const docks: DockView[] = [];
      for (const dock of theme.docks) {
        docks.push(
          await DockView.build(dock, {
            scene,
            workshop,
            styles: theme.styles,
            leadsHere: (line) => commands.leadsToCurrentDesk(line),
          }),
        );
      }
      const bindings = new Map([...theme.gestures].map(([name, line]) => [name, prepare(line)]));
      const controls = owner.own(
        new SceneInput(scene, { clock: host.clock, typesetter, scale: artwork.scale, bindings }),
      );
      const pointer = owner.own(new MousePointer(scene, artwork, host.clock));
      return new Shell(
        theme,
        desks,
        { deskWindow, docks, controls, pointer, workshop, diagnostics },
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
    const { deskWindow, docks } = this.parts;
    for (const [name, value] of this.theme.variables) {
      if (variables.get(name) === undefined) variables.set(name, value);
    }
    scene.open(deskWindow, "desk");
    for (const window of docks.flatMap((dock) => dock.windows)) scene.open(window, "top");

    const onDesk = (): void => {
      scene.name = this.desks.currentName;
      this.closeFolders();
      for (const dock of docks) dock.highlight();
    };
    onDesk();
    this.owner.own(this.desks.changed.listen(onDesk));
  }

  get scripts(): ScriptStatus[] {
    return this.scriptHost?.status ?? this.theme.scripts.map(({ file }) => ({ file, state: "starting" }));
  }

  /** Builds what the first frame did not need, and starts the scripts. */
  async finish(): Promise<void> {
    await this.parts.deskWindow.buildOtherPages();
    if (this.theme.scripts.length > 0) await this.startScripts();
  }

  /** Waits for the pictures that scripts have asked for. */
  async settle(): Promise<void> {
    await this.scriptHost?.settle();
  }

  /** Keys, and the raw movement that the mouse pointer follows. */
  input(event: InputEvent): void {
    const { pointer, controls, docks } = this.parts;
    controls.input(event);
    if (event.type !== "key") {
      pointer.follow(event);
    } else if (event.key === "KEY_ESC" && event.down) {
      controls.focus(docks.map((dock) => dock.closeInnermostFolder()).find((button) => button !== undefined));
    }
  }

  gesture(gesture: Gesture): void {
    this.gestures.emit(gesture);
    const { docks, controls } = this.parts;
    if (gesture.type === "press") {
      const touched = this.host.scene.nodeAt(gesture);
      controls.focus(undefined);
      const isTouched = (dock: DockView): boolean => dock.windows.some((window) => touched?.isWithin(window));
      const dismissed = docks.filter((dock) => dock.hasOpenFolder && !isTouched(dock));
      for (const dock of dismissed) dock.closeFolders();
      // The touch that puts a folder away presses nothing on the page beneath.
      if (dismissed.length > 0 && !docks.some(isTouched)) return;
    }
    controls.gesture(gesture);
  }

  openFolder(label: string): void {
    const { docks } = this.parts;
    if (docks.some((dock) => dock.openFolder(label))) return;
    const hint = didYouMean(
      label,
      docks.flatMap((dock) => dock.folderLabels),
    );
    throw new CommandError("not-found", `no dock has a folder ${quoted(label)}${hint}`);
  }

  closeFolders(): void {
    for (const dock of this.parts.docks) dock.closeFolders();
  }

  dispose(): void {
    this.owner.dispose();
  }

  private async startScripts(): Promise<void> {
    const { ScriptHost } = await import("../widgets/scripts/script-host.ts");
    if (this.owner.disposed) return;
    const { scene, commands, variables, images, clock, log } = this.host;
    const { workshop, diagnostics } = this.parts;
    const { typesetter, artwork } = workshop;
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
    this.scriptHost = this.owner.own(new ScriptHost(this.theme, around, diagnostics));
    await this.scriptHost.start();
  }
}
