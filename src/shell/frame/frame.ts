import { contains, type Point, type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { BLACK } from "../../graphics/colour.ts";
import { FillLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { HandleBar } from "./bar.ts";
import { type FrameKit, stateOf } from "./kit.ts";
import { NOWHERE, put } from "./put.ts";
import { TitleBar } from "./title-bar.ts";

/** `edge` is -1, 0 or 1 each way: the edges that a drag there moves. */
export type FramePart =
  | { readonly kind: "title" }
  | { readonly kind: "button"; readonly number: number }
  | { readonly kind: "side" | "corner"; readonly edge: Point }
  | { readonly kind: "content" };

export interface FrameState {
  readonly focused: boolean;
  readonly sticky: boolean;
  readonly shaded: boolean;
}

interface Pieces {
  readonly title: TitleBar | undefined;
  readonly handles: readonly HandleBar[];
  /** Left, top, right and bottom. */
  readonly border: readonly FillLayer[];
}

function handlePart(edge: Point): FramePart {
  return { kind: edge.x !== 0 && edge.y !== 0 ? "corner" : "side", edge };
}

/** A window's decorations around its content. It draws, and says what lies where; it handles no input. */
export class Frame extends SceneNode {
  /** Holds the client, and is kept at the inner rectangle. */
  readonly content = new SceneNode("layer", "content", NOWHERE);
  private pieces: Pieces;
  private state: FrameState = { focused: false, sticky: false, shaded: false };
  private pressed: FramePart | undefined;
  /** What it has when it is not shaded. */
  private fullSize: Size;

  constructor(
    private current: FrameKit,
    title: string,
    bounds: Rect,
  ) {
    super("window", title, bounds);
    this.fullSize = rectOf(bounds);
    this.add(this.content);
    this.pieces = this.build();
    this.arrange();
  }

  get kit(): FrameKit {
    return this.current;
  }

  /** The frame keeps its outer size. */
  set kit(value: FrameKit) {
    if (value === this.current) return;
    for (const child of this.children.filter((node) => this.isPiece(node))) child.dispose();
    this.current = value;
    this.pieces = this.build();
    this.arrange();
    this.dress();
  }

  get title(): string {
    return this.name;
  }

  set title(value: string) {
    if (value === this.name) return;
    this.name = value;
    this.pieces.title?.setText(value);
    this.arrange();
  }

  /** What it takes with only its title bar showing. */
  get shadedSize(): Size {
    return this.current.layout.shaded(this.fullSize);
  }

  /** Shading shrinks it to `shadedSize`, and unshading gives it back its size. The content keeps its own. */
  setState({ focused, sticky, shaded }: FrameState): void {
    const isRolled = shaded !== this.state.shaded;
    this.state = { focused, sticky, shaded };
    if (isRolled) this.arrange();
    this.dress();
  }

  /** While it is shaded, this sets the size to unshade to; `shadedSize` itself leaves that depth as it is. */
  override resize(width: number, height: number): void {
    const depth = this.current.materials.decor.vertical ? "width" : "height";
    const size = { width, height };
    if (this.isShaded && size[depth] === this.shadedSize[depth]) size[depth] = this.fullSize[depth];
    if (size.width === this.fullSize.width && size.height === this.fullSize.height) return;
    this.fullSize = size;
    this.arrange();
  }

  /** Undefined outside the frame, and beside a condensed title bar. */
  partAt(point: Point): FramePart | undefined {
    const whole = this.screenBounds;
    if (!contains(whole, point)) return undefined;
    const { title, handles, border } = this.pieces;
    const holds = (node: SceneNode): boolean => node.visible && contains(node.screenBounds, point);
    if (holds(this.content)) return { kind: "content" };
    if (title && holds(title)) {
      const number = title.buttonNear(point);
      return number === undefined ? { kind: "title" } : { kind: "button", number };
    }
    const bar = handles.findLast(holds);
    if (bar) return handlePart(this.current.layout.edgeOf(bar.handle));
    const [left = 0, top = 0, right = 0, bottom = 0] = border.map((line) => Number(holds(line)));
    return border.some(holds) ? handlePart({ x: right - left, y: bottom - top }) : undefined;
  }

  /** In screen pixels. For a part that this frame lacks, the whole frame's. */
  boundsOf(part: FramePart): Rect {
    const { title } = this.pieces;
    if (part.kind === "content") return this.content.screenBounds;
    if (part.kind === "button") return title?.boundsOfButton(part.number) ?? this.screenBounds;
    return ((part.kind === "title" ? title : this.handleFor(part)) ?? this).screenBounds;
  }

  setPressed(part: FramePart | undefined): void {
    this.pressed = part;
    this.dress();
  }

  private get isShaded(): boolean {
    return this.state.shaded && this.pieces.title !== undefined;
  }

  private isPiece(node: SceneNode): boolean {
    const { title, handles, border } = this.pieces;
    return [title, ...handles, ...border].some((piece) => piece === node);
  }

  private handleFor(part: FramePart | undefined): HandleBar | undefined {
    if (!part || !("edge" in part)) return undefined;
    return this.pieces.handles.find(({ handle }) => {
      const { x, y } = this.current.layout.edgeOf(handle);
      return x === part.edge.x && y === part.edge.y;
    });
  }

  private build(): Pieces {
    const { materials, layout, titleLayout } = this.current;
    const title = materials.decor.title ? new TitleBar(materials, titleLayout) : undefined;
    title?.setText(this.name);
    const handles = layout.handles.map((handle) => new HandleBar(handle, materials));
    const border = Array.from(
      { length: layout.border > 0 ? 4 : 0 },
      () => new FillLayer("border", NOWHERE, BLACK),
    );
    for (const [index, piece] of [...border, ...handles, ...(title ? [title] : [])].entries())
      this.add(piece, index);
    return { title, handles, border };
  }

  private dress(): void {
    const { pressed } = this;
    const { title, handles } = this.pieces;
    const state = stateOf(this.state);
    title?.dress(state, pressed?.kind === "title" && this.current.materials.look.titleBar.pushes);
    title?.press(pressed?.kind === "button" ? pressed.number : undefined);
    const held = this.handleFor(pressed);
    for (const bar of handles) bar.dress(state, bar === held);
  }

  private arrange(): void {
    const { layout, insets, materials } = this.current;
    const { title, handles, border } = this.pieces;
    const { fullSize, isShaded } = this;
    const { width, height } = isShaded ? this.shadedSize : fullSize;
    super.resize(width, height);
    this.content.visible = !isShaded;
    put(this.content, {
      x: insets.left,
      y: insets.top,
      width: fullSize.width - insets.left - insets.right,
      height: fullSize.height - insets.top - insets.bottom,
    });

    const edge = layout.border;
    const inside = { x: edge, y: edge, width: width - 2 * edge, height: height - 2 * edge };
    const { condense } = materials.frame.options;
    title?.lay(
      layout.titleIn(fullSize, condense === undefined ? undefined : title.fullLength, condense),
      inside,
    );
    for (const bar of handles) {
      bar.visible = !isShaded;
      if (!isShaded) bar.lay(layout.handleIn(fullSize, bar.handle), inside);
    }
    const lines: readonly Rect[] = [
      { x: 0, y: 0, width: edge, height },
      { x: 0, y: 0, width, height: edge },
      { x: width - edge, y: 0, width: edge, height },
      { x: 0, y: height - edge, width, height: edge },
    ];
    for (const [index, line] of border.entries()) put(line, lines[index] ?? NOWHERE);
  }
}
