import { CommandError } from "../../commands/command-error.ts";
import type { InstallRequest } from "./install-request.ts";

/** In their order. An install that has begun ends with `done` or `failed`. */
export type FirmwareStage = "receiving" | "verifying" | "writing" | "checking" | "done" | "failed";

export interface FirmwareRequest extends Pick<InstallRequest, "name" | "source"> {
  /** The text of the bundle's `.minisig`. An empty one is refused as unsigned. */
  readonly signature: string;
  /** Takes an older firmware, or one that has failed its trial. */
  readonly force?: boolean;
  /** `share` runs from 0 to 1 over the whole install. */
  readonly onProgress?: (stage: FirmwareStage, share: number) => void;
  /** Heeded until root has been handed the bundle. */
  readonly signal?: AbortSignal;
}

export interface FirmwareOutcome {
  /** False if it is running already. If true, the next start tries it. */
  readonly changed: boolean;
  readonly version: string;
  readonly message: string;
}

export interface Firmware {
  /** Rejects with a `CommandError`, and then the running firmware is as it was. */
  install(request: FirmwareRequest): Promise<FirmwareOutcome>;
  restart(): void;
}

function unsupported(): CommandError {
  return new CommandError(
    "unsupported",
    "firmware can be installed only in the image; update the package instead",
  );
}

export const NO_FIRMWARE: Firmware = {
  install: () => Promise.reject(unsupported()),
  restart(): void {
    throw unsupported();
  },
};
