import type { Releasable } from "../base/owner.ts";
import type { Image } from "./image.ts";

/** An image as a manager keeps it. */
export interface SharedImage {
  readonly name: string;
  readonly image: Image;
  bytes: number;
  /** Changes when the file does. Undefined for an image that was stored, and so cannot be loaded again. */
  readonly version: string | undefined;
  readonly holders: Set<ImageReference>;
  /** Called when the last holder has gone. It is the present manager's. */
  onUnheld(): void;
}

/**
 * One count on a shared image. Release the reference, and never dispose of the image itself. Releasing it
 * twice is harmless, so no holder can take the image from another.
 */
export class ImageReference implements Releasable {
  constructor(private readonly shared: SharedImage) {
    shared.holders.add(this);
  }

  get name(): string {
    return this.shared.name;
  }

  get image(): Image {
    return this.held.image;
  }

  /** How many references the image has. */
  get count(): number {
    return this.shared.holders.size;
  }

  /** Another reference to the same image. */
  dup(): ImageReference {
    return new ImageReference(this.held);
  }

  /** Returns how many references are left. */
  release(): number {
    if (this.shared.holders.delete(this) && this.count === 0) this.shared.onUnheld();
    return this.count;
  }

  dispose(): void {
    this.release();
  }

  private get held(): SharedImage {
    if (!this.shared.holders.has(this)) throw new Error(`this reference to ${this.name} has been released`);
    return this.shared;
  }
}
