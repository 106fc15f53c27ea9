import { type Point, type Rect, rectOf, type Size } from "../base/geometry.ts";
import type { Edges } from "../graphics/edges.ts";
import type { Image } from "../graphics/image.ts";
import { DEFAULT_DRAWING } from "../graphics/mesh/choices.ts";
import { Matrix } from "../graphics/mesh/matrix.ts";
import { Mesh, rectangle } from "../graphics/mesh/mesh.ts";
import type { StagedObject } from "../graphics/mesh/stage.ts";
import { Texture } from "../graphics/mesh/texture.ts";
import type { Animations } from "./animations.ts";
import { MeshLayer } from "./mesh-layer.ts";

/** In the layer's pixels. */
export interface Turning {
  /** Where the picture lies at an angle of 0. It is stretched to this, so scale a much larger one down first. */
  readonly place: Rect;
  readonly pivot: Point;
}

/** What is not clear in a picture, as shares of its sides, with the half pixel over which its edge fades. */
function inkedPart(image: Image): Edges {
  const ink = { left: image.width, top: image.height, right: 0, bottom: 0 };
  for (const { x, y, width, height } of image.shape("alpha", 0)) {
    ink.left = Math.min(ink.left, x);
    ink.top = Math.min(ink.top, y);
    ink.right = Math.max(ink.right, x + width);
    ink.bottom = Math.max(ink.bottom, y + height);
  }
  if (ink.right === 0) return { left: 0, top: 0, right: 0, bottom: 0 };
  return {
    left: (ink.left - 0.5) / image.width,
    top: (ink.top - 0.5) / image.height,
    right: (ink.right + 0.5) / image.width,
    bottom: (ink.bottom + 0.5) / image.height,
  };
}

/** With the pivot as its origin, and a pixel as its unit. */
function meshOf(image: Image, { place, pivot }: Turning): Mesh {
  const part = inkedPart(image);
  const x = (share: number): number => place.x + share * place.width - pivot.x;
  const y = (share: number): number => pivot.y - place.y - share * place.height;
  return new Mesh(
    rectangle({ left: x(part.left), top: y(part.top), right: x(part.right), bottom: y(part.bottom) }, part),
  );
}

/** A picture turned about a pivot, with smooth edges: a clock's hand or a dial's needle. */
export class TurnedPictureLayer extends MeshLayer {
  private degrees = 0;
  private readonly pivot: Point;
  private readonly texture: Texture;
  private readonly object: StagedObject;

  /** `size` is the layer's, which clips the picture. The image is copied, and not needed afterwards. */
  constructor(name: string, size: Size, image: Image, turning: Turning, animations: Animations) {
    const objects: StagedObject[] = [];
    super(
      name,
      rectOf(size),
      animations,
      () => {
        this.pose();
        return objects;
      },
      { threads: 1 },
    );
    this.pivot = turning.pivot;
    this.texture = new Texture(image, "clear");
    this.object = {
      mesh: meshOf(image, turning),
      materials: [[{ source: "map", texture: this.texture, operation: "blend" }]],
      options: { ...DEFAULT_DRAWING, sorting: "none", correction: "none" },
      matrix: new Matrix(),
      focal: { x: 1, y: 1 },
    };
    objects.push(this.object);
  }

  /** In degrees, clockwise. */
  get angle(): number {
    return this.degrees;
  }

  set angle(value: number) {
    if (value === this.degrees) return;
    this.degrees = value;
    this.refresh();
  }

  override dispose(): void {
    super.dispose();
    this.object.mesh.dispose();
    this.texture.dispose();
  }

  private pose(): void {
    const { x, y } = this.pivot;
    this.object.matrix
      .reset()
      .rotate(0, 0, this.degrees)
      .move(x - this.width / 2, this.height / 2 - y, 1);
  }
}
