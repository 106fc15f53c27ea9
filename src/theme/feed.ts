import type { Place } from "../base/diagnostics.ts";

/** The way to one value of a JSON document. */
export interface JsonPath {
  readonly text: string;
  /** Keys of objects, and places in lists. A negative place counts from the end. */
  readonly steps: readonly string[];
  /** A document that lacks it is sound, and the value is empty. */
  readonly optional: boolean;
}

export interface Feed {
  /** In lower case. It is the middle of `feed.weather.age`. */
  readonly name: string;
  readonly url: string;
  /** In milliseconds. */
  readonly every: number;
  readonly variables: readonly { readonly name: string; readonly path: JsonPath }[];
  readonly at: Place;
}
