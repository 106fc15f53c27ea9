import type { Clock } from "../base/clock.ts";
import type { Point, Size } from "../base/geometry.ts";
import type { ContactEvent, ContactIds, InputEvent } from "../base/input-events.ts";
import { parseInteger } from "../base/values.ts";
import { type Command, command } from "../commands/command.ts";
import { word } from "../commands/parameters.ts";

const DRAG_STEPS = 8;

export interface InputTarget {
  readonly scene: Size;
  readonly clock: Clock;
  readonly contactIds: ContactIds;
  input(event: InputEvent): void;
}

/** Commands that stand in for a finger. They take the same path as a real one. */
export function inputCommands(target: InputTarget): Command[] {
  const column = word((text) => parseInteger(text, 0, target.scene.width - 1));
  const row = word((text) => parseInteger(text, 0, target.scene.height - 1));

  const stroke = (from: Point, to: Point, steps: number): void => {
    const contact = { id: target.contactIds.next(), time: target.clock.now(), source: "touch" } as const;
    const send = (type: ContactEvent["type"], along: number): void => {
      const x = Math.round(from.x + (to.x - from.x) * along);
      const y = Math.round(from.y + (to.y - from.y) * along);
      target.input({ type, x, y, ...contact });
    };
    send("down", 0);
    for (let step = 1; step <= steps; step++) send("move", step / steps);
    send("up", 1);
  };

  return [
    command({
      name: "Tap",
      summary: "Touch the screen at a pixel, and lift.",
      right: "admin",
      parameters: { x: column, y: row },
      run: (point) => stroke(point, point, 0),
    }),
    command({
      name: "Drag",
      summary: "Draw a finger from one pixel to another, quickly enough to be a swipe.",
      right: "admin",
      parameters: { x1: column, y1: row, x2: column, y2: row },
      run: ({ x1, y1, x2, y2 }) => stroke({ x: x1, y: y1 }, { x: x2, y: y2 }, DRAG_STEPS),
    }),
  ];
}
