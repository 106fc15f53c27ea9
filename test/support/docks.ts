import { centreOf } from "../../src/base/geometry.ts";
import { squareSvg } from "./files.ts";
import { allNodes, boundsOf, CACHED, kioskWith } from "./kiosk.ts";
import { pixelAt } from "./pictures.ts";

/** Buttons that put their label in the variable `pressed`. */
export const buttons = (labels: Iterable<string>, icon = "-") =>
  [...labels].map((label) => `*Wharf ${label} ${icon} Set pressed ${label}\n`).join("");

export const style = (name: string, lines: string) => `MyStyle "${name}"\n${lines}\n~MyStyle\n`;

/** A `wharf` file on a screen of 320×240, with a red icon of 16 px and a blue one of 40. */
export async function dockWith(t, wharf: string, { files = {}, ...options } = {}) {
  const icons = { "red.svg": squareSvg("#f00"), "blue.svg": squareSvg("#00f", 40) };
  const bench = await kioskWith(
    t,
    { wharf, ...icons, ...files },
    { width: 320, height: 240, ...CACHED, ...options },
  );
  const { kiosk, clock, find, touch, run, picture } = bench;
  const mouse = (type, point, more = {}) =>
    kiosk.input({ type, id: 0, ...point, time: clock.now(), source: "mouse", ...more });
  const key = (name: string, down: boolean) =>
    kiosk.input({ type: "key", key: name, down, time: clock.now() });
  return {
    ...bench,
    place: (name: string, type?: string) => find(name, type) && boundsOf(find(name, type)),
    texts: (node) => allNodes(node).flatMap(({ text }) => text ?? []),
    pressed: () => kiosk.variables.get("pressed"),
    messages: () => bench.warnings.map(({ line, message }) => `${line}: ${message}`),
    colourAt(x: number, y: number) {
      kiosk.frames.drawNow();
      return pixelAt(picture(), x, y).slice(0, 3);
    },
    hover: (name: string) => mouse("move", centreOf(find(name))),
    click(name: string, button: string) {
      const point = centreOf(find(name));
      for (const type of ["down", "up"]) mouse(type, point, { id: 7, button });
    },
    hold(name: string) {
      const point = centreOf(find(name));
      touch("down", point);
      clock.advance(700);
      touch("up", point);
    },
    type(keys: string) {
      for (const name of keys.split(" ")) run(`SendKey ${name}`);
    },
    withKey(name: string, action: () => void) {
      key(name, true);
      action();
      key(name, false);
    },
    /** In eight steps of so many milliseconds, and with a rest before it lifts. */
    drag(from, to, step = 0, rest = 0) {
      touch("down", from);
      for (let done = 1; done <= 8; done++) {
        clock.advance(step);
        const along = (axis: string) => Math.round(from[axis] + ((to[axis] - from[axis]) * done) / 8);
        touch("move", { x: along("x"), y: along("y") });
      }
      clock.advance(rest);
      touch("up", to);
    },
  };
}
