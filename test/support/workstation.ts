import assert from "node:assert/strict";
import { centreOf } from "../../src/base/geometry.ts";
import { allNodes, kioskWith } from "./kiosk.ts";

const object = (name: string, colour: string) =>
  `<object name="${name}" window_size="200x100"><paint color="${colour}"/>
     <button name="${name} button" set="pressed = '${name}'"><pixel_rect x="120" y="50"/>OK</button></object>`;
const SKINS = `<layout><object name="Ground"><paint color="#203040"/></object>
  ${object("Alpha", "red")}${object("Beta", "green")}${object("Gamma", "blue")}</layout>`;

export const SCREEN = { width: 640, height: 400 };

/** A theme with three objects to open as windows, worked by commands, a finger, a mouse and a keyboard. */
export async function workstation(t, files = {}, modules: string[] = []) {
  const bench = await kioskWith(t, { "skins/all.xml": SKINS, ...files }, SCREEN);
  const { kiosk, clock } = bench;
  const settle = () => kiosk.settle();
  let contacts = 2000;
  const send = (type, { x, y }, id, more = {}) =>
    kiosk.input({ type, id, x, y, time: clock.now(), source: "touch", ...more });
  const mouse = (button = "left") => ({ source: "mouse", button });
  const frame = (name: string) => kiosk.scene.children.find((node) => node.name === name && node.partAt);
  const station = {
    ...bench,
    settle,
    send,
    frame,
    async run(...lines: string[]) {
      for (const line of lines) await kiosk.commands.run(line, "admin");
      await settle();
    },
    async wait(milliseconds: number) {
      clock.advance(milliseconds);
      await settle();
    },
    windows: () => kiosk.commands.run("Windows", "read"),
    window: (name: string) => station.windows().find((window) => window.name === name),
    placeOf: (name: string) => [station.window(name).x, station.window(name).y],
    sizeOf: (name: string) => [station.window(name).width, station.window(name).height],
    stack: () =>
      station
        .windows()
        .map(({ name }) => name[0])
        .join(""),
    focused: () => station.windows().find(({ focused }) => focused)?.name,
    shows: (name: string, type = "window") => bench.find(name, type) !== undefined,
    texts: () => allNodes(kiosk.scene.tree()).flatMap(({ text }) => text ?? []),
    variable: (name: string) => kiosk.variables.get(name),
    /** The middle of a part of a window's frame. */
    at(name: string, part = { kind: "title" }) {
      const found = frame(name) ?? assert.fail(`no window ${name}`);
      if (part.kind === "title") return { x: found.x + 60, y: centreOf(found.boundsOf(part)).y };
      return centreOf(
        part.kind === "content" ? { ...found.content.screenBounds, width: 100 } : found.boundsOf(part),
      );
    },
    async touch(point, more = {}) {
      send("down", point, ++contacts, more);
      send("up", point, contacts, more);
      await settle();
    },
    click: (point, button = "left") => station.touch(point, mouse(button)),
    async hover(point) {
      send("move", point, 0, { source: "mouse" });
      await settle();
    },
    /** Slowly enough to be no swipe. `meanwhile` runs before the lift. */
    async drag(from, [dx, dy], { byMouse = false, meanwhile = () => undefined } = {}) {
      const [id, more] = [++contacts, byMouse ? mouse() : {}];
      const to = { x: from.x + dx, y: from.y + dy };
      send("down", from, id, more);
      send("move", to, id, more);
      await station.wait(700);
      await meanwhile();
      send("up", to, id, more);
      await settle();
    },
    keys: (...chords: string[]) => station.run(...chords.map((chord) => `SendKey ${chord}`)),
  };
  await station.run(...modules.map((name) => `Module ${name}`));
  return station;
}

/** With no frame, so that positions are plain to read. */
export const BARE = 'Style "*" NoTitle, NoHandles, BorderWidth 0\n';
export const DESK = { x: 630, y: 390 };
