/** The child controls that a window can have, and how each looks. Lengths are in design pixels. */
import { type Rect, rectOf, type Size } from "../../base/geometry.ts";
import { BLACK, type Colour, mixColours, WHITE, withAlpha } from "../../graphics/colour.ts";
import type { Canvas } from "./canvas.ts";

export interface ControlLook extends Size {
  readonly accent: Colour;
  readonly ink: Colour;
  readonly pressed: boolean;
  readonly hovered: boolean;
  readonly checked: boolean;
  /** From 0 to 1. */
  readonly value: number;
}

export interface ControlKind {
  /** What a click does to `checked`. Without it the control only shows something. */
  readonly click?: "press" | "toggle" | "choose";
  readonly height: number;
  /** The room at the left and the right of its text. */
  readonly margins: readonly [left: number, right: number];
  readonly alignX: number;
  draw(canvas: Canvas, look: ControlLook): void;
}

export const CONTROL_RADIUS = 10;
/** A fingertip needs this much. */
const TOUCH_HEIGHT = 44;
const MARK = { side: 24, inset: 6, radius: 6, line: 2 } as const;
const BESIDE_MARK = [MARK.side + 2 * MARK.inset + 4, MARK.inset] as const;

function accentOf({ accent, pressed, hovered }: ControlLook): Colour {
  return pressed ? mixColours(accent, BLACK, 0.22) : mixColours(accent, WHITE, hovered ? 0.14 : 0);
}

/** The box of a check box or a radio button, filled if it is checked. */
function drawMark(canvas: Canvas, look: ControlLook, radius: number): Rect {
  const box = { x: MARK.inset, y: (look.height - MARK.side) / 2, width: MARK.side, height: MARK.side };
  const wash = look.pressed ? 40 : look.hovered ? 20 : 0;
  if (wash > 0) canvas.fillRect(rectOf(look), withAlpha(look.ink, wash), CONTROL_RADIUS);
  if (look.checked) canvas.fillRect(box, accentOf(look), radius);
  else canvas.strokeRect(box, withAlpha(look.ink, 150), MARK.line, radius);
  return box;
}

export const CONTROL_KINDS = {
  button: {
    click: "press",
    height: TOUCH_HEIGHT,
    margins: [18, 18],
    alignX: 0.5,
    draw: (canvas, look): void => canvas.fillRect(rectOf(look), accentOf(look), CONTROL_RADIUS),
  },
  checkBox: {
    click: "toggle",
    height: TOUCH_HEIGHT,
    margins: BESIDE_MARK,
    alignX: 0,
    draw(canvas, look): void {
      const { x, y } = drawMark(canvas, look, MARK.radius);
      const tick = [
        { x: x + 6.5, y: y + 12.5 },
        { x: x + 10.5, y: y + 16.5 },
        { x: x + 17.5, y: y + 8 },
      ];
      if (look.checked) canvas.strokeLine(tick, WHITE, 2.5);
    },
  },
  radio: {
    click: "choose",
    height: TOUCH_HEIGHT,
    margins: BESIDE_MARK,
    alignX: 0,
    draw(canvas, look): void {
      const half = MARK.side / 2;
      const { x, y } = drawMark(canvas, look, half);
      if (look.checked) canvas.fillCircle({ x: x + half, y: y + half }, 5, WHITE);
    },
  },
  label: { height: 0, margins: [0, 0], alignX: 0, draw(): void {} },
  progress: {
    height: 8,
    margins: [80, 80],
    alignX: 0.5,
    draw(canvas, look): void {
      canvas.fillRect(rectOf(look), withAlpha(look.ink, 46), CONTROL_RADIUS);
      canvas.fillRect({ ...rectOf(look), width: look.width * look.value }, look.accent, CONTROL_RADIUS);
    },
  },
} as const satisfies Record<string, ControlKind>;

export type ControlName = keyof typeof CONTROL_KINDS;
