/**
 * Rewrites a progressive JPEG as a sequential one, without loss, as it is read. A decoder takes the scans one
 * after another, and so must hold every block: 144 MB for 24 megapixels of full colour. Here all the scans
 * advance together, each from its own place in the file, and only one row of units is held.
 */
import { damaged } from "../picture.ts";
import { type Band, type Coding, type HuffmanTable, huffmanTable, ScanReader } from "./scan-reader.ts";
import { HUFFMAN_TABLES, ScanWriter } from "./scan-writer.ts";
import {
  BLOCK_LENGTH,
  type Component,
  END_OF_PICTURE,
  isFrame,
  type JpegFile,
  MARKERS,
  piecesOf,
  type Segment,
  unitsOf,
} from "./segments.ts";

const AC_TABLE = 0x10;
const WHOLE_BLOCK: Band = { first: 0, last: BLOCK_LENGTH - 1, refines: false, lowestBit: 0 };

/** One channel's blocks in the current row of units. */
interface Plane extends Component {
  readonly values: Int16Array;
  /** Blocks in a row, with those that only pad the last unit. */
  readonly stride: number;
  /** The blocks that show, in the whole picture. A scan of one channel has only these. */
  readonly columns: number;
  readonly rows: number;
}

type Visit = (index: number, values: Int16Array, block: number) => void;

function planesOf(file: JpegFile): Plane[] {
  const units = unitsOf(file);
  return file.components.map((component) => ({
    ...component,
    values: new Int16Array(units.width * component.across * component.down * BLOCK_LENGTH),
    stride: units.width * component.across,
    columns: Math.ceil((file.width * component.across) / units.blocks.width / 8),
    rows: Math.ceil((file.height * component.down) / units.blocks.height / 8),
  }));
}

/** Goes through a row of units in the order of a scan of these planes. Restarts can come at each `begin`. */
function walk(planes: readonly Plane[], unitRow: number, visit: Visit, begin?: () => void): void {
  const [{ values, stride, columns, rows, across, down }] = planes as [Plane];
  if (planes.length === 1) {
    for (let y = 0; y < down && unitRow * down + y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        begin?.();
        visit(0, values, (y * stride + x) * BLOCK_LENGTH);
      }
    }
    return;
  }
  for (let unit = 0; unit < stride / across; unit++) {
    begin?.();
    for (let index = 0; index < planes.length; index++) walkUnit(planes[index] as Plane, index, unit, visit);
  }
}

function walkUnit({ values, stride, across, down }: Plane, index: number, unit: number, visit: Visit): void {
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) visit(index, values, (y * stride + unit * across + x) * BLOCK_LENGTH);
  }
}

function bandOf([first = 0, last = 0, bits = 0]: Buffer, channels: number): Band {
  const isValid = first === 0 ? last === 0 : first <= last && last < BLOCK_LENGTH && channels === 1;
  if (!isValid) throw damaged("JPEG", "a scan's header is impossible");
  return { first, last, refines: bits >> 4 !== 0, lowestBit: bits & 0xf };
}

/** What is in force where a scan starts. */
interface Setting {
  readonly planes: readonly Plane[];
  readonly progressive: boolean;
  readonly tables: Map<number, HuffmanTable>;
  restartInterval: number;
}

/** Returns what reads the scan's part of a row of units. */
function openScan({ body, data }: Segment, setting: Setting): (unitRow: number) => void {
  const { tables, restartInterval } = setting;
  const missing = huffmanTable(new Uint8Array(), new Uint8Array());
  const planes: Plane[] = [];
  const codings: Coding[] = [];
  for (let at = 1; at < body.length - 4; at += 2) {
    const plane = setting.planes.find((other) => other.id === body[at] && !planes.includes(other));
    if (!plane) throw damaged("JPEG", "a scan is of an unknown channel");
    planes.push(plane);
    const selectors = body.readUInt8(at + 1);
    const [dc = missing, ac = missing] = [selectors >> 4, AC_TABLE | (selectors & 0xf)].map((id) =>
      tables.get(id),
    );
    codings.push({ dc, ac, previous: 0 });
  }
  if (planes.length === 0 || !data) throw damaged("JPEG", "a scan has no channel");
  const reader = new ScanReader(
    data,
    setting.progressive ? bandOf(body.subarray(-3), planes.length) : WHOLE_BLOCK,
  );

  let sinceRestart = 0;
  const restartIfDue = (): void => {
    if (sinceRestart++ < restartInterval) return;
    sinceRestart = 1;
    reader.restart();
    for (const coding of codings) coding.previous = 0;
  };
  const read: Visit = (index, values, block) => reader.readBlock(values, block, codings[index] as Coding);
  return (unitRow) => walk(planes, unitRow, read, restartInterval > 0 ? restartIfDue : undefined);
}

function readTables(body: Buffer, tables: Map<number, HuffmanTable>): void {
  for (let at = 0; at + 17 <= body.length; ) {
    const counts = body.subarray(at + 1, at + 17);
    const end = at + 17 + counts.reduce((sum, count) => sum + count, 0);
    tables.set(body.readUInt8(at), huffmanTable(counts, body.subarray(at + 17, end)));
    at = end;
  }
}

function openScans(
  { segments, progressive }: JpegFile,
  planes: readonly Plane[],
): ((unitRow: number) => void)[] {
  const setting: Setting = { planes, progressive, tables: new Map(), restartInterval: 0 };
  return segments.flatMap((segment) => {
    const { marker, body } = segment;
    if (marker === MARKERS.huffman) readTables(body, setting.tables);
    if (marker === MARKERS.restartInterval && body.length >= 2) setting.restartInterval = body.readUInt16BE();
    return marker === MARKERS.scan ? [openScan(segment, setting)] : [];
  });
}

function sequentialHeader({ segments, components }: JpegFile): Segment[] {
  const kept: readonly number[] = [MARKERS.jfif, MARKERS.adobe, MARKERS.quantisation];
  const channels = components.flatMap(({ id }) => [id, 0]);
  return [
    ...segments.filter(({ marker }) => kept.includes(marker)),
    ...segments
      .filter(({ marker }) => isFrame(marker))
      .map(({ body }) => ({ marker: MARKERS.extended, body })),
    HUFFMAN_TABLES,
    { marker: MARKERS.scan, body: Buffer.from([components.length, ...channels, 0, BLOCK_LENGTH - 1, 0]) },
  ];
}

/** The new file, in pieces. */
export function* mergeScans(file: JpegFile): Iterable<Uint8Array> {
  const planes = planesOf(file);
  const scans = openScans(file, planes);
  const writer = new ScanWriter(planes.reduce((sum, { stride, down }) => sum + stride * down, 0));
  const previous = new Int16Array(planes.length);
  const write: Visit = (index, values, block) => {
    writer.writeBlock(values, block, previous[index] as number);
    previous[index] = values[block] as number;
  };

  yield* piecesOf(sequentialHeader(file));
  for (let unitRow = 0, { height } = unitsOf(file); unitRow < height; unitRow++) {
    for (const { values } of planes) values.fill(0);
    for (const readRow of scans) readRow(unitRow);
    walk(planes, unitRow, write);
    yield writer.drain();
  }
  writer.finish();
  yield writer.drain();
  yield END_OF_PICTURE;
}
