import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { WHITE } from "../../graphics/colour.ts";
import type { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { drawShapes } from "../../graphics/shapes.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import type { Look } from "../../theme/look.ts";
import { Ornament } from "./ornament.ts";
import { NOWHERE, put } from "./put.ts";

/** Each line is white with a dark edge, so that it shows on anything. */
const EDGE = 0xb0000000;

/** The outline of a window that is being moved or resized. Only its lines are redrawn, unless it is crossed out. */
export class RubberBand extends SceneNode {
  private readonly thickness: number;
  /** Where the lines lie each way, from 0 to 1. */
  private readonly shares: readonly number[];
  private readonly edges: readonly FillLayer[];
  private readonly cores: readonly FillLayer[];
  private readonly cross: Ornament | undefined;

  constructor({ rubberBand }: Look, screen: Size, scale: number) {
    super("window", "rubber band", rectOf(screen));
    this.ghost = true;
    this.thickness = Math.max(1, Math.round(scale));
    this.shares = rubberBand === "grid" ? [0, 1 / 3, 2 / 3, 1] : [0, 1];
    if (rubberBand === "cross")
      this.cross = this.add(new Ornament("layer", "cross", (size) => this.drawCross(size)));
    const lines = (name: string, colour: number): FillLayer[] =>
      [...this.shares, ...this.shares].map(() => this.add(new FillLayer(name, NOWHERE, colour)));
    this.edges = lines("edge", EDGE);
    this.cores = lines("line", WHITE);
  }

  /** In screen pixels. */
  show({ x, y, width, height }: Rect): void {
    const { thickness, shares } = this;
    const band = 3 * thickness;
    const bands = [
      ...shares.map((share) => ({ x: x + Math.round((width - band) * share), y, width: band, height })),
      ...shares.map((share) => ({ x, y: y + Math.round((height - band) * share), width, height: band })),
    ];
    const coreOf = (rect: Rect): Rect => ({
      x: rect.x + thickness,
      y: rect.y + thickness,
      width: rect.width - 2 * thickness,
      height: rect.height - 2 * thickness,
    });
    for (const [index, edge] of this.edges.entries()) put(edge, bands[index] ?? NOWHERE);
    for (const [index, core] of this.cores.entries()) put(core, coreOf(bands[index] ?? NOWHERE));
    if (this.cross) put(this.cross, { x, y, width, height });
  }

  private drawCross(size: Size): Image {
    const { width, height } = size;
    const diagonals = (thickness: number): Path =>
      new Path()
        .stroke(
          [
            { x: 0, y: 0 },
            { x: width, y: height },
          ],
          thickness,
        )
        .stroke(
          [
            { x: 0, y: height },
            { x: width, y: 0 },
          ],
          thickness,
        );
    return drawShapes(size, [
      [diagonals(3 * this.thickness), EDGE],
      [diagonals(this.thickness), WHITE],
    ]);
  }
}
