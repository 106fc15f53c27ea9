/**
 * Numbers parted by spaces, commas or semicolons, with any brackets of JSON. Beside spaces or semicolons, a comma
 * between digits is a decimal one. Anything else, such as `-`, is a reading that is missing.
 */
export function parseReadings(text: string): number[] {
  const bare = text.replace(/[[\]]/g, "").trim();
  const hasDecimalCommas = /[^,\s]\s+[^,\s]|;/.test(bare) && !/,[^\s;]*[,.]|\.\d*,/.test(bare);
  const words = (hasDecimalCommas ? bare.replace(/(?<=\d),(?=\d)/g, ".") : bare).split(/\s*[,;]\s*|\s+/);
  return bare === ""
    ? []
    : words.map((word) => (word !== "" && Number.isFinite(Number(word)) ? Number(word) : Number.NaN));
}
