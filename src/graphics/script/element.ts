import { clamp, type Size } from "../../base/geometry.ts";
import type { Colour } from "../colour.ts";
import type { Image } from "../image.ts";
import type { Font } from "../text/font.ts";
import { type Attributes, PROPORTIONAL, wordsOf } from "./attributes.ts";
import type { Scope } from "./scope.ts";
import type { Source, Step } from "./script.ts";

/** Far beyond any picture, and within what the addon takes as a position. */
const MAX_NUMBER = 2 ** 24;

/** A script that is running, as its elements see it. */
export interface Run {
  readonly scope: Scope;
  readonly screen: Size;
  /** The pictures that steps make, in order. The caller owns them. */
  draw(steps: readonly Step[]): Promise<Drawn[]>;
  load(source: Source): Promise<Image | undefined>;
  /** The run keeps owning it. */
  named(id: string | undefined): Image | undefined;
  release(id: string): void;
  /** Call this before making a picture. It refuses one that would pass a limit. */
  admit(size: Size): Size;
}

export interface Drawn {
  readonly element: Element;
  readonly image: Image;
}

export interface Tag {
  readonly attributes: Attributes;
  readonly required?: readonly string[];
  /** It makes no picture of its own, and so has none of the attributes of one. */
  readonly statement?: true;
  /** It holds other elements, or text. */
  readonly holds?: "elements" | "text";
  /** It takes `width` and `height` into account. What any other tag makes is scaled to them. */
  readonly sized?: true;
  draw(element: Element): Image | undefined | Promise<Image | undefined>;
}

/** Pictures up to this size are icons, and were drawn for AfterStep's crisp scaling. */
const MAX_ICON_SIDE = 256;

export function scaled(image: Image, size: Size): Image {
  return image.scale(size, Math.max(image.width, image.height) <= MAX_ICON_SIDE ? "crisp" : "smooth");
}

/** A step, with its attributes worked out as things stand. */
export class Element {
  constructor(
    readonly step: Step,
    readonly run: Run,
  ) {}

  text(name: string): string | undefined {
    return this.step.attributes[name] as string | undefined;
  }

  source(name: string): Source | undefined {
    return this.step.attributes[name] as Source | undefined;
  }

  font(name: string): Font | undefined {
    return this.step.attributes[name] as Font | undefined;
  }

  flag(name: string, fallback = false): boolean {
    return (this.text(name) ?? (fallback ? "1" : "0")) === "1";
  }

  words(name: string): string[] | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : wordsOf(text);
  }

  /** A whole number. `whole` is what 100% stands for. */
  number(name: string, fallback = 0, whole = 0): number {
    const text = this.text(name);
    return text === undefined ? fallback : this.evaluate(text, whole);
  }

  evaluate(text: string, whole: number): number {
    return Math.trunc(clamp(this.run.scope.number(text, whole), -MAX_NUMBER, MAX_NUMBER));
  }

  colour(name: string, fallback: Colour): Colour {
    const text = this.text(name);
    return text === undefined ? fallback : this.run.scope.colour(text);
  }

  /** What percentages refer to: the picture that `refid` names, or else this size. */
  reference(natural: Size): Size {
    return this.run.named(this.text("refid")) ?? natural;
  }

  /** The size that it asks for. A side that is left out is 100%, or with `keepShape` follows the other. */
  size(natural: Size, keepShape = false): Size {
    const whole = this.reference(natural);
    const given = (side: "width" | "height"): number | undefined => {
      const text = this.text(side) ?? (keepShape ? PROPORTIONAL : "100%");
      return text === PROPORTIONAL ? undefined : this.evaluate(text, whole[side]);
    };
    const [width, height] = [given("width"), given("height")];
    const factor = width === undefined ? (height ?? whole.height) / whole.height : width / whole.width;
    const following = (length: number): number => Math.max(1, Math.floor(length * factor + 1e-9));
    return this.run.admit({
      width: width ?? following(whole.width),
      height: height ?? following(whole.height),
    });
  }
}
