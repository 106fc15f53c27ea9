/** Poses the objects of a 3D view: their transforms, cameras and lights, from the variables as they are now. */
import { clamp, type Size } from "../../base/geometry.ts";
import { evaluate, type Formula, numberIn } from "../../commands/formula.ts";
import type { VariableSource } from "../../commands/variables.ts";
import { argb, type Colour, channelsOf } from "../../graphics/colour.ts";
import type { Ball } from "../../graphics/mesh/assemble.ts";
import { Matrix, type Vector } from "../../graphics/mesh/matrix.ts";
import type { Model } from "../../graphics/mesh/model.ts";
import type { Material, StagedObject } from "../../graphics/mesh/stage.ts";
import { type Light3d, MAX_FOV, MIN_FOV, type Object3d, type Vector3d } from "../../theme/scene3d.ts";

/** In radians: Aston's usual angle, and a longer lens that flatters a model which Quayside frames. */
const PLACED_FOV = 1;
const FRAMED_FOV = 0.6;
/** The share of the view that a framed model can fill, whichever way it is turned. */
const FRAMED_SHARE = 0.96;
/** Once it is framed. This keeps it beyond the near plane through the widest lens. */
const FRAMED_RADIUS = 100;
/** In degrees: a model with no transforms is seen a little from the side and from above. */
const PORTRAIT = { yaw: 30, pitch: -15 } as const;

/** For an object that is lit but has no lights: a warm one from the upper left, and a cool one from the right. */
const STUDIO: readonly Light3d[] = [
  { colour: 0xff484a50, direction: undefined },
  { colour: 0xffbcb6aa, direction: { x: 1, y: -3, z: 4 } },
  { colour: 0xff343c4a, direction: { x: -4, y: 1, z: 2 } },
];

export interface Role {
  readonly object: Object3d;
  readonly model: Model;
  readonly materials: readonly Material[];
}

/** In degrees, about the upright and then about the level axis of the view. */
export interface Attitude {
  readonly yaw: number;
  readonly pitch: number;
}

interface Actor extends Role {
  readonly staged: StagedObject;
  readonly framed: boolean;
  readonly lamps: readonly { readonly aim: Vector3d; readonly direction: Vector; readonly colour: Colour }[];
}

/** An object that is never moved along z would have the camera inside it. */
function isFramed({ transforms }: Object3d): boolean {
  return !transforms.some(({ op, z }) => op === "move" && z !== 0);
}

function ballAround(balls: readonly Ball[]): Ball {
  const middle = (axis: 0 | 1 | 2): number =>
    (Math.min(...balls.map(({ centre, radius }) => centre[axis] - radius)) +
      Math.max(...balls.map(({ centre, radius }) => centre[axis] + radius))) /
    2;
  const [x, y, z] = [middle(0), middle(1), middle(2)];
  const reaches = balls.map(
    ({ centre, radius }) => radius + Math.hypot(centre[0] - x, centre[1] - y, centre[2] - z),
  );
  return { centre: [x, y, z], radius: Math.max(0, ...reaches) || 1 };
}

function addLight(sum: Colour, { colour }: Light3d): Colour {
  const [before, added] = [channelsOf(sum), channelsOf(colour)];
  const total = (channel: 1 | 2 | 3): number => Math.min(255, before[channel] + added[channel]);
  return argb(255, total(1), total(2), total(3));
}

function actorOf(role: Role): Actor {
  const { object, model, materials } = role;
  const lights = object.lights.length > 0 ? object.lights : STUDIO;
  const lamps = lights.flatMap(({ direction: aim, colour }) =>
    aim ? [{ aim, colour, direction: [0, 0, 0] as Vector }] : [],
  );
  const staged: StagedObject = {
    mesh: model.mesh,
    materials,
    options: object.options,
    matrix: new Matrix(),
    focal: { x: 1, y: 1 },
    ambient: lights.filter(({ direction }) => !direction).reduce(addLight, 0),
    lights: lamps,
  };
  return { ...role, staged, lamps, framed: isFramed(object) };
}

export class Cast {
  private readonly actors: readonly Actor[];
  private readonly staged: readonly StagedObject[];
  /** Framed objects keep their places among one another. */
  private readonly frame: Ball;

  constructor(
    roles: readonly Role[],
    private readonly view: Size,
    private readonly variables: VariableSource,
  ) {
    this.actors = roles.map(actorOf);
    this.staged = this.actors.map(({ staged }) => staged);
    this.frame = ballAround(this.actors.filter(({ framed }) => framed).map(({ model }) => model.ball));
  }

  /** All that the pose depends on. */
  get formulas(): Formula[] {
    return this.actors.flatMap(({ object, lamps }) => [
      object.fov ?? 0,
      ...[...object.transforms, ...lamps.map(({ aim }) => aim)].flatMap(({ x, y, z }) => [x, y, z]),
    ]);
  }

  /** The result is reused. */
  pose({ yaw, pitch }: Attitude): readonly StagedObject[] {
    for (const actor of this.actors) {
      this.focus(actor);
      this.place(actor);
      for (const { aim, direction } of actor.lamps) {
        direction[0] = this.amount(aim.x, 0);
        direction[1] = this.amount(aim.y, 0);
        direction[2] = this.amount(aim.z, 0);
      }
    }
    const x = this.middle(0);
    const y = this.middle(1);
    const z = this.middle(2);
    for (const { staged, object } of this.actors) {
      const isPortrait = object.model !== undefined && object.transforms.length === 0;
      if (!isPortrait && yaw === 0 && pitch === 0) continue;
      staged.matrix.move(-x, -y, -z).rotate(0, yaw + (isPortrait ? PORTRAIT.yaw : 0), 0);
      staged.matrix.rotate(pitch + (isPortrait ? PORTRAIT.pitch : 0), 0, 0).move(x, y, z);
    }
    return this.staged;
  }

  /** `otherwise` stands in for a variable that is not set, or is not a number. */
  private amount(formula: Formula, otherwise: number): number {
    const number = numberIn(evaluate(formula, this.variables));
    return number !== undefined && Number.isFinite(number) ? number : otherwise;
  }

  private focus({ object, staged, framed }: Actor): void {
    const { width, height } = this.view;
    const usual = framed ? FRAMED_FOV : PLACED_FOV;
    const tangent = Math.tan(clamp(this.amount(object.fov ?? usual, usual), MIN_FOV, MAX_FOV) / 2);
    staged.focal.y = height / 2 / tangent;
    staged.focal.x = width / 2 / tangent / (object.aspect ?? width / height);
  }

  private place({ object, staged: { matrix, focal }, framed }: Actor): void {
    const { centre, radius } = this.frame;
    matrix.reset();
    if (framed) matrix.move(-centre[0], -centre[1], -centre[2]);
    if (object.up === "z" && object.transforms.length === 0) matrix.rotate(90, 0, 0);
    for (const { op, x, y, z } of object.transforms) {
      const neutral = op === "scale" ? 1 : 0;
      matrix[op](this.amount(x, neutral), this.amount(y, neutral), this.amount(z, neutral));
    }
    if (!framed) return;
    const tangent = (FRAMED_SHARE / 2) * Math.min(this.view.width / focal.x, this.view.height / focal.y);
    const factor = FRAMED_RADIUS / radius;
    matrix.scale(factor, factor, factor).move(0, 0, FRAMED_RADIUS * Math.sqrt(1 + 1 / tangent ** 2));
  }

  /** One coordinate of the point that a finger turns the objects about. */
  private middle(axis: number): number {
    let sum = 0;
    for (const { staged, model, framed } of this.actors)
      sum += staged.matrix.apply((framed ? this.frame : model.ball).centre, axis);
    return sum / this.actors.length;
  }
}
