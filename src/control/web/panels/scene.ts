/** The scene inspector. */
import { get } from "../api.ts";
import { byId, factsOf, make, span } from "../dom.ts";
import { action } from "../feedback.ts";
import { pointOn } from "../live-screen.ts";
import { isInView, loadInView, onViewChange } from "../tabs.ts";

const POLL_MILLISECONDS = 1000;
/** The desk and its windows are open at first. */
const OPEN_LEVELS = 2;

interface SceneNode {
  readonly type: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly text?: string;
  readonly children: readonly SceneNode[];
}

interface Item {
  readonly node: SceneNode;
  /** The same in the next tree, as long as the node is there. */
  readonly path: string;
  readonly level: number;
  readonly parent?: Item;
}

const tree = byId("tree");
const canvas = byId<HTMLCanvasElement>("screen");
const opened = new Map<string, boolean>();
/** In the order of drawing, which is also that of the rows. */
let items: Item[] = [];
let selectedPath: string | undefined;
let lastAnswer = "";

function flatten(item: Item): Item[] {
  const namesakes = new Map<string, number>();
  const below = item.node.children.flatMap((node) => {
    const count = (namesakes.get(node.name) ?? 0) + 1;
    namesakes.set(node.name, count);
    return flatten({ node, path: `${item.path}/${node.name}#${count}`, level: item.level + 1, parent: item });
  });
  return [item, ...below];
}

function isOpen({ path, level, node }: Item): boolean {
  return node.children.length > 0 && (opened.get(path) ?? level <= OPEN_LEVELS);
}

function isListed({ parent }: Item): boolean {
  return !parent || (isOpen(parent) && isListed(parent));
}

function selectedItem(): Item | undefined {
  return items.find(({ path }) => path === selectedPath);
}

function rowOf(item: Item, index: number): HTMLElement {
  const { node, level, parent, path } = item;
  const siblings = parent?.node.children ?? [node];
  const twisty = make("span", { className: "twisty", ariaHidden: "true" });
  const properties = {
    id: `node-${index}`,
    role: "treeitem",
    ariaLevel: String(level),
    ariaSetSize: String(siblings.length),
    ariaPosInSet: String(siblings.indexOf(node) + 1),
    ariaSelected: String(path === selectedPath),
    ariaExpanded: node.children.length > 0 ? String(isOpen(item)) : null,
  };
  const words = [span("name", node.name), span("tag", node.type), span("muted", node.text ?? "")];
  const row = make("div", properties, twisty, ...words);
  row.style.setProperty("--level", String(level - 1));
  row.onclick = ({ target }): void => {
    if (target === twisty || path === selectedPath) opened.set(path, !isOpen(item));
    select(item);
  };
  return row;
}

function drawOutline(): void {
  const [outline, node] = [byId("outline"), selectedItem()?.node];
  outline.hidden = !node || !isInView("scene");
  if (!node) return;
  Object.assign(outline.style, {
    left: `${(100 * node.x) / canvas.width}%`,
    top: `${(100 * node.y) / canvas.height}%`,
    width: `${(100 * node.width) / canvas.width}%`,
    height: `${(100 * node.height) / canvas.height}%`,
  });
}

function factsAbout({ type, name, x, y, width, height, text }: SceneNode): HTMLElement[] {
  return factsOf([
    ["Node", `${name} (${type})`],
    ["Place", `${width} × ${height} at ${x}, ${y}`],
    ...(text === undefined ? [] : [["Text", text] as const]),
  ]);
}

function draw(): void {
  const [listed, selected] = [items.filter(isListed), selectedItem()];
  tree.replaceChildren(...listed.map(rowOf));
  if (selected) tree.setAttribute("aria-activedescendant", `node-${listed.indexOf(selected)}`);
  else tree.removeAttribute("aria-activedescendant");
  byId("node").replaceChildren(...(selected ? factsAbout(selected.node) : []));
  drawOutline();
}

function select(item: Item | undefined): void {
  if (!item) return;
  selectedPath = item.path;
  for (let above = item.parent; above; above = above.parent) opened.set(above.path, true);
  draw();
  // Only the tree scrolls, so that on a phone the screen stays in view.
  const row = tree.querySelector<HTMLElement>("[aria-selected=true]");
  if (!row) return;
  const lowest = row.offsetTop + row.offsetHeight - tree.clientHeight;
  tree.scrollTop = Math.min(row.offsetTop, Math.max(tree.scrollTop, lowest));
}

function press(event: KeyboardEvent): void {
  const listed = items.filter(isListed);
  const index = listed.findIndex(({ path }) => path === selectedPath);
  const item = listed[index];
  const fold = (open: boolean): Item | undefined => {
    if (item) opened.set(item.path, open);
    return item;
  };
  const moves: Record<string, () => Item | undefined> = {
    ArrowDown: () => listed[index + 1],
    ArrowUp: () => listed[Math.max(0, index - 1)],
    Home: () => listed[0],
    End: () => listed.at(-1),
    ArrowRight: () => (item && isOpen(item) ? listed[index + 1] : fold(true)),
    ArrowLeft: () => (item && isOpen(item) ? fold(false) : item?.parent),
    Enter: () => fold(!item || !isOpen(item)),
  };
  const move = moves[event.key];
  if (!move || event.altKey) return;
  event.preventDefault();
  select(move());
}

async function load(): Promise<void> {
  const node = await get<SceneNode>("tree");
  if (JSON.stringify(node) === lastAnswer) return;
  lastAnswer = JSON.stringify(node);
  items = flatten({ node, path: "", level: 1 });
  draw();
}

/** The smallest node there, of the topmost window: a larger one over it is most often a clear container. */
function itemAt({ x, y }: { x: number; y: number }): Item | undefined {
  const hits = items.filter(
    ({ node }) => x >= node.x && y >= node.y && x < node.x + node.width && y < node.y + node.height,
  );
  const topWindow = hits.findLastIndex(({ level }) => level <= 2);
  const area = ({ node }: Item): number => node.width * node.height;
  return hits
    .slice(topWindow)
    .sort((one, other) => area(other) - area(one))
    .at(-1);
}

/** A sheet over the screen takes the click, so the kiosk feels nothing. */
function setPicking(isPicking: boolean): void {
  byId("picker").hidden = !isPicking;
  byId("pick").ariaPressed = String(isPicking);
}

export function startScene(): void {
  loadInView("scene", load, POLL_MILLISECONDS);
  onViewChange(() => {
    setPicking(false);
    drawOutline();
  });
  tree.onkeydown = press;
  tree.onfocus = (): unknown => tree.matches(":focus-visible") && select(selectedItem() ?? items[0]);
  byId("pick").onclick = (): void => setPicking(byId("pick").ariaPressed !== "true");
  addEventListener("keydown", ({ key }) => key === "Escape" && setPicking(false));
  byId("picker").onclick = (event): void =>
    action(async () => {
      const point = pointOn(canvas, event);
      await load();
      select(itemAt(point));
    })(event);
}
