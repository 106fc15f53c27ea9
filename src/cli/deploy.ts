import { jsonLine } from "../base/printable.ts";
import { causeOf, Refusal } from "../base/refusal.ts";
import { Rollout } from "../control/fleet/rollout.ts";
import { download } from "../update/download.ts";
import { sha256Of, sha256OfFile } from "../update/pieces.ts";
import { audiencesOf, type FleetOptions, printTable, withFleet } from "./fleet.ts";
import { log, print } from "./output.ts";

export interface DeployOptions extends FleetOptions {
  readonly sha256?: string;
  readonly file?: string;
  /** In percent. */
  readonly canary: number;
  readonly settle: number;
  readonly timeout: number;
}

async function hashFor(url: string, { sha256, file }: DeployOptions): Promise<string> {
  try {
    return sha256 ?? (await (file === undefined ? sha256Of(download(url)) : sha256OfFile(file)));
  } catch (error) {
    throw new Refusal(
      file === undefined
        ? `${causeOf(error)}; if only the kiosks can reach it, give --file or --sha256`
        : `${file}: ${causeOf(error)}; name a copy of the archive`,
    );
  }
}

/** Returns whether every device that is online has the theme. */
export async function deploy(url: string, options: DeployOptions): Promise<boolean> {
  const { canary, settle: settleSeconds, timeout: seconds, json } = options;
  const bundle = { url, sha256: await hashFor(url, options) };
  const deployments = await withFleet(options, (fleet) =>
    new Rollout(fleet, bundle, audiencesOf(options), {
      canaryShare: canary / 100,
      settleSeconds,
      seconds,
      say: log,
    }).run(),
  );
  if (json) print(jsonLine(deployments));
  else printTable(deployments.map(({ device, state, message }) => [device, state, message]));
  return deployments.every(({ state }) => state === "done" || state === "offline");
}
