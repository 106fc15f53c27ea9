/** A small JSON object on the disk, with the version of its format. */
import { readFileSync } from "node:fs";
import { writeDurably } from "./durable-file.ts";

/** Undefined if it is missing, damaged or of another format. Its fields are for the caller to check. */
export function loadRecord<Fields>(file: string, wantedFormat: number): Fields | undefined {
  try {
    const { format, ...fields } = JSON.parse(readFileSync(file, "utf8"));
    return format === wantedFormat ? fields : undefined;
  } catch {
    return undefined;
  }
}

export function saveRecord(file: string, format: number, fields: object): void {
  writeDurably(file, `${JSON.stringify({ format, ...fields })}\n`);
}
