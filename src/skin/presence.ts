import { clamp } from "../base/geometry.ts";
import { evaluate, isTrue } from "../commands/formula.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Part } from "../theme/skin.ts";
import { glide, readingOf } from "./eased.ts";
import type { Workshop } from "./workshop.ts";

/** In design pixels: far off any screen. */
const MAX_OFFSET = 100_000;

/**
 * Lets variables show, fade and move a node. `holder` is the node that it will be put in: a node that is hidden
 * watches nothing, so what brings it back is watched from there.
 */
export function bindPresence(node: SceneNode, holder: SceneNode, part: Part, workshop: Workshop): void {
  const { variables, artwork } = workshop;
  const { visible, opacity, offsetX, offsetY, ease } = part;
  const { x, y } = node;
  const shares = { visible: 1, opacity: 1 };
  const fade = (key: keyof typeof shares, share: number): void => {
    shares[key] = clamp(share, 0, 1);
    node.opacity = shares.visible * shares.opacity;
  };
  const pixels = (offset: number): number => artwork.pixels(clamp(offset, -MAX_OFFSET, MAX_OFFSET));

  if (opacity !== undefined)
    glide(node, readingOf(opacity, variables), ease, workshop, (percent) => fade("opacity", percent / 100));
  if (offsetX !== undefined)
    glide(node, readingOf(offsetX, variables), ease, workshop, (by) => node.moveTo(x + pixels(by), node.y));
  if (offsetY !== undefined)
    glide(node, readingOf(offsetY, variables), ease, workshop, (by) => node.moveTo(node.x, y + pixels(by)));
  if (visible === undefined) return;
  const read = (): number => Number(isTrue(evaluate(visible, variables)));
  glide(holder, { formulas: [visible], read }, ease, workshop, (share) => {
    fade("visible", share);
    // What is on its way out takes no more presses.
    node.ghost = read() === 0;
    node.visible = share > 0;
  });
}
