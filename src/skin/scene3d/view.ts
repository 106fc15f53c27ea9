import { basename } from "node:path";
import { rectOf, type Size } from "../../base/geometry.ts";
import { MeshLayer } from "../../scene/mesh-layer.ts";
import type { Scene3d } from "../../theme/scene3d.ts";
import { follow } from "../binding.ts";
import type { Workshop } from "../workshop.ts";
import { Cast, type Role } from "./cast.ts";
import { materialsOf } from "./materials.ts";
import { Props } from "./props.ts";
import { Turntable } from "./turntable.ts";

async function rolesIn({ objects }: Scene3d, workshop: Workshop): Promise<Role[]> {
  const props = Props.of(workshop);
  const roles: Role[] = [];
  for (const object of objects) {
    const model = await props.model(object);
    if (model) roles.push({ object, model, materials: await materialsOf(object, model, props) });
  }
  return roles;
}

/** Follows the ranging buffer from one object to the next, as if every triangle could be seen. */
function warnOfSmallBuffers(roles: readonly Role[], { warn }: Workshop): void {
  let waiting = 0;
  for (const { object, model } of roles) {
    const { sorting, rangingCapacity = Infinity, flushes } = object.options;
    if (sorting === "ranging") waiting += model.mesh.triangles;
    if (sorting === "ranging" && waiting > rangingCapacity)
      warn(
        object.at,
        `rbuffer_size is too small to sort ${waiting} triangles together; raise it or leave it out`,
      );
    if (flushes) waiting = 0;
  }
}

/** A model that cannot be read is left out, after a warning. */
export async function buildView(scene: Scene3d, size: Size, workshop: Workshop): Promise<MeshLayer> {
  const { variables, animations, owner } = workshop;
  const roles = await rolesIn(scene, workshop);
  warnOfSmallBuffers(roles, workshop);
  const bounds = rectOf(size);
  const cast = new Cast(roles, bounds, variables);
  const turntable = new Turntable(bounds, workshop, () => layer.refresh());
  const name = basename(scene.objects[0]?.model?.file ?? "scene3d");
  const layer: MeshLayer = owner.own(
    new MeshLayer(name, bounds, animations, () => cast.pose(turntable), { antialias: scene.antialias }),
  );
  follow(layer, cast.formulas, variables, layer.refresh);
  if (scene.turnable && roles.length > 0) {
    layer.control = turntable;
    layer.whileShowing(() => ({ dispose: (): void => turntable.reset() }));
  }
  return layer;
}
