import { ROTATIONS } from "../../../base/geometry.ts";
import { fitCalibration } from "../../../device/input/fit-calibration.ts";
import { UNCALIBRATED } from "../../../device/input/screen-space.ts";
import { askForCalibration, type TouchSensor } from "../../../shell/prompts/crosshairs.ts";
import type { Page, Panel } from "../../../shell/prompts/panel.ts";
import {
  type Action,
  buttons,
  choiceOf,
  fact,
  gap,
  heading,
  paragraph,
} from "../../../shell/prompts/rows.ts";
import type { Device } from "../device.ts";

/** In percent. At the lowest, the panel can still be read to undo it. */
const LEVELS = [20, 40, 60, 80, 100];

export function screenPage(panel: Panel, device: Device): Page {
  const { kiosk } = device;
  const levels = (): Action[] =>
    LEVELS.map((level) =>
      choiceOf(`${level}%`, level === (kiosk.light.brightness ?? 100), () =>
        panel.attempt("Screen", () => device.setBrightness(level)),
      ),
    );
  const turns = (): Action[] =>
    ROTATIONS.map((rotation) =>
      choiceOf(`${rotation}°`, rotation === kiosk.display.rotation, () =>
        panel.attempt("Turning…", () => device.setRotation(rotation)),
      ),
    );
  return {
    title: "Screen",
    rows: () => [
      heading("Brightness"),
      buttons(levels()),
      gap(),
      heading("Rotation, clockwise"),
      buttons(turns()),
      paragraph("Touches turn with the picture."),
    ],
  };
}

async function calibrate(panel: Panel, device: Device): Promise<void> {
  const { space } = device.parts.service;
  const old = space.calibration;
  const sensor: TouchSensor = {
    sensed: (contact) => space.sensed(contact),
    tryOut(touches) {
      const fitted = fitCalibration(
        touches.map(({ sensor, crosshair }) => ({ sensor, panel: space.toPanel(crosshair) })),
      );
      space.calibration = fitted ?? old;
      return fitted !== undefined;
    },
  };
  const isKept = await panel.stepAside((signal) => askForCalibration(panel.host, sensor, signal));
  const tried = space.calibration;
  space.calibration = old;
  if (isKept) {
    device.setCalibration(tried);
    panel.tell("Calibrated", "The new calibration is in use, and is stored.");
  } else {
    panel.tell(
      "Nothing has changed",
      "No new calibration was confirmed, so the old one is still in use.",
      "info",
    );
  }
}

export function touchPage(panel: Panel, device: Device): Page {
  const { space } = device.parts.service;
  const isPlain = (): boolean => space.calibration.join() === UNCALIBRATED.join();
  const start: Action = {
    label: "Calibrate",
    tone: "main",
    press: () => panel.attempt("Touch", () => calibrate(panel, device)),
  };
  const reset: Action = {
    label: "Reset",
    press: () =>
      panel.confirm(
        "Reset?",
        "If this screen needs its calibration, touches will miss, and you may need a keyboard to get back here.",
        {
          label: "Reset now",
          tone: "danger",
          press: () => panel.attempt("Touch", () => device.setCalibration(UNCALIBRATED)),
        },
      ),
  };
  return {
    title: "Touch",
    rows: () => [
      paragraph(
        "If touches land beside your finger, calibrate the screen: touch four crosses, and then check the result. Unless you confirm it, nothing changes.",
      ),
      gap(),
      fact("Calibration", isPlain() ? "None" : space.calibration.join("  ")),
      gap(),
      buttons(isPlain() ? [start] : [start, reset]),
    ],
  };
}
