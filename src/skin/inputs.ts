/** Sliders and switches: each shows a variable, and lets a visitor set it. */

import { clamp, type Point, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import { evaluateNumber, isTrue } from "../commands/formula.ts";
import type { Value } from "../commands/variables.ts";
import { type Colour, mixColours } from "../graphics/colour.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { SpriteLayer } from "../scene/layers.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Ease, Skin } from "../theme/skin.ts";
import type { Slider, Switch } from "../theme/widget.ts";
import { DrawnLayer } from "./drawn-layer.ts";
import { glide, shareOf } from "./eased.ts";
import type { Effects } from "./effects.ts";
import { Lane } from "./lane.ts";
import type { Workshop } from "./workshop.ts";

/** In design pixels. The whole of the element takes the touch, however large it is. */
const [MAX_KNOB, RAIL, MAX_SWITCH_HEIGHT] = [28, 8, 36];
const SWITCH_SHAPE = 1.7;
const SWITCH_EASE: Ease = { milliseconds: 140, easing: "out" };
const KNOB_SHADOW: Colour = 0x70000000;
/** Arrow keys cross a slider in at most this many presses. */
const MAX_NUDGES = 20;

/** A disc with a soft shadow. Returns what puts its middle on a point. */
function addKnob(
  node: SceneNode,
  diameter: number,
  colour: Colour,
  { artwork }: Workshop,
): (middle: Point) => void {
  const blur = Math.ceil(diameter / 9);
  const side = diameter + 2 * blur;
  const draw = (): Image =>
    consume(new Owner(), (steps) => {
      const disc = steps.own(Image.solid({ width: diameter, height: diameter }, colour, diameter));
      const shadow = steps.own(disc.shadow(KNOB_SHADOW, blur));
      return Image.merge(shadow, [
        { image: shadow, y: Math.floor(blur / 3) },
        { image: disc, x: blur, y: blur },
      ]);
    });
  const knob = node.add(new SpriteLayer("knob", artwork.drawn({ knob: diameter, colour }, draw)));
  return ({ x, y }) => knob.moveTo(Math.round(x - side / 2), Math.round(y - side / 2));
}

function middleOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function pill(size: Size, rect: Rect, colour: Colour): Image {
  return Image.fromPath(size, new Path().roundedRect(rect, Infinity), colour);
}

export function buildSlider(
  node: SceneNode,
  slider: Slider,
  workshop: Workshop,
  _skin: Skin,
  effects: Effects,
): void {
  const { variables, artwork } = workshop;
  const lane = new Lane(node, slider.direction);
  const knob = Math.max(
    2,
    Math.floor(Math.min(MAX_KNOB * artwork.scale, 0.8 * lane.breadth, 0.4 * lane.length)),
  );
  const rail = Math.min(RAIL * artwork.scale, knob / 2);
  // The knob's middle stays this far from each end, which leaves room for its shadow.
  const inset = 0.62 * knob;
  const placeOf = (share: number): number => inset + share * (lane.length - 2 * inset);
  const railTo = (share: number, colour: Colour): Image =>
    pill(node, lane.stretch(inset - knob / 2, placeOf(share) + (share === 1 ? knob / 2 : 0), rail), colour);

  let shown = 0;
  node.add(
    new SpriteLayer(
      "track",
      artwork.drawn({ slider, size: rectOf(node) }, () => railTo(1, slider.track)),
    ),
  );
  const fill = node.add(
    new DrawnLayer("value", node, () => railTo(Math.min(shown, 1 - Number.EPSILON), slider.colour)),
  );
  const moveKnob = addKnob(node, knob, slider.knob, workshop);
  glide(
    node,
    shareOf({ ...slider, value: { variable: slider.variable } }, variables),
    undefined,
    workshop,
    (share) => {
      const [near = 0, far = 0] = [shown, share].map(placeOf).sort((a, b) => a - b);
      shown = share;
      fill.redraw(lane.stretch(Math.floor(near - knob), Math.ceil(far + 1)));
      moveKnob(middleOf(lane.stretch(placeOf(share), placeOf(share))));
    },
  );

  const range = (): number[] => [slider.minimum, slider.maximum].map((end) => evaluateNumber(end, variables));
  const setShare = (share: number): void => {
    const [from = 0, to = 0] = range();
    const stepped = from + slider.step * Math.round((share * (to - from)) / slider.step);
    const value = share >= 1 ? to : clamp(stepped, Math.min(from, to), Math.max(from, to));
    effects.assign(slider.variable, Number(value.toPrecision(14)));
  };
  const move = ({ x, y }: Point): void => {
    const origin = node.screenBounds;
    setShare((lane.placeOf({ x: x - origin.x, y: y - origin.y }) - inset) / (lane.length - 2 * inset) || 0);
  };
  let before: Value | undefined;
  node.control = {
    cornerRadius: Math.min(lane.breadth / 2, knob),
    setPressed: () => undefined,
    activate: () => undefined,
    drag: {
      begin: (point) => {
        before = variables.get(slider.variable);
        move(point);
      },
      move,
      end: (cancelled) => {
        if (cancelled) effects.assign(slider.variable, before ?? range()[0] ?? 0);
        else effects.commit();
      },
    },
    nudge: ({ x, y }) => {
      const [from = 0, to = 0] = range();
      const sign = x * lane.forwards.x + y * lane.forwards.y;
      if (sign === 0) return false;
      setShare(shown + sign * Math.max(1 / MAX_NUDGES, slider.step / Math.abs(to - from || 1)));
      effects.commit();
      return true;
    },
  };
}

export function buildSwitch(
  node: SceneNode,
  toggle: Switch,
  workshop: Workshop,
  _skin: Skin,
  effects: Effects,
): void {
  const { variables, artwork } = workshop;
  const height = Math.max(
    1,
    Math.floor(Math.min(node.height, node.width / SWITCH_SHAPE, MAX_SWITCH_HEIGHT * artwork.scale)),
  );
  const width = Math.floor(height * SWITCH_SHAPE);
  const body = {
    x: Math.floor((node.width - width) / 2),
    y: Math.floor((node.height - height) / 2),
    width,
    height,
  };
  const isOn = (): boolean => isTrue(variables.get(toggle.variable));

  let shown = 0;
  const track = node.add(
    new DrawnLayer("value", body, () =>
      pill(body, rectOf(body), mixColours(toggle.track, toggle.colour, shown)),
    ),
  );
  track.moveTo(body.x, body.y);
  const moveKnob = addKnob(node, Math.max(1, height - 2 * Math.ceil(height / 10)), toggle.knob, workshop);
  const reading = { formulas: [{ variable: toggle.variable }], read: (): number => Number(isOn()) };
  glide(node, reading, SWITCH_EASE, workshop, (share) => {
    shown = share;
    track.redraw();
    moveKnob({ x: body.x + height / 2 + share * (width - height), y: body.y + height / 2 });
  });
  node.control = {
    cornerRadius: height / 2,
    setPressed: () => undefined,
    activate: () => {
      effects.assign(toggle.variable, Number(!isOn()));
      effects.commit();
    },
  };
}
