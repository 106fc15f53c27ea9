/** The order in which a file manager lists names: 2 before 10, whatever the letter case or the accents. */

/** More digits than a camera's date and time have. Longer numbers still sort, digit by digit. */
const NUMBER_DIGITS = 24;

/** Not `Intl.Collator`: the order must be the same on the author's computer and on the kiosk. */
function keyOf(path: string): string {
  return (
    path
      .normalize("NFKD")
      .replaceAll(/\p{M}/gu, "")
      .toLowerCase()
      // Without its ending, so that "photo.jpg" comes before "photo 2.jpg".
      .replace(/\.[^./]*$/, "")
      .replaceAll("/", "\0")
      .replaceAll(/\d+/g, (digits) => digits.padStart(NUMBER_DIGITS, "0"))
  );
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Paths have forward slashes. A folder's files stay together. */
export function inNaturalOrder(paths: readonly string[]): string[] {
  return paths
    .map((path) => ({ path, key: keyOf(path) }))
    .sort((a, b) => compare(a.key, b.key) || compare(a.path, b.path))
    .map(({ path }) => path);
}
