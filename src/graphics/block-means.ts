import type { Size } from "../base/geometry.ts";
import type { Bitmap, ImageData } from "./image-data.ts";

/** One pixel for each block: its mean, with each colour weighted by its alpha. Blocks at the far edges may be smaller. */
export function blockMeans(image: ImageData, block: Size): Bitmap {
  const width = Math.ceil(image.width / block.width);
  const height = Math.ceil(image.height / block.height);
  const rgba = new Uint8Array(width * height * 4);
  /** For each block of the current row: red, green, blue, alpha, and its count of pixels. */
  const sums = Array.from({ length: width }, () => ({ red: 0, green: 0, blue: 0, alpha: 0, count: 0 }));
  let y = 0;
  for (const line of image.lines()) {
    for (const [x, alpha] of line.alpha.entries()) {
      const sum = sums[Math.floor(x / block.width)];
      if (!sum) continue;
      sum.red += alpha * (line.red[x] ?? 0);
      sum.green += alpha * (line.green[x] ?? 0);
      sum.blue += alpha * (line.blue[x] ?? 0);
      sum.alpha += alpha;
      sum.count++;
    }
    const row = Math.floor(y / block.height);
    if (++y < image.height && Math.floor(y / block.height) === row) continue;
    for (const [column, sum] of sums.entries()) {
      const { red, green, blue, alpha, count } = sum;
      const mean = [red / alpha, green / alpha, blue / alpha, alpha / count];
      rgba.set(mean.map(Math.round), 4 * (row * width + column));
      Object.assign(sum, { red: 0, green: 0, blue: 0, alpha: 0, count: 0 });
    }
  }
  return { width, height, rgba };
}
