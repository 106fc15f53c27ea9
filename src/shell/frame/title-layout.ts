/** Where things lie in an upright title bar: up to three cells at each end, and the label between them. */
import type { Rect, Size } from "../../base/geometry.ts";
import type { Edges } from "../../graphics/edges.ts";
import {
  type Align,
  type Piece,
  TITLE_CELLS,
  TITLE_ENDS,
  type TitleEnd,
  WINDOW_STATES,
} from "../../theme/frame-look.ts";
import { bevelEdges } from "../bevel-layer.ts";
import { aligned } from "./aligned.ts";
import type { ButtonFace, Materials } from "./kit.ts";

/** In design pixels, around the text. */
const USUAL_SPACING = { across: 4, down: 1 };
/** A title's own picture lies under its text unless it is told otherwise. */
const UNDER_THE_TEXT: Align = { fillX: "tile", labelWidth: true };

interface Row extends Size {
  readonly buttons: readonly { readonly face: ButtonFace; readonly x: number }[];
}

export interface TitlePlaces {
  readonly label: Rect;
  readonly pictures: ReadonlyMap<Piece, Rect>;
  readonly buttons: ReadonlyMap<number, Rect>;
}

function rowOf(end: TitleEnd, { look, faces, workshop: { artwork } }: Materials): Row {
  const { buttons, offset, spacing } = look.titleBar.rows[end];
  const [margin, gap] = [artwork.pixels(offset.x), artwork.pixels(spacing)];
  const shown = buttons.flatMap(({ number }) => faces.find((face) => face.number === number) ?? []);
  if (shown.length === 0) return { buttons: [], width: 0, height: 0 };
  let next = margin;
  const placed = shown.map((face) => {
    const x = next;
    next += face.width + gap;
    return { face, x };
  });
  const height = Math.max(...shown.map((face) => face.height)) + 2 * artwork.pixels(offset.y);
  return { buttons: placed, width: Math.max(0, next - gap + margin), height };
}

export class TitleLayout {
  readonly height: number;
  private readonly rows: Readonly<Record<TitleEnd, Row>>;
  private readonly bevel: Edges;
  private readonly spacing: number;

  constructor(
    private readonly materials: Materials,
    minimumHeight: number,
  ) {
    const { frame, pictures, lineHeight, workshop } = materials;
    const { artwork } = workshop;
    const { hSpacing = USUAL_SPACING.across, vSpacing = USUAL_SPACING.down } = frame.options;
    const bevels = WINDOW_STATES.map((state) =>
      bevelEdges({ flags: frame.bevels[`Title ${state}`], scale: artwork.scale }),
    );
    const deepest = (side: keyof Edges): number => Math.max(...bevels.map((edges) => edges[side]));
    this.bevel = {
      left: deepest("left"),
      top: deepest("top"),
      right: deepest("right"),
      bottom: deepest("bottom"),
    };
    this.rows = { Left: rowOf("Left", materials), Right: rowOf("Right", materials) };
    this.spacing = artwork.pixels(hSpacing);

    const rigid = this.pieces.filter((piece) => {
      const { fillY, labelHeight } = this.alignOf(piece);
      return fillY !== "stretch" && !labelHeight;
    });
    const inside = Math.max(
      lineHeight + 2 * artwork.pixels(vSpacing),
      ...Object.values(this.rows).map(({ height }) => height),
      ...rigid.map((piece) => pictures[piece]?.height ?? 0),
    );
    this.height = Math.max(minimumHeight, inside + this.bevel.top + this.bevel.bottom);
  }

  /** Those that have a picture. */
  get pieces(): Piece[] {
    const all: Piece[] = ["Title", ...TITLE_ENDS.flatMap((end) => this.cellsOf(end))];
    return all.filter((piece) => this.materials.pictures[piece]);
  }

  alignOf(piece: Piece): Align {
    return this.materials.frame.aligns[piece] ?? (piece === "Title" ? UNDER_THE_TEXT : {});
  }

  /** The length that holds text of this width, and everything else. */
  widthFor(textWidth: number): number {
    const cells = TITLE_ENDS.flatMap((end) => this.cellsOf(end).map((piece) => this.widthOf(piece, end)));
    const around = this.bevel.left + this.bevel.right + 2 * this.spacing;
    return cells.reduce((sum, width) => sum + width, around + textWidth);
  }

  placesIn(width: number, textWidth: number): TitlePlaces {
    const { bevel, spacing } = this;
    const { pictures: images, frame, look } = this.materials;
    const band = { y: bevel.top, height: this.height - bevel.top - bevel.bottom };
    const cells = new Map<Piece, Rect>();
    const buttons = new Map<number, Rect>();
    const reached = { Left: bevel.left, Right: bevel.right };
    for (const end of TITLE_ENDS) {
      for (const piece of this.cellsOf(end)) {
        const own = this.widthOf(piece, end);
        const cell = { ...band, width: own, x: end === "Left" ? reached.Left : width - reached.Right - own };
        reached[end] += own;
        cells.set(piece, cell);
        if (piece === `${end}Buttons`) this.placeButtons(end, cell, buttons);
      }
    }

    let middle: Rect = { ...band, x: reached.Left, width: Math.max(0, width - reached.Left - reached.Right) };
    if (images.Title && this.alignOf("Title").labelWidth) {
      const snug = { ...band, width: Math.min(middle.width, textWidth + 2 * spacing) };
      middle = aligned(snug, middle, { x: frame.aligns.Label?.x ?? look.titleBar.textAlign });
    }
    cells.set("Title", middle);
    const pictures = new Map<Piece, Rect>();
    for (const [piece, cell] of cells) {
      const image = images[piece];
      if (image) pictures.set(piece, aligned(image, cell, this.alignOf(piece)));
    }
    return {
      label: { ...middle, x: middle.x + spacing, width: Math.max(0, middle.width - 2 * spacing) },
      pictures,
      buttons,
    };
  }

  private placeButtons(end: TitleEnd, cell: Rect, places: Map<number, Rect>): void {
    const row = this.rows[end];
    const { x = 0, y = 0.5 } = this.materials.frame.aligns[`${end}Row`] ?? {};
    const block = aligned(row, cell, { x, y });
    for (const { face, x: along } of row.buttons)
      places.set(face.number, aligned(face, { ...block, x: block.x + along }, { y: 0.5 }));
  }

  /** From the outside in. Buttons that a layout forgets are kept, so that a window can still be closed. */
  private cellsOf(end: TitleEnd): Piece[] {
    const layout = this.materials.frame.options[`layout${end}`] ?? TITLE_CELLS;
    return [...new Set([...layout, "Buttons" as const])].map((cell): Piece => `${end}${cell}`);
  }

  private widthOf(piece: Piece, end: TitleEnd): number {
    const own = this.materials.pictures[piece]?.width ?? 0;
    if (piece !== `${end}Buttons`) return own;
    const { fillX, labelWidth } = this.alignOf(piece);
    return Math.max(this.rows[end].width, fillX === "stretch" || labelWidth ? 0 : own);
  }
}
