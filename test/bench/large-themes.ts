/** Themes of any size, for a screen of 1920×1080. A larger one holds all of a smaller one, in the same places. */
import { PNG } from "pngjs";

export const SCREEN = { width: 1920, height: 1080 };
/** A tile is a skin, its paint and its text. */
const TILES = 100;
const CELL = { width: 46, height: 40 };
const [COLUMNS, ROWS] = [40, 25];
/** Shares no factor with the number of cells, so neighbours in the file are far apart on the screen. */
const STRIDE = 387;

const each = (count: number, write: (index: number) => string, first = 0) =>
  Array.from({ length: count }, (_, index) => write(first + index)).join("\n");

function cellOf(index: number) {
  const cell = (index * STRIDE) % (COLUMNS * ROWS);
  return { x: (cell % COLUMNS) * CELL.width, y: Math.floor(cell / COLUMNS) * CELL.height };
}

function placed({ x, y }) {
  return `<pixel_rect x="${x + 2}" y="${y + 2}" x2="${x + CELL.width - 2}" y2="${y + CELL.height - 2}"/>`;
}

function tile(index: number, corner = cellOf(index), paint = 'color="#2272c8"') {
  return `<skin command="Set chosen ${index}">${placed(corner)}
    <paint ${paint} radius="8"/><text align="center">{level${index}}</text></skin>`;
}

/** It lights a lamp and sets no text, since slow work that is the same in both scenes would hide a difference. */
const BUTTON = `<skin name="Lamp" set="lamp = not lamp" command="Set chosen lamp">${placed(cellOf(0))}
  <paint color="#173459" radius="8"/>
  <skin visible="lamp"><paint color="#ffc46b" radius="8"/></skin></skin>`;

function manifest(desks: number, variables: number) {
  return `format = 1
${each(desks, (index) => `[[desk]]\nname = "Page ${index}"`)}
[variables]
${each(variables, (index) => `level${index} = ${index % 100}`)}`;
}

function onePage(times: number) {
  const tiles = each(TILES * times - 1, (index) => tile(index), 1);
  return {
    "theme.toml": manifest(1, TILES * times),
    "skins/page.xml": `<layout><object name="Page 0">${BUTTON}${tiles}</object></layout>`,
  };
}

function manyPages(times: number) {
  const tiles = (page: number) => each(TILES - 1, (index) => tile(page * TILES + index, cellOf(index)), 1);
  const pages = each(times, (page) => `<object name="Page ${page}">${BUTTON}${tiles(page)}</object>`);
  return { "theme.toml": manifest(times, TILES * times), "skins/pages.xml": `<layout>${pages}</layout>` };
}

/** Six windows, or sixty of the 64 that may be open. The button is in the lowest, until it is first pressed. */
function manyWindows(times: number) {
  const corner = (index: number) => ({
    x: (index % 4) * CELL.width,
    y: Math.floor(index / 4) * CELL.height,
  });
  const tiles = (window: number) => each(15, (index) => tile(16 * window + index, corner(index)), 1);
  const object = (window: number) => `<object name="Window${window}" window_size="184x160">
    ${window === 0 ? BUTTON : tile(16 * window, corner(0))}${tiles(window)}</object>`;
  const rule = (window: number) =>
    `Style "Window${window}" NoTitle, NoHandles, DefaultGeometry +${(window % 10) * 190}+${Math.floor(window / 10) * 170}`;
  return {
    "theme.toml": manifest(1, 96 * times),
    "skins/windows.xml": `<layout><object name="Page 0"/>${each(6 * times, object)}</layout>`,
    database: each(6 * times, rule),
    autoexec: `Function "InitFunction"\n${each(6 * times, (window) => `Module "I" Window${window}`)}\nEndFunction`,
  };
}

/** One window of a script, with 50 labelled buttons or with 500 of the 512 layers that it may have. */
function oneScript(times: number) {
  const corners = Array.from({ length: 50 * times }, (_, index) => cellOf(index));
  const script = `const window = kiosk.createWindow({ fixedSize: ${JSON.stringify(SCREEN)} });
    const [first, ...others] = ${JSON.stringify(corners)};
    const size = { width: 42, height: 36 };
    const button = window.addLayer({ name: "Lamp", ...first, ...size });
    const lamp = window.addLayer({ ...first, ...size, clickThrough: true, visible: false });
    button.canvas.fillRect({ x: 0, y: 0, ...size }, "#173459", 8);
    lamp.canvas.fillRect({ x: 0, y: 0, ...size }, "#ffc46b", 8);
    button.on("press", () => { button.opacity = 0.5; });
    button.on("click", () => {
      button.opacity = 1;
      lamp.visible = !lamp.visible;
      kiosk.set("lamp", lamp.visible);
    });
    for (const corner of others) window.addControl("button", { ...corner, ...size, text: "12" });`;
  return { "theme.toml": "format = 1", "scripts/tiles.js": script };
}

/** Where the further layers are, and the files of a theme with so many times the layers. */
export const PRESS_THEMES = { siblings: onePage, pages: manyPages, windows: manyWindows, script: oneScript };

/** The tiles, of which the first glows and moves for ever. */
export function animated(times: number) {
  const files = onePage(times);
  const beacon = `<skin name="Beacon">${placed(cellOf(0))}
    <anim_vars><frame glow="20"/><frame glow="100"/>
      <sequence name="anim_Spawn"><loop/><frame render="0" seconds="0.4"/><frame render="1" seconds="0.4"/></sequence>
    </anim_vars>
    <skin opacity="glow" offset_x="glow / 10"><paint color="orange" radius="8"/></skin></skin>`;
  return { ...files, "skins/page.xml": files["skins/page.xml"].replace(BUTTON, beacon) };
}

function picture(seed: number) {
  const png = new PNG({ width: 48, height: 48 });
  for (let byte = 0; byte < png.data.length; byte++)
    png.data[byte] = byte % 4 === 3 ? 255 : (seed >> ((byte % 4) * 3)) + (byte >> 4) * ((byte % 4) + 1);
  return PNG.sync.write(png);
}

function dock(buttons: number) {
  const button = (index: number) => `*Wharf "Button ${index}" picture${index}.png Set chosen ${index}`;
  const folder = (index: number) =>
    `*Wharf "Folder ${index}" picture${index}.png Folder\n${each(10, button, 10 * index)}\n*Wharf ~Folder`;
  return `*WharfForceSize 40x40\n*WharfIconSize 32x32\n*WharfGeometry -0+0\n*WharfColumns 2\n${each(buttons / 10, folder)}`;
}

function menu(index: number) {
  return `Popup "Menu ${index}"\n${each(10, (item) => `Set "Item ${item}" chosen ${item}`)}\nEndPopup`;
}

function style(index: number) {
  return `MyStyle "Style ${index}"\nFont Inter, size=13\nForeColor white\nBackPixmap 128 picture${index}.png\n~MyStyle`;
}

/**
 * So many times: 5 pages of 20 tiles and a list of 50 rows, each tile an object with a variable, a string and a
 * picture of its own; 50 styles, 50 dock buttons, 10 menus, 10 entries of a schedule and 1,000 rows in one more list.
 */
export function everything(times: number) {
  const [pages, tiles] = [5 * times, 100 * times];
  const object = (index: number) => `<object name="Tile ${index}" hint="{t.hint${index}}" command="Nop">
    ${tile(index, cellOf(index % 20), `image="picture${index}.png" fit="cover"`)}</object>`;
  const list = (data: string, x: number) => `<list data="${data}" item_size="40">
    <pixel_rect x="${x}" y="840" x2="${x + 300}" y2="1040"/>
    <row><text>{row.name}</text><text>{row.price}</text></row></list>`;
  const page = (index: number) => `<object name="Page ${index}">
    ${each(20, (used) => `<use object="Tile ${used}"/>`, 20 * index)}
    ${list(`prices${index}`, 1500)}${index === 0 ? list("catalogue", 1100) : ""}</object>`;
  const sheet = (rows: number) => `Name,Price\n${each(rows, (row) => `Item ${row},${row % 90}.50`)}`;
  const sheets = Array.from({ length: pages }, (_, index) => [`data/prices${index}.csv`, sheet(50)]);
  const entry = (index: number) => `[[schedule]]\nat = "${index % 24}:30"\ncommand = "Set chosen ${index}"`;
  const pictures = Array.from({ length: tiles }, (_, index) => [
    `pictures/picture${index}.png`,
    picture(index),
  ]);
  return {
    "theme.toml": `${manifest(pages, tiles)}\n${each(10 * times, entry)}`,
    "skins/pages.xml": `<layout>${each(pages, page)}</layout>`,
    "skins/tiles.xml": `<layout>${each(tiles, object)}</layout>`,
    "strings/en.toml": each(tiles, (index) => `hint${index} = "Tile number ${index}"`),
    "data/catalogue.csv": sheet(1000 * times),
    look: each(50 * times, style),
    feel: each(10 * times, menu),
    wharf: dock(50 * times),
    ...Object.fromEntries([...pictures, ...sheets]),
  };
}
