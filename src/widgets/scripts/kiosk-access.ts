import { formatDiagnostic } from "../../base/diagnostics.ts";
import type { Size } from "../../base/geometry.ts";
import type { Gesture } from "../../base/input-events.ts";
import { Owner } from "../../base/owner.ts";
import { packageVersion } from "../../base/package.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import type { Signal } from "../../base/signal.ts";
import type { Registry } from "../../commands/registry.ts";
import type { Value, VariableStore } from "../../commands/variables.ts";
import { LineRefusal } from "../../graphics/codecs/picture.ts";
import { Desktop, type DesktopOptions } from "../../scene/windows/desktop.ts";
import type { Callback } from "./readers.ts";
import type { Session, Source } from "./session.ts";
import type { Subscription } from "./subscription.ts";

export const KIOSK_EVENTS = ["desk", "tap", "longPress", "swipe", "key"] as const;
type KioskEvent = (typeof KIOSK_EVENTS)[number];

/** The kiosk that scripts run in. */
export interface Surroundings extends Omit<DesktopOptions, "meter"> {
  readonly scale: number;
  readonly commands: Registry;
  readonly variables: VariableStore;
  readonly desks: {
    readonly names: readonly string[];
    readonly current: number;
    readonly currentName: string;
    readonly changed: Signal;
  };
  readonly gestures: Signal<Gesture>;
  readonly log: (message: string) => void;
}

/** One script's `kiosk`. */
export class KioskAccess {
  readonly owner = new Owner();
  readonly desktop: Desktop;
  readonly version = packageVersion();

  constructor(
    private readonly around: Surroundings,
    private readonly session: Session,
  ) {
    this.desktop = this.owner.own(new Desktop({ ...around, meter: session.allowance }));
  }

  get width(): number {
    return this.desktop.width;
  }

  get height(): number {
    return this.desktop.height;
  }

  get desk(): { readonly number: number; readonly name: string } {
    return { number: this.around.desks.current, name: this.around.desks.currentName };
  }

  get desks(): readonly string[] {
    return this.around.desks.names;
  }

  get(name: string): Value | undefined {
    return this.around.variables.get(name);
  }

  set(name: string, value: Value): void {
    this.countIfNew(name);
    this.around.variables.set(name, value);
  }

  watch(name: string, listener: Callback): Subscription {
    const { variables } = this.around;
    const source: Source = (tell) => variables.watch(name, () => tell(undefined));
    return this.session.listen(listener, this, source, () => variables.get(name));
  }

  run(line: string): unknown {
    const { command, values } = this.around.commands.parse(line, "theme");
    if (command.name === "Set") this.countIfNew(String(values.name));
    const result = command.run(values, { right: "theme" });
    if (!(result instanceof Promise)) return result;
    // The script has moved on by the time that a slow command fails.
    const { place } = this.session;
    result.catch((error: unknown) =>
      this.around.log(formatDiagnostic({ ...place, message: causeOf(error) })),
    );
    return undefined;
  }

  on(type: KioskEvent, listener: Callback): Subscription {
    return this.session.listen(
      listener,
      this,
      this.sourceOf(type),
      type === "desk" ? () => this.desk : undefined,
    );
  }

  loadPicture(name: string, room: Partial<Size>): unknown {
    const { session } = this;
    const { place } = session;
    return session.promise(async () => {
      const { file, script = false } = session.resources.picture(name, place);
      try {
        return await this.desktop.loadPicture(file, { ...room, script });
      } catch (error) {
        throw new Refusal(
          `${name}${error instanceof LineRefusal ? `:${error.line}` : ""}: ${causeOf(error)}`,
        );
      }
    });
  }

  private countIfNew(name: string): void {
    if (this.get(name) === undefined) this.session.allowance.take("variables");
  }

  private sourceOf(type: KioskEvent): Source {
    const { desks, gestures, scene, scale } = this.around;
    if (type === "desk") return (tell) => desks.changed.listen(tell);
    if (type === "key") {
      return (tell) =>
        scene.seat.keyed.listen(({ key, down, repeat = false }) =>
          tell({ key, down, repeat, shift: scene.seat.shift }),
        );
    }
    const wanted = type === "longPress" ? "long-press" : type;
    return (tell) =>
      gestures.listen(({ type: given, id: _, x, y, ...details }) => {
        if (given === wanted) tell({ ...details, x: x / scale, y: y / scale });
      });
  }
}
