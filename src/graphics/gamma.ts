import { causeOf, Refusal } from "../base/refusal.ts";
import { parseNumber } from "../base/values.ts";

/** The range that X11's own gamma setting takes. Real screens lie from 1.8 to 2.6. */
const [MIN_GAMMA, MAX_GAMMA] = [0.1, 10];

export function parseGamma(text: string): number {
  return parseNumber(text.replace(",", "."), MIN_GAMMA, MAX_GAMMA);
}

/** What `SCREEN_GAMMA` says, if it is set. */
export function environmentGamma(): number | undefined {
  const text = process.env.SCREEN_GAMMA?.trim();
  try {
    return text ? parseGamma(text) : undefined;
  } catch (error) {
    throw new Refusal(`SCREEN_GAMMA: ${causeOf(error)}; correct it or unset it`);
  }
}
