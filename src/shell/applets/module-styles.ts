import type { TextStyle } from "../../graphics/text/text-style.ts";
import type { Workshop } from "../../skin/workshop.ts";
import type { Style } from "../../theme/style.ts";
import { type PreparedStyle, prepareStyle } from "../style-coats.ts";
import { textStyleOf } from "../style-layer.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ManagedWindow } from "../windows/managed-window.ts";

export interface Finish {
  readonly ground: PreparedStyle;
  readonly text: TextStyle;
}

export type Finishes = Readonly<Record<"focused" | "unfocused" | "sticky", Finish>>;

/** By the first of these styles that the look has. */
export type Finisher = (names: readonly (string | undefined)[], usual: Style) => Promise<Finish>;

/** `largest` bounds the size of the text, in design pixels. */
export function finisher(
  largest: number,
  { theme }: Surroundings,
  { artwork, typesetter, owner }: Workshop,
): Finisher {
  return async (names, usual) => {
    const [style = usual] = names.flatMap((name) => theme.styles.get(name?.toLowerCase() ?? "") ?? []);
    const text = textStyleOf(style, artwork.scale, { alignX: 0.5 });
    const font = { ...text.font, size: Math.min(text.font.size, largest * artwork.scale) };
    owner.own(typesetter.hold(font));
    return { ground: await prepareStyle(style, artwork), text: { ...text, font } };
  };
}

export function finishFor(
  window: ManagedWindow,
  focused: ManagedWindow | undefined,
  finishes: Finishes,
): Finish {
  if (window === focused) return finishes.focused;
  return window.sticky ? finishes.sticky : finishes.unfocused;
}
