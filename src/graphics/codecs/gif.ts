/**
 * A GIF is a screen and then blocks: extensions, and frames that are each drawn over part of the screen.
 * Where its specification and browsers differ, this follows the browsers, which GIFs are made for.
 */
import { intersect, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { Image } from "../image.ts";
import { areaOf, requireUsableSides } from "./limits.ts";
import { unpackLzw } from "./lzw.ts";
import { cutShort, damaged, type Frame, type Picture } from "./picture.ts";
import { pixelOf } from "./rows.ts";

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
const [CONTROL, APPLICATION] = [0xf9, 0xff];
const [HAS_PALETTE, INTERLACED] = [0x80, 0x40];
const [CLEARED_AFTERWARDS, UNDONE_AFTERWARDS] = [2, 3];
const SCREEN_END = 13;

/** Old tools wrote 0 or 10 ms and meant "as fast as the machine goes". */
const [SHORTEST_MILLISECONDS, DEFAULT_MILLISECONDS] = [20, 100];

/** The first row and the step of each pass. */
const INTERLACED_PASSES: readonly (readonly [number, number])[] = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

interface Control {
  readonly milliseconds: number;
  readonly disposal: number;
  readonly clearIndex?: number;
}

const NO_CONTROL: Control = { milliseconds: DEFAULT_MILLISECONDS, disposal: 0 };

interface Patch extends Rect, Control {
  readonly interlaced: boolean;
  readonly palette: Buffer;
  readonly codeBits: number;
  /** Where its sub-blocks start in the file. */
  readonly data: number;
}

/** Reading past the end gives zeros, so that a file that is cut short still tells its size. */
class Cursor {
  constructor(
    private readonly bytes: Buffer,
    public at: number,
  ) {}

  get ended(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  word(): number {
    return this.byte() | (this.byte() << 8);
  }

  take(length: number): Buffer {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  palette(flags: number): Buffer | undefined {
    return flags & HAS_PALETTE ? this.take(3 << (1 + (flags & 7))) : undefined;
  }

  /** Each has its length before it, and an empty one ends them. */
  subBlocks(): Buffer[] {
    const blocks: Buffer[] = [];
    for (let length = this.byte(); length > 0; length = this.byte()) blocks.push(this.take(length));
    return blocks;
  }
}

function controlOf([flags = 0, low = 0, high = 0, clearIndex]: Iterable<number>): Control {
  const milliseconds = 10 * (low | (high << 8));
  return {
    milliseconds: milliseconds < SHORTEST_MILLISECONDS ? DEFAULT_MILLISECONDS : milliseconds,
    // Some encoders set the third bit where they mean 3.
    disposal: Math.min((flags >> 2) & 7, UNDONE_AFTERWARDS),
    clearIndex: flags & 1 ? clearIndex : undefined,
  };
}

/** The file counts the repeats after the first play, and 0 is without end. */
function playsOf([name, body]: readonly Buffer[]): number | undefined {
  const [kind, low = 0, high = 0] = body ?? [];
  if (!/^(NETSCAPE2\.0|ANIMEXTS1\.0)$/.test(name?.toString("latin1") ?? "") || kind !== 1) return undefined;
  const repeats = low | (high << 8);
  return repeats === 0 ? Number.POSITIVE_INFINITY : repeats + 1;
}

function readPatch(cursor: Cursor, control: Control, shared: Buffer | undefined): Patch {
  const rect = { x: cursor.word(), y: cursor.word(), width: cursor.word(), height: cursor.word() };
  const flags = cursor.byte();
  const palette = cursor.palette(flags) ?? shared ?? Buffer.from([0, 0, 0, 255, 255, 255]);
  const codeBits = cursor.byte();
  const data = cursor.at;
  cursor.subBlocks();
  return { ...rect, ...control, interlaced: (flags & INTERLACED) !== 0, palette, codeBits, data };
}

interface Blocks {
  readonly patches: readonly Patch[];
  readonly plays: number;
  readonly complete: boolean;
}

function readBlocks(bytes: Buffer): Blocks {
  const cursor = new Cursor(bytes, SCREEN_END);
  const shared = cursor.palette(bytes.readUInt8(10));
  const patches: Patch[] = [];
  let [control, plays] = [NO_CONTROL, 1];
  while (!cursor.ended) {
    const kind = cursor.byte();
    if (kind === TRAILER) return { patches, plays, complete: true };
    if (kind === FRAME) {
      patches.push(readPatch(cursor, control, shared));
      control = NO_CONTROL;
    } else if (kind === EXTENSION) {
      const [label, blocks] = [cursor.byte(), cursor.subBlocks()];
      if (label === CONTROL) control = controlOf(blocks[0] ?? []);
      if (label === APPLICATION) plays = playsOf(blocks) ?? plays;
    } else if (kind !== 0) {
      throw damaged("GIF", `a block of an unknown kind follows frame ${patches.length}`);
    }
  }
  return { patches, plays, complete: false };
}

function* rowOrder({ height, interlaced }: Patch): Iterable<number> {
  for (const [first, step] of interlaced ? INTERLACED_PASSES : [[0, 1] as const]) {
    for (let y = first; y < height; y += step) yield y;
  }
}

function draw(bytes: Buffer, patch: Patch, canvas: Uint32Array, screen: Size): void {
  const packed = Buffer.concat(new Cursor(bytes, patch.data).subBlocks());
  const indexes = unpackLzw(packed, patch.codeBits, areaOf(patch));
  if (!indexes) throw damaged("GIF", "a frame's pixels cannot be unpacked");
  const palette = Uint32Array.from({ length: 256 }, (_, index) => {
    const [red = 0, green = 0, blue = 0] = patch.palette.subarray(3 * index, 3 * index + 3);
    return index === patch.clearIndex ? 0 : pixelOf(red, green, blue);
  });
  const width = Math.min(patch.width, screen.width - patch.x);
  let source = 0;
  for (const y of rowOrder(patch)) {
    const target = (patch.y + y) * screen.width + patch.x;
    for (let x = 0; x < width && patch.y + y < screen.height; x++) {
      const pixel = palette[indexes[source + x] as number] as number;
      if (pixel !== 0) canvas[target + x] = pixel;
    }
    source += patch.width;
  }
}

function clear(area: Rect | undefined, canvas: Uint32Array, screen: Size): void {
  for (let y = 0; area && y < area.height; y++) {
    const start = (area.y + y) * screen.width + area.x;
    canvas.fill(0, start, start + area.width);
  }
}

function* play(bytes: Buffer, patches: readonly Patch[], screen: Size): Generator<Frame<Image>> {
  const canvas = new Uint32Array(areaOf(screen));
  let before: Uint32Array | undefined;
  for (const patch of patches) {
    if (patch.disposal === UNDONE_AFTERWARDS) {
      before ??= new Uint32Array(canvas.length);
      before.set(canvas);
    }
    draw(bytes, patch, canvas, screen);
    const image = Image.fromBitmap({ ...screen, rgba: new Uint8Array(canvas.buffer) });
    yield { image, milliseconds: patch.milliseconds };
    if (patch.disposal === CLEARED_AFTERWARDS) clear(intersect(patch, rectOf(screen)), canvas, screen);
    if (patch.disposal === UNDONE_AFTERWARDS && before) canvas.set(before);
  }
}

export function openGif(bytes: Buffer): Picture {
  if (bytes.length < SCREEN_END) throw cutShort("GIF");
  const { patches, plays, complete } = readBlocks(bytes);
  // The screen grows to hold the first frame. Later ones are clipped to it.
  const first = patches[0] ?? { x: 0, y: 0, width: 0, height: 0 };
  const size = {
    width: Math.max(bytes.readUInt16LE(6), first.x + first.width),
    height: Math.max(bytes.readUInt16LE(8), first.y + first.height),
  };
  requireUsableSides(size);

  const frames = (): Generator<Frame<Image>> => {
    if (!complete) throw cutShort("GIF");
    if (patches.length === 0) throw damaged("GIF", "it has no frame");
    return play(bytes, patches, size);
  };
  const canvases = patches.some(({ disposal }) => disposal === UNDONE_AFTERWARDS) ? 2 : 1;
  const indexes = patches.reduce((most, patch) => Math.max(most, areaOf(patch)), 0);
  const memory = 4 * canvases * areaOf(size) + indexes;
  return {
    ...size,
    plan: () => ({ size, memory, decode: () => (frames().next().value as Frame<Image>).image }),
    film: () => ({ plays, length: patches.length, frames }),
  };
}
