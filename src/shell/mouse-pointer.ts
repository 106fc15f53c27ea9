import type { Clock } from "../base/clock.ts";
import type { ContactEvent } from "../base/input-events.ts";
import type { Releasable } from "../base/owner.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { SpriteLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Scene } from "../scene/scene.ts";
import type { Artwork } from "../skin/artwork.ts";
import type { Look } from "../theme/look.ts";

export const POINTER_REST_MILLISECONDS = 5000;

type Outline = readonly (readonly [x: number, y: number])[];

/** A dark arrow with a white one inside it, in design pixels from the tip. */
const ARROW_SIZE = { width: 16, height: 24 };
// biome-ignore format: one line for each outline
const ARROW: readonly { readonly colour: number; readonly outline: Outline }[] = [
  { colour: 0xff101418, outline: [[0, 0], [15.5, 15.2], [9.6, 15.4], [12.4, 22], [8.2, 23.8], [5.2, 17], [0, 21.6]] },
  { colour: 0xffffffff, outline: [[1.3, 3.1], [12.4, 14], [7.6, 14.2], [10.7, 21.3], [8.9, 22.1], [5.7, 14.8], [1.3, 18.7]] },
];

/** Shows while a mouse is in use, and goes when it rests or the screen is touched. */
export class MousePointer implements Releasable {
  private window: SceneNode | undefined;
  private rest: Releasable | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly artwork: Artwork,
    private readonly clock: Clock,
    private readonly colours: Look["pointer"] = {},
  ) {}

  follow({ source, x, y }: ContactEvent): void {
    if (source !== "mouse") {
      this.dispose();
      return;
    }
    this.window ??= this.build();
    this.window.moveTo(x, y);
    if (!this.window.parent) this.scene.open(this.window, "pointer");
    this.rest?.dispose();
    this.rest = this.clock.after(POINTER_REST_MILLISECONDS, () => this.dispose());
  }

  dispose(): void {
    this.rest?.dispose();
    this.window?.remove();
  }

  private build(): SceneNode {
    const scale = Math.max(1, this.artwork.scale);
    const size = { width: Math.ceil(ARROW_SIZE.width * scale), height: Math.ceil(ARROW_SIZE.height * scale) };
    const window = new SceneNode("window", "pointer", { x: 0, y: 0, ...size });
    window.ghost = true;
    const chosen = [this.colours.back, this.colours.fore];
    for (const [index, { colour: usual, outline }] of ARROW.entries()) {
      const colour = chosen[index] ?? usual;
      const path = new Path().polygon(...outline.map(([x, y]) => [x * scale, y * scale] as const));
      window.add(
        new SpriteLayer(
          "arrow",
          this.artwork.drawn({ arrow: index }, () => Image.fromPath(size, path, colour)),
        ),
      );
    }
    return window;
  }
}
