import type { Rect } from "../base/geometry.ts";
import { argb, type Colour, channelsOf, withAlpha } from "../graphics/colour.ts";
import type { DisplayList } from "../graphics/display-list.ts";
import { type Edges, isEmpty, noEdges } from "../graphics/edges.ts";
import { SceneNode } from "../scene/node.ts";
import type { BevelFlag } from "../theme/bevel-flags.ts";

/** What AfterStep gives a title bar, a handle or a menu unless told otherwise. */
export const USUAL_BEVEL: readonly BevelFlag[] = ["Right", "Bottom"];

/** For a ground of no known colour. */
export const [LIT, SHADED] = [0x80ffffff, 0x90000000];
/** The alpha of each line inside the outline. */
const [INLINE, EXTRA_INLINE] = [[0x80], [0xc0, 0x80, 0x40]];
const SIDE_FLAGS = { left: "Left", top: "Top", right: "Right", bottom: "Bottom" } as const;
type Side = keyof Edges;
const SIDES = Object.keys(SIDE_FLAGS) as Side[];

export interface BevelLook {
  /** Screen pixels in a design pixel. */
  readonly scale: number;
  readonly flags?: readonly BevelFlag[];
  /** Of the ground: the edges are a lighter and a darker shade of it. Without one they are translucent. */
  readonly colour?: Colour;
  readonly sunken?: boolean;
  /** In screen pixels. The edges stop short of round corners. */
  readonly radius?: number;
}

/** The alpha of each line of a side, from the outside in. A side that the flags name has an extra one. */
function linesOf(flags: readonly BevelFlag[], side: Side): number[] {
  const isNamed = flags.includes(SIDE_FLAGS[side]);
  const isExtra = flags.includes("Extra");
  if (flags.includes("None") || !(isExtra || SIDES.some((any) => flags.includes(SIDE_FLAGS[any])))) return [];
  const outline = flags.includes("NoOutline") ? [] : [0xff];
  if (flags.includes("NoInline")) return outline;
  if (isExtra) return [...outline, ...EXTRA_INLINE];
  return isNamed ? [...outline, ...INLINE] : outline;
}

function lineWidthAt(scale: number): number {
  return Math.max(1, Math.round(scale));
}

/** How much of each side a bevel covers, in screen pixels. */
export function bevelEdges({ flags = USUAL_BEVEL, scale }: BevelLook): Edges {
  const depth = (side: Side): number => linesOf(flags, side).length * lineWidthAt(scale);
  return { left: depth("left"), top: depth("top"), right: depth("right"), bottom: depth("bottom") };
}

/** The light edge of black is grey, so that it still shows. */
function shadesOf(colour: Colour | undefined): [light: Colour, dark: Colour] {
  if (colour === undefined) return [LIT, SHADED];
  const [, red, green, blue] = channelsOf(colour);
  const lit = (value: number): number => Math.min(255, Math.round(Math.max(value, 51) * 1.4));
  return [argb(255, lit(red), lit(green), lit(blue)), argb(255, red >> 1, green >> 1, blue >> 1)];
}

/** A light edge at the top and left and a dark one opposite. It is drawn as plain fills, so it resizes for nothing. */
export class BevelLayer extends SceneNode {
  private lines: { readonly side: Side; readonly depth: number; readonly colour: Colour }[] = [];
  private readonly strip: Edges = noEdges();

  constructor(
    bounds: Rect,
    private current: BevelLook,
  ) {
    super("layer", "bevel", bounds);
    this.ghost = true;
    this.look = current;
  }

  get look(): BevelLook {
    return this.current;
  }

  set look(value: BevelLook) {
    this.current = value;
    const [light, dark] = shadesOf(value.colour);
    this.lines = SIDES.flatMap((side) => {
      const shade = (side === "left" || side === "top") === !value.sunken ? light : dark;
      return linesOf(value.flags ?? USUAL_BEVEL, side).map((alpha, depth) => ({
        side,
        depth,
        colour: withAlpha(shade, Math.round((alpha * (shade >>> 24)) / 255)),
      }));
    });
    this.invalidate();
  }

  protected override paint(list: DisplayList, x: number, y: number, clip: Edges, alpha: number): void {
    const { strip } = this;
    const thickness = lineWidthAt(this.current.scale);
    for (const { side, depth, colour } of this.lines) {
      const inset = depth * thickness;
      const along = Math.max(inset, Math.round(this.current.radius ?? 0));
      const isUpright = side === "left" || side === "right";
      const [width, height] = isUpright
        ? [thickness, this.height - 2 * along]
        : [this.width - 2 * along, thickness];
      const left = x + (side === "right" ? this.width - inset - width : isUpright ? inset : along);
      const top = y + (side === "bottom" ? this.height - inset - height : isUpright ? along : inset);
      strip.left = Math.max(left, clip.left);
      strip.top = Math.max(top, clip.top);
      strip.right = Math.min(left + width, clip.right);
      strip.bottom = Math.min(top + height, clip.bottom);
      if (!isEmpty(strip)) list.addFill(colour, strip, alpha);
    }
  }
}
