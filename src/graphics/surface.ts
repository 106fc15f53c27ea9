import { availableParallelism } from "node:os";
import { addon } from "../base/addon.ts";
import { type Rotation, type Size, turnedSize } from "../base/geometry.ts";
import { NativeObject } from "../base/native-object.ts";
import type { Signal } from "../base/signal.ts";
import type { Damage } from "./damage.ts";
import type { DisplayList } from "./display-list.ts";
import type { Bitmap } from "./image.ts";
import { type PixelFormat, XRGB8888 } from "./pixel-format.ts";

/** Small boards have four cores on one memory bus, and a fifth thread gains nothing on larger machines. */
const DEFAULT_MAX_THREADS = 4;

/** Something that frames are drawn on. Its size is that of the upright picture. */
export interface Screen extends Size {
  readonly rotation: Rotation;
  /** With 2, each frame goes to the page that missed the frame before, and must redraw its damage too. */
  readonly pages: 1 | 2;
  /** For a screen that shows frames in step with its panel: it cannot take another while it is busy. */
  readonly pacing?: { readonly busy: boolean; readonly ready: Signal };
  draw(list: DisplayList, damage: Damage): void;
}

export interface RenderOptions {
  readonly rotation?: Rotation;
  /** Whether channels of under 8 bits are dithered. The default is true. */
  readonly dither?: boolean;
  /** One of `supportedKernels()`. The default is the fastest. */
  readonly kernels?: string;
  readonly threads?: number;
}

/** Width and height are the panel's, before rotation. */
export interface SurfaceOptions extends Size, RenderOptions {
  readonly format?: PixelFormat;
  /** Bytes from one row to the next. */
  readonly stride?: number;
  /** A device or file to draw in, in place of plain memory. */
  readonly mapping?: { readonly descriptor: number; readonly offset: number; readonly length: number };
}

/** The kernel tables that this processor can run, the fastest last. */
export function supportedKernels(): string[] {
  return addon().kernelNames();
}

export function defaultKernels(): string {
  return supportedKernels().at(-1) ?? "scalar";
}

export function defaultThreads(): number {
  return Math.min(availableParallelism(), DEFAULT_MAX_THREADS);
}

/** Pixels in a device's format, and the compositor that draws on them. */
export class Surface implements Screen {
  readonly width: number;
  readonly height: number;
  readonly rotation: Rotation;
  readonly pages = 1;
  readonly format: PixelFormat;
  readonly kernels: string;
  /** Where in the memory the next frame starts, in bytes. */
  offset = 0;
  private readonly length: number;
  private readonly compositor: NativeObject<"compositor">;
  private readonly memory: NativeObject<"memory">;

  constructor(options: SurfaceOptions) {
    const { width, height, format = XRGB8888, rotation = 0, dither = true, mapping } = options;
    const { bitsPerPixel, red, green, blue } = format;
    const stride = options.stride ?? width * Math.ceil(bitsPerPixel / 8);
    const threads = options.threads ?? defaultThreads();
    const fields = Int32Array.of(
      bitsPerPixel,
      ...[red, green, blue].flatMap(({ shift, length }) => [shift, length]),
    );

    ({ width: this.width, height: this.height } = turnedSize(options, rotation));
    this.rotation = rotation;
    this.format = format;
    this.kernels = options.kernels ?? defaultKernels();
    this.length = mapping?.length ?? stride * height;
    this.compositor = new NativeObject(
      addon().createCompositor(width, height, fields, stride, rotation / 90, dither, this.kernels, threads),
    );
    this.memory = new NativeObject(
      mapping
        ? addon().mapMemory(mapping.descriptor, mapping.offset, this.length)
        : addon().allocateMemory(this.length),
    );
  }

  /** The frame call. Where nothing opaque lies, the ground is black. False if the device has gone. */
  draw(list: DisplayList, damage: Damage): boolean {
    const { compositor, memory, offset } = this;
    return addon().drawFrame(
      compositor.handle,
      memory.handle,
      offset,
      list.pack(),
      list.count,
      damage.pack(),
      damage.count,
    );
  }

  /** The upright picture. This reads the memory, which is slow on a device. */
  toBitmap(): Bitmap {
    const rgba = new Uint8Array(this.width * this.height * 4);
    addon().readFrame(this.compositor.handle, this.memory.handle, this.offset, rgba);
    return { width: this.width, height: this.height, rgba };
  }

  /** A copy of the memory, as the device sees it. */
  toBytes(): Uint8Array {
    const bytes = new Uint8Array(this.length);
    addon().readMemory(this.memory.handle, bytes);
    return bytes;
  }

  dispose(): void {
    this.compositor.dispose();
    this.memory.dispose();
  }
}
