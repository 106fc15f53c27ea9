import { formatSize, MAX_SIDE, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { Signal } from "../base/signal.ts";
import { Template } from "../commands/template.ts";
import { scaleTextStyle } from "../graphics/text/text-style.ts";
import type { Control } from "../scene/control.ts";
import { SpriteLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import { type Part, type Skin, type SkinText, takesTouches } from "../theme/skin.ts";
import type { AnimationVariables, Cue } from "../theme/timeline.ts";
import { loopsAmong } from "./animation-loops.ts";
import { follow } from "./binding.ts";
import { effectsOf } from "./effects.ts";
import { layOutChildren, placeWithin } from "./layout.ts";
import { LocalVariables } from "./local-variables.ts";
import { addPaint } from "./paints.ts";
import { bindPresence } from "./presence.ts";
import { shrunkToFit, textLayerIn, useFont } from "./theme-text.ts";
import { playTimeline } from "./timeline-player.ts";
import { buildWidget } from "./widgets.ts";
import type { Workshop } from "./workshop.ts";

/** A mid grey, so that a press shows on a dark button and on a light one. */
const PRESSED_VEIL = 0x5c8a94a0;
/** In pixels: between a 3.5-inch panel's 320 and a 7-inch one's 480. */
const SMALL_SIDE = 400;

/** What a skin is built within. */
interface Surroundings {
  readonly holder: SceneNode;
  /** Of the nearest button around it, if there is one. */
  readonly cues: Signal<Cue> | undefined;
  /** Animations of the object that must not run. */
  readonly looping: ReadonlySet<AnimationVariables>;
  readonly workshop: Workshop;
}

function buildText(text: SkinText, box: Rect, { holder, workshop }: Surroundings): SceneNode {
  const { artwork, variables } = workshop;
  const template = new Template(text.template);
  const style = scaleTextStyle(text.style, artwork.scale);
  useFont(style.font, template.words, text.at, workshop);
  const layer = textLayerIn(holder, box, text.name, style, workshop);
  follow(layer, template.formulas, variables, () => {
    const filled = template.fill(variables);
    // This runs at each change of page, and fitting costs as much as setting the text.
    if (filled === layer.text) return;
    layer.text = filled;
    if (text.minZoom) layer.style = shrunkToFit(filled, style, box, text.minZoom, workshop);
  });
  bindPresence(layer, holder, text, workshop);
  return layer;
}

/** Those of the skin and of the skins within it, as far as any other object. */
function animationsOf(skin: Skin): AnimationVariables[] {
  const inner = skin.children.flatMap((child) =>
    child.kind === "skin" && !child.isObject ? animationsOf(child) : [],
  );
  return [...(skin.animations ?? []), ...inner];
}

function withOwnVariables(object: Skin, workshop: Workshop): Workshop {
  const initial = animationsOf(object).flatMap(({ tracks }) =>
    tracks.map(({ name, values }) => [name, values[0] ?? 0] as const),
  );
  return initial.length === 0
    ? workshop
    : { ...workshop, variables: new LocalVariables(initial, workshop.variables) };
}

function animate(
  node: SceneNode,
  { tracks, timeline }: AnimationVariables,
  cues: Signal<Cue> | undefined,
  workshop: Workshop,
): void {
  const show = (from: number, to: number, share: number): void => {
    for (const { name, values } of tracks) {
      const [start, end] = [values[from] ?? 0, values[to] ?? 0];
      workshop.variables.set(name, start + (end - start) * share);
    }
  };
  playTimeline(node, timeline, cues, { mixes: true, show }, workshop);
}

function hasCue(skin: Skin, cue: Cue): boolean {
  const timelines = [...animationsOf(skin), ...skin.paints.flatMap(({ film }) => film ?? [])].map(
    ({ timeline }) => timeline,
  );
  return timelines.some(({ sequences }) => sequences.some((sequence) => sequence.cue === cue));
}

/** A button that animates its own press gets no veil. */
function pressable(node: SceneNode, skin: Skin, activate: () => void, { artwork }: Workshop): Control {
  const radius = (skin.paints[0]?.radius ?? 0) * artwork.scale;
  const veil = new SpriteLayer("pressed", artwork.solid(node, PRESSED_VEIL, radius));
  veil.visible = false;
  if (!hasCue(skin, "press")) node.add(veil);
  const setPressed = (pressed: boolean): void => {
    veil.visible = pressed;
  };
  return { cornerRadius: radius, activate, setPressed };
}

function itemOf({ item, command, set }: Skin, { variables }: Workshop): Control["item"] {
  if (!item) return undefined;
  const template = new Template(item);
  return { text: (): string => template.fill(variables), isAllItDoes: !command && !set };
}

function withCues(control: Control, { hint }: Skin, cues: Signal<Cue>, { variables }: Workshop): Control {
  let isPressed = false;
  return {
    ...control,
    get hint(): string | undefined {
      return hint && new Template(hint).fill(variables);
    },
    setHovered: (hovered: boolean): void => cues.emit(hovered ? "over" : "leave"),
    setPressed: (pressed: boolean): void => {
      if (pressed !== isPressed) cues.emit(pressed ? "press" : "release");
      isPressed = pressed;
      control.setPressed(pressed);
    },
  };
}

/** An offset, of its own or of the first in the flow, may yet bring it into view. */
function isCrowdedOut(child: Part, place: Rect, { flow, children: [first] }: Skin, room: Size): boolean {
  const isMoved = [child, first].some((part) => (part?.offsetX ?? part?.offsetY) !== undefined);
  return flow !== undefined && !isMoved && (place.x >= room.width || place.y >= room.height);
}

async function buildNode(skin: Skin, bounds: Rect, around: Surroundings): Promise<SceneNode> {
  const workshop = skin.isObject ? withOwnVariables(skin, around.workshop) : around.workshop;
  const size = { width: Math.min(bounds.width, MAX_SIDE), height: Math.min(bounds.height, MAX_SIDE) };
  const isButton = takesTouches(skin);
  const node = new SceneNode(isButton ? "button" : "layer", skin.name, { ...bounds, ...size });
  const effects = effectsOf(skin, workshop);
  if (size.width === 0 || size.height === 0) return node;

  const cues = isButton ? new Signal<Cue>() : around.cues;
  const looping = skin.isObject ? loopsAmong(animationsOf(skin), workshop) : around.looping;
  for (const animation of skin.animations ?? []) {
    if (!looping.has(animation)) animate(node, animation, cues, workshop);
  }
  bindPresence(node, around.holder, skin, workshop);
  const glasses: (SceneNode | undefined)[] = [];
  for (const paint of skin.paints) glasses.push(await addPaint(node, paint, cues, workshop));
  if (skin.widget) await buildWidget(node, skin.widget, workshop, skin, effects);

  const within = { holder: node, cues, looping, workshop };
  const places = layOutChildren(skin, size, workshop.screen, workshop.artwork.scale);
  for (const [index, child] of skin.children.entries()) {
    const place = places[index] ?? rectOf(size);
    if (isCrowdedOut(child, place, skin, size))
      workshop.warn(
        child.at,
        `there is no room for this at ${formatSize(workshop.screen)}; make those before it smaller`,
      );
    node.add(child.kind === "text" ? buildText(child, place, within) : await buildNode(child, place, within));
  }
  for (const glass of glasses) if (glass) node.add(glass);
  if (cues && isButton)
    node.control = withCues(
      node.control ?? pressable(node, skin, effects.commit, workshop),
      skin,
      cues,
      workshop,
    );
  if (node.control && !node.control.drag) Object.assign(node.control, { item: itemOf(skin, workshop) });
  return node;
}

function formFor(object: Skin, area: Size, screen: Size): Skin {
  if (object.small && Math.min(screen.width, screen.height) < SMALL_SIDE) return object.small;
  return (area.height > area.width ? object.vertical : object.horizontal) ?? object;
}

/** The layers of a skin's object, placed within an area of this size. */
export async function buildSkin(object: Skin, area: Size, workshop: Workshop): Promise<SceneNode> {
  const skin: Skin = { ...formFor(object, area, workshop.screen), isObject: true };
  const bounds = placeWithin(rectOf(area), skin, workshop.artwork.scale);
  // Whoever shows and hides the page does that to this, and leaves the object's own visibility to its variable.
  const holder = new SceneNode("layer", skin.name, rectOf(area));
  const node = await buildNode(skin, bounds, { holder, cues: undefined, looping: new Set(), workshop });
  if (skin.visible === undefined) return node;
  holder.add(node);
  return holder;
}
