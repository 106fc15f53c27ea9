import type { Diagnostics } from "../base/diagnostics.ts";
import { alternatives, quoted } from "../base/printable.ts";
import { didYouMean } from "../base/suggestion.ts";
import { parseInteger, parseNumber } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { parseFormula } from "../commands/formula.ts";
import { easing, formula, number, readEase, variableName, withoutUndefined } from "./skin-values.ts";
import {
  type AnimationVariables,
  CUES,
  type Indicator,
  type Sequence,
  type Step,
  type Timeline,
} from "./timeline.ts";

export const TIMELINE_ELEMENTS: readonly string[] = ["frame", "sequence", "indicator"];

const DEFAULT_FPS = 10;
/** From one step a day to more than any screen shows. */
const [MAX_SECONDS, MAX_FPS] = [86_400, 1000];

/** Aston's own indicators, each with the value at which it is at its last frame. */
const CLOCK_INDICATORS: ReadonlyMap<string, readonly [value: string, maximum: number]> = new Map([
  ["hour", ["clock.hour + clock.minute / 60", 24]],
  ["minute", ["clock.minute", 60]],
  ["second", ["clock.second", 60]],
  ["day", ["clock.day - 1", 30]],
]);

function readIndicator(element: XmlElement, diagnostics: Diagnostics): Indicator | undefined {
  const name = element.attribute("name", String);
  const [clockValue, clockMaximum] = CLOCK_INDICATORS.get(name?.trim().toLowerCase() ?? "") ?? [];
  const named = clockValue === undefined ? element.attribute("name", formula) : parseFormula(clockValue);
  const value = element.attribute("value", formula) ?? named;
  const range = {
    minimum: element.attribute("min", formula) ?? 0,
    maximum: element.attribute("max", formula) ?? clockMaximum ?? 100,
  };
  const ease = readEase(element);
  element.warnOfUnknown([]);
  if (value === undefined)
    diagnostics.warn(
      element.at,
      '<indicator> needs the name of a variable, or name="hour", "minute" or "second"',
    );
  return value === undefined ? undefined : withoutUndefined({ value, ...range, ease });
}

function readStep(element: XmlElement, frameCount: number, before: Step | undefined): Step {
  const fps = element.attribute("fps", (text) => parseNumber(text, 0, MAX_FPS));
  const seconds =
    element.attribute("seconds", (text) => parseNumber(text, 0, MAX_SECONDS)) ??
    (fps && Math.min(1 / fps, MAX_SECONDS));
  const step = {
    frame:
      element.attribute("render", (text) => parseInteger(text, 0, frameCount - 1)) ??
      Math.min((before?.frame ?? -1) + 1, frameCount - 1),
    milliseconds: seconds === undefined ? (before?.milliseconds ?? 1000 / DEFAULT_FPS) : 1000 * seconds,
    easing: element.attribute("easing", easing) ?? "linear",
  };
  element.warnOfUnknown([]);
  return step;
}

function readSequence(element: XmlElement, frameCount: number, diagnostics: Diagnostics): Sequence[] {
  const name = element.attribute("name", String) ?? "";
  const cue = CUES.find((known) => `anim_${known}` === name.trim().toLowerCase());
  const when = element.attribute("when", formula);
  const steps: Step[] = [];
  let loop: number | undefined;
  for (const child of element.children) {
    if (child.name === "frame") steps.push(readStep(child, frameCount, steps.at(-1)));
    if (child.name === "loop") loop = steps.length;
  }
  element.warnOfUnknown(["frame", "loop"]);

  if (!cue && when === undefined) {
    const names = CUES.map((known) => `anim_${known.charAt(0).toUpperCase()}${known.slice(1)}`);
    const hint = didYouMean(name, names) || `; give it when="…", or name it ${alternatives(names)}`;
    diagnostics.warn(element.at, `nothing starts the sequence ${quoted(name)}${hint}`);
    return [];
  }
  if (steps.length === 0)
    diagnostics.warn(element.at, 'this sequence has no frames; add <frame render="0"/>');
  // A <loop/> at the end is meant for the whole.
  if (loop === steps.length) loop = 0;
  if (loop !== undefined && steps.slice(loop).every(({ milliseconds }) => milliseconds === 0))
    loop = undefined;
  return steps.length === 0 ? [] : [withoutUndefined({ cue, when, steps, loop })];
}

/** Of an element that holds `frameCount` frames. */
export function readTimeline(holder: XmlElement, frameCount: number, diagnostics: Diagnostics): Timeline {
  const sequences = holder
    .all("sequence")
    .flatMap((element) => readSequence(element, frameCount, diagnostics));
  const indicator = holder
    .all("indicator")
    .map((element) => readIndicator(element, diagnostics))
    .at(-1);
  if (indicator && sequences.length > 0)
    diagnostics.warn(
      holder.at,
      `this <${holder.name}> follows its indicator, so its sequences have no effect; part the two`,
    );
  if (frameCount > 1 && !holder.children.some(({ name }) => name === "sequence" || name === "indicator"))
    diagnostics.warn(holder.at, "only the first of these frames is used; add a <sequence> or an <indicator>");
  return indicator ? { frameCount, sequences: [], indicator } : { frameCount, sequences };
}

/** A frame that leaves a variable out keeps the value before, or if there is none the first that is given. */
function readTrack(name: string, frames: readonly XmlElement[]): number[] {
  const given = frames.map((frame) => frame.attribute(name, number));
  let last = given.find((value) => value !== undefined) ?? 0;
  return given.map((value) => {
    last = value ?? last;
    return last;
  });
}

export function readAnimationVariables(element: XmlElement, diagnostics: Diagnostics): AnimationVariables[] {
  const frames = element.all("frame");
  element.attribute("name", String);
  element.warnOfUnknown(TIMELINE_ELEMENTS);
  if (frames.length === 0) {
    diagnostics.warn(element.at, 'this <anim_vars> has no frames; add some like <frame alpha="0"/>');
    return [];
  }
  const tracks = [...new Set(frames.flatMap((frame) => frame.attributeNames))].flatMap((name) => {
    const isName = diagnostics.attempt(element.at, "<frame>", () => variableName(name)) !== undefined;
    return isName ? [{ name, values: readTrack(name, frames) }] : [];
  });
  return [{ at: element.at, tracks, timeline: readTimeline(element, frames.length, diagnostics) }];
}
