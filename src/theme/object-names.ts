/** Finding a skin object by its name. */
import type { Skin } from "./skin.ts";

const ORIENTATIONS: Readonly<Record<string, string>> = {
  left: "vertical",
  right: "vertical",
  top: "horizontal",
  bottom: "horizontal",
};

/** What to try for a name, in lower case. As in Aston, `Clock (Right)` falls back to `Clock (Vertical)`, then `Clock`. */
export function namesToTry(name: string): string[] {
  const wanted = name.trim().toLowerCase();
  const [, plain, variant = ""] = /^(.*?)(?<!\s)\s*\((\w+)\)$/.exec(wanted) ?? [];
  if (plain === undefined) return [wanted];
  const orientation = Object.hasOwn(ORIENTATIONS, variant) ? [`${plain} (${ORIENTATIONS[variant]})`] : [];
  return [`${plain} (${variant})`, ...orientation, plain];
}

/** A theme's objects are searched once for each of its desks and dock buttons. */
const BY_NAME = new WeakMap<readonly Skin[], ReadonlyMap<string | undefined, Skin>>();

/** The last object of a name, together with any `(Vertical)`, `(Horizontal)` and `(Small)` forms that it has. */
export function findObject(skins: readonly Skin[], name: string): Skin | undefined {
  const byName = BY_NAME.get(skins) ?? new Map(skins.map((skin) => [namesToTry(skin.name)[0], skin]));
  BY_NAME.set(skins, byName);
  const named = (key: string): Skin | undefined => byName.get(key);
  const [wanted = "", ...fallbacks] = namesToTry(name);
  const [vertical, horizontal, small] = ["vertical", "horizontal", "small"].map((form) =>
    named(`${wanted} (${form})`),
  );
  const plain =
    [wanted, ...fallbacks].map(named).find((skin) => skin !== undefined) ?? horizontal ?? vertical ?? small;
  return (
    plain && {
      ...plain,
      ...(vertical && { vertical }),
      ...(horizontal && { horizontal }),
      ...(small && { small }),
    }
  );
}

/** The objects that are none of these pages, nor another form of one. */
export function objectsBesides(skins: readonly Skin[], pages: readonly (Skin | undefined)[]): Skin[] {
  const stemOf = ({ name }: Skin): string | undefined => namesToTry(name).at(-1);
  const taken = new Set(pages.flatMap((page) => (page ? [stemOf(page)] : [])));
  return skins.filter((skin) => !taken.has(stemOf(skin)));
}
