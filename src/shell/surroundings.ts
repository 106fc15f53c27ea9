import type { Gesture, InputEvent } from "../base/input-events.ts";
import type { Scene } from "../scene/scene.ts";
import type { Workshop } from "../skin/workshop.ts";
import type { Look } from "../theme/look.ts";
import type { Theme } from "../theme/theme.ts";
import type { TerminalHost } from "../widgets/terminal/host.ts";
import type { Applets } from "./applets/applets.ts";
import type { Desks } from "./desks.ts";
import type { SceneInput } from "./scene-input.ts";
import type { ThemeCommands } from "./theme-commands.ts";

/** The programs that `Module` may start. They go on through a reload of the theme. */
export interface ExternalModules {
  /** Whether it is allowed. Refuses one that is allowed but not installed. */
  has(program: string): boolean;
  /** The same words never start a second one. */
  start(words: readonly string[]): void;
  /** The words of those that are running. */
  matching(pattern: string): (readonly string[])[];
  stop(words: readonly string[]): void;
}

/** What the docks, the menus and the windows of one theme all work with. */
export interface Surroundings {
  readonly theme: Theme;
  readonly scene: Scene;
  readonly workshop: Workshop;
  readonly desks: Desks;
  readonly commands: ThemeCommands;
  readonly controls: SceneInput;
  readonly applets: Applets;
  readonly externalModules: ExternalModules;
  readonly terminals: TerminalHost;
  /** Of the desk that is showing. */
  look(): Look;
}

/** Sees input before the scene's controls do, and returns true to keep it from all that comes after. */
export interface InputFilter {
  /** A contact whose `down` is taken makes no gestures. */
  input?(event: InputEvent): boolean;
  gesture?(gesture: Gesture): boolean;
}
