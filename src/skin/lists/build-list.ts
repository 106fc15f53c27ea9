import { every } from "../../base/clock.ts";
import type { Rect, Size } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import { type Formula, variablesIn } from "../../commands/formula.ts";
import { LANGUAGE } from "../../commands/locale.ts";
import { Template } from "../../commands/template.ts";
import { type Value, type VariableStore, Variables } from "../../commands/variables.ts";
import type { SceneNode } from "../../scene/node.ts";
import { whileLit } from "../../scene/while-lit.ts";
import type { List } from "../../theme/data/list.ts";
import { Cells } from "../../theme/data/row-variables.ts";
import { CELL } from "../../theme/data/sheet.ts";
import { type Paint, type Skin, skinsIn } from "../../theme/skin.ts";
import type { PictureFile } from "../../theme/theme.ts";
import type { Artwork } from "../artwork.ts";
import { follow } from "../binding.ts";
import { buildSkin } from "../build-skin.ts";
import { paddedArea } from "../layout.ts";
import type { Workshop } from "../workshop.ts";
import { type Arrangement, asGrid, asPages, type Measures, type Slot } from "./arrange-rows.ts";
import { fillCommand } from "./row-commands.ts";
import { type Piece, ScrollPane } from "./scroll-pane.ts";
import { RowSelector } from "./select-rows.ts";

/** About a pixel of a row. Each step arranges the rows once more. */
const ZOOM_STEP = 0.02;
const PAGE_FADE_MILLISECONDS = 400;
/** Rows beyond each end of the view that are kept ready. */
const ROWS_AHEAD = 2;

/** Fills a pane with the rows that a list's variables choose. */
class ListView {
  readonly pane: ScrollPane;
  private readonly cells: Cells;
  private readonly untranslated: Cells;
  private readonly selector: RowSelector;
  private readonly pictures: ReadonlyMap<string, PictureFile>;
  private readonly commands = new Map<string, () => void>();
  private readonly zoomed = new Map<number, Artwork>();
  private readonly watched: readonly string[];
  private asked = "";
  private shown: string | undefined;
  private isSeen = false;
  private turning = new Owner();

  constructor(
    node: SceneNode,
    area: Rect,
    private readonly list: List,
    private readonly gap: number,
    private readonly workshop: Workshop,
  ) {
    const { variables, artwork } = workshop;
    const isTouched = list.overflow === "scroll";
    const reach = ROWS_AHEAD * (list.itemSize + gap) + (list.heading?.size ?? 0);
    const ahead = isTouched ? artwork.pixels(reach) : area.height;
    this.pane = new ScrollPane(node, area, { indicator: list.indicator, ahead, isTouched }, workshop);
    this.cells = new Cells(list.sheet, variables);
    this.untranslated = new Cells(list.sheet, new Variables());
    this.selector = new RowSelector(list, this.cells, variables);
    this.pictures = new Map(list.pictures);
    const used = variablesIn(list.where ?? 0).filter((name) => !name.toLowerCase().startsWith(CELL));
    this.watched = [...used, list.search ?? [], LANGUAGE].flat();
    follow(
      node,
      this.watched.map((variable): Formula => ({ variable })),
      variables,
      () => this.update(),
    );
    if (isTouched) return;
    whileLit(this.pane.view, () => {
      this.isSeen = true;
      this.pane.scroller.jumpTo(0);
      this.restartTurning();
      return {
        dispose: (): void => {
          this.isSeen = false;
          this.turning.dispose();
        },
      };
    });
  }

  private update(): void {
    const groups = this.selector.select();
    const shown = groups.join(";");
    // A visitor who asks for something else starts at the top. The passing of time leaves them where they are.
    const chosen = this.watched.filter((name) => !/^clock\./i.test(name));
    const asked = JSON.stringify(chosen.map((name) => this.workshop.variables.get(name)));
    const toTop = asked !== this.asked;
    this.asked = asked;
    if (shown === this.shown) return;
    this.shown = shown;
    const { zoom, slots, height } = this.arrange(groups);
    const pieces = groups.length > 0 ? slots.map((slot) => this.pieceAt(slot, zoom)) : this.emptyPieces();
    this.pane.show(pieces, height, toTop);
    if (this.list.overflow !== "scroll") this.restartTurning();
  }

  private measures(zoom: number): Measures {
    const { list, pane, workshop } = this;
    const pixels = (length: number): number => workshop.artwork.pixels(length * zoom);
    const columnGap = workshop.artwork.pixels(list.columnGap);
    const fitting =
      list.itemWidth && (pane.view.width + columnGap) / (workshop.artwork.scale * list.itemWidth + columnGap);
    return {
      area: pane.view,
      columns: fitting ? Math.max(1, Math.floor(fitting)) : list.columns,
      columnGap,
      gap: pixels(this.gap),
      row: Math.max(1, pixels(list.itemSize)),
      heading: list.group === undefined ? 0 : pixels(list.heading?.size ?? 0),
    };
  }

  /** To fit is to take the largest zoom that needs no more pages than the smallest does. */
  private arrange(groups: readonly number[][]): Arrangement & { readonly zoom: number } {
    const { overflow, zoom: range } = this.list;
    if (overflow !== "fit")
      return { zoom: 1, ...(overflow === "scroll" ? asGrid : asPages)(groups, this.measures(1)) };
    const smallest = { zoom: range.least, ...asPages(groups, this.measures(range.least)) };
    for (let zoom = range.most; zoom > range.least; zoom -= ZOOM_STEP) {
      const arrangement = asPages(groups, this.measures(zoom));
      if (arrangement.height <= smallest.height) return { zoom, ...arrangement };
    }
    return smallest;
  }

  private emptyPieces(): Piece[] {
    const { empty } = this.list;
    const { width, height } = this.pane.view;
    const build =
      (skin: Skin): Piece["build"] =>
      (owner) =>
        buildSkin(skin, { width, height }, { ...this.workshop, owner });
    return empty ? [{ key: "empty", x: 0, y: 0, width, height, build: build(empty) }] : [];
  }

  private pieceAt(slot: Slot, zoom: number): Piece {
    const { x, y, width, height, row, index } = slot;
    return {
      x,
      y,
      width,
      height,
      key: `${row} ${index} ${index === 0 ? `${x} ${y}` : ""} ${zoom}`,
      build: (owner) => this.buildRow(slot, zoom, owner),
    };
  }

  private buildRow(slot: Slot, zoom: number, owner: Owner): Promise<SceneNode> {
    const { list, cells } = this;
    const own = new Map<string, () => Value>([["index", (): Value => slot.index]]);
    const { group } = list;
    if (group !== undefined) own.set("group", () => cells.text(group, slot.row));
    const variables = cells.variablesOf(slot.row, own);
    const template = (slot.index === 0 && list.heading) || list.row;
    const shared = this.artworkAt(zoom);
    // A row's own pictures must go with it, or scrolling would gather them all.
    const hasPictures = skinsIn(template).some(({ paints }) =>
      paints.some(({ picture }) => picture?.isNamedByCell),
    );
    const artwork = hasPictures ? owner.own(shared.another()) : shared;
    const prepare: Workshop["prepare"] = ({ text, at }) => {
      const prepared = (): (() => void) => {
        const line = { text: fillCommand(text, variables), at };
        const run = this.commands.get(line.text) ?? this.workshop.prepare(line);
        this.commands.set(line.text, run);
        return run;
      };
      prepared();
      return (): void => prepared()();
    };
    return buildSkin(this.filled(template, variables, slot.row), slot, {
      ...this.workshop,
      variables,
      artwork,
      owner,
      prepare,
    });
  }

  private artworkAt(zoom: number): Artwork {
    const { artwork, owner } = this.workshop;
    if (zoom === 1) return artwork;
    const zoomed = this.zoomed.get(zoom) ?? owner.own(artwork.another(zoom));
    this.zoomed.set(zoom, zoomed);
    return zoomed;
  }

  /** With the row's own names and pictures. */
  private filled(skin: Skin, variables: VariableStore, row: number): Skin {
    const fill = (text: string): string => new Template(text).fill(variables);
    const withPicture = (paint: Paint): Paint => {
      if (!paint.picture?.isNamedByCell) return paint;
      const name = new Template(paint.picture.file).fill(this.untranslated.variablesOf(row));
      return { ...paint, picture: this.pictures.get(name) };
    };
    return {
      ...skin,
      name: fill(skin.name),
      paints: skin.paints.map(withPicture),
      children: skin.children.map((child) =>
        child.kind === "skin" ? this.filled(child, variables, row) : child,
      ),
    };
  }

  /** A list of one page has no timer. */
  private restartTurning(): void {
    const { scroller, view, content } = this.pane;
    const { clock, animations } = this.workshop;
    this.turning.dispose();
    if (!this.isSeen || scroller.limit === 0) return;
    const turning = new Owner();
    this.turning = turning;
    const fadeIn = (progress: number): void => {
      content.opacity = progress;
    };
    let fade: Releasable | undefined;
    turning.onDispose(() => {
      fade?.dispose();
      fadeIn(1);
    });
    turning.own(
      every(clock, this.list.seconds * 1000, () => {
        scroller.jumpTo(scroller.offset < scroller.limit ? scroller.offset + view.height : 0);
        fade = animations.start({ milliseconds: PAGE_FADE_MILLISECONDS, step: fadeIn });
      }),
    );
  }
}

export async function buildList(node: SceneNode, list: List, workshop: Workshop, skin: Skin): Promise<void> {
  const { artwork } = workshop;
  const area = paddedArea(skin, node, artwork.scale);
  const header: Size = {
    width: area.width,
    height: Math.min(area.height, artwork.pixels(list.header?.size ?? 0)),
  };
  if (list.header) node.add(await buildSkin(list.header, header, workshop)).moveTo(area.x, area.y);
  const below = { ...area, y: area.y + header.height, height: area.height - header.height };
  if (below.width > 0 && below.height > 0)
    await new ListView(node, below, list, skin.gap, workshop).pane.ready();
}
