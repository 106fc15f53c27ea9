import { clamp, type Point, rectOf, type Size } from "../base/geometry.ts";
import { consume, Owner, type Releasable } from "../base/owner.ts";
import { evaluate, evaluateNumber, numberIn } from "../commands/formula.ts";
import type { VariableSource } from "../commands/variables.ts";
import { withAlpha } from "../graphics/colour.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { FillLayer } from "../scene/layers.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Chart } from "../theme/widget.ts";
import { watchFormulas } from "./binding.ts";
import { DrawnLayer } from "./drawn-layer.ts";
import { parseReadings } from "./readings.ts";
import { Trend } from "./trend.ts";
import type { Workshop } from "./workshop.ts";

/** A point about every four design pixels, within these bounds. A chart moves at most ten times a second. */
const [SLOT_PIXELS, MIN_SLOTS, MAX_SLOTS, MIN_SLOT_MILLISECONDS] = [4, 8, 240, 100];
/** An end of the range that follows the values leaves this share of their spread beyond them. */
const HEADROOM = 0.1;

function rangeOf(
  values: readonly number[],
  { minimum, maximum }: Chart,
  variables: VariableSource,
): [low: number, high: number] {
  const known = values.filter(Number.isFinite);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const margin = HEADROOM * (most - least) || 1;
  return [
    minimum === undefined ? least - margin : evaluateNumber(minimum, variables),
    maximum === undefined ? most + margin : evaluateNumber(maximum, variables),
  ];
}

/** The stretches between gaps. */
function linesOf(
  values: readonly number[],
  [low, high]: readonly [number, number],
  { width, height }: Size,
  inset: number,
): Point[][] {
  const lines: Point[][] = [[]];
  for (const [index, value] of values.entries()) {
    if (!Number.isFinite(value)) {
      lines.push([]);
      continue;
    }
    const share = clamp((value - low) / (high - low) || 0, 0, 1);
    lines.at(-1)?.push({
      x: inset + (index * (width - 2 * inset)) / (values.length - 1),
      y: height - inset - share * (height - 2 * inset),
    });
  }
  return lines.filter((line) => line.length > 0);
}

function drawLines(lines: readonly Point[][], size: Size, { colour, fill }: Chart, thickness: number): Image {
  const [stroke, area] = [new Path(), new Path()];
  for (const line of lines) {
    stroke.stroke(line, thickness);
    const [first, last] = [line[0]?.x ?? 0, line.at(-1)?.x ?? 0];
    area.polygon([first, size.height], ...line.map(({ x, y }) => [x, y] as const), [last, size.height]);
  }
  const stops = [
    { offset: 0, colour: fill },
    { offset: 1, colour: withAlpha(fill, fill >>> 26) },
  ];
  return consume(new Owner(), (steps) => {
    const wash = steps.own(Image.gradient(size, { direction: "down", stops }));
    const under = steps.own(wash.mask(steps.own(Image.fromPath(size, area, 0xffffffff))));
    return Image.merge(size, [{ image: under }, { image: steps.own(Image.fromPath(size, stroke, colour)) }]);
  });
}

function addGrid(node: SceneNode, { gridLines, track }: Chart, thickness: number): void {
  for (let line = 0; line < gridLines; line++) {
    const y = Math.round((node.height - thickness) * (gridLines === 1 ? 1 : line / (gridLines - 1)));
    node.add(new FillLayer("grid", { x: 0, y, width: node.width, height: thickness }, track));
  }
}

/** It records while its page is hidden too, and is redrawn only while it is in view and has something to move. */
export function buildChart(node: SceneNode, chart: Chart, workshop: Workshop): void {
  const { variables, artwork, clock, owner } = workshop;
  const span = 1000 * chart.seconds;
  const slots = Math.round(
    clamp(
      Math.min(node.width / artwork.scale / SLOT_PIXELS, span / MIN_SLOT_MILLISECONDS),
      MIN_SLOTS,
      MAX_SLOTS,
    ),
  );
  const period = span / slots;
  const trend = new Trend(slots, period, clock.now());
  const thickness = Math.min(chart.thickness * artwork.scale, node.height / 2, node.width / 2);

  addGrid(node, chart, Math.max(1, artwork.pixels(1)));
  const layer = node.add(
    new DrawnLayer("value", node, () => {
      const values = [...trend.valuesAt(clock.now())];
      return drawLines(
        linesOf(values, rangeOf(values, chart, variables), node, thickness),
        rectOf(node),
        chart,
        thickness,
      );
    }),
  );
  let timer: Releasable | undefined;
  const refresh = (): void => {
    layer.redraw();
    timer?.dispose();
    const isDue = node.showing && trend.isMovingAt(clock.now());
    timer = isDue ? clock.after(Math.max(1, period - (clock.now() % period)), refresh) : undefined;
  };
  const record = (): void => {
    trend.record(numberIn(evaluate(chart.value, variables)) ?? Number.NaN, clock.now());
    // While it moves, the next tick shows the value; a controller may send hundreds a second.
    if (!timer || period > 10 * MIN_SLOT_MILLISECONDS) refresh();
  };
  record();
  owner.own(watchFormulas([chart.value], variables, record));
  const { history } = chart;
  if (history !== undefined) {
    const recall = (): void => {
      trend.setPast(parseReadings(String(variables.get(history) ?? "")), clock.now());
      refresh();
    };
    recall();
    owner.own(variables.watch(history, recall));
  }
  node.whileShowing(() => {
    record();
    const ends = watchFormulas([chart.minimum ?? 0, chart.maximum ?? 0], variables, refresh);
    return {
      dispose: (): void => {
        ends.dispose();
        timer?.dispose();
        timer = undefined;
      },
    };
  });
}
