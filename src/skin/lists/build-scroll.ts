import { MAX_SIDE } from "../../base/geometry.ts";
import type { Formula } from "../../commands/formula.ts";
import { Template } from "../../commands/template.ts";
import { lineHeightOf } from "../../graphics/text/font.ts";
import { scaleTextStyle } from "../../graphics/text/text-style.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Scroll } from "../../theme/data/list.ts";
import { type Skin, type SkinText, WHOLE_AREA } from "../../theme/skin.ts";
import { follow } from "../binding.ts";
import { buildSkin } from "../build-skin.ts";
import { layOutChildren, paddedArea } from "../layout.ts";
import type { Workshop } from "../workshop.ts";
import { type Piece, ScrollPane } from "./scroll-pane.ts";

type Part = Skin | SkinText;

/** For a skin with no size and nothing in it to measure, in design pixels. */
const USUAL_SIZE = 56;

/** A part with the size that it needs at this width, in pixels, and the same for all within it. */
function measured(part: Part, width: number, workshop: Workshop): Part & { readonly size: number } {
  const { artwork, typesetter, variables, screen } = workshop;
  const { scale } = artwork;
  if (part.size !== undefined) return { ...part, size: part.size };
  if (part.kind === "text") {
    const style = scaleTextStyle(part.style, scale);
    const { height } = typesetter.layOut(new Template(part.template).fill(variables), style, { width });
    return {
      ...part,
      size: Math.max(height, part.lines * lineHeightOf(style.font, style.externalLeading)) / scale,
    };
  }
  if (part.aspect !== undefined) return { ...part, size: width / part.aspect / scale };
  if (part.children.length === 0) return { ...part, size: USUAL_SIZE };
  const places = layOutChildren(part, { width, height: MAX_SIDE }, screen, scale);
  const isColumn = part.flow === "column" || part.flow === (screen.width >= screen.height ? "short" : "long");
  // Along a row, a child's size is its width.
  const children = part.children.map((child, index) =>
    measured(isColumn ? child : { ...child, size: undefined }, places[index]?.width ?? width, workshop),
  );
  const sizes = children.map(({ size }) => size);
  if (isColumn)
    return {
      ...part,
      children,
      size: sizes.reduce((sum, size) => sum + size + part.gap, 2 * part.padding - part.gap),
    };
  const inner = children.map((child, index) => ({ ...child, size: part.children[index]?.size }));
  return { ...part, children: inner, size: Math.max(...sizes) + 2 * part.padding };
}

/** Each paragraph is a piece of its own, so that a long text is set only where it is seen. */
function paragraphsOf(part: Part, { variables }: Workshop): Part[] {
  if (part.kind === "skin" || part.size !== undefined) return [part];
  const paragraphs = new Template(part.template).fill(variables).split("\n");
  return paragraphs.map((text) => ({ ...part, lines: 1, template: text.replaceAll("{", "{{") }));
}

function formulasIn(part: Part): Formula[] {
  if (part.size !== undefined && part.kind === "text") return [];
  return part.kind === "text" ? new Template(part.template).formulas : part.children.flatMap(formulasIn);
}

function sizesIn(part: Part): unknown {
  return [part.size, part.kind === "skin" && part.children.map(sizesIn)];
}

export async function buildScroll(
  node: SceneNode,
  { parts, indicator }: Scroll,
  workshop: Workshop,
  skin: Skin,
): Promise<void> {
  const { artwork, variables } = workshop;
  const area = paddedArea(skin, node, artwork.scale);
  if (area.width === 0 || area.height === 0) return;
  const { width } = area;
  const pane = new ScrollPane(
    node,
    area,
    { indicator, ahead: Math.ceil(area.height / 2), isTouched: true },
    workshop,
  );
  const formulas = parts.flatMap(formulasIn);
  const gap = artwork.pixels(skin.gap);
  follow(node, formulas, variables, () => {
    const pieces: Piece[] = [];
    let y = 0;
    for (const [index, part] of parts.entries()) {
      for (const [number, paragraph] of paragraphsOf(part, workshop).entries()) {
        const child = measured(paragraph, width, workshop);
        const height = Math.min(MAX_SIDE, artwork.pixels(child.size));
        const holder: Skin = {
          kind: "skin",
          at: child.at,
          name: "part",
          position: WHOLE_AREA,
          gap: 0,
          padding: 0,
          paints: [],
          children: [child],
        };
        const key = JSON.stringify([index, number, child.kind === "text" ? child.template : sizesIn(child)]);
        pieces.push({
          key,
          x: 0,
          y,
          width,
          height,
          build: (owner) => buildSkin(holder, { width, height }, { ...workshop, owner }),
        });
        y += height;
      }
      y += gap;
    }
    pane.show(pieces, y - gap, false);
  });
  await pane.ready();
}
