import type { Place } from "../../base/diagnostics.ts";
import type { Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import type { SceneNode } from "../../scene/node.ts";
import { buildSkin } from "../../skin/build-skin.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { findObject } from "../../theme/object-names.ts";
import type { Skin } from "../../theme/skin.ts";
import type { WindowOptions } from "../../theme/window-rule.ts";
import type { Geometry } from "../../theme/x-geometry.ts";

/** In design pixels, for an object that states no size. */
const USUAL_SIZE: Size = { width: 320, height: 240 };

/** The window that an applet has to itself. */
export interface OwnWindow {
  readonly number: number;
  setTitle(title: string): void;
  /** Returns the size that its content gets, which the screen may limit. */
  resizeContent(size: Size): Size;
  ask(request: "close" | "restore"): void;
}

/** Where an applet runs. */
export interface Lodging {
  readonly kind: "window" | "button" | "page";
  /** Tells it from the theme's other places, and is the same after a reload. */
  readonly key: string;
  readonly window?: OwnWindow;
  /** What holds it has its own use for a touch. */
  readonly isPassive?: boolean;
}

/** Something live that can fill a window or a dock's button: what was a program or a module under X11. */
export interface Applet {
  readonly name: string;
  /** For a `database` line or a pattern to match, besides its name. */
  readonly className: string;
  /** More that a pattern may match. */
  readonly aliases?: readonly string[];
  readonly iconName?: string | undefined;
  /** Each start opens another, where any other applet's window would be shown again. */
  readonly isOneOfMany?: true;
  /** In design pixels. */
  readonly naturalSize: Size;
  /** Where it asks to be. */
  readonly position?: Geometry;
  /** The `database` counts over these. */
  readonly options?: WindowOptions;
  /** For one that must load before it knows all of the above. */
  load?(): Promise<Applet>;
  /** Everything that it makes goes to the workshop's owner and artwork, which are its own. */
  build(size: Size, workshop: Workshop, lodging: Lodging): Promise<SceneNode>;
}

export interface AppletKind {
  /** The first is its own, and any others are those of X11 programs that it stands in for. */
  readonly names: readonly string[];
  /** `words` follow the name, on the theme's line `at` if they have one. Refuses any that it cannot use. */
  make(words: readonly string[], name: string, at: Place | undefined): Applet;
}

export interface RunningApplet extends Releasable {
  readonly node: SceneNode;
}

function appletOf(object: Skin): Applet {
  return {
    name: object.name,
    className: "Skin",
    naturalSize: object.naturalSize ?? USUAL_SIZE,
    build: (size, workshop) => buildSkin(object, size, workshop),
  };
}

/** The applets that a theme can name: its own skin objects, and then those that are built in. */
export class Applets {
  private readonly kinds: AppletKind[] = [];

  constructor(
    private readonly objects: readonly Skin[],
    private readonly workshop: Workshop,
  ) {}

  get names(): string[] {
    return [...this.objects.map(({ name }) => name), ...this.kinds.flatMap(({ names }) => names.slice(0, 1))];
  }

  add(...kinds: readonly AppletKind[]): void {
    this.kinds.push(...kinds);
  }

  find([name = "", ...words]: readonly string[], at?: Place): Applet | undefined {
    const object = findObject(this.objects, name);
    if (object) return appletOf(object);
    return this.kindNamed(name)?.make(words, name, at);
  }

  /** Only one that is built in, so that no skin can hold itself. */
  startOnPage(
    [name = "", ...words]: readonly string[],
    size: Size,
    key: string,
    at: Place,
  ): Promise<RunningApplet> {
    const applet = this.kindNamed(name)?.make(words, name, at);
    if (!applet) throw new Refusal(`there is no applet ${quoted(name)}`);
    return this.start(applet, size, { kind: "page", key });
  }

  /** At a size in screen pixels. The caller disposes of it, and so of all its pictures. */
  async start(applet: Applet, size: Size, lodging: Lodging): Promise<RunningApplet> {
    const owner = new Owner();
    try {
      const artwork = owner.own(this.workshop.artwork.another());
      const node = owner.own(await applet.build(size, { ...this.workshop, owner, artwork }, lodging));
      return { node, dispose: (): void => owner.dispose() };
    } catch (error) {
      owner.dispose();
      throw error;
    }
  }

  private kindNamed(name: string): AppletKind | undefined {
    return this.kinds.find(({ names }) => names.some((known) => known.toLowerCase() === name.toLowerCase()));
  }
}
