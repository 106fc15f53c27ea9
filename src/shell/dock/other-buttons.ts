import type { MouseButton } from "../../base/input-events.ts";
import type { Berth } from "./dock-view.ts";

/**
 * What the right or the middle mouse button does on a dock's button, if anything: its own command, or else
 * the withdrawal, which Control puts first. Fingers and keys that stand in for those buttons do the same.
 */
export function actionOf(
  berth: Berth,
  mouseButton: MouseButton,
  withControl = false,
): (() => void) | undefined {
  const { view, tile } = berth;
  const hasCommand = tile.contents.choices.commands[mouseButton] !== undefined;
  const withdraws =
    (mouseButton === "right" || view.look.dock.dialect === "fvwm") && view.withdrawsFrom(berth);
  if (withdraws && (withControl || !hasCommand)) return () => void view.setWithdrawn(!view.withdrawn, tile);
  return hasCommand ? () => view.press(berth, mouseButton) : undefined;
}
