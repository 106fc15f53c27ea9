import { Owner } from "../../base/owner.ts";

/** A script's listener. One that ends with its window still hears what happened before; a cancelled one does not. */
export class Subscription {
  readonly owner = new Owner();
  cancelled = false;

  cancel(): void {
    this.cancelled = true;
    this.owner.dispose();
  }
}
