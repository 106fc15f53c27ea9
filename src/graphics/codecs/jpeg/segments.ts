/**
 * A JPEG file is segments, each a marker (0xFF and a code) and mostly a length. A scan's segment is followed by
 * its packed data, in which 0xFF is followed by 0 or by a restart marker. The picture ends at its own end
 * marker: phones append depth maps, previews and whole videos.
 */
import type { Size } from "../../../base/geometry.ts";
import { requireUsableSides } from "../limits.ts";
import { exifOrientation, type Orientation } from "../orientation.ts";
import { cutShort, damaged, unsupported } from "../picture.ts";

export const MARKERS = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  huffman: 0xc4,
  conditioning: 0xcc,
  firstRestart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  quantisation: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  adobe: 0xee,
  jpegLs: 0xf7,
} as const;

/** Encoders write about ten, and each costs a pass over the picture. */
const MAX_SCANS = 256;

const SAVE_AS_ORDINARY = "save it as an ordinary JPEG or a PNG";

/** Bits of a frame's marker. */
const [PROGRESSIVE, LOSSLESS, HIERARCHICAL, ARITHMETIC] = [2, 3, 4, 8];

/** The coefficients of a block of 8x8 pixels. */
export const BLOCK_LENGTH = 64;

export interface Segment {
  readonly marker: number;
  readonly body: Buffer;
  /** Of a scan. */
  readonly data?: Buffer;
}

export interface Component {
  readonly id: number;
  /** Its blocks across and down in each unit of the picture. */
  readonly across: number;
  readonly down: number;
}

export interface JpegFrame extends Size {
  readonly progressive: boolean;
  readonly arithmetic: boolean;
  readonly components: readonly Component[];
}

export interface JpegFile extends JpegFrame {
  /** Only those that a decoder needs. */
  readonly segments: readonly Segment[];
  readonly orientation: Orientation | undefined;
  readonly complete: boolean;
}

export function isFrame(marker: number): boolean {
  return marker >> 4 === 0xc && marker !== MARKERS.huffman && marker !== MARKERS.conditioning;
}

/** The offset of the next marker that starts a segment or ends the picture, or else the file's length. */
function nextMarker(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1] ?? 0;
    if (code >= 0xc0 && code !== 0xff && (code < MARKERS.firstRestart || code > MARKERS.start)) return at;
  }
  return bytes.length;
}

function* segmentsOf(bytes: Buffer): Iterable<Segment> {
  for (let at = nextMarker(bytes, 2); at < bytes.length; ) {
    const marker = bytes.readUInt8(at + 1);
    if (marker === MARKERS.end) yield { marker, body: Buffer.alloc(0) };
    if (marker === MARKERS.end || at + 4 > bytes.length) return;
    const end = at + 2 + Math.max(2, bytes.readUInt16BE(at + 2));
    if (end > bytes.length) return;
    const body = bytes.subarray(at + 4, end);
    at = nextMarker(bytes, end);
    yield marker === MARKERS.scan ? { marker, body, data: bytes.subarray(end, at) } : { marker, body };
  }
}

function readFrame({ marker, body }: Segment): JpegFrame {
  const count = body[5] ?? 0;
  if (body.length < 6 + 3 * count) throw damaged("JPEG", "its header is too short");
  const size = { width: body.readUInt16BE(3), height: body.readUInt16BE(1) };
  requireUsableSides(size);
  if ((marker & LOSSLESS) === LOSSLESS) throw unsupported("a lossless JPEG", SAVE_AS_ORDINARY);
  if (marker & HIERARCHICAL) throw unsupported("a hierarchical JPEG", SAVE_AS_ORDINARY);
  if (body[0] !== 8) throw unsupported(`a ${body[0]}-bit JPEG`, SAVE_AS_ORDINARY);
  if (![1, 3, 4].includes(count)) throw unsupported(`a JPEG of ${count} channels`, SAVE_AS_ORDINARY);

  const components = Array.from({ length: count }, (_, index) => {
    const sampling = body.readUInt8(7 + 3 * index);
    return { id: body.readUInt8(6 + 3 * index), across: sampling >> 4, down: sampling & 0xf };
  });
  if (components.some(({ across, down }) => Math.min(across, down) < 1 || Math.max(across, down) > 4))
    throw damaged("JPEG", "a channel's sampling is impossible");
  return {
    ...size,
    components,
    progressive: (marker & PROGRESSIVE) !== 0,
    arithmetic: (marker & ARITHMETIC) !== 0,
  };
}

export function isNamed({ body }: Segment, name: string): boolean {
  return body.toString("latin1", 0, name.length) === name;
}

function isNeeded(segment: Segment): boolean {
  const { marker } = segment;
  if (marker === MARKERS.jfif) return isNamed(segment, "JFIF\0");
  if (marker === MARKERS.adobe) return isNamed(segment, "Adobe");
  return marker < MARKERS.jfif && marker !== MARKERS.end;
}

export function readJpeg(bytes: Buffer): JpegFile {
  const segments: Segment[] = [];
  let frame: JpegFrame | undefined;
  let orientation: Orientation | undefined;
  let [scans, complete] = [0, false];
  for (const segment of segmentsOf(bytes)) {
    const { marker } = segment;
    if (marker === MARKERS.jpegLs) throw unsupported("a JPEG-LS picture", SAVE_AS_ORDINARY);
    if (isFrame(marker)) {
      // Another picture follows straight on from one that lacks its end.
      if (frame) break;
      frame = readFrame(segment);
    }
    if (marker === MARKERS.exif && isNamed(segment, "Exif\0"))
      orientation ??= exifOrientation(segment.body.subarray(6));
    if (marker === MARKERS.scan && ++scans > MAX_SCANS)
      throw damaged("JPEG", `it has over ${MAX_SCANS} scans`);
    if (isNeeded(segment)) segments.push(segment);
    complete = marker === MARKERS.end;
  }
  if (complete && (!frame || scans === 0)) throw damaged("JPEG", "it has no pixels");
  if (!frame) throw cutShort("JPEG");
  return { ...frame, segments, orientation, complete };
}

/** The start of a file that has these segments, in pieces. */
export function* piecesOf(segments: readonly Segment[]): Iterable<Uint8Array> {
  yield Uint8Array.of(0xff, MARKERS.start);
  for (const { marker, body, data } of segments) {
    const length = body.length + 2;
    yield Buffer.concat([Uint8Array.of(0xff, marker, length >> 8, length & 0xff), body]);
    if (data) yield data;
  }
}

export const END_OF_PICTURE: Uint8Array = Uint8Array.of(0xff, MARKERS.end);

/** The picture is cut into units, in each of which every channel has a whole number of 8x8 blocks. */
export function unitsOf({ width, height, components }: JpegFrame): Size & { readonly blocks: Size } {
  const blocks = {
    width: Math.max(...components.map(({ across }) => across)),
    height: Math.max(...components.map(({ down }) => down)),
  };
  return {
    width: Math.ceil(width / 8 / blocks.width),
    height: Math.ceil(height / 8 / blocks.height),
    blocks,
  };
}

export function blockCountOf(frame: JpegFrame): number {
  const { width, height } = unitsOf(frame);
  return width * height * frame.components.reduce((sum, { across, down }) => sum + across * down, 0);
}
