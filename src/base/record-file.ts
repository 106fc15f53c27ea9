/** A small JSON object on the disk, with the version of its format. */
import { existsSync, readFileSync } from "node:fs";
import { writeDurably } from "./durable-file.ts";
import { Refusal } from "./refusal.ts";
import { decodeText } from "./text-file.ts";

/** After the name of a file that could not be read, and that a new one has taken the place of. */
export const UNREAD_ENDING = ".unread";

export class LaterFormat extends Refusal {
  constructor() {
    super("it was written by a later Quayside");
  }
}

/** Whether the fields are all there, and of their types. */
export type RecordCheck<Fields> = (fields: Partial<Fields>) => boolean;

/** Whether it is a JSON object, and not a list. */
export function isMap(value: unknown): boolean {
  return value instanceof Object && !Array.isArray(value);
}

function bytesOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function objectIn(bytes: Buffer): Record<string, unknown> {
  try {
    return { ...JSON.parse(decodeText(bytes).text) };
  } catch {
    return {};
  }
}

/** Undefined if there is none. One that is damaged or of a later format is refused, without its name. */
export function readRecord<Fields>(
  file: string,
  wantedFormat: number,
  isSound: RecordCheck<Fields>,
): Fields | undefined {
  if (!existsSync(file)) return undefined;
  const { format, ...fields } = objectIn(readFileSync(file));
  if (typeof format === "number" && format > wantedFormat) throw new LaterFormat();
  if (format !== wantedFormat || !isSound(fields as Partial<Fields>)) throw new Refusal("it is damaged");
  return fields as Fields;
}

/** For a record that can be done without: undefined, whatever is wrong with it. */
export function loadRecord<Fields>(
  file: string,
  wantedFormat: number,
  isSound: RecordCheck<Fields>,
): Fields | undefined {
  try {
    return readRecord(file, wantedFormat, isSound);
  } catch {
    return undefined;
  }
}

/** A file that is not JSON of this format is kept beside the new one. */
export function saveRecord(file: string, format: number, fields: object): void {
  const old = bytesOf(file);
  if (old && objectIn(old).format !== format) writeDurably(file + UNREAD_ENDING, old);
  writeDurably(file, `${JSON.stringify({ format, ...fields })}\n`);
}
