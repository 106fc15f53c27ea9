import { Worker } from "node:worker_threads";
import { addon } from "../../base/addon.ts";
import { rectOf } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { packagePath } from "../../base/package.ts";
import { Queue } from "../../base/queue.ts";
import { causeOf, Refusal } from "../../base/refusal.ts";
import { type Fit, NATURAL_SIZE, requireFit } from "../fit.ts";
import { type Bitmap, Image } from "../image.ts";
import { mapPieces, type ThreePiece } from "../three-piece.ts";
import { discard } from "./discard.ts";
import { ARCHIVE, GIF } from "./formats.ts";
import type { Job, JpegOptions, Report, ResultOf, Tasks } from "./jobs.ts";
import { defaultDecodingMemory, MIB, spareMemory } from "./limits.ts";
import {
  type Frame,
  LineRefusal,
  type LoadOptions,
  type PictureKind,
  type Request,
  type Sequences,
} from "./picture.ts";
import type { PictureCache } from "./picture-cache.ts";
import { formatOfFile, isScriptFile } from "./source.ts";

/** Long enough to span the gaps within one theme's loading; starting a worker takes about 30 ms. */
const IDLE_MILLISECONDS = 500;

/** A large photo on a slow board takes a minute or so. Only a drawing that never ends takes longer. */
const JOB_LIMIT_SECONDS = 180;

/** A worker that is left with more than this share of the budget is replaced before the next job. */
const MAX_CLUTTER = 0.1;
/** What the SVG renderer keeps after a small screen's drawing. A new worker would take it again, and slowly. */
const USUAL_CLUTTER = 16 * MIB;

/** Spent buffers are freed when the young heap is collected, so a small one keeps few of them about. */
const YOUNG_HEAP_MIB = 2;

const STOPPED = "the decoder was stopped";

/** The frames of an animation, each of them whole. Disposing of it disposes of their images. */
export interface AnimatedImage extends Releasable {
  readonly frames: readonly Frame<Image>[];
  /** How many times they are played: Infinity for a loop. */
  readonly plays: number;
  /** The frames of each state. A GIF has only the normal one. */
  readonly sequences: Sequences;
}

export interface CodecFigures {
  readonly decoded: number;
  /** Pictures that the disk cache had ready. */
  readonly readFromDisk: number;
  /** In bytes. */
  readonly decodingBudget: number;
}

/** The reader of scripts is loaded only for a script. */
async function withScript(file: string, options: LoadOptions): Promise<LoadOptions> {
  const script =
    options.script ?? (isScriptFile(file) && (await import("../script/lone-script.ts")).scriptIn(file));
  return { ...options, script };
}

function takeImage(bitmap: Bitmap): Image {
  const image = Image.fromBitmap(bitmap);
  discard(bitmap.rgba);
  return image;
}

/**
 * Reads and writes picture files on a worker thread, one at a time, so that frames go on meanwhile. The
 * worker ends when idle: that is the only way to get back the memory of a WebAssembly decoder.
 */
export class Codecs {
  private worker: Worker | undefined;
  private readonly queue = new Queue();
  private idleTimer: NodeJS.Timeout | undefined;
  private disposed = false;
  private decoded = 0;
  private defaultMemory: number | undefined;
  private settle: ((outcome: Report) => void) | undefined;

  /** `memory` is the most that decoding one picture may take, in bytes. By default it follows what is free. */
  constructor(
    private readonly cache?: PictureCache,
    private readonly memory?: number,
  ) {}

  get figures(): CodecFigures {
    return { decoded: this.decoded, readFromDisk: this.cache?.hits ?? 0, decodingBudget: this.budget };
  }

  /** Refuses a file that is missing, damaged, too large or of an unknown format. */
  async load(file: string, fit: Fit = NATURAL_SIZE, given: LoadOptions = {}): Promise<Image> {
    return takeImage(await this.loadBitmap(file, fit, given));
  }

  /** The same as plain pixels, which cost the calling thread nothing until it uses them. */
  async loadBitmap(file: string, fit: Fit, given: LoadOptions = {}): Promise<Bitmap> {
    const options = await withScript(file, given);
    const decode = async (): Promise<Bitmap> => {
      const bitmap = await this.enqueue("decode", () => [file, this.requestFor(fit, options)]);
      this.decoded++;
      return bitmap;
    };
    return this.cache?.fetch(file, fit, decode, options) ?? decode();
  }

  /** Every frame of a GIF or a ZIP of frames, or any other picture as one frame. The frames together must fit the memory. */
  async loadAnimation(
    file: string,
    fit: Fit = NATURAL_SIZE,
    options: LoadOptions = {},
  ): Promise<AnimatedImage> {
    const scripted = await withScript(file, options);
    const decoded = await this.enqueue("decodeFrames", () => [file, this.requestFor(fit, scripted)]);
    this.decoded++;
    const owner = new Owner();
    const frames: Frame<Image>[] = [];
    // The screen goes on being drawn between two of these, and each bitmap is let go once it is packed.
    for (let next = decoded.frames.shift(); next; next = decoded.frames.shift()) {
      frames.push({ image: owner.own(takeImage(next.image)), milliseconds: next.milliseconds });
      await new Promise(setImmediate);
    }
    const { plays, sequences = { normal: { first: 0, count: frames.length, plays } } } = decoded;
    return { frames, plays, sequences, dispose: () => owner.dispose() };
  }

  /** The pieces of a 3PIC, zoomed, or at the height of any other fit. */
  async loadThreePiece(
    file: string,
    fit: Fit = NATURAL_SIZE,
    options: LoadOptions = {},
  ): Promise<ThreePiece & Releasable> {
    const decoded = await this.enqueue("decodePieces", () => [file, this.requestFor(fit, options)]);
    this.decoded++;
    const owner = new Owner();
    return {
      ...mapPieces(decoded, (bitmap) => owner.own(takeImage(bitmap))),
      dispose: () => owner.dispose(),
    };
  }

  /** Only a GIF or a ZIP is read further than its start. A file that is no picture counts as still. */
  async kindOf(file: string): Promise<PictureKind> {
    const format = formatOfFile(file);
    if (format !== GIF && format !== ARCHIVE) return "still";
    return this.enqueue("kindOf", () => [file, this.requestFor(NATURAL_SIZE, {})]);
  }

  /** `bitmap` is called when its turn comes, so a queue of screenshots holds only one picture. */
  encodePng(bitmap: () => Bitmap): Promise<Uint8Array> {
    return this.enqueue("encodePng", () => [bitmap()]);
  }

  encodeJpeg(bitmap: () => Bitmap, options: JpegOptions = {}): Promise<Uint8Array> {
    return this.enqueue("encodeJpeg", () => [bitmap(), options]);
  }

  dispose(): void {
    this.disposed = true;
    this.endWorker(STOPPED);
  }

  private get budget(): number {
    this.defaultMemory ??= defaultDecodingMemory();
    return this.memory ?? this.defaultMemory;
  }

  private requestFor(fit: Fit, { gamma, magentaIsClear, screen, script, ground }: LoadOptions): Request {
    requireFit(fit);
    const memory = this.memory ?? Math.min(this.budget, spareMemory());
    return { fit, gamma, magentaIsClear, script, ground, screen: screen && rectOf(screen), memory };
  }

  private enqueue<Task extends keyof Tasks>(
    task: Task,
    inputs: () => Job<Task>["inputs"],
  ): Promise<ResultOf<Task>> {
    return this.queue.add(() => this.perform({ task, inputs: inputs() })) as Promise<ResultOf<Task>>;
  }

  private async perform(job: Job): Promise<ResultOf<keyof Tasks>> {
    if (this.disposed) throw new Refusal(STOPPED);
    clearTimeout(this.idleTimer);
    this.worker ??= this.startWorker();
    this.worker.postMessage(job);
    const tooLong = (): void => this.endWorker(`it took over ${JOB_LIMIT_SECONDS} s; use a simpler picture`);
    const limit = setTimeout(tooLong, JOB_LIMIT_SECONDS * 1000);
    const outcome = await new Promise<Report>((resolve) => {
      this.settle = resolve;
    });
    this.settle = undefined;
    const allowed = Math.max(MAX_CLUTTER * this.budget, Math.min(USUAL_CLUTTER, this.budget / 2));
    if (outcome.clutter > allowed) await this.worker?.terminate();
    clearTimeout(limit);
    this.idleTimer = setTimeout(() => this.endWorker(STOPPED), IDLE_MILLISECONDS).unref();
    if ("result" in outcome) return outcome.result;
    const { refusal, line } = outcome;
    throw line === undefined ? new Refusal(refusal) : new LineRefusal(refusal, line);
  }

  private startWorker(): Worker {
    const worker = new Worker(packagePath("build/dist/codec-worker.js"), {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB },
    });
    worker.on("message", (outcome: Report) => this.worker === worker && this.settle?.(outcome));
    worker.on("error", (error) => this.worker === worker && this.endWorker(causeOf(error)));
    worker.on("exit", () => {
      if (this.worker === worker) this.endWorker(STOPPED);
      addon().trimMemory();
    });
    // While a job runs, its time limit keeps the process alive.
    worker.unref();
    return worker;
  }

  private endWorker(reason: string): void {
    clearTimeout(this.idleTimer);
    void this.worker?.terminate();
    this.worker = undefined;
    this.settle?.({ refusal: reason, clutter: 0 });
  }
}
