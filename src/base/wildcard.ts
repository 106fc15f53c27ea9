const PART = /\[[!^]?[^\]]+\]|./gsu;

function matchesPart(part: string, character: string): boolean {
  if (part === "?") return true;
  if (!/^\[.+\]$/su.test(part)) return part === character;
  const isNegated = /^\[[!^]./su.test(part);
  const ranges = part.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu);
  return [...ranges].some(([, from = "", to = from]) => character >= from && character <= to) !== isNegated;
}

/**
 * `*`, `?` and `[a-z]`, as in a file's name, in any letter case. A regular expression could take
 * exponential time over a pattern with many stars.
 */
export function matchesPattern(pattern: string, name: string): boolean {
  const characters = [...name.toLowerCase()];
  /** For each length of the name's start, whether the pattern so far matches it. */
  let matched = [true, ...characters.map(() => false)];
  for (const part of pattern.toLowerCase().match(PART) ?? []) {
    const shortest = matched.indexOf(true);
    if (shortest < 0) return false;
    matched =
      part === "*"
        ? matched.map((_, length) => length >= shortest)
        : [
            false,
            ...characters.map((character, index) => matched[index] === true && matchesPart(part, character)),
          ];
  }
  return matched.at(-1) === true;
}
