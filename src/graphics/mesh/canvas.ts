import { addon } from "../../base/addon.ts";
import { contains, type Point, rectOf, type Size } from "../../base/geometry.ts";
import { NativeObject } from "../../base/native-object.ts";
import { type Edges, noEdges } from "../edges.ts";
import { defaultKernels, defaultThreads, type RenderOptions } from "../surface.ts";
import { type StagedObject, StageWriter } from "./stage.ts";

export interface CanvasOptions extends Pick<RenderOptions, "kernels" | "threads"> {
  /** Takes four samples of each pixel, and about four times as long. */
  readonly antialias?: boolean;
}

/** What 3D is drawn on: clear at first, and taken by a display list as a sprite is. */
export class Canvas extends NativeObject<"canvas"> implements Size {
  readonly width: number;
  readonly height: number;
  /** Holds all of the last picture. */
  readonly drawn: Edges = noEdges();
  private readonly box = new Int32Array(4);
  private readonly writer = new StageWriter();

  constructor({ width, height }: Size, options: CanvasOptions = {}) {
    const { antialias = false, kernels = defaultKernels(), threads = defaultThreads() } = options;
    super(addon().createCanvas(width, height, antialias, kernels, threads));
    this.width = width;
    this.height = height;
  }

  /** Replaces the picture. */
  draw(objects: readonly StagedObject[]): void {
    const { box, drawn } = this;
    addon().drawStage(this.handle, this.writer.pack(objects), box);
    drawn.left = box[0] ?? 0;
    drawn.top = box[1] ?? 0;
    drawn.right = box[2] ?? 0;
    drawn.bottom = box[3] ?? 0;
  }

  /** How much of what lies under a point is hidden, from 0 to 255. */
  alphaAt(point: Point): number {
    if (!contains(rectOf(this), point)) return 0;
    return addon().canvasAlphaAt(this.handle, Math.floor(point.x), Math.floor(point.y));
  }
}
