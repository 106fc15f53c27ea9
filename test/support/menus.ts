import assert from "node:assert/strict";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { centreOf } from "../../src/base/geometry.ts";
import { readTheme } from "../../src/theme/read-theme.ts";
import { folderWith } from "./files.ts";
import { allNodes, CACHED, kioskWith } from "./kiosk.ts";

/** The menus of a theme, or of the files of one, which must have no error. */
export function menusOf(source, searchPaths: string[] = []) {
  const diagnostics = new Diagnostics();
  const root = typeof source === "string" ? source : folderWith(source);
  const theme = readTheme(root, searchPaths, diagnostics);
  assert.deepEqual(diagnostics.errors, []);
  return {
    ...theme.menus,
    root,
    theme,
    menu: (name: string) => theme.menus.named.find((menu) => menu.name === name),
    warnings: diagnostics.warnings.map(
      ({ file, line, message }) => `${file.replace(`${root}/`, "")}:${line}: ${message}`,
    ),
  };
}

/** Labels, with a submenu as `{label: [labels]}` and a separator as `-`. */
export function outline({ items }) {
  return items.map(({ label, kind, submenu }) => {
    if (kind === "separator") return "-";
    return submenu ? { [label]: outline(submenu) } : label;
  });
}

/** A kiosk, with ways to see and work its menus. */
export async function kioskWithMenus(t, files, options = {}) {
  const base = await kioskWith(t, files, { ...CACHED, ...options });
  const { kiosk, clock } = base;
  const menus = () => kiosk.scene.tree().children.filter(({ type }) => type === "menu");
  const items = (menu = menus().at(-1)) => allNodes(menu).filter(({ type }) => type === "item");
  const drawnAs = (part: string) =>
    menus()
      .flatMap((menu) => items(menu))
      .filter(({ children }) => children[0].name === part)
      .map(({ name }) => name);
  /** The middle of the topmost item or button of this name. */
  const at = (name: string) =>
    centreOf(
      menus()
        .flatMap(allNodes)
        .findLast((node) => node.name === name && /item|button/.test(node.type)) ??
        assert.fail(`no menu shows "${name}"`),
    );
  const pointOf = (where) => (typeof where === "string" ? at(where) : where);
  let lastId = 2000;
  /** Puts a finger or a mouse button down, to be moved and lifted. */
  const press = (where, source = "touch") => {
    const id = ++lastId;
    let point = pointOf(where);
    const send = (type, extra = {}) =>
      kiosk.input({ type, id, ...point, time: clock.now(), source, ...extra });
    send("down");
    const contact = {
      id,
      move(to) {
        point = pointOf(to);
        send("move");
        return contact;
      },
      lift: (extra = {}) => send("up", extra),
    };
    return contact;
  };
  return {
    ...base,
    menus,
    at,
    press,
    open: () => menus().map(({ name }) => name),
    labels: (menu?) => items(menu).map(({ name }) => name),
    selected: () => drawnAs("hilite"),
    stippled: () => drawnAs("stipple"),
    click: (where, source?) => press(where, source).lift(),
    hover: (where) =>
      kiosk.input({ type: "move", id: 0, ...pointOf(where), time: clock.now(), source: "mouse" }),
    keys: (...names: string[]) => {
      for (const name of names) base.run(`SendKey ${name}`);
    },
    popUp: (name: string, occasion = {}) => kiosk.commands.run(`PopUp ${name}`, "theme", occasion),
    value: (name = "chose") => kiosk.variables.get(name),
  };
}

export const choice = (label: string) => `Set "${label}" chose ${label.replace("&", "")}`;
export const popup = (name: string, ...lines: string[]) => `Popup "${name}"\n${lines.join("\n")}\nEndPopup\n`;
export const FEEL = [
  popup(
    "Main",
    'Title "Main"',
    choice("&Tea"),
    'Nop ""',
    'Nop "Sold out"',
    'Popup "&More" Cakes',
    choice("Milk"),
    'PinMenu "Keep"',
  ),
  popup("Cakes", 'Title "Cakes"', choice("Scone"), choice("Bun")),
  popup("Long", 'Title "Long"', ...Array.from({ length: 60 }, (_, index) => choice(`n${index}`))),
  popup("Bare", choice("Only")),
].join("");
export const WHARF = "*WharfGeometry -0-0\n*Wharf under nil Set pressed yes\n*Wharf menu nil PopUp Main";
export const CORNER = { point: { x: 20, y: 20 } };
export const OUTSIDE = { x: 600, y: 10 };
/** A kiosk with those menus. */
export const cafe = (t, files = {}, options = {}) => kioskWithMenus(t, { feel: FEEL, ...files }, options);
