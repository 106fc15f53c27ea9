/** libjpeg-turbo's decoder, as a program. It scales as it decodes, and holds only a few rows. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants } from "node:fs";
import { setPriority } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { causeOf, Refusal } from "../../../base/refusal.ts";
import type { Image } from "../../image.ts";
import { ImageWriter } from "../../image-writer.ts";
import { cutShort, damaged } from "../picture.ts";
import { RowCutter } from "../rows.ts";

/** It gets a tenth of a core that frames want too. */
const NICENESS = 10;

/** djpeg's exit status when it has only warned. */
const WARNED = 2;

/** What it says of faults in real cameras' files that cost no pixel. */
const HARMLESS = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision|Unknown Adobe color/;

export function findDjpeg(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders
    .map((folder) => join(folder, "djpeg"))
    .find((program) => {
      try {
        accessSync(program, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** Its output: `P5` for grey or `P6` for RGB, the size and 255, as lines of text, and then the rows. */
async function readNetpbm(output: AsyncIterable<Buffer>): Promise<Image | undefined> {
  let head = Buffer.alloc(0);
  let writer: ImageWriter | undefined;
  let cutter: RowCutter | undefined;
  try {
    for await (const chunk of output) {
      cutter?.feed(chunk);
      if (cutter) continue;
      head = Buffer.concat([head, chunk]);
      const header = /^P([56])\s(\d+)\s(\d+)\s255\s/.exec(head.toString("latin1", 0, 32));
      if (!header) continue;
      const size = { width: Number(header[2]), height: Number(header[3]) };
      const [layout, channels] = header[1] === "5" ? (["grey", 1] as const) : (["rgb", 3] as const);
      writer = new ImageWriter(size);
      cutter = new RowCutter(channels * size.width, size.height, (row) => writer?.writeRows(row, layout));
      cutter.feed(head.subarray(header[0].length));
    }
    return cutter?.rowsLeft === 0 ? writer?.finish() : undefined;
  } finally {
    writer?.dispose();
  }
}

function refusalFor(status: number | null, complaint: string): Refusal {
  if (status === null)
    return new Refusal("djpeg was stopped, perhaps for lack of memory; save a smaller copy");
  if (/premature end/i.test(complaint)) return cutShort("JPEG");
  return damaged("JPEG", complaint.replace(/^Corrupt JPEG data: /, "") || "djpeg gave no picture");
}

/** Decodes the file that `pieces` make up, at so many eighths of its size. */
export async function runDjpeg(
  program: string,
  pieces: Iterable<Uint8Array>,
  eighths: number,
): Promise<Image> {
  const child = spawn(program, ["-pnm", "-scale", `${eighths}/8`]);
  await once(child, "spawn").catch((error: unknown) => {
    throw new Refusal(`${program} cannot be started (${causeOf(error)}); repair or remove it`);
  });
  try {
    setPriority(child.pid as number, NICENESS);
  } catch {
    // It has ended already, or its priority is lower still.
  }
  const [feedError, image, errors, [status]] = await Promise.all([
    pipeline(Readable.from(pieces, { highWaterMark: 1 }), child.stdin).catch((error: unknown) => error),
    readNetpbm(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  const complaint = errors.trim().split("\n").at(-1) ?? "";
  const succeeded = status === 0 || (status === WARNED && HARMLESS.test(complaint));
  if (image && succeeded && !(feedError instanceof Refusal)) return image;
  image?.dispose();
  throw feedError instanceof Refusal ? feedError : refusalFor(status, complaint);
}
