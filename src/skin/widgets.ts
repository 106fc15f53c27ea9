import type { SceneNode } from "../scene/node.ts";
import type { Skin } from "../theme/skin.ts";
import type { Effects } from "./effects.ts";
import { buildArc, buildBar, buildNeedle, buildTicks } from "./gauges.ts";
import { buildSlider, buildSwitch } from "./inputs.ts";
import { buildQrCode } from "./qr-code.ts";
import { buildTerminal } from "./terminal.ts";
import { buildChart } from "./trend-chart.ts";
import type { Workshop } from "./workshop.ts";

type Widget = NonNullable<Skin["widget"]>;

/** Puts a widget into the node of its skin. */
type Builder<Of extends Widget> = (
  node: SceneNode,
  widget: Of,
  workshop: Workshop,
  skin: Skin,
  effects: Effects,
) => unknown;

/** The larger ones are loaded when a theme first has one. */
const BUILDERS: { readonly [Kind in Widget["kind"]]: Builder<Extract<Widget, { kind: Kind }>> } = {
  arc: buildArc,
  bar: buildBar,
  chart: buildChart,
  needle: buildNeedle,
  qr: buildQrCode,
  slider: buildSlider,
  switch: buildSwitch,
  terminal: buildTerminal,
  ticks: buildTicks,
  field: async (...given) => (await import("./typing/field.ts")).buildField(...given),
  heatmap: async (node, heatmap, workshop) =>
    (await import("./heatmap.ts")).buildHeatmap(node, heatmap, workshop),
  keyboard: async (node, keyboard, workshop) =>
    (await import("./typing/inline-keyboard.ts")).buildKeyboard(node, keyboard, workshop),
  list: async (node, list, workshop, skin) =>
    (await import("./lists/build-list.ts")).buildList(node, list, workshop, skin),
  scroll: async (node, scroll, workshop, skin) =>
    (await import("./lists/build-scroll.ts")).buildScroll(node, scroll, workshop, skin),
  slideshow: async (...given) => (await import("./slideshow.ts")).buildSlideshow(...given),
  ticker: async (node, ticker, workshop, skin) =>
    (await import("./ticker.ts")).buildTicker(node, ticker, workshop, skin),
};

export async function buildWidget(...given: Parameters<Builder<Widget>>): Promise<void> {
  const [, { kind }] = given;
  await (BUILDERS[kind] as Builder<Widget>)(...given);
}
