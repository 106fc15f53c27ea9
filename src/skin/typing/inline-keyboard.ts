import { rectOf } from "../../base/geometry.ts";
import { Owner, type Releasable } from "../../base/owner.ts";
import type { SceneNode } from "../../scene/node.ts";
import type { Entry, Typist } from "../../scene/seat.ts";
import { type InlineKeyboard, TOUCH_LAYOUTS } from "../../theme/typing.ts";
import type { Workshop } from "../workshop.ts";
import { chooseLayouts } from "./alphabets.ts";
import { type KeyboardUse, TouchKeyboard } from "./touch-keyboard.ts";

type Stated = Partial<Pick<InlineKeyboard, "form" | "layouts">>;

/** What is stated comes first, then what the field asks for, the theme's language, and the device's keyboard. */
export function useFor(entry: Entry | undefined, stated: Stated, { variables, seat }: Workshop): KeyboardUse {
  const named = stated.layouts?.length ? stated.layouts : (entry?.layouts ?? []);
  const known = named.flatMap((name) => TOUCH_LAYOUTS.filter((layout) => layout === name));
  const asked = entry?.form === "none" ? undefined : entry?.form;
  return {
    form: stated.form ?? asked ?? "text",
    layouts: chooseLayouts(known, String(variables.get("language") ?? ""), seat.layoutName()),
    isSecret: entry?.secret !== undefined,
  };
}

/** Keeps a showing keyboard fit for its typist, by default the one that has the focus, and for the language. */
export function followUse(
  keyboard: TouchKeyboard,
  stated: Stated,
  workshop: Workshop,
  typist?: Typist,
): Releasable {
  const { seat, variables } = workshop;
  const owner = new Owner();
  const reset = (): void => keyboard.reset(useFor((typist ?? seat.typist)?.entry, stated, workshop));
  for (const signal of [seat.focusChanged, seat.cleared]) owner.own(signal.listen(reset));
  owner.own(variables.watch("language", reset));
  reset();
  return owner;
}

export function buildKeyboard(node: SceneNode, widget: InlineKeyboard, workshop: Workshop): void {
  const { typesetter, clock, seat, artwork } = workshop;
  const keyboard = new TouchKeyboard(rectOf(node), {
    ...useFor(undefined, widget, workshop),
    typesetter,
    clock,
    look: { ...widget, radius: widget.radius * artwork.scale },
    type: (event) => seat.typist?.key(event),
  });
  node.add(keyboard).whileShowing(() => followUse(keyboard, widget, workshop));
  seat.offerKeypad(keyboard, { isInline: true, contact: (event) => keyboard.contact(event) });
}
