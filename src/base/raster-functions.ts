/** The addon's functions that compute pixels. Channels are numbered from blue, 0, to alpha, 3. */
import type { Handle } from "./addon.ts";

type ImageHandle = Handle<"image">;
type WriterHandle = Handle<"writer">;
type MemoryHandle = Handle<"memory">;
type CompositorHandle = Handle<"compositor">;

export interface ImageFunctions {
  blankImage(width: number, height: number, background: number, compressed: boolean): ImageHandle;
  /** A writer for an image of the same size, background and compression. */
  startImage(like: ImageHandle): WriterHandle;
  /** A pixel has 1, 3 or 4 bytes. */
  writeImageRows(
    writer: WriterHandle,
    y: number,
    upwards: boolean,
    bytesPerPixel: number,
    pixels: Uint8Array,
  ): void;
  writeWriterLine(writer: WriterHandle, channel: number, y: number, values: Uint8Array): void;
  finishImage(writer: WriterHandle): ImageHandle;

  imageToRgba(image: ImageHandle, rgba: Uint8Array): void;
  readImageLine(image: ImageHandle, channel: number, y: number, values: Uint8Array): void;
  /** Empty for a line with no data. */
  encodedImageLine(image: ImageHandle, channel: number, y: number): Uint8Array;
  imageBytes(image: ImageHandle): number;
  imageBackground(image: ImageHandle): number;
  imageIsCompressed(image: ImageHandle): boolean;
  imageHasChannel(image: ImageHandle, channel: number): boolean;
  /** The left, top, right and bottom of each. */
  imageBoxes(image: ImageHandle, channel: number, threshold: number): Int32Array;

  replaceImage(image: ImageHandle, source: ImageHandle): void;
  setImageBackground(image: ImageHandle, colour: number): void;
  dropImageChannel(image: ImageHandle, channel: number): void;
  writeImageLine(image: ImageHandle, channel: number, y: number, values: Uint8Array): void;
  copyImageLines(
    image: ImageHandle,
    channel: number,
    top: number,
    source: ImageHandle,
    sourceChannel: number,
    sourceTop: number,
    count: number,
  ): void;

  cloneImage(image: ImageHandle): ImageHandle;
  scaleImage(image: ImageHandle, width: number, height: number, crisp: boolean): ImageHandle;
  blurImage(image: ImageHandle, radiusX: number, radiusY: number): ImageHandle;
  /** Pixel (x, y) is the image's (columns[x], rows[y]), or `fill` where either is -1. */
  pickImage(image: ImageHandle, columns: Int32Array, rows: Int32Array, fill: number): ImageHandle;
  transposeImage(image: ImageHandle): ImageHandle;
  maskImage(image: ImageHandle, stencil: ImageHandle): ImageHandle;
  /** `tables` has 256 values for each channel. */
  lookUpImage(image: ImageHandle, tables: Uint8Array): ImageHandle;
  /** A layer is: image, x, y, the x, y, width and height of its clip, tint, mode. */
  mergeImages(width: number, height: number, layers: Int32Array): ImageHandle;
  /** The four sides of the outline and of the inline, whether it is solid, and five colours. */
  bevelImage(image: ImageHandle, ...bevel: (number | boolean)[]): ImageHandle;
  adjustImageHsv(
    image: ImageHandle,
    affectedHue: number,
    affectedRadius: number,
    hue: number,
    saturation: number,
    value: number,
  ): ImageHandle;
  imageColourToAlpha(image: ImageHandle, colour: number): ImageHandle;
  /** Returns the colours, and writes each pixel's index in them to `values`. */
  quantiseImage(
    image: ImageHandle,
    maxColours: number,
    droppedBits: number,
    opaqueFrom: number,
    values: Float64Array,
  ): number[];

  colourValues(
    width: number,
    height: number,
    values: Float64Array,
    points: Float64Array,
    colours: Int32Array,
    missing: number,
  ): ImageHandle;
  /** `stops` holds pairs of an offset, from 0 to 65,536, and a colour. */
  gradientImage(width: number, height: number, direction: number, stops: Int32Array): ImageHandle;
  /** `path` holds verbs, each followed by its points: 0 move, 1 line, 2 quadratic, 3 cubic. */
  fillPath(width: number, height: number, colour: number, path: Float64Array): ImageHandle;
  createCellFont(width: number, height: number): Handle<"cell font">;
  /** Adds a glyph for each cell of the image's width, and returns the number of the first. */
  addCellGlyphs(font: Handle<"cell font">, image: ImageHandle): number;
  /** Four numbers a cell: two glyphs, the ink and the ground. */
  compileCells(font: Handle<"cell font">, cells: Int32Array, count: number): Handle<"sprite">;
  compileSprite(image: ImageHandle): Handle<"sprite">;
  spriteBytes(sprite: Handle<"sprite">): number;
  spriteAlphaAt(sprite: Handle<"sprite">, x: number, y: number): number;
}

/** src/graphics/mesh/ describes the arrays. */
export interface MeshFunctions {
  createMesh(vertices: Float32Array, colours: Int32Array, triangles: Int32Array): Handle<"mesh">;
  createTexture(image: ImageHandle, edge: number): Handle<"texture">;
  /** A display list takes a canvas in place of a sprite. */
  createCanvas(
    width: number,
    height: number,
    antialias: boolean,
    kernels: string,
    threads: number,
  ): Handle<"canvas">;
  /** Writes the left, top, right and bottom of what it drew to `box`. */
  drawStage(canvas: Handle<"canvas">, stage: Float64Array, box: Int32Array): void;
  canvasAlphaAt(canvas: Handle<"canvas">, x: number, y: number): number;
}

export interface CompositorFunctions {
  /** The kernel tables that this processor can run, the fastest last. */
  kernelNames(): string[];
  /** Image operations use the fastest table unless this names another, for every thread. */
  useImageKernels(name: string): void;
  allocateMemory(length: number): MemoryHandle;
  mapMemory(descriptor: number, offset: number, length: number): MemoryHandle;
  readMemory(memory: MemoryHandle, bytes: Uint8Array): void;
  /** `format` holds the depth, then the shift and length of red, green and blue. */
  createCompositor(
    width: number,
    height: number,
    format: Int32Array,
    stride: number,
    quarterTurns: number,
    dither: boolean,
    kernels: string,
    threads: number,
  ): CompositorHandle;
  /** Returns false if the device behind the memory has gone. */
  drawFrame(
    compositor: CompositorHandle,
    memory: MemoryHandle,
    offset: number,
    layers: Int32Array,
    layerCount: number,
    damage: Int32Array,
    damageCount: number,
  ): boolean;
  readFrame(compositor: CompositorHandle, memory: MemoryHandle, offset: number, rgba: Uint8Array): void;
}
