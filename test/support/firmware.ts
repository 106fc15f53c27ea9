import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFirmwareBundle } from "../../src/imager/firmware-bundle.ts";
import { generateKey } from "../../src/update/signature/secret-key.ts";
import { folderWith } from "./files.ts";

export const OWNERS_KEY = generateKey();

export async function signedBundle(firmware, key = OWNERS_KEY) {
  const file = join(folderWith(), "firmware.tar");
  await writeFirmwareBundle(file, firmware, key);
  return { file, firmware, signature: readFileSync(`${file}.minisig`, "utf8") };
}
