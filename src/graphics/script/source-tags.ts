/** Elements that make a picture from nothing, or fetch one. */
import { clamp, type Rotation, rectOf } from "../../base/geometry.ts";
import { consume, Owner } from "../../base/owner.ts";
import { WHITE, withAlpha } from "../colour.ts";
import { type Gradient, rotateGradient } from "../gradient.ts";
import { Image } from "../image.ts";
import { DEFAULT_FONT } from "../text/font.ts";
import { MAX_FONT_SIZE } from "../text/font-name.ts";
import { parseRelief } from "../text/relief.ts";
import { Typesetter } from "../text/typesetter.ts";
import { colour, font, fraction, listOf, name, number, picture } from "./attributes.ts";
import type { Element, Tag } from "./element.ts";

const DEFAULT_POINT = 12;

function gradientOf(element: Element): Gradient {
  const colours = (element.words("colors") ?? []).map((text) => element.run.scope.colour(text));
  const offsets =
    element.words("offsets")?.map(Number) ?? colours.map((_, index) => index / (colours.length - 1));
  let reached = 0;
  const stops = colours.slice(0, offsets.length).map((colour, index) => {
    reached = Math.max(reached, offsets[index] ?? 1);
    return { colour, offset: reached };
  });
  const eighths = ((Math.round(element.number("angle") / 45) % 8) + 8) % 8;
  const direction = eighths % 2 === 0 ? "right" : "down-right";
  return rotateGradient({ direction, stops }, (90 * Math.floor(eighths / 2)) as Rotation);
}

async function drawText(element: Element): Promise<Image> {
  const { run } = element;
  const typesetter = await Typesetter.load();
  const size = clamp(element.number("point", DEFAULT_POINT), 1, MAX_FONT_SIZE);
  const [texture, ground] = [run.named(element.text("fgimage")), run.named(element.text("bgimage"))];
  return consume(new Owner(), (steps) => {
    let letters = steps.own(
      typesetter.letter(element.step.text, {
        font: { ...(element.font("font") ?? DEFAULT_FONT), size },
        colour: element.colour("fgcolor", WHITE),
        outlineColour: element.colour("fgcolor", WHITE),
        relief: parseRelief(element.text("type") ?? "0"),
        letterSpacing: element.number("spacing"),
      }),
    );
    const whole = rectOf(run.admit(letters));
    if (texture) letters = steps.own(steps.own(texture.tile(whole)).mask(letters));
    const under = ground ? { image: ground, clip: whole } : { colour: element.colour("bgcolor", 0) };
    return ground || element.text("bgcolor")
      ? Image.merge(whole, [under, { image: letters }])
      : letters.clone();
  });
}

export const SOURCE_TAGS: Readonly<Record<string, Tag>> = {
  img: {
    attributes: { src: picture },
    required: ["src"],
    draw: (element) => {
      const source = element.source("src");
      return source && element.run.load(source);
    },
  },
  recall: {
    attributes: { srcid: name, default_src: picture },
    required: ["srcid"],
    draw: (element) => {
      const source = element.source("default_src");
      return element.run.named(element.text("srcid"))?.clone() ?? (source && element.run.load(source));
    },
  },
  solid: {
    attributes: { color: colour, opacity: number },
    sized: true,
    draw: (element) => {
      const fill = element.colour("color", WHITE);
      const opacity = clamp(element.number("opacity", 100, 100), 0, 100);
      const alpha = element.text("opacity") === undefined ? fill >>> 24 : Math.floor((255 * opacity) / 100);
      return Image.solid(element.size(element.run.screen), withAlpha(fill, alpha));
    },
  },
  gradient: {
    attributes: { colors: listOf(colour, 2), offsets: listOf(fraction, 2), angle: number },
    required: ["colors"],
    sized: true,
    draw: (element) => Image.gradient(element.size(element.run.screen), gradientOf(element)),
  },
  text: {
    attributes: {
      font,
      point: number,
      spacing: number,
      type: (text) => String(parseRelief(text)),
      fgcolor: colour,
      bgcolor: colour,
      fgimage: name,
      bgimage: name,
    },
    holds: "text",
    draw: drawText,
  },
};
