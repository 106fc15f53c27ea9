import { type Colour, mixColours, scaleColour } from "./colour.ts";
import { type Sides, sidesOf } from "./edges.ts";

/** A light edge at the top and left and a dark one opposite, mitred at the corners. */
export interface Bevel {
  readonly light: Colour;
  readonly dark: Colour;
  /** The thickness of the part around the picture, which makes it larger. */
  readonly outline?: Sides;
  /** The thickness of the part that is drawn over the picture. */
  readonly inline?: Sides;
  /** The inline has half its colours' alpha throughout. Otherwise it fades towards the middle. */
  readonly solid?: boolean;
  /** On the top left mitre; on the two where light meets dark; on the bottom right one. */
  readonly lightCorner?: Colour;
  readonly mixedCorners?: Colour;
  readonly darkCorner?: Colour;
}

type Thicknesses = [left: number, top: number, right: number, bottom: number];

function thicknesses(sides: Sides): Thicknesses {
  const { left, top, right, bottom } = sidesOf(sides);
  return [left, top, right, bottom];
}

/** As the addon takes it. */
export function bevelArguments({
  light,
  dark,
  outline = 0,
  inline = 0,
  solid = false,
  lightCorner = scaleColour(light, 1.2),
  mixedCorners = mixColours(light, dark, 0.5),
  darkCorner = scaleColour(dark, 0.75),
}: Bevel): [...Thicknesses, ...Thicknesses, boolean, Colour, Colour, Colour, Colour, Colour] {
  return [
    ...thicknesses(outline),
    ...thicknesses(inline),
    solid,
    light,
    dark,
    lightCorner,
    mixedCorners,
    darkCorner,
  ];
}
