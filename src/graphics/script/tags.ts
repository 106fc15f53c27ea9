import type { Image } from "../image.ts";
import { choice, colour, name, number } from "./attributes.ts";
import { COMPOSITE_TAG } from "./composite-tag.ts";
import { Element, type Tag } from "./element.ts";
import { FILTER_TAGS, PASSING_TAG } from "./filter-tags.ts";
import { SOURCE_TAGS } from "./source-tags.ts";

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  gt: (a, b) => a > b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  le: (a, b) => a <= b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
};

function conditional(wanted: boolean): Tag {
  const draw = (element: Element): Image | undefined | Promise<Image | undefined> => {
    const { step, run } = element;
    const holds = COMPARISONS[element.text("op") ?? "ne"]?.(element.number("val1"), element.number("val2"));
    const children = step.children.filter(({ tag }) => (tag === "else") !== (holds === wanted));
    return PASSING_TAG.draw(new Element({ ...step, children }, run));
  };
  const attributes = { val1: number, val2: number, op: choice(...Object.keys(COMPARISONS)) };
  return { attributes, required: ["val1"], holds: "elements", draw };
}

function statement(tag: Omit<Tag, "draw">, perform: (element: Element) => void): Tag {
  return { ...tag, statement: true, draw: (element) => void perform(element) };
}

const RELEASE = statement({ attributes: { srcid: name }, required: ["srcid"] }, (element) =>
  element.run.release(element.text("srcid") ?? ""),
);

export const TAGS: ReadonlyMap<string, Tag> = new Map(
  Object.entries({
    ...SOURCE_TAGS,
    ...FILTER_TAGS,
    composite: COMPOSITE_TAG,
    if: conditional(true),
    unless: conditional(false),
    // biome-ignore lint/suspicious/noThenProperty: this is the element's name, and the table is never awaited.
    then: PASSING_TAG,
    else: PASSING_TAG,
    set: statement(
      { attributes: { var: name, domain: name, val: number }, required: ["var", "val"] },
      (element) =>
        element.run.scope.set(element.text("var") ?? "", element.number("val"), element.text("domain")),
    ),
    color: statement(
      { attributes: { name, domain: name, argb: colour }, required: ["name", "argb"] },
      (element) =>
        element.run.scope.setColour(
          element.text("name") ?? "",
          element.colour("argb", 0),
          element.text("domain"),
        ),
    ),
    release: RELEASE,
    forget: RELEASE,
    save: PASSING_TAG,
  }),
);

/** What a script can do in AfterStep and not here, and why. What lies within one is still drawn. */
export const IDLE_TAGS: ReadonlyMap<string, string> = new Map([
  ["save", "a picture cannot write files"],
  ["printf", "a picture has nowhere to print"],
]);
