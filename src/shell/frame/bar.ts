import { type Rect, rectOf, type Size, turnedSize } from "../../base/geometry.ts";
import { BLACK, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Edges } from "../../graphics/edges.ts";
import { Image } from "../../graphics/image.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Align, Handle, WindowState } from "../../theme/frame-look.ts";
import { BevelLayer, USUAL_BEVEL } from "../bevel-layer.ts";
import { hasRoundCorner, spread } from "../style-coats.ts";
import { StyleLayer } from "../style-layer.ts";
import { aligned, filled } from "./aligned.ts";
import type { Materials } from "./kit.ts";
import { rotationOf, turned } from "./layout.ts";
import { Ornament } from "./ornament.ts";
import { NOWHERE, put } from "./put.ts";

const REPEATED: Align = { fillX: "tile", fillY: "tile" };
/** In design pixels. */
const GRIP: Size = { width: 40, height: 4 };
const GRIP_ALPHA = 0x80;

/** One piece of a frame: a style's ground under a bevel. What lies between the two is up to its kind. */
export abstract class Bar extends SceneNode {
  protected state: WindowState = "unfocused";
  private readonly ground: StyleLayer;
  private readonly bevel: BevelLayer;
  private sunken = false;
  private isRound = false;

  constructor(
    readonly piece: Handle | "Title",
    protected readonly materials: Materials,
  ) {
    super("layer", piece.toLowerCase(), NOWHERE);
    this.ground = this.add(new StyleLayer("ground", NOWHERE, materials.dresses.unfocused.title));
    this.bevel = this.add(new BevelLayer(NOWHERE, { scale: 1 }));
  }

  dress(state: WindowState, sunken: boolean): void {
    const isNew = state !== this.state;
    if (!isNew && sunken === this.sunken) return;
    [this.state, this.sunken] = [state, sunken];
    this.restyle();
    if (isNew) this.redraw();
  }

  /** Only the corners that it shares with `outline` are rounded. */
  lay(rect: Rect, outline: Rect): void {
    const reaches: Record<keyof Edges, boolean> = {
      left: rect.x <= outline.x,
      top: rect.y <= outline.y,
      right: rect.x + rect.width >= outline.x + outline.width,
      bottom: rect.y + rect.height >= outline.y + outline.height,
    };
    const joins = (Object.keys(reaches) as (keyof Edges)[]).filter((side) => !reaches[side]);
    put(this, rect);
    put(this.ground, rectOf(this));
    put(this.bevel, rectOf(this));
    this.ground.lie = { rotation: rotationOf(this.materials), joins };
    this.isRound = hasRoundCorner(1, { joins });
    this.restyle();
    this.arrange(turnedSize(this, rotationOf(this.materials)));
  }

  /** `size` is upright. */
  protected abstract arrange(size: Size): void;

  protected abstract redraw(): void;

  /** Adds a layer over those so far, and under the bevel. */
  protected ornament(type: "layer" | "text" | "button", name: string, draw: (size: Size) => Image): Ornament {
    return this.add(new Ornament(type, name, draw, rotationOf(this.materials)), this.children.length - 1);
  }

  protected putUpright(layer: SceneNode, rect: Rect): void {
    const rotation = rotationOf(this.materials);
    put(layer, turned(rect, turnedSize(this, rotation).width, rotation));
  }

  private restyle(): void {
    const { piece, state, sunken } = this;
    const { frame, dresses, workshop } = this.materials;
    const prepared = piece === "Title" ? dresses[state].title : dresses[state].handles;
    this.ground.style = prepared;
    this.bevel.look = {
      scale: workshop.artwork.scale,
      flags: frame.bevels[`${piece} ${state}`] ?? (piece === "Title" ? USUAL_BEVEL : []),
      colour: prepared.style.backColour ?? BLACK,
      radius: this.isRound ? prepared.radius : 0,
      sunken,
    };
  }
}

/** A side or a corner. */
export class HandleBar extends Bar {
  private readonly mark: { readonly layer: Ornament; readonly size: Size; readonly align: Align } | undefined;

  constructor(
    readonly handle: Handle,
    materials: Materials,
  ) {
    super(handle, materials);
    const { frame, pictures, dresses, workshop } = materials;
    const [picture, slices, align = REPEATED] = [
      pictures[handle],
      frame.slices[handle],
      frame.aligns[handle],
    ];
    if (picture) {
      const fit = align.fillX === "stretch" || align.fillY === "stretch" ? "stretch" : "tile";
      const layer = this.ornament("layer", "picture", (size) =>
        slices ? spread(picture, slices, fit, workshop.artwork.scale, size) : filled(picture, size, align),
      );
      this.mark = { layer, size: picture, align };
    } else if (handle === "South" && frame.options.touch) {
      const layer = this.ornament("layer", "grip", (size) => {
        const { foreColour = WHITE } = dresses[this.state].handles.style;
        return Image.solid(size, withAlpha(foreColour, GRIP_ALPHA), size.height / 2);
      });
      this.mark = { layer, size: workshop.artwork.size(GRIP), align: { x: 0.5, y: 0.5 } };
    }
  }

  protected arrange(size: Size): void {
    const { mark } = this;
    if (mark) this.putUpright(mark.layer, aligned(mark.size, rectOf(size), mark.align));
  }

  protected redraw(): void {
    this.mark?.layer.redraw();
  }
}
