import type { Clock } from "../base/clock.ts";
import type { Rotation } from "../base/geometry.ts";
import type { ContactIds, InputEvent } from "../base/input-events.ts";
import type { Registry } from "../commands/registry.ts";
import type { Keyboard } from "../device/input/keyboard.ts";
import type { Codecs } from "../graphics/codecs/codecs.ts";
import type { FrameLoop } from "../scene/frame-loop.ts";
import type { Scene } from "../scene/scene.ts";

/** As much of the kiosk as a remote console may reach. */
export interface Controlled {
  readonly scene: Scene;
  readonly frames: FrameLoop;
  readonly display: { readonly rotation: Rotation };
  readonly commands: Registry;
  readonly codecs: Codecs;
  readonly clock: Clock;
  readonly contactIds: ContactIds;
  readonly keyboard: Keyboard;
  status(): object;
  input(event: InputEvent): void;
  log(message: string): void;
}
