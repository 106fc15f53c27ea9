import { every } from "../../base/clock.ts";
import { contains, type Point, type Rect, rectOf } from "../../base/geometry.ts";
import type { ContactEvent, InputEvent } from "../../base/input-events.ts";
import { Owner } from "../../base/owner.ts";
import { Image } from "../../graphics/image.ts";
import { Path } from "../../graphics/path.ts";
import { FillLayer, ImageLayer } from "../../scene/layers.ts";
import { SceneNode } from "../../scene/node.ts";
import { ended, type PromptHost, scaleFor } from "./overlay.ts";
import { drawAction } from "./rows.ts";
import { COLOURS, Sheet } from "./sheet.ts";

/** For each crosshair, and for the check. Whoever cannot hit it in this time gets the old calibration back. */
export const CROSSHAIR_SECONDS = 20;
/** As shares of the screen: far apart, yet clear of the edges, where sensors are at their worst. */
const PLACES: readonly Point[] = [
  { x: 0.12, y: 0.14 },
  { x: 0.88, y: 0.14 },
  { x: 0.88, y: 0.86 },
  { x: 0.12, y: 0.86 },
];
/** Off both middle lines and both diagonals, so that no mirrored or turned sensor can hit it. */
const KEEP_PLACE: Point = { x: 0.32, y: 0.84 };
const [RADIUS, KEEP] = [26, { width: 150, height: 56 }];

export interface Touch {
  /** In screen pixels. */
  readonly crosshair: Point;
  readonly sensor: Point;
}

export interface TouchSensor {
  /** Where the sensor itself has this contact. Undefined for a mouse, or a console's touch. */
  sensed(contact: ContactEvent): Point | undefined;
  /** Puts the calibration that these give in force. Returns false if they give none. */
  tryOut(touches: readonly Touch[]): boolean;
}

/** A resistive sensor wanders as a finger lands and lifts. */
function medianOf(points: readonly Point[]): Point {
  const middle = (axis: "x" | "y"): number =>
    points.map((point) => point[axis]).sort((a, b) => a - b)[points.length >> 1] ?? 0;
  return { x: middle("x"), y: middle("y") };
}

class Crosshairs {
  readonly owner = new Owner();
  isKept = false;
  private touches: Touch[] = [];
  private finger: { readonly id: number; readonly readings: Point[] } | undefined;
  private hasMissed = false;
  private secondsLeft = CROSSHAIR_SECONDS;
  private window: SceneNode | undefined;
  private keep: Rect | undefined;
  /** Where the last touch of the check landed. */
  private mark: Point | undefined;

  constructor(
    private readonly host: PromptHost,
    private readonly sensor: TouchSensor,
  ) {
    const { owner } = this;
    owner.own(host.light.wake());
    owner.own(host.grab.add((event) => this.input(event)));
    owner.own(host.scene.resized.listen(() => owner.dispose()));
    owner.own(every(host.clock, 1000, () => (--this.secondsLeft > 0 ? this.draw() : owner.dispose())));
    owner.onDispose(() => this.window?.dispose());
    this.draw();
  }

  /** Undefined during the check. */
  private get crosshair(): Point | undefined {
    const [{ width, height }, place] = [this.host.scene, PLACES[this.touches.length]];
    return place && { x: Math.round(place.x * width), y: Math.round(place.y * height) };
  }

  private input(event: InputEvent): boolean {
    if (event.type === "key") {
      if (event.key === "KEY_ESC") this.owner.dispose();
      return true;
    }
    const reading = this.sensor.sensed(event);
    if (event.type === "down" && reading) this.finger ??= { id: event.id, readings: [] };
    const { finger } = this;
    if (finger?.id !== event.id) return true;
    if (reading) finger.readings.push(reading);
    if (event.type !== "up") return true;
    this.finger = undefined;
    if (!event.cancelled) this.lifted(event, medianOf(finger.readings));
    return true;
  }

  private lifted(point: Point, sensor: Point): void {
    const { crosshair } = this;
    if (crosshair) {
      this.touches.push({ crosshair, sensor });
      this.secondsLeft = CROSSHAIR_SECONDS;
      this.hasMissed = !this.crosshair && !this.sensor.tryOut(this.touches);
      if (this.hasMissed) this.touches = [];
    } else {
      this.mark = point;
      this.isKept = this.keep !== undefined && contains(this.keep, point);
    }
    if (this.isKept) this.owner.dispose();
    else this.draw();
  }

  private wording(): [title: string, text: string] {
    const seconds = `${this.secondsLeft} s`;
    if (!this.crosshair)
      return [
        "Check it",
        `A dot shows where you touch. Press Keep, or the old calibration is back in ${seconds}.`,
      ];
    const step = `${this.touches.length + 1} of ${PLACES.length}. Without a touch, this ends in ${seconds}.`;
    return [this.hasMissed ? "A touch missed. Start again" : "Touch the middle of the cross", step];
  }

  private draw(): void {
    const { scene, typesetter } = this.host;
    const scale = scaleFor(scene);
    const [width, height] = [scene.width / scale, scene.height / scale];
    const sheet = new Sheet(scale, typesetter);
    const [title, text] = this.wording();
    const words = { x: width / 2 - 195, width: 390 };
    const y = sheet.text(
      "title",
      title,
      { ...words, y: height / 2 - 44 },
      { size: 22, bold: true, centred: true },
    );
    sheet.text(
      "text",
      text,
      { ...words, y: y + 6 },
      { size: 16, colour: COLOURS.faint, centred: true, lines: 3 },
    );
    if (this.crosshair) {
      sheet.node.add(drawCrosshair(this.crosshair, scale));
    } else {
      const rect = {
        x: KEEP_PLACE.x * width - KEEP.width / 2,
        y: KEEP_PLACE.y * height - KEEP.height / 2,
        ...KEEP,
      };
      drawAction(sheet, rect, { label: "Keep", tone: "main", press: () => undefined });
      this.keep = sheet.inPixels(rect);
    }
    if (this.mark)
      sheet.box(
        "dot",
        { x: this.mark.x / scale - 7, y: this.mark.y / scale - 7, width: 14, height: 14 },
        COLOURS.bad,
        7,
      );

    const window = new SceneNode("window", "calibration", rectOf(scene));
    window.add(new FillLayer("paper", rectOf(scene), COLOURS.paper));
    window.add(sheet.node).resize(scene.width, scene.height);
    this.window?.dispose();
    this.window = scene.open(window, "prompt");
  }
}

function drawCrosshair({ x, y }: Point, scale: number): SceneNode {
  const reach = Math.round(RADIUS * scale);
  const [side, middle] = [2 * reach + 1, reach + 0.5];
  const path = new Path().arc({ x: middle, y: middle }, 0.6 * reach, 0, 360, 2 * scale);
  path.stroke(
    [
      { x: 2 * scale, y: middle },
      { x: side - 2 * scale, y: middle },
    ],
    2 * scale,
  );
  path.stroke(
    [
      { x: middle, y: 2 * scale },
      { x: middle, y: side - 2 * scale },
    ],
    2 * scale,
  );
  const image = Image.fromPath({ width: side, height: side }, path, COLOURS.accent);
  return new ImageLayer("crosshair", image, { x: x - reach, y: y - reach });
}

/** Resolves to whether the calibration that was last tried out has been confirmed. */
export function askForCalibration(
  host: PromptHost,
  sensor: TouchSensor,
  signal: AbortSignal,
): Promise<boolean> {
  const screen = new Crosshairs(host, sensor);
  return ended(screen.owner, signal).then(() => screen.isKept);
}
