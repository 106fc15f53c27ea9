import { basename } from "node:path";
import { MAX_SIDE, type Rect, rectOf, type Size } from "../base/geometry.ts";
import { bindTemplate, namesIn } from "../commands/template.ts";
import { scaleTextStyle } from "../graphics/text/text-style.ts";
import { SpriteLayer } from "../scene/layers.ts";
import { SceneNode } from "../scene/node.ts";
import type { Skin, SkinText } from "../theme/skin.ts";
import { layOutChildren, placeWithin } from "./layout.ts";
import { textLayerIn, useFont } from "./theme-text.ts";
import type { Workshop } from "./workshop.ts";

/** A mid grey, so that a press shows on a dark button and on a light one. */
const PRESSED_VEIL = 0x5c8a94a0;

function buildText(text: SkinText, box: Rect, parent: Size, workshop: Workshop): SceneNode {
  const { artwork, variables, owner, warn } = workshop;
  for (const name of namesIn(text.template).filter((used) => /^clock\./i.test(used))) {
    if (variables.get(name) === undefined)
      warn(text.at, `the clock has no variable ${name}; try clock.time or clock.date`);
  }
  const style = scaleTextStyle(text.style, artwork.scale);
  const literal = namesIn(text.template).reduce((rest, name) => rest.replace(`{${name}}`, ""), text.template);
  useFont(style.font, literal, text.at, workshop);
  const layer = textLayerIn(parent, box, text.name, style, workshop);
  owner.own(
    bindTemplate(text.template, variables, (filled) => {
      layer.text = filled;
    }),
  );
  return layer;
}

async function addPaints(node: SceneNode, skin: Skin, { artwork }: Workshop): Promise<void> {
  for (const paint of skin.paints) {
    const sprite = await artwork.paint(paint, node);
    if (!sprite) continue;
    const x = Math.round((node.width - sprite.width) * paint.anchor.x);
    const y = Math.round((node.height - sprite.height) * paint.anchor.y);
    node.add(new SpriteLayer(paint.picture ? basename(paint.picture.file) : "paint", sprite, { x, y }));
  }
}

function makePressable(node: SceneNode, skin: Skin, activate: () => void, { artwork }: Workshop): void {
  const radius = (skin.paints[0]?.radius ?? 0) * artwork.scale;
  const veil = node.add(new SpriteLayer("pressed", artwork.solid(node, PRESSED_VEIL, radius)));
  veil.visible = false;
  node.control = {
    cornerRadius: radius,
    activate,
    setPressed: (pressed: boolean): void => {
      veil.visible = pressed;
    },
  };
}

async function buildNode(skin: Skin, bounds: Rect, workshop: Workshop): Promise<SceneNode> {
  const size = { width: Math.min(bounds.width, MAX_SIDE), height: Math.min(bounds.height, MAX_SIDE) };
  const node = new SceneNode(skin.command ? "button" : "layer", skin.name, { ...bounds, ...size });
  node.opacity = skin.opacity;
  const activate = skin.command && workshop.prepare(skin.command);
  if (size.width === 0 || size.height === 0) return node;

  await addPaints(node, skin, workshop);
  const places = layOutChildren(skin, size, workshop.screen, workshop.artwork.scale);
  for (const [index, child] of skin.children.entries()) {
    const place = places[index] ?? rectOf(size);
    node.add(
      child.kind === "text"
        ? buildText(child, place, size, workshop)
        : await buildNode(child, place, workshop),
    );
  }
  if (activate) makePressable(node, skin, activate, workshop);
  return node;
}

/** The layers of a skin's object, placed within an area of this size. */
export function buildSkin(skin: Skin, area: Size, workshop: Workshop): Promise<SceneNode> {
  return buildNode(skin, placeWithin(rectOf(area), skin.position, workshop.artwork.scale), workshop);
}
