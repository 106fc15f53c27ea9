/** The keys that go round the buttons of a card, and press one. */
import type { KeyEvent } from "../../base/input-events.ts";

const STEPS: Readonly<Record<string, 1 | -1>> = {
  Down: 1,
  Right: 1,
  Tab: 1,
  Up: -1,
  Left: -1,
  ISO_Left_Tab: -1,
};

export function stepOf({ stroke, modifiers }: KeyEvent): 1 | -1 | undefined {
  const symbol = stroke?.plainSymbol ?? "";
  return symbol === "Tab" && modifiers?.includes("shift") ? -1 : STEPS[symbol];
}

export function presses({ stroke }: KeyEvent): boolean {
  return /^(Return|KP_Enter|space)$/.test(stroke?.plainSymbol ?? "");
}
