import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, Refusal } from "../base/refusal.ts";
import { isBundledTheme } from "../theme/bundled.ts";
import { bundleKindOf, isArchive } from "../update/bundle/bundle-kind.ts";
import { bundleNameOf, isArchiveName } from "../update/bundle/bundle-name.ts";
import { unpackBundle } from "../update/bundle/unpack-bundle.ts";
import { showPathAs } from "./output.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const UNPACKED_FOLDER = "unpacked";

function removeAtExit(folder: string): void {
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of STOP_SIGNALS) {
    // With no listener at all, a signal would end the process without that event.
    process.prependListener(signal, () => {
      if (process.listenerCount(signal) === 1) process.exit(128 + constants.signals[signal]);
    });
  }
}

function refusalWithin(place: string, remedy: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal(`nothing can be unpacked in ${place} (${causeOf(error)}); ${remedy}`);
}

/** Unpacks or copies a bundle to a folder that lasts as long as the process. */
export async function temporaryCopyOf(source: string, parent: string = tmpdir()): Promise<string> {
  try {
    const scratch = realpathSync(mkdtempSync(join(parent, "quayside-")));
    removeAtExit(scratch);
    const folder = join(scratch, bundleNameOf(source));
    await unpackBundle(source, folder, { durable: false });
    return folder;
  } catch (error) {
    throw refusalWithin(parent, "set TMPDIR", error);
  }
}

/** Choices and installed themes are kept by the theme's path, so a kiosk's copy has the same one at each start. */
async function copyInState(archive: string, state: string): Promise<string> {
  try {
    const parent = join(state, UNPACKED_FOLDER);
    mkdirSync(parent, { recursive: true, mode: 0o700 });
    const key = createHash("sha256").update(resolve(archive)).digest("hex").slice(0, 12);
    const [copy, home] = [await temporaryCopyOf(archive, parent), join(realpathSync(parent), key)];
    // One that is there already may be another kiosk's, which still needs it after this has ended.
    if (existsSync(home)) rmSync(home, { recursive: true });
    else removeAtExit(home);
    renameSync(dirname(copy), home);
    return join(home, basename(copy));
  } catch (error) {
    throw refusalWithin(state, "choose another folder with --state", error);
  }
}

/** THEME as `readTheme` takes it. */
export async function unpackedTheme(theme: string, state?: string): Promise<string> {
  // A damaged archive is known only by its name.
  const isNamedSo = isArchiveName(theme) && existsSync(theme) && bundleKindOf(theme) !== "folder";
  if (isBundledTheme(theme) || !(isArchive(theme) || isNamedSo)) return theme;
  try {
    const folder = await (state === undefined ? temporaryCopyOf(theme) : copyInState(theme, state));
    showPathAs(folder, theme);
    return folder;
  } catch (error) {
    throw new Refusal(`${theme}:1: ${causeOf(error)}`);
  }
}
