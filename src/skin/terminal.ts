import { Refusal } from "../base/refusal.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Skin } from "../theme/skin.ts";
import type { TerminalWidget } from "../theme/widget.ts";
import type { Workshop } from "./workshop.ts";

/** One that cannot run is warned of, and leaves its area to the skin's own paints. */
export async function buildTerminal(
  node: SceneNode,
  { options }: TerminalWidget,
  workshop: Workshop,
  { at }: Skin,
): Promise<void> {
  const { width, height, name } = node;
  try {
    const running = await workshop.startApplet(["aterm", ...options], { width, height }, name, at);
    node.add(workshop.owner.own(running).node);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    workshop.warn(at, `<terminal>: ${error.message}`);
  }
}
