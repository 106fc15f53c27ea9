/** The messages between `Codecs` and its worker. */
import type { Bitmap } from "../image.ts";
import type { ThreePiece } from "../three-piece.ts";
import type { Frames } from "./decode.ts";
import type { PictureKind, Request } from "./picture.ts";

export interface JpegOptions {
  /** From 1 to 100. The default is 90. */
  readonly quality?: number;
  /** What shows through where the picture is not opaque, as 0xRRGGBB. The default is white. */
  readonly background?: number;
}

/** Each task, as the function that the worker runs for it. */
export interface Tasks {
  decode(file: string, request: Request): Promise<Bitmap>;
  decodeFrames(file: string, request: Request): Promise<Frames>;
  decodePieces(file: string, request: Request): Promise<ThreePiece<Bitmap>>;
  kindOf(file: string, request: Request): Promise<PictureKind>;
  encodePng(bitmap: Bitmap): Promise<Uint8Array>;
  encodeJpeg(bitmap: Bitmap, options: JpegOptions): Promise<Uint8Array>;
}

export type ResultOf<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

export interface Job<Task extends keyof Tasks = keyof Tasks> {
  readonly task: Task;
  readonly inputs: Parameters<Tasks[Task]>;
}

export type Outcome =
  { readonly result: ResultOf<keyof Tasks> } | { readonly refusal: string; readonly line?: number };

/** `clutter` is the bytes of buffers and of WebAssembly that the worker is left with. */
export type Report = Outcome & { readonly clutter: number };
