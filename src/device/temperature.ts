import { namesIn, readSystemFile } from "./system-files.ts";

const THERMAL_FOLDER = "/sys/class/thermal";

export interface Temperature {
  readonly zone: string;
  /** The kernel's word for what is measured, such as `cpu-thermal`. */
  readonly type: string;
  readonly celsius: number;
}

/** Empty on a machine with no sensor. */
export function readTemperatures(folder: string = THERMAL_FOLDER): Temperature[] {
  return namesIn(folder)
    .filter((zone) => zone.startsWith("thermal_zone"))
    .map((zone) => ({
      zone,
      type: readSystemFile(`${folder}/${zone}/type`),
      celsius: Number.parseInt(readSystemFile(`${folder}/${zone}/temp`), 10) / 1000,
    }))
    .filter(({ celsius }) => Number.isFinite(celsius));
}
