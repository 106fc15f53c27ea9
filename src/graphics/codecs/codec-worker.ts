import { parentPort } from "node:worker_threads";
import { addon } from "../../base/addon.ts";
import { consume } from "../../base/owner.ts";
import { causeOf } from "../../base/refusal.ts";
import { decodeFile, decodeFrames, kindOf } from "./decode.ts";
import type { Job, Outcome, Report, ResultOf, Tasks } from "./jobs.ts";
import { LineRefusal } from "./picture.ts";
import { readPictureFile } from "./source.ts";

type Result = ResultOf<keyof Tasks>;

const TASKS: Tasks = {
  decode: async (file, request) => consume(await decodeFile(file, request), (image) => image.toBitmap()),
  decodeFrames: async (file, request) =>
    decodeFrames(readPictureFile(file, request.memory), { ...request, file }),
  decodePieces: async (file, request) => {
    const { decodePieces } = await import("./archive.ts");
    return decodePieces(readPictureFile(file, request.memory), { ...request, file }, (image) =>
      image.toBitmap(),
    );
  },
  kindOf: async (file, request) => kindOf(readPictureFile(file, request.memory), { ...request, file }),
  encodePng: async (bitmap) => (await import("./png.ts")).encodePng(bitmap),
  encodeJpeg: async (bitmap, options) => (await import("./jpeg/jpeg-js.ts")).encodeJpeg(bitmap, options),
};

function bytesOf(result: Result): Uint8Array[] {
  if (result instanceof Uint8Array) return [result];
  if (typeof result === "string") return [];
  if ("body" in result)
    return [...Object.values(result.body), ...Object.values(result.glass)].map(({ rgba }) => rgba);
  return "frames" in result ? result.frames.map(({ image }) => image.rgba) : [result.rgba];
}

function report(outcome: Outcome, moved: readonly ArrayBuffer[] = []): void {
  const clutter = moved.reduce((left, { byteLength }) => left - byteLength, process.memoryUsage().external);
  parentPort?.postMessage({ ...outcome, clutter } satisfies Report, moved);
  addon().trimMemory();
}

function answer(result: Result): void {
  // A small buffer is a slice of Node's shared pool, and must be copied rather than moved.
  const movable = bytesOf(result).filter((bytes) => bytes.byteLength === bytes.buffer.byteLength);
  const buffers = movable.map((bytes) => bytes.buffer as ArrayBuffer);
  report({ result }, buffers);
}

function refuse(error: unknown): void {
  report({ refusal: causeOf(error), line: error instanceof LineRefusal ? error.line : undefined });
}

parentPort?.on("message", ({ task, inputs }: Job): void => {
  const perform = TASKS[task] as (...given: typeof inputs) => Promise<Result>;
  perform(...inputs)
    .then(answer)
    .catch(refuse);
});
