import { rectOf } from "../../base/geometry.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Look } from "../../theme/look.ts";
import { BevelLayer } from "../bevel-layer.ts";
import { prepareStyle } from "../style-coats.ts";
import { StyleLayer, textStyleOf } from "../style-layer.ts";
import { aligned } from "./aligned.ts";
import { NOWHERE, put } from "./put.ts";

/** It is at least wide enough for this, so that it stays still while the numbers change. */
const WIDEST_USUAL_TEXT = "+8888 × +8888";
/** In design pixels. */
const PADDING = { x: 12, y: 6 };

/** Shows the place or the size of a window while it is dragged. */
export class Readout extends SceneNode {
  private readonly label: TextLayer;

  constructor(
    private readonly look: Look,
    private readonly workshop: Workshop,
  ) {
    super("window", "readout", NOWHERE);
    this.ghost = true;
    const { artwork, typesetter } = workshop;
    const style = look.windows.focused;
    const radius = (style.cornerRadius ?? 0) * artwork.scale;
    // A see-through title bar would leave the numbers hard to read, so the back colour lies under it.
    const backing = [{ paint: style.backColour ?? 0, mode: "over", opacity: 1 } as const];
    const ground = this.add(
      new StyleLayer("ground", NOWHERE, { style, coats: backing, radius, pictureSize: undefined }),
    );
    void prepareStyle(style, artwork).then((prepared) => {
      ground.style = { ...prepared, coats: [...backing, ...prepared.coats] };
    });
    const flags = look.frame.bevels["Title focused"];
    this.add(new BevelLayer(NOWHERE, { scale: artwork.scale, flags, colour: style.backColour, radius }));
    this.label = this.add(
      new TextLayer("readout", NOWHERE, textStyleOf(style, artwork.scale, { alignX: 0.5 }), typesetter),
    );
    this.fit(WIDEST_USUAL_TEXT);
  }

  get text(): string {
    return this.label.text;
  }

  set text(value: string) {
    this.label.text = value;
    this.fit(value);
  }

  /** It grows for longer text, and never shrinks. */
  private fit(text: string): void {
    const { artwork, typesetter, screen } = this.workshop;
    const { anchor, offset, size: given } = this.look.readout;
    const set = typesetter.layOut(text, this.label.style);
    const needed = {
      width: Math.min(screen.width, Math.max(this.width, set.width + 2 * artwork.pixels(PADDING.x))),
      height: Math.max(this.height, set.height + 2 * artwork.pixels(PADDING.y)),
    };
    const [x, y] = [artwork.pixels(offset.x), artwork.pixels(offset.y)];
    const room = { x, y, width: screen.width - 2 * x, height: screen.height - 2 * y };
    put(this, aligned(given ? artwork.size(given) : needed, room, anchor));
    for (const layer of this.children) put(layer, rectOf(this));
  }
}
