/** Bars, arcs, needles and their ticks. */
import { clamp, type Point, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { consume } from "../base/owner.ts";
import { evaluateNumber } from "../commands/formula.ts";
import type { Colour } from "../graphics/colour.ts";
import { Image } from "../graphics/image.ts";
import { onCircle, Path } from "../graphics/path.ts";
import { SpriteLayer } from "../scene/layers.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Arc, Bar, Gauge, Needle, Ticks } from "../theme/widget.ts";
import { follow } from "./binding.ts";
import { DrawnLayer } from "./drawn-layer.ts";
import { glide, shareOf } from "./eased.ts";
import { Lane } from "./lane.ts";
import type { Workshop } from "./workshop.ts";

interface Face {
  draw(share: number, colour: Colour): Image;
  /** What differs between the pictures of two shares. By default, all of it. */
  changed?(from: number, to: number): Rect;
}

/** Whole pixels that hold the points, with a margin. */
function around(points: readonly Point[], margin: number): Rect {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.floor(Math.min(...xs) - margin), Math.floor(Math.min(...ys) - margin)];
  return {
    x,
    y,
    width: Math.ceil(Math.max(...xs) + margin) - x,
    height: Math.ceil(Math.max(...ys) + margin) - y,
  };
}

function circleIn({ width, height }: Size): { readonly centre: Point; readonly radius: number } {
  return { centre: { x: width / 2, y: height / 2 }, radius: Math.min(width, height) / 2 };
}

function addTrack(node: SceneNode, recipe: object, path: Path, colour: Colour, { artwork }: Workshop): void {
  const size = rectOf(node);
  if (colour >>> 24 === 0) return;
  node.add(
    new SpriteLayer(
      "track",
      artwork.drawn({ recipe, size, colour }, () => Image.fromPath(size, path, colour)),
    ),
  );
}

function addFace(node: SceneNode, gauge: Gauge, face: Face, workshop: Workshop): void {
  const { variables } = workshop;
  const now = { share: 0, colour: gauge.colour };
  const layer = node.add(new DrawnLayer("value", node, () => face.draw(now.share, now.colour)));
  glide(node, shareOf(gauge, variables), gauge.ease, workshop, (eased) => {
    const [before, share] = [now.share, clamp(eased, 0, 1)];
    now.share = share;
    if (share !== before) layer.redraw(face.changed?.(before, share));
  });
  if (gauge.bands.length === 0) return;
  follow(node, [gauge.value], variables, () => {
    const value = evaluateNumber(gauge.value, variables);
    const colour = gauge.bands.findLast(({ from }) => value >= from)?.colour ?? gauge.colour;
    if (colour !== now.colour) layer.redraw();
    now.colour = colour;
  });
}

export function buildBar(node: SceneNode, bar: Bar, workshop: Workshop): void {
  const lane = new Lane(node, bar.direction);
  const radius = Math.min(
    bar.radius === undefined ? Infinity : bar.radius * workshop.artwork.scale,
    lane.breadth / 2,
    lane.length / 2,
  );
  addTrack(node, { bar: radius }, new Path().roundedRect(rectOf(node), radius), bar.track, workshop);
  const draw = (share: number, colour: Colour): Image => {
    // A short fill slides out from behind the round end, and so keeps its shape.
    const end = share * lane.length;
    const fill = Image.fromPath(
      node,
      new Path().roundedRect(lane.stretch(Math.min(0, end - 2 * radius), end), radius),
      colour,
    );
    return end < 2 * radius ? consume(fill, () => fill.roundCorners(radius)) : fill;
  };
  const changed = (from: number, to: number): Rect =>
    lane.stretch(
      Math.floor(Math.min(from, to) * lane.length - 2 * radius) - 1,
      Math.ceil(Math.max(from, to) * lane.length) + 1,
    );
  addFace(node, bar, { draw, changed }, workshop);
}

export function buildArc(node: SceneNode, arc: Arc, workshop: Workshop): void {
  const { centre, radius: outer } = circleIn(node);
  const thickness = Math.min(arc.thickness * workshop.artwork.scale, outer);
  const radius = outer - thickness / 2;
  const angleOf = (share: number): number => arc.from + share * (arc.to - arc.from);
  const pathTo = (share: number): Path =>
    share === 0 ? new Path() : new Path().arc(centre, radius, arc.from, angleOf(share), thickness, arc.caps);
  addTrack(node, { arc: [arc.from, arc.to, thickness, arc.caps] }, pathTo(1), arc.track, workshop);
  addFace(node, arc, { draw: (share, colour) => Image.fromPath(node, pathTo(share), colour) }, workshop);
}

export function buildNeedle(node: SceneNode, needle: Needle, workshop: Workshop): void {
  const { centre, radius } = circleIn(node);
  const thickness = Math.min(needle.thickness * workshop.artwork.scale, radius);
  const endsAt = (share: number): Point[] => {
    const angle = needle.from + share * (needle.to - needle.from);
    return [-needle.tail, needle.length].map((reach) =>
      onCircle(centre, reach * (radius - thickness / 2), angle),
    );
  };
  const face: Face = {
    draw: (share, colour) => Image.fromPath(node, new Path().stroke(endsAt(share), thickness), colour),
    changed: (from, to) => around([...endsAt(from), ...endsAt(to)], thickness / 2 + 1),
  };
  addFace(node, needle, face, workshop);
}

export function buildTicks(node: SceneNode, ticks: Ticks, workshop: Workshop): void {
  const { centre, radius: outer } = circleIn(node);
  const thickness = Math.min(ticks.thickness * workshop.artwork.scale, outer);
  const radius = outer - thickness / 2;
  // On a whole circle the last would lie on the first.
  const gaps = Math.abs(ticks.to - ticks.from) >= 360 ? ticks.count : Math.max(1, ticks.count - 1);
  const path = new Path();
  for (let index = 0; index < ticks.count; index++) {
    const angle = ticks.from + (index * (ticks.to - ticks.from)) / gaps;
    path.stroke(
      [onCircle(centre, radius * (1 - ticks.length), angle), onCircle(centre, radius, angle)],
      thickness,
    );
  }
  addTrack(node, ticks, path, ticks.colour, workshop);
}
