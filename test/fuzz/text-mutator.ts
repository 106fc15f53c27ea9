/** Changes text by the word, the number and the line, which changing bytes at random would seldom do. */

const NUMBERS =
  "0 -1 1 2 0.5 -0 255 256 1000 16384 16385 65536 99999999 2147483648 4294967296 1e9 1e308 1e999 1e-320"
    .split(" ")
    .concat("9".repeat(30), "9".repeat(400), "0.0000001");
/** With the names that every object has, and letters that change their length with their case. */
const ODD_WORDS = [
  "",
  "constructor",
  "__proto__",
  "toString",
  "NaN",
  "Infinity",
  "İ",
  "ß",
  "😀",
  "\u202e",
  "\0",
].map((word) => Buffer.from(word).toString("latin1"));

const NUMBER = /-?\d+(\.\d+)?/g;
const WORD = /[A-Za-z_][\w-]*/g;
const VALUE = /(?<==\s?")[^"\n]*(?=")/g;
const ATTRIBUTE = / [\w-]+="[^"\n]*"/g;
const LINE = /.*\n/g;
const ELEMENT = /<\w[^<>]*\/>/g;
const TOKEN = /\w+|[^\w]/g;

const below = (count: number) => Math.floor(Math.random() * count);
const anyOf = (items) => items[below(items.length)] ?? "";

function replaceOne(text: string, pattern: RegExp, change: (found: string) => string): string {
  const match = anyOf([...text.matchAll(pattern)]);
  if (!match) return text + change("");
  return text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length);
}

/** `samples` are the seeds, and `keywords` the strings in the reader's own source. All text is Latin-1. */
export function textMutator(samples: readonly string[], keywords: readonly string[]) {
  const borrowed = (pattern: RegExp) => anyOf(anyOf(samples).match(pattern) ?? []);
  const anyValue = () => anyOf([anyOf(NUMBERS), anyOf(keywords), anyOf(ODD_WORDS), borrowed(VALUE)]);
  const changes: [RegExp, (found: string) => string][] = [
    [NUMBER, () => anyOf(NUMBERS)],
    [NUMBER, () => anyOf(NUMBERS)],
    [WORD, () => anyOf(keywords)],
    [WORD, () => anyOf([anyOf(ODD_WORDS), borrowed(WORD)])],
    [VALUE, anyValue],
    [
      ATTRIBUTE,
      (found) => anyOf(["", found + borrowed(ATTRIBUTE), `${found} ${anyOf(keywords)}="${anyValue()}"`]),
    ],
    [ELEMENT, (found) => anyOf(["", found + borrowed(ELEMENT)])],
    [LINE, (found) => anyOf(["", found + borrowed(LINE), `${found}${anyOf(keywords)} ${anyValue()}\n`])],
    // Deep nesting, and the long runs on which a pattern backtracks.
    [TOKEN, (found) => found.repeat(anyOf([2, 2, 3, 40, 40, 30_000 / (found.length + 1)]))],
    [/[\s\S]{2,9}/g, (found) => found.repeat(anyOf([0, 2, 2, 40, 40, 3000]))],
  ];
  return (bytes: Buffer): Buffer => {
    let text = bytes.toString("latin1");
    for (let count = 1 + below(3); count > 0; count--) text = replaceOne(text, ...anyOf(changes));
    return Buffer.from(text, "latin1");
  };
}
