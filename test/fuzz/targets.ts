import type { Targets } from "./target.ts";

/** By the first word of their targets' names. Loading them all would take each session seconds. */
const GROUPS = {
  native: () => import("./native/targets.ts"),
  threads: () => import("./native/targets.ts"),
  theme: () => import("./readers/themes.ts"),
  shown: () => import("./readers/themes.ts"),
  picture: () => import("./readers/pictures.ts"),
  update: () => import("./readers/updates.ts"),
  value: () => import("./readers/values.ts"),
  device: () => import("./readers/device.ts"),
};

export async function targetsStarting(prefix: string): Promise<Targets> {
  const groups = Object.entries(GROUPS).filter(([word]) => word.startsWith(prefix.split("-")[0]));
  const modules = await Promise.all(groups.map(([, load]) => load()));
  const targets = modules.flatMap(({ TARGETS }) => Object.entries(TARGETS));
  return Object.fromEntries(targets.filter(([name]) => name.startsWith(prefix)));
}
