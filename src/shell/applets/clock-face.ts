import { type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { LANGUAGE } from "../../commands/locale.ts";
import type { Colour } from "../../graphics/colour.ts";
import { Image } from "../../graphics/image.ts";
import { onCircle, Path } from "../../graphics/path.ts";
import { drawShapes } from "../../graphics/shapes.ts";
import { DEFAULT_FONT } from "../../graphics/text/font.ts";
import { ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import { follow } from "../../skin/binding.ts";
import { DrawnLayer } from "../../skin/drawn-layer.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { ClockOptions } from "./clock.ts";

const [GROUND, INK, FAINT, ACCENT] = [0xff141b26, 0xfff4f7fb, 0xff8b99ad, 0xffffa03c];
const RIM = 0xff3b4859;
/** The least diameter, in screen pixels, at which minute marks and numerals can be made out. */
const DETAILED = 120;

/** Adds one line of text, as large as the box is high. */
function addText(node: SceneNode, box: Rect, colour: Colour, { typesetter }: Workshop): TextLayer {
  const font = { ...DEFAULT_FONT, size: Math.max(1, Math.floor(box.height / 1.3)), weight: "bold" } as const;
  const bounds = {
    x: Math.round(box.x),
    y: Math.round(box.y),
    width: Math.max(1, Math.round(box.width)),
    height: Math.max(1, Math.ceil(box.height)),
  };
  const style = { font, colour, alignX: 0.5, alignY: 0.5, singleLine: true, ellipsis: "none" } as const;
  return node.add(new TextLayer("text", bounds, style, typesetter));
}

function addDial(node: SceneNode, { seconds }: ClockOptions, workshop: Workshop): () => void {
  const diameter = Math.min(node.width, node.height);
  const radius = diameter / 2;
  const centre: Point = { x: node.width / 2, y: node.height / 2 };
  const isDetailed = diameter >= DETAILED;
  /** Its ends and its thickness are shares of the radius. */
  const spoke = (path: Path, degrees: number, from: number, to: number, thickness: number): Path =>
    path.stroke(
      [from, to].map((share) => onCircle(centre, share * radius, degrees)),
      Math.max(1, thickness * radius),
    );

  const [hours, minutes] = [new Path(), new Path()];
  for (let minute = 0; minute < 60; minute++) {
    if (minute % 5 === 0) spoke(hours, 6 * minute, isDetailed ? 0.83 : 0.72, isDetailed ? 0.89 : 0.82, 0.025);
    else if (isDetailed) spoke(minutes, 6 * minute, 0.86, 0.89, 0.01);
  }
  const face = drawShapes(node, [
    [new Path().circle(centre, radius), RIM],
    [new Path().circle(centre, radius - Math.max(1, 0.03 * radius)), GROUND],
    [minutes, FAINT],
    [hours, isDetailed ? INK : FAINT],
  ]);
  node.add(new ImageLayer("dial", face));
  for (let hour = 1; isDetailed && hour <= 12; hour++) {
    const { x, y } = onCircle(centre, 0.67 * radius, 30 * hour);
    const box = { x: x - 0.15 * radius, y: y - 0.11 * radius, width: 0.3 * radius, height: 0.22 * radius };
    addText(node, box, INK, workshop).text = String(hour);
  }

  const weight = isDetailed ? 0.05 : 0.09;
  const drawHands = (): Image => {
    const date = workshop.clock.date();
    const minute = date.getMinutes() + (seconds ? date.getSeconds() / 60 : 0);
    const hub = new Path().circle(centre, 0.9 * weight * radius);
    return drawShapes(node, [
      [spoke(new Path(), 30 * date.getHours() + minute / 2, 0, 0.45, 1.3 * weight), INK],
      [spoke(new Path(), 6 * minute, 0, isDetailed ? 0.78 : 0.68, 0.8 * weight), INK],
      [seconds ? spoke(new Path(), 6 * date.getSeconds(), -0.15, 0.85, 0.015) : new Path(), ACCENT],
      [hub, ACCENT],
    ]);
  };
  const hands = node.add(new DrawnLayer("hands", node, drawHands));
  return () => hands.redraw();
}

function addFigures(node: SceneNode, { twelveHours, seconds }: ClockOptions, workshop: Workshop): () => void {
  const { width, height } = node;
  node.add(new ImageLayer("ground", Image.solid(node, GROUND, Math.min(width, height) / 7)));
  const unit = Math.min(width, 1.6 * height);
  const [large, small] = [(seconds ? 0.25 : 0.37) * unit, 0.2 * unit];
  const top = (height - large - small) / 2;
  const time = addText(node, { x: 0, y: top, width, height: large }, INK, workshop);
  const day = addText(node, { x: 0, y: top + large, width, height: small }, ACCENT, workshop);
  const read = (name: string): string => String(workshop.variables.get(`clock.${name}`));
  return () => {
    const [figures, half] = read(twelveHours ? "time12" : "time").split(" ");
    time.text = seconds ? `${figures}:${read("ss")}` : (figures ?? "");
    day.text = `${read("weekday").slice(0, 3)} ${half ?? read("day")}`;
  };
}

/** It is redrawn once a minute, or once a second if it shows seconds, and only while it can be seen. */
export function buildClock(size: Size, options: ClockOptions, workshop: Workshop): SceneNode {
  const node = new SceneNode("layer", "Clock", rectOf(size));
  const update = (options.digital ? addFigures : addDial)(node, options, workshop);
  const shown = [{ variable: options.seconds ? "clock.second" : "clock.time" }, { variable: LANGUAGE }];
  follow(node, shown, workshop.variables, update);
  return node;
}
