/** AfterStep's ten text styles. Each stamps the text a few times along the diagonal, at different strengths. */
import { parseChoice } from "../../base/values.ts";
import { afterStepLumaOf, BLACK, type Colour, WHITE } from "../colour.ts";

export type Relief = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

interface ReliefStyle {
  readonly name: string;
  /** The alpha of the stamp at each step down and to the right. */
  readonly stamps: readonly number[];
  /** The stamps that are not at full strength are in a contrasting colour. */
  readonly outlined?: boolean;
}

/** In the order of their numbers. */
export const RELIEFS: readonly ReliefStyle[] = [
  { name: "plain", stamps: [0xff] },
  { name: "embossed", stamps: [0xff, 0xcf, 0x9f] },
  { name: "sunken", stamps: [0x9f, 0xcf, 0xff] },
  { name: "shade-above", stamps: [0x7f, 0, 0, 0xff] },
  { name: "shade-below", stamps: [0xff, 0, 0, 0x7f] },
  { name: "embossed-thick", stamps: [0xff, 0xef, 0xcf, 0x7f] },
  { name: "sunken-thick", stamps: [0x7f, 0xaf, 0xcf, 0xff] },
  { name: "outline-above", stamps: [0xaf, 0xff], outlined: true },
  { name: "outline-below", stamps: [0xff, 0xaf], outlined: true },
  { name: "outline", stamps: [0xaf, 0xff, 0xaf], outlined: true },
];

/** The steps from the first stamp to the last. */
export function reliefDepth(relief: Relief): number {
  return (RELIEFS[relief]?.stamps.length ?? 1) - 1;
}

/** A number from 0 to 9, or its name. */
export function parseRelief(text: string): Relief {
  const names = RELIEFS.map(({ name }) => name);
  return (/^\s*\d\s*$/.test(text) ? Number(text) : names.indexOf(parseChoice(text, names))) as Relief;
}

/** White for a dark colour, and black for a light one, by AfterStep's weights of brightness. */
export function contrastTo(colour: Colour): Colour {
  return afterStepLumaOf(colour) < 128 ? WHITE : BLACK;
}
