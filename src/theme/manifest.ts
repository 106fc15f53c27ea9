import type { Diagnostics } from "../base/diagnostics.ts";
import { parseSize } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { didYouMean } from "../base/suggestion.ts";
import type { TomlTable } from "../base/toml-file.ts";
import { parseSwitch } from "../base/values.ts";
import { MAX_VARIABLES, parseValue, parseVariableName, type Value } from "../commands/variables.ts";
import { withAlpha } from "../graphics/colour.ts";
import { findObject, namesToTry, objectsBesides } from "./object-names.ts";
import type { Skin } from "./skin.ts";
import { type CommandLine, type Desk, GESTURE_NAMES, type GestureName, type Theme } from "./theme.ts";
import type { ThemeFolder } from "./theme-folder.ts";
import { readTiming } from "./timing-reader.ts";
import { readScanHandling } from "./typing-reader.ts";

export const THEME_FORMAT = 1;

/** A slate blue: a theme that paints no background must still not look like a dead screen. */
const DEFAULT_BACKGROUND = 0xff2b3a4e;

export type Manifest = Pick<
  Theme,
  | "name"
  | "version"
  | "design"
  | "turns"
  | "background"
  | "backdrop"
  | "overlay"
  | "desks"
  | "gestures"
  | "scan"
  | "variables"
  | "timing"
>;

function readGestures(table: TomlTable | undefined): Map<GestureName, CommandLine> {
  const gestures = new Map<GestureName, CommandLine>();
  for (const name of GESTURE_NAMES) {
    table?.value(name, (text) => gestures.set(name, { text, at: table.placeOf(name) }));
  }
  table?.warnOfUnknownKeys();
  return gestures;
}

function readVariables(table: TomlTable | undefined): Map<string, Value> {
  const variables = new Map<string, Value>();
  for (const name of table?.keys ?? []) {
    table?.value(name, (text) => {
      if (/^clock\./i.test(name))
        throw new Refusal("the clock's variables are built in; choose another name");
      if (variables.size === MAX_VARIABLES)
        throw new Refusal(`there may be at most ${MAX_VARIABLES} variables`);
      variables.set(parseVariableName(name), parseValue(text));
    });
  }
  return variables;
}

/** What `theme.toml` says, with defaults for all that it does not, or if there is none. */
export function readManifest(
  table: TomlTable | undefined,
  defaultName: string,
  skins: readonly Skin[],
  folder: ThemeFolder,
  diagnostics: Diagnostics,
): Manifest {
  /** A page that cannot be found is an error: the kiosk would show a blank where the page should be. */
  const skinNamed = (owner: TomlTable, key: string, name: string): Skin | undefined => {
    const skin = findObject(skins, name);
    if (skin) return skin;
    const names = skins.map((known) => known.name);
    const hint = didYouMean(name, names) || "; add it to a file in skins/";
    diagnostics.error(owner.placeOf(key), `no skin has an object ${quoted(name)}${hint}`);
    return undefined;
  };
  const readDesk = (desk: TomlTable, index: number): Desk[] => {
    const [name, object] = [desk.value("name", String), desk.value("skin", String)];
    desk.warnOfUnknownKeys();
    const skin = skinNamed(desk, object === undefined ? "name" : "skin", object ?? name ?? String(index));
    return skin ? [{ name: name ?? skin.name, skin }] : [];
  };

  const deskTables = table?.tables("desk") ?? [];
  const backdrop = table?.value("backdrop", (name) => skinNamed(table, "backdrop", name));
  const timing = readTiming(table, skinNamed, diagnostics);
  const [first] = objectsBesides(skins, [timing?.idle?.attract]);
  const manifest: Manifest = {
    name: table?.value("name", String) ?? defaultName,
    version: table?.value("version", String) ?? "0",
    design: table?.value("design", parseSize),
    turns: table?.value("turns", parseSwitch) ?? false,
    background: withAlpha(table?.value("background", folder.colour) ?? DEFAULT_BACKGROUND, 255),
    backdrop:
      backdrop ??
      (deskTables.length === 0 && first
        ? (findObject(skins, namesToTry(first.name).at(-1) ?? "") ?? first)
        : undefined),
    overlay: table?.value("overlay", (name) => skinNamed(table, "overlay", name)),
    desks: deskTables.flatMap(readDesk),
    gestures: readGestures(table?.table("gestures")),
    scan: readScanHandling(table?.table("scan")),
    variables: readVariables(table?.table("variables")),
    ...(timing && { timing }),
  };
  table?.warnOfUnknownKeys();
  return manifest;
}
