/** Lines and blocks are drawn to the cell's own edges, on whole pixels. A font's would leave gaps between cells. */
import type { Size } from "../../base/geometry.ts";
import { Path } from "../../graphics/path.ts";

/** From U+2500: the left, upper, right and lower arm of each, as 1 for light, 2 for heavy and 3 for double. */
const ARMS: readonly string[] = [
  "1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 0011 0021 0012 0022",
  "1001 2001 1002 2002 0110 0120 0210 0220 1100 2100 1200 2200 0111 0121 0211 0112",
  "0212 0221 0122 0222 1101 2101 1201 1102 1202 2201 2102 2202 1011 2011 1021 2021",
  "1012 2012 1022 2022 1110 2110 1120 2120 1210 2210 1220 2220 1111 2111 1121 2121",
  "1211 1112 1212 2211 1221 2112 1122 2221 2122 2212 1222 2222 1010 2020 0101 0202",
  "3030 0303 0031 0013 0033 3001 1003 3003 0130 0310 0330 3100 1300 3300 0131 0313",
  "0333 3101 1303 3303 3031 1013 3033 3130 1310 3330 3131 1313 3333 0011 1001 1100",
  "0110 0000 0000 0000 1000 0100 0010 0001 2000 0200 0020 0002 1020 0102 2010 0201",
].flatMap((row) => row.split(" "));
const [HEAVY, DOUBLE] = [2, 3];
const DASHES: Readonly<Record<number, string>> = { 2: "╌╍╎╏", 3: "┄┅┆┇", 4: "┈┉┊┋" };
/** From U+2596: the upper left, upper right, lower left and lower right quarter are 1, 2, 4 and 8. */
const QUARTERS: readonly number[] = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];
/** The VT100's lines at other heights, in ninths from the top. */
const SCAN_LINES: Readonly<Record<string, number>> = { "⎺": 0, "⎻": 2, "⎼": 6, "⎽": 8 };
const SHADES: Readonly<Record<string, number>> = { "░": 0x40, "▒": 0x80, "▓": 0xc0 };

export interface Drawing {
  readonly path: Path;
  readonly alpha: number;
}

type Span = readonly [from: number, to: number];

export function lightLineOf({ width }: Size): number {
  return Math.max(1, Math.round(width / 9));
}

function addBox(path: Path, [left, right]: Span, [top, bottom]: Span): Path {
  return path.polygon([left, top], [right, top], [right, bottom], [left, bottom]);
}

/** Where the strokes of a line lie across a side of this length. */
function strokesOf(weight: number, length: number, light: number): Span[] {
  const middle = Math.floor((length - light) / 2);
  if (weight === DOUBLE) return [-light, light].map((shift) => [middle + shift, middle + shift + light]);
  const extra = weight === HEAVY ? light : 0;
  return weight === 0 ? [] : [[middle - Math.floor(extra / 2), middle + light + Math.ceil(extra / 2)]];
}

/** Adds the arms of one axis. `along` are their weights, `across` those of the other two. */
function addArms(
  along: Span,
  across: Span,
  [length, breadth]: Span,
  light: number,
  add: (run: Span, stroke: Span) => void,
): void {
  const crossing = strokesOf(Math.max(...across) || 1, length, light);
  for (const [side, weight] of along.entries()) {
    const [near = [0, 0], far = near] = side === 0 ? crossing : crossing.toReversed();
    for (const [index, stroke] of strokesOf(weight, breadth, light).entries()) {
      // A double line's stroke turns into the arm on its own side; a single one ends at a double that runs through.
      const turns =
        weight === DOUBLE ? across[index] === DOUBLE : !across.includes(0) && along[1 - side] === 0;
      const [from, to] = turns ? near : far;
      add(side === 0 ? [0, to] : [from, length], stroke);
    }
  }
}

function lines(character: string, arms: readonly number[], cell: Size): Path {
  const [left = 0, up = 0, right = 0, down = 0] = arms;
  const { width, height } = cell;
  const [path, light] = [new Path(), lightLineOf(cell)];
  const dashes = Number(Object.keys(DASHES).find((count) => DASHES[Number(count)]?.includes(character)));
  for (let dash = 0; dash < dashes; dash++) {
    const run = (length: number): Span => [(dash * length) / dashes, ((dash + 0.65) * length) / dashes];
    for (const stroke of strokesOf(left, height, light)) addBox(path, run(width), stroke);
    for (const stroke of strokesOf(up, width, light)) addBox(path, stroke, run(height));
  }
  if (dashes > 0) return path;
  addArms([left, right], [up, down], [width, height], light, (run, stroke) => addBox(path, run, stroke));
  addArms([up, down], [left, right], [height, width], light, (run, stroke) => addBox(path, stroke, run));
  return path;
}

function roundCorner([left, up]: readonly number[], cell: Size): Path {
  const { width, height } = cell;
  const light = lightLineOf(cell);
  const [column, row] = [width, height].flatMap((side) => strokesOf(1, side, light)) as [Span, Span];
  const radius = Math.max(light / 2, Math.min(width, height) / 2 - light);
  const centre = {
    x: column[0] + light / 2 + (left ? -radius : radius),
    y: row[0] + light / 2 + (up ? -radius : radius),
  };
  const from = (up ? [90, 180] : [0, 270])[left ? 0 : 1] ?? 0;
  const path = new Path().arc(centre, radius, from, from + 90, light);
  addBox(path, left ? [0, centre.x] : [centre.x, width], row);
  return addBox(path, column, up ? [0, centre.y] : [centre.y, height]);
}

function diagonals(character: string, cell: Size): Path {
  const { width, height } = cell;
  const path = new Path();
  if (character !== "╲")
    path.stroke(
      [
        { x: 0, y: height },
        { x: width, y: 0 },
      ],
      lightLineOf(cell),
    );
  if (character !== "╱")
    path.stroke(
      [
        { x: 0, y: 0 },
        { x: width, y: height },
      ],
      lightLineOf(cell),
    );
  return path;
}

function blocks(code: number, { width, height }: Size): Path {
  const path = new Path();
  const add = (left: number, top: number, right: number, bottom: number): Path => {
    const eighths = (count: number, length: number): number => Math.round((count * length) / 8);
    return addBox(
      path,
      [eighths(left, width), eighths(right, width)],
      [eighths(top, height), eighths(bottom, height)],
    );
  };
  if (code === 0x2580) return add(0, 0, 8, 4);
  if (code <= 0x2588) return add(0, 0x2588 - code, 8, 8);
  if (code <= 0x258f) return add(0, 0, 0x2590 - code, 8);
  if (code === 0x2590) return add(4, 0, 8, 8);
  if (code <= 0x2593) return add(0, 0, 8, 8);
  if (code === 0x2594) return add(0, 0, 8, 1);
  if (code === 0x2595) return add(7, 0, 8, 8);
  for (const quarter of [0, 1, 2, 3]) {
    const [left, top] = [4 * (quarter % 2), 4 * (quarter >> 1)];
    if ((QUARTERS[code - 0x2596] ?? 0) & (1 << quarter)) add(left, top, left + 4, top + 4);
  }
  return path;
}

function pathOf(character: string, cell: Size): Path | undefined {
  const code = character.charCodeAt(0);
  const [scanLine, arms] = [SCAN_LINES[character], [...(ARMS[code - 0x2500] ?? "")].map(Number)];
  if (scanLine !== undefined) {
    const top = Math.round((scanLine * (cell.height - lightLineOf(cell))) / 8);
    return addBox(new Path(), [0, cell.width], [top, top + lightLineOf(cell)]);
  }
  if (code < 0x2500 || code > 0x259f) return undefined;
  if (code >= 0x2580) return blocks(code, cell);
  if ("╭╮╯╰".includes(character)) return roundCorner(arms, cell);
  return "╱╲╳".includes(character) ? diagonals(character, cell) : lines(character, arms, cell);
}

/** Undefined for a character that is a font's business. */
export function boxDrawing(character: string, cell: Size): Drawing | undefined {
  const path = character.length === 1 ? pathOf(character, cell) : undefined;
  return path && { path, alpha: SHADES[character] ?? 255 };
}
