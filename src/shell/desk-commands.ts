import { centreOf, type Point } from "../base/geometry.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { type Command, command } from "../commands/command.ts";
import { integer, optional, type Parameter, phrase, suggesting, word } from "../commands/parameters.ts";
import type { Invocation } from "../commands/registry.ts";
import type { Desks } from "./desks.ts";
import type { Shell } from "./shell.ts";

export const DESK_NUMBER: Parameter<number> = integer(-(2 ** 31), 2 ** 31 - 1);
const PAGE = integer(0, 1000);
const PERCENT = integer(-1_000_000, 1_000_000);

/** The desk that a command always goes to, if it is such a command. Throws if there is no such desk. */
export function destinationOf({ command: { name }, values }: Invocation, desks: Desks): number | undefined {
  if (name === "GotoDesk") return desks.find(String(values.desk));
  const isAbsolute = name === "Desk" && values.step === 0 && values.number !== undefined;
  return isAbsolute ? desks.find(String(values.number)) : undefined;
}

function parseDeskViewport(text: string): Point & { readonly desk: string } {
  const [, desk, x, y] = /^(-?\d{1,10})\+(\d{1,7})\+(\d{1,7})$/.exec(text) ?? [];
  if (desk === undefined) throw new Refusal(`${quoted(text)} is not a desk and a place on it, like 1+800+0`);
  return { desk, x: Number(x), y: Number(y) };
}

export function deskCommands(shell: () => Shell): Command[] {
  const usual = { right: "theme", titled: true } as const;
  return [
    command({
      name: "Desk",
      summary: "Move on by so many desks; or, with a step of 0, go to the desk with that number.",
      ...usual,
      parameters: { step: DESK_NUMBER, number: optional(DESK_NUMBER) },
      run: ({ step, number }) => {
        const { desks } = shell();
        if (step !== 0) desks.show(desks.after(desks.current, step));
        else if (number !== undefined) desks.show(desks.find(String(number)));
      },
    }),
    command({
      name: "GotoDesk",
      summary: "Go to the desk with this name or number.",
      right: "theme",
      parameters: { desk: suggesting(phrase, () => shell().desks.names) },
      run: ({ desk }) => shell().desks.show(shell().desks.find(desk)),
    }),
    command({
      name: "GotoPage",
      summary: "Go to a screenful of the desk, counted from 0 across and down.",
      ...usual,
      parameters: { x: PAGE, y: PAGE },
      run: ({ x, y }) => {
        const { windows, around } = shell().windows;
        const { width, height } = around.workshop.screen;
        windows.viewport.moveTo({ x: x * width, y: y * height });
      },
    }),
    command({
      name: "GotoDeskViewport",
      summary: "Go to a desk and to a place on it, written like 1+800+0.",
      ...usual,
      parameters: { place: word(parseDeskViewport) },
      run: ({ place }) => {
        const { windows, around } = shell().windows;
        const { artwork } = around.workshop;
        around.desks.show(around.desks.find(place.desk));
        windows.viewport.moveTo({ x: artwork.pixels(place.x), y: artwork.pixels(place.y) });
      },
    }),
    command({
      name: "Scroll",
      summary:
        "Scroll the desk by percentages of the screen. Multiplied by 1000, they wrap round at its edges.",
      ...usual,
      parameters: { across: PERCENT, down: PERCENT },
      run: ({ across, down }) => shell().windows.windows.viewport.scroll(across, down),
    }),
    command({
      name: "TogglePage",
      summary: "Stop the screen's edges and swipes from scrolling the desk, or let them again.",
      ...usual,
      run: () => {
        const { edges } = shell().windows.input;
        edges.dispose();
        edges.enabled = !edges.enabled;
      },
    }),
    command({
      name: "CursorMove",
      summary: "Move the mouse pointer by percentages of the screen.",
      ...usual,
      parameters: { across: PERCENT, down: PERCENT },
      run: ({ across, down }) => {
        const manager = shell().windows;
        const { scene } = manager.around;
        const { x, y } = manager.input.lastMouse ?? centreOf(scene);
        manager.warpMouse({ x: x + (scene.width * across) / 100, y: y + (scene.height * down) / 100 });
      },
    }),
  ];
}
