/**
 * What U-Boot and Linux tell each other, in the form of `env export -c`: a CRC-32, and then `name=value`, each
 * ended by a zero byte. One that is torn or blank fails its checksum, and counts as absent.
 */
import { crc32 } from "node:zlib";
import { LABEL_BYTES, SECTOR, type Slot, TRIES, wholeSectors } from "./layout.ts";
import type { Manifest } from "./manifest.ts";

const CHECKSUM_BYTES = 4;

export function environmentOf(variables: Readonly<Record<string, string | number>>): Buffer {
  return Buffer.from(
    Object.entries(variables)
      .map(([name, value]) => `${name}=${value}\0`)
      .join(""),
  );
}

function recordOf(variables: Readonly<Record<string, string | number>>, bytes: number): Buffer {
  const record = Buffer.alloc(bytes);
  environmentOf(variables).copy(record, CHECKSUM_BYTES);
  record.writeUInt32LE(crc32(record.subarray(CHECKSUM_BYTES)));
  return record;
}

export function parseRecord(record: Buffer): Readonly<Record<string, string>> | undefined {
  const body = record.subarray(CHECKSUM_BYTES);
  if (body.length === 0 || record.readUInt32LE() !== crc32(body)) return undefined;
  const variables = body.toString("latin1").matchAll(/(\w+)=([^\0]*)/g);
  return Object.fromEntries([...variables].map(([, name, value]) => [name, value]));
}

/** Which slot to start. `trial` is the slot, if any, whose firmware has never been confirmed. */
export function slotState(slot: Slot, tries: number = TRIES, trial?: Slot): Buffer {
  return recordOf({ slot, ...(trial && { trial }), tries }, SECTOR);
}

/** Says that a slot is whole, and how to start it. U-Boot reads numbers in hex. */
export function labelOf({ version, build, kernelOptions, parts }: Manifest): Buffer {
  const sizes = parts.flatMap(({ name, bytes }) => [
    [`${name}_bytes`, bytes.toString(16)],
    [`${name}_sectors`, (wholeSectors(bytes) / SECTOR).toString(16)],
  ]);
  return recordOf({ version, build, options: kernelOptions, ...Object.fromEntries(sizes) }, LABEL_BYTES);
}
