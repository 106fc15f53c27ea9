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
export function inNaturalOrder<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string = String,
): Item[] {
  return items
    .map((item) => ({ item, key: keyOf(pathOf(item)) }))
    .sort((a, b) => compare(a.key, b.key) || compare(pathOf(a.item), pathOf(b.item)))
    .map(({ item }) => item);
}
