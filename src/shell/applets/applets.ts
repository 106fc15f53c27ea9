import type { Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import { buildSkin } from "../../skin/build-skin.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { findObject } from "../../theme/object-names.ts";
import type { Skin } from "../../theme/skin.ts";
import type { WindowOptions } from "../../theme/window-rule.ts";
import type { Geometry } from "../../theme/x-geometry.ts";

/** In design pixels, for an object that states no size. */
const USUAL_SIZE: Size = { width: 320, height: 240 };

/** Something live that can fill a window or a dock's button: what was a program or a module under X11. */
export interface Applet {
  readonly name: string;
  /** For a `database` line or a pattern to match, besides its name. */
  readonly className: string;
  /** In design pixels. */
  readonly naturalSize: Size;
  /** Where it asks to be. */
  readonly position?: Geometry;
  /** The `database` counts over these. */
  readonly options?: WindowOptions;
  /** Everything that it makes goes to the workshop's owner and artwork, which are its own. */
  build(size: Size, workshop: Workshop): Promise<SceneNode>;
}

export interface AppletKind {
  /** The first is its own, and any others are those of X11 programs that it stands in for. */
  readonly names: readonly string[];
  /** `words` follow the name. Refuses any that it cannot use. */
  make(words: readonly string[], name: string): Applet;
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

  find([name = "", ...words]: readonly string[]): Applet | undefined {
    const object = findObject(this.objects, name);
    if (object) return appletOf(object);
    const isNamed = (known: string): boolean => known.toLowerCase() === name.toLowerCase();
    return this.kinds.find(({ names }) => names.some(isNamed))?.make(words, name);
  }

  /** At a size in screen pixels. The caller disposes of it, and so of all its pictures. */
  async start(applet: Applet, size: Size): Promise<RunningApplet> {
    const owner = new Owner();
    try {
      const artwork = owner.own(this.workshop.artwork.another());
      const node = owner.own(await applet.build(size, { ...this.workshop, owner, artwork }));
      return { node, dispose: (): void => owner.dispose() };
    } catch (error) {
      owner.dispose();
      throw error;
    }
  }
}
