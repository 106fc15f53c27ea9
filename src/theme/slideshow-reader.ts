import { basename, join } from "node:path";
import { decodeHTMLStrict } from "entities/decode";
import { inNaturalOrder } from "../base/natural-order.ts";
import { quoted } from "../base/printable.ts";
import { Refusal } from "../base/refusal.ts";
import { parseChoice, parseDuration, parseNumber, parseSwitch } from "../base/values.ts";
import type { XmlElement } from "../base/xml.ts";
import { BLACK, withAlpha } from "../graphics/colour.ts";
import { length, variableName, withoutUndefined } from "./skin-values.ts";
import { isSlideName, MAX_SLIDES } from "./slide-files.ts";
import type { Slide, Slideshow, Ticker } from "./slideshow.ts";
import { type Inherited, readInherited, type Sources } from "./text-attributes.ts";

/** A small board needs about a second to have the next picture ready. The longest is a picture of the day. */
const [MIN_SECONDS, MAX_SECONDS] = [1, 86_400];
const USUAL_MILLISECONDS = 8000;
const [USUAL_TRANSITION_MILLISECONDS, MAX_TRANSITION_MILLISECONDS] = [700, 10_000];
/** As in `02-offer.15s.jpg` or `menu.1.5min.png`. In `offer.2.15s.jpg` the fraction is meant. */
const DURATION_IN_NAME = /\.(\d+(?:[.,]\d+)? ?(?:s|sec|m|min|h))\.[^.]+$/i;

/** In design pixels a second. Nobody can read at the fastest. */
const [USUAL_SPEED, MAX_SPEED] = [60, 2000];
const USUAL_GAP_EMS = 3;

function duration(text: string): number {
  return parseDuration(text, MIN_SECONDS, MAX_SECONDS);
}

function folderName(text: string): string {
  const parts = text.trim().split(/[\\/]/);
  if (parts.includes("..") || /^([\\/~]|[a-z]:)/i.test(text.trim()))
    throw new Refusal(`${quoted(text)} is outside the theme; copy the folder in, and give its name`);
  return parts.filter((part) => part !== "" && part !== ".").join("/");
}

function readSlides(path: string, { at }: XmlElement, usual: number, sources: Sources): Slide[] {
  const { folder, diagnostics } = sources;
  const paths = inNaturalOrder([...folder.pathsUnder(path)].filter(isSlideName));
  if (paths.length === 0)
    diagnostics.warn(at, `<slideshow>: the theme has no pictures in ${quoted(`${path}/`)}; put some there`);
  if (paths.length > MAX_SLIDES)
    diagnostics.warn(at, `<slideshow>: only the first ${MAX_SLIDES} of ${paths.length} pictures are shown`);
  return paths.slice(0, MAX_SLIDES).map((slide) => {
    const [, written] = DURATION_IN_NAME.exec(basename(slide)) ?? [];
    const own = written === undefined ? undefined : diagnostics.attempt(at, slide, () => duration(written));
    return { file: join(folder.root, slide), milliseconds: own ?? usual };
  });
}

export function readSlideshow(element: XmlElement, sources: Sources): Slideshow {
  const choice = <Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice =>
    element.attribute(name, (text) => parseChoice(text, choices)) ?? choices[0];
  const folder = sources.folder.spelling(element.attribute("folder", folderName) ?? "slides");
  return withoutUndefined({
    kind: "slideshow",
    folder,
    slides: readSlides(
      folder,
      element,
      element.attribute("seconds", duration) ?? USUAL_MILLISECONDS,
      sources,
    ),
    fit: choice("fit", ["contain", "cover", "blur"]),
    background: withAlpha(element.attribute("background", sources.folder.colour) ?? BLACK, 255),
    radius: element.attribute("radius", length) ?? 0,
    transition: choice("transition", ["fade", "slide", "none"]),
    transitionMilliseconds:
      element.attribute("transition_time", (text) =>
        parseNumber(text.replace(/ms\s*$/i, ""), 1, MAX_TRANSITION_MILLISECONDS),
      ) ?? USUAL_TRANSITION_MILLISECONDS,
    swipes: element.attribute("swipe", parseSwitch) ?? false,
    position: element.attribute("value", variableName),
    count: element.attribute("count", variableName),
  });
}

export function readTicker(element: XmlElement, sources: Sources, inherited: Inherited): Ticker {
  const lettering = readInherited(element, inherited, sources);
  const template = decodeHTMLStrict(element.takeText())
    .replaceAll(/[ \t\n]+/g, " ")
    .trim();
  if (template === "")
    sources.diagnostics.warn(element.at, "this <ticker> has no text; write it between the tags");
  return {
    kind: "ticker",
    template,
    style: { ...lettering, alignX: 0, alignY: 0.5 },
    speed: element.attribute("speed", (text) => parseNumber(text, 1, MAX_SPEED)) ?? USUAL_SPEED,
    gap: element.attribute("gap", length) ?? USUAL_GAP_EMS * lettering.font.size,
  };
}
