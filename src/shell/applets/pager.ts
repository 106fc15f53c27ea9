import { contains, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import type { Control } from "../../scene/control.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { TextLayer } from "../../scene/text-layer.ts";
import type { Workshop } from "../../skin/workshop.ts";
import { Balloon } from "../balloon.ts";
import { StyleLayer } from "../style-layer.ts";
import type { ManagedWindow } from "../windows/managed-window.ts";
import type { WindowManager } from "../windows/window-manager.ts";
import { followWindows } from "./follow-windows.ts";
import { type Finish, type Finishes, finisher, finishFor } from "./module-styles.ts";
import { PAGER_LABEL_HEIGHT, type PagerGrid } from "./window-applets.ts";

const [DESK_GROUND, GRID, EDGE, SELECTION] = [0xd0151a21, 0x30ffffff, 0xc0000000, 0xffffffff];
/** In design pixels. */
const LABEL_FONT = 11;

interface Looks extends Finishes {
  readonly active: Finish;
  readonly inactive: Finish;
  readonly balloon: Balloon | undefined;
}

/** One of `columns` by `rows` equal parts, with no gap between them. */
function cellOf({ width, height }: Size, column: number, row: number, columns: number, rows: number): Rect {
  const [x, y] = [Math.round((width * column) / columns), Math.round((height * row) / rows)];
  return {
    x,
    y,
    width: Math.round((width * (column + 1)) / columns) - x,
    height: Math.round((height * (row + 1)) / rows) - y,
  };
}

function outline(name: string, bounds: Rect, colour: number, line: number): SceneNode {
  const { width, height } = bounds;
  const node = new SceneNode("layer", name, bounds);
  for (const y of [0, height - line])
    node.add(new FillLayer("line", { x: 0, y, width, height: line }, colour));
  for (const x of [0, width - line])
    node.add(new FillLayer("line", { x, y: 0, width: line, height }, colour));
  return node;
}

/** One desk in a pager: its label, and a button for each screenful, over which its windows are drawn small. */
class DeskView extends SceneNode {
  readonly map: SceneNode;
  private readonly labelGround: StyleLayer;
  private readonly label: TextLayer;
  private readonly drawing: SceneNode;
  private readonly line: number;

  constructor(
    readonly desk: number,
    bounds: Rect,
    ground: Finish,
    private readonly looks: Looks,
    private readonly manager: WindowManager,
    { artwork, typesetter }: Workshop,
  ) {
    const { theme, desks } = manager.around;
    super("layer", theme.pager.labels?.[desk] ?? desks.names[desk] ?? String(desk), bounds);
    this.line = Math.max(1, artwork.pixels(1));
    const top = Math.min(artwork.pixels(PAGER_LABEL_HEIGHT), Math.floor(bounds.height / 2));
    const strip = { ...rectOf(bounds), height: top };
    this.labelGround = this.add(new StyleLayer("label", strip, looks.inactive.ground));
    this.label = this.add(new TextLayer("label", strip, looks.inactive.text, typesetter));
    this.label.text = this.name;
    this.map = this.add(new SceneNode("layer", "map", { ...strip, y: top, height: bounds.height - top }));
    this.map.add(new StyleLayer("ground", rectOf(this.map), ground.ground));
    this.drawing = this.map.add(new SceneNode("layer", "windows", rectOf(this.map)));
    this.drawing.ghost = true;
    this.add(outline("edge", rectOf(bounds), EDGE, this.line)).ghost = true;
  }

  /** The point of the desk that a point of the screen stands for. */
  deskPointAt({ x, y }: Point): Point {
    const { extent } = this.manager.windows.viewport;
    const map = this.map.screenBounds;
    return { x: ((x - map.x) * extent.width) / map.width, y: ((y - map.y) * extent.height) / map.height };
  }

  get windows(): ManagedWindow[] {
    const shows = ({ desk, iconic, options }: ManagedWindow): boolean =>
      desk === this.desk && !iconic && options.listed !== false;
    return this.manager.windows.stack.filter(shows);
  }

  update(): void {
    const { windows, around } = this.manager;
    const isCurrent = around.desks.current === this.desk;
    const { ground, text } = isCurrent ? this.looks.active : this.looks.inactive;
    this.labelGround.style = ground;
    this.label.style = text;
    for (const old of this.drawing.children.toReversed()) old.dispose();
    for (const window of this.windows) {
      const bounds = this.shrunk(window.footprint);
      const small = this.drawing.add(
        new StyleLayer(window.name, bounds, finishFor(window, windows.focused, this.looks).ground),
      );
      small.add(outline("edge", rectOf(bounds), EDGE, this.line));
    }
    if (isCurrent)
      this.drawing.add(
        outline("selection", this.shrunk(windows.screenful(windows.viewport.shown)), SELECTION, this.line),
      );
  }

  private shrunk({ x, y, width, height }: Rect): Rect {
    const { extent } = this.manager.windows.viewport;
    const [across, down] = [this.map.width / extent.width, this.map.height / extent.height];
    const side = (length: number): number => Math.max(3 * this.line, Math.round(length));
    return {
      x: Math.round(x * across),
      y: Math.round(y * down),
      width: side(width * across),
      height: side(height * down),
    };
  }
}

/** A press goes to that screenful. A drag that starts on a small window carries it, to any desk of the pager. */
function pageControl(
  view: DeskView,
  page: Point,
  views: readonly DeskView[],
  looks: Looks,
  manager: WindowManager,
): Control {
  const { windows, around, input } = manager;
  let carried: { readonly window: ManagedWindow; readonly grip: Point } | undefined;
  const begin = (point: Point): void => {
    const { x, y } = view.deskPointAt(point);
    const window = input.bindings.isLocked
      ? undefined
      : view.windows.findLast(({ footprint }) => contains(footprint, { x, y }));
    carried = window && { window, grip: { x: x - window.bounds.x, y: y - window.bounds.y } };
  };
  const move = (point: Point): void => {
    const over = views.find(({ map }) => contains(map.screenBounds, point));
    if (!carried || carried.window.closed || !over) return;
    const { x, y } = over.deskPointAt(point);
    carried.window.set({ desk: over.desk });
    carried.window.moveTo({ x: x - carried.grip.x, y: y - carried.grip.y });
  };
  const end = (): void => {
    if (windows.focused?.frame.visible === false) windows.refocus();
  };
  return {
    cornerRadius: 0,
    setPressed: () => undefined,
    activate: (): void => {
      windows.viewport.moveTo(page, view.desk === around.desks.current);
      around.desks.show(view.desk);
    },
    drag: { begin, move, end },
    hintStyle: looks.balloon,
    get hint(): string | undefined {
      return looks.balloon && [view.name, ...view.windows.map(({ name }) => name)].join("\n");
    },
  };
}

async function looksOf({ around }: WindowManager, workshop: Workshop): Promise<Looks> {
  const { theme } = around;
  const finishOf = finisher(LABEL_FONT, around, workshop);
  const { focused, unfocused, sticky } = around.look().windows;
  return {
    focused: await finishOf(["*PagerFWindowStyle"], focused),
    unfocused: await finishOf(["*PagerUWindowStyle"], unfocused),
    sticky: await finishOf(["*PagerSWindowStyle"], sticky),
    active: await finishOf(["*PagerActiveDesk"], focused),
    inactive: await finishOf(["*PagerInActiveDesk"], unfocused),
    balloon: Balloon.of(theme.pager.balloon, theme.styles, ["*PagerBalloon"], workshop),
  };
}

export async function buildPager(
  grid: PagerGrid,
  size: Size,
  manager: WindowManager,
  workshop: Workshop,
): Promise<SceneNode> {
  const { around } = manager;
  const { theme } = around;
  const { screen } = workshop;
  const finishOf = finisher(LABEL_FONT, around, workshop);
  const pages = theme.feel.deskSize;
  const looks = await looksOf(manager, workshop);
  const pager = new SceneNode("layer", "Pager", rectOf(size));
  const views: DeskView[] = [];
  for (const [index, desk] of grid.desks.entries()) {
    const bounds = cellOf(
      size,
      index % grid.columns,
      Math.floor(index / grid.columns),
      grid.columns,
      grid.rows,
    );
    const ground = await finishOf([theme.pager.styles?.[desk]], { backColour: DESK_GROUND });
    const view = pager.add(new DeskView(desk, bounds, ground, looks, manager, workshop));
    views.push(view);
    for (let page = 0; page < pages.width * pages.height; page++) {
      const [column, row] = [page % pages.width, Math.floor(page / pages.width)];
      const cell = cellOf(view.map, column, row, pages.width, pages.height);
      const button = view.map.add(new SceneNode("button", `${view.name} ${column},${row}`, cell), 1 + page);
      button.add(outline("grid", rectOf(cell), GRID, 1));
      button.control = pageControl(
        view,
        { x: column * screen.width, y: row * screen.height },
        views,
        looks,
        manager,
      );
    }
  }
  followWindows(pager, manager, () => {
    for (const view of views) view.update();
  });
  return pager;
}
