import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { type FileEntry, fileEntry } from "../update/bundle/entry.ts";
import { writeArchive } from "../update/bundle/write-archive.ts";
import { LAYOUT, PART_NAMES, type PartName, placeOf, type Slot } from "../update/firmware/layout.ts";
import { checkManifest, MANIFEST_FORMAT, MANIFEST_NAME, type Manifest } from "../update/firmware/manifest.ts";
import { labelOf } from "../update/firmware/records.ts";
import type { Release } from "../update/firmware/release.ts";
import type { SecretKey } from "../update/signature/secret-key.ts";
import { SIGNATURE_ENDING, signFile } from "../update/signature/signature.ts";
import { writeFile } from "./tools.ts";

/** All that a slot holds. */
export interface FirmwareBuild extends Release {
  readonly board: string;
  readonly kernelOptions: string;
  readonly files: { readonly [Name in PartName]?: string | undefined };
}

function partsOf({ files }: FirmwareBuild): { name: PartName; file: string }[] {
  return PART_NAMES.flatMap((name) => (files[name] ? [{ name, file: files[name] }] : []));
}

export function manifestOf(firmware: FirmwareBuild): Manifest {
  const { board, version, build, kernelOptions } = firmware;
  const parts = partsOf(firmware).map(({ name, file }) => {
    const content = readFileSync(file);
    return { name, bytes: content.length, sha256: createHash("sha256").update(content).digest("hex") };
  });
  return checkManifest({
    format: MANIFEST_FORMAT,
    board,
    layout: LAYOUT,
    version,
    build,
    kernelOptions,
    parts,
  });
}

/** Writes it into a slot of a disk image. */
export function flashSlot(image: string, slot: Slot, firmware: FirmwareBuild): void {
  const descriptor = openSync(image, "r+");
  const put = (area: PartName | "label", bytes: Buffer): number =>
    writeSync(descriptor, bytes, 0, bytes.length, placeOf(slot, area));
  try {
    put("label", labelOf(manifestOf(firmware)));
    for (const { name, file } of partsOf(firmware)) put(name, readFileSync(file));
  } finally {
    closeSync(descriptor);
  }
}

/** Writes the bundle, and its `.minisig` beside it. */
export async function writeFirmwareBundle(
  bundle: string,
  firmware: FirmwareBuild,
  key: SecretKey,
): Promise<void> {
  const text = Buffer.from(`${JSON.stringify(manifestOf(firmware), null, 2)}\n`);
  const manifest: FileEntry = { type: "file", name: MANIFEST_NAME, size: text.length, content: () => [text] };
  await writeArchive(bundle, "tar", [
    manifest,
    ...partsOf(firmware).map(({ name, file }) => fileEntry(name, file)),
  ]);
  writeFile(bundle + SIGNATURE_ENDING, await signFile(bundle, key));
}
