import type { Occasion } from "../../commands/command.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Arranger } from "./arranger.ts";
import type { Icons } from "./icons.ts";
import type { ManagedWindow } from "./managed-window.ts";
import type { Windows } from "./windows.ts";

/** What the feel, the grabs and the modules need of the window manager. */
export interface Workbench {
  readonly windows: Windows;
  readonly icons: Icons;
  readonly arranger: Arranger;
  readonly around: Surroundings;
  /** Whether the key that stops snapping is held. */
  isFree(): boolean;
  openMenuOf(window: ManagedWindow, occasion: Occasion): Promise<void>;
}
