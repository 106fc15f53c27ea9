/** Finds what a visitor would notice as a fault of layout on the screen that a kiosk is showing. */
import { intersect } from "../../src/base/geometry.ts";
import { consume } from "../../src/base/owner.ts";
import { FillLayer } from "../../src/scene/layers.ts";
import { TextLayer } from "../../src/scene/text-layer.ts";

/** WCAG's level AA for body text. Large text gets no allowance. */
const MIN_CONTRAST = 4.5;
/** A star or a hairline behind a word does not make it hard to read. */
const SPARED_SHARE = 0.01;
/** Fainter pixels are a letter's antialiased fringe. */
const MIN_COVERAGE = 96;

const LINEAR = Float64Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);

function lightAt(offset: number, { rgba }): number {
  return (
    0.2126 * LINEAR[rgba[offset]] + 0.7152 * LINEAR[rgba[offset + 1]] + 0.0722 * LINEAR[rgba[offset + 2]]
  );
}

function contrastAt(offset: number, ink, ground): number {
  const ratio = (lightAt(offset, ink) + 0.05) / (lightAt(offset, ground) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function drawnNodes(node) {
  return node.visible && node.opacity > 0 ? [node, ...node.children.flatMap(drawnNodes)] : [];
}

function lineage(node) {
  return node ? [node, ...lineage(node.parent)] : [];
}

/** The part of a rectangle of the screen that none of these nodes clips. */
function clipped(rect, nodes) {
  return nodes.reduce((left, node) => left && intersect(left, node.screenBounds), rect);
}

function isWhole(rect, nodes): boolean {
  const seen = clipped(rect, nodes);
  return seen?.width === rect.width && seen.height === rect.height;
}

/** The node and its holders, short of a list's view, which shows only a part of what it holds. */
function fixedHolders(node) {
  const nodes = lineage(node);
  const moving = nodes.findIndex(({ name, parent }) => name === "content" && parent.name === "view");
  return moving < 0 ? nodes : nodes.slice(0, moving);
}

function boxOf({ margins: { left, top, right, bottom }, width, height }) {
  return { x: left, y: top, width: width - left - right, height: height - top - bottom };
}

/** The pixels that a text's letters would cover if nothing clipped them, from the corner of its layer. */
function setLetters(node) {
  const box = boxOf(node);
  const reach = Math.ceil(node.style.font.size / 2);
  const size = { width: box.width + 2 * reach, height: box.height + 2 * reach };
  const style = { ...node.style, colour: 0xffffffff, clip: false, shadow: undefined, background: undefined };
  const { rgba } = consume(
    node.typesetter.draw(node.text, style, size, { ...box, x: reach, y: reach }),
    (image) => image.toBitmap(),
  );
  const [xs, ys] = [[], []];
  for (let pixel = 0; pixel < size.width * size.height; pixel++) {
    if (rgba[4 * pixel + 3] < MIN_COVERAGE) continue;
    xs.push(box.x - reach + (pixel % size.width));
    ys.push(box.y - reach + Math.floor(pixel / size.width));
  }
  if (xs.length === 0) return undefined;
  const [left, right] = [Math.min, Math.max].map((pick) => xs.reduce((a, b) => pick(a, b)));
  return { xs, ys, bounds: { x: left, y: ys[0], width: right - left + 1, height: ys.at(-1) - ys[0] + 1 } };
}

/** Most of a screen, such as its header and its dock, is the same on every page. */
const lastSet = new WeakMap();

function letteringOf(node) {
  const last = lastSet.get(node);
  const letters = last?.text === node.text && last.style === node.style ? last.letters : setLetters(node);
  lastSet.set(node, { text: node.text, style: node.style, letters });
  if (!letters) return [];
  const origin = node.screenBounds;
  const ink = { ...letters.bounds, x: origin.x + letters.bounds.x, y: origin.y + letters.bounds.y };
  return [
    { node, letters, origin, ink, seen: clipped(ink, lineage(node)), label: JSON.stringify(node.text) },
  ];
}

function isCutShort({ typesetter, text, style }, box): boolean {
  const shown = typesetter.layOut(text, style, box).lines.join();
  return shown !== typesetter.layOut(text, { ...style, ellipsis: "none" }, { width: box.width }).lines.join();
}

/**
 * The place of each text without it, and with a patch of its colour there. A thin letter never covers a
 * whole pixel; the patch shows what it would be if it did, after any fading and whatever lies over it.
 */
function groundAndInk(scene, texts) {
  const opacities = texts.map(({ node }) => node.opacity);
  for (const { node } of texts) node.opacity = 0;
  const grounds = texts.map(({ seen }) => scene.capture(seen));
  const patches = texts.map(({ node, letters: { bounds } }, index) => {
    const patch = new FillLayer("patch", bounds, node.style.colour);
    node.parent.add(patch, node.parent.children.indexOf(node));
    patch.moveTo(node.x + bounds.x, node.y + bounds.y);
    patch.opacity = opacities[index];
    return patch;
  });
  const inks = texts.map(({ seen }) => scene.capture(seen));
  for (const patch of patches) patch.dispose();
  for (const [index, { node }] of texts.entries()) node.opacity = opacities[index];
  return grounds.map((ground, index) => ({ ground, ink: inks[index] }));
}

/** Undefined if the contrast is high enough. */
function poorContrastOf({ letters: { xs, ys }, origin, seen }, { ground, ink }): number | undefined {
  const ratios = [];
  for (let index = 0; index < xs.length; index++) {
    const x = origin.x + xs[index] - seen.x;
    const y = origin.y + ys[index] - seen.y;
    if (x >= 0 && y >= 0 && x < seen.width && y < seen.height)
      ratios.push(contrastAt(4 * (y * seen.width + x), ink, ground));
  }
  const poor = ratios.filter((ratio) => ratio < MIN_CONTRAST).sort((a, b) => a - b);
  return poor[Math.floor(ratios.length * SPARED_SHARE)];
}

function pairsOf(items) {
  return items.flatMap((first, index) => items.slice(index + 1).map((second) => [first, second]));
}

function* textFaults(scene, nodes) {
  const all = nodes.filter((node) => node instanceof TextLayer && node.text.trim()).flatMap(letteringOf);
  for (const { node, ink, label } of all) {
    if (isCutShort(node, boxOf(node))) yield `${label} is cut short`;
    if (!isWhole(ink, fixedHolders(node))) yield `${label} is clipped`;
  }
  const texts = all.filter(({ seen }) => seen);
  for (const [first, second] of pairsOf(texts)) {
    if (intersect(first.seen, second.seen)) yield `${first.label} overlaps ${second.label}`;
  }
  const pictures = groundAndInk(scene, texts);
  for (const [index, text] of texts.entries()) {
    const contrast = poorContrastOf(text, pictures[index]);
    if (contrast) yield `${text.label} has a contrast of ${contrast.toFixed(2)}`;
  }
}

/** A ticker paints its own letters. They are the pixels that it changes, and the strongest is their colour. */
function* tickerFaults(scene, nodes) {
  for (const node of nodes.filter((node) => node.name === "ticker" && node.details().text)) {
    const { opacity, screenBounds, width, height } = node;
    const ink = scene.capture(screenBounds);
    node.opacity = 0;
    const ground = scene.capture(screenBounds);
    node.opacity = opacity;
    const strongest = Array.from({ length: height }, (_, y) =>
      Math.max(...Array.from({ length: width }, (_, x) => contrastAt(4 * (y * width + x), ink, ground))),
    );
    const contrast = Math.max(...strongest);
    if (contrast < MIN_CONTRAST) yield `the ticker has a contrast of ${contrast.toFixed(2)}`;
    if (strongest[0] > 1 || strongest.at(-1) > 1) yield "the ticker is clipped";
  }
}

function* buttonFaults(nodes, finger: number) {
  const targets = nodes
    .filter((node) => node.control || node.type === "dock")
    .map((node) => ({ node, seen: clipped(node.screenBounds, lineage(node)) }));
  for (const { node } of targets.filter(({ node }) => node.control)) {
    if (Math.min(node.width, node.height) < finger)
      yield `the button ${node.name} is only ${node.width}x${node.height}`;
    if (!isWhole(node.screenBounds, fixedHolders(node))) yield `the button ${node.name} is clipped`;
  }
  for (const [under, over] of pairsOf(targets.filter(({ seen }) => seen))) {
    if (!over.node.isWithin(under.node) && intersect(under.seen, over.seen))
      yield `the ${under.node.type} ${under.node.name} is under the ${over.node.type} ${over.node.name}`;
  }
}

/** The least side of a touch target, in pixels. The smallest panels have larger pixels. */
export function fingerOn({ width, height }): number {
  return Math.min(width, height) < 480 ? 36 : 44;
}

/** `within` is the part to look at, where something covers the rest on purpose. */
export function faultsOn(scene, { within = scene, finger = fingerOn(scene) } = {}): string[] {
  const nodes = drawnNodes(within);
  return [...textFaults(scene, nodes), ...tickerFaults(scene, nodes), ...buttonFaults(nodes, finger)];
}
