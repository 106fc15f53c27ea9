import { clamp, type Size } from "../base/geometry.ts";
import { consume, Owner } from "../base/owner.ts";
import { evaluateNumber } from "../commands/formula.ts";
import type { Image } from "../graphics/image.ts";
import { VectorImage } from "../graphics/vector-image.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Heatmap } from "../theme/widget.ts";
import { follow } from "./binding.ts";
import { DrawnLayer } from "./drawn-layer.ts";
import { parseReadings } from "./readings.ts";
import type { Workshop } from "./workshop.ts";

/** Readings are blended to about this many points a side before they are coloured. Scaling does the rest. */
const FINE_SIDE = 96;

/** Blends the numbers rather than their colours, which keeps to the scale. A missing cell keeps its own square. */
function refine(grid: VectorImage, size: Size): VectorImage {
  const fine = new VectorImage(size);
  const at = (x: number, y: number): number =>
    grid.values[clamp(y, 0, grid.height - 1) * grid.width + clamp(x, 0, grid.width - 1)] ?? Number.NaN;
  for (let y = 0; y < size.height; y++) {
    const down = ((y + 0.5) * grid.height) / size.height - 0.5;
    const top = Math.floor(down);
    for (let x = 0; x < size.width; x++) {
      const across = ((x + 0.5) * grid.width) / size.width - 0.5;
      const left = Math.floor(across);
      const own = at(Math.round(across), Math.round(down));
      const known = (value: number): number => (Number.isNaN(value) ? own : value);
      const along = (row: number): number =>
        known(at(left, row)) * (1 - across + left) + known(at(left + 1, row)) * (across - left);
      fine.values[y * size.width + x] = along(top) * (1 - down + top) + along(top + 1) * (down - top);
    }
  }
  return fine;
}

function draw(size: Size, heatmap: Heatmap, { variables, artwork }: Workshop): Image {
  const { columns, colours, missing, isSmooth } = heatmap;
  const readings = parseReadings(String(variables.get(heatmap.source) ?? ""));
  const rows = heatmap.rows ?? Math.max(1, Math.ceil(readings.length / columns));
  const values = Array.from({ length: columns * rows }, (_, index) => readings[index] ?? Number.NaN);
  const known = values.filter((value) => !Number.isNaN(value));
  const low = evaluateNumber(heatmap.minimum ?? (known.length > 0 ? Math.min(...known) : 0), variables);
  const high = evaluateNumber(heatmap.maximum ?? (known.length > 0 ? Math.max(...known) : 0), variables);
  const shares = values.map((value) => clamp((value - low) / (high - low || 1), 0, 1));
  const points = colours.map((colour, index) => ({ value: index / (colours.length - 1), colour }));

  const grid = new VectorImage({ width: columns, height: rows }, shares);
  const finer = (cells: number): number => cells * Math.ceil(FINE_SIDE / cells);
  const shown = isSmooth ? refine(grid, { width: finer(columns), height: finer(rows) }) : grid;
  return consume(new Owner(), (steps) => {
    const coloured = steps.own(shown.toImage({ points, missing }));
    return steps
      .own(isSmooth ? coloured.scale(size) : coloured.toBlocks(size))
      .roundCorners(heatmap.radius * artwork.scale);
  });
}

export function buildHeatmap(node: SceneNode, heatmap: Heatmap, workshop: Workshop): void {
  const layer = node.add(new DrawnLayer("value", node, () => draw(node, heatmap, workshop)));
  const formulas = [{ variable: heatmap.source }, heatmap.minimum ?? 0, heatmap.maximum ?? 0];
  follow(node, formulas, workshop.variables, () => layer.redraw());
}
