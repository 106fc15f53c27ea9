import type { Translator } from "../../commands/translator.ts";
import { type MenuItem, withHotKey } from "../../theme/menu.ts";

/** An item in the language in use. */
export interface Wording extends Pick<MenuItem, "label" | "hotKey" | "hint"> {
  /** Its label in the default language, by which programs know it. */
  readonly name: string;
}

/** A string marks its own hot key, since each language needs another. */
export function wordingOf({ label, hotKey, hint }: MenuItem, translator: Translator): Wording {
  const plain = { name: label, label, hotKey, hint: hint && translator.label(hint) };
  if (!translator.translates(label)) return plain;
  return {
    ...plain,
    ...withHotKey(translator.label(label)),
    name: withHotKey(translator.nameOf(label)).label,
  };
}
