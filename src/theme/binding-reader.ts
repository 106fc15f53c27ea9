/** Reads `Mouse` and `Key` lines. */
import type { Modifier } from "../base/input-events.ts";
import { parseKeysym } from "../base/keysyms.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseInteger } from "../base/values.ts";
import type { Binding, Context } from "./feel.ts";
import { needed, type Setting } from "./keywords.ts";

const CONTEXTS: Readonly<Record<string, readonly Context[]>> = {
  R: ["root"],
  W: ["window"],
  T: ["title"],
  S: ["side"],
  F: ["corner"],
  I: ["icon"],
  A: ["root", "window", "title", "side", "corner", "icon"],
};

/** The digits are X11's Mod1 and Mod4. */
const MODIFIERS: Readonly<Record<string, readonly Modifier[]>> = {
  N: [],
  S: ["shift"],
  C: ["control"],
  M: ["meta"],
  1: ["meta"],
  4: ["super"],
};

/** X11 numbers the wheel 4 and 5. */
const MAX_MOUSE_BUTTON = 5;

function parseContexts(text: string): Context[] {
  return (text.toUpperCase().match(/10|./g) ?? []).flatMap((letter): readonly Context[] => {
    const contexts = /\d/.test(letter) ? [Number(letter) || 10] : CONTEXTS[letter];
    if (contexts) return contexts;
    throw new Refusal(
      `${quoted(letter)} is not a context; use R, W, T, S, F, I, A or a title button's number`,
    );
  });
}

export function parseModifiers(text: string): Modifier[] {
  return [...text.toUpperCase()].flatMap((letter) => {
    const modifiers = MODIFIERS[letter];
    if (modifiers) return modifiers;
    throw new Refusal(
      `${quoted(letter)} is not a modifier; use N, S, C, M, 4 for the logo key, or A for any`,
    );
  });
}

export function readBinding(kind: "mouse" | "key", setting: Setting): Binding {
  const trigger =
    kind === "mouse"
      ? parseInteger(needed(setting, "the button's number"), 0, MAX_MOUSE_BUTTON)
      : parseKeysym(needed(setting, "the key's name"));
  const contexts = parseContexts(needed(setting, "the context"));
  const held = needed(setting, "the modifier");
  const modifiers = /a/i.test(held) ? undefined : parseModifiers(held);
  const text = setting.words.rest();
  if (text === "") throw new Refusal("the command is missing");
  if (typeof trigger === "number" && trigger > 3)
    throw new Refusal("the wheel cannot be bound; use button 1, 2 or 3");
  return { trigger, contexts, ...(modifiers && { modifiers }), command: { text, at: setting.at } };
}
