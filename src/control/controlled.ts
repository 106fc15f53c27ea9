import type { Clock } from "../base/clock.ts";
import type { Rotation } from "../base/geometry.ts";
import type { ContactIds, InputEvent } from "../base/input-events.ts";
import type { Signal } from "../base/signal.ts";
import type { KioskEvent } from "../commands/events.ts";
import type { Registry } from "../commands/registry.ts";
import type { Variables } from "../commands/variables.ts";
import type { Keyboard } from "../device/input/keyboard.ts";
import type { Codecs } from "../graphics/codecs/codecs.ts";
import type { FrameLoop } from "../scene/frame-loop.ts";
import type { Scene } from "../scene/scene.ts";

/** As much of the kiosk as a console needs. */
export interface Commanded {
  readonly commands: Registry;
  readonly variables: Variables;
  readonly events: Signal<KioskEvent>;
  readonly clock: Clock;
  status(): object;
  log(message: string): void;
}

/** What HTTP may reach besides. */
export interface Controlled extends Commanded {
  readonly scene: Scene;
  readonly frames: FrameLoop;
  readonly display: { readonly rotation: Rotation };
  readonly codecs: Codecs;
  readonly contactIds: ContactIds;
  readonly keyboard: Keyboard;
  input(event: InputEvent): void;
}
