/** JPEG files from libjpeg-turbo's encoder. */
import { execFileSync } from "node:child_process";
import { seededRandom } from "./pictures.ts";

/** Top left, top right, bottom left and bottom right. */
export const QUARTERS = [
  [200, 60, 50, 255],
  [60, 170, 80, 255],
  [50, 80, 200, 255],
  [210, 190, 60, 255],
];

/** Four colours under a grain, which makes its file as large as a camera's. */
export function grainyPhoto(width: number, height: number, grain = 24): Buffer {
  const random = seededRandom(width);
  const header = `P6 ${width} ${height} 255\n`;
  const file = Buffer.alloc(header.length + 3 * width * height, header);
  const noise = Int8Array.from({ length: 2 * width }, () => random(grain + 1) - grain / 2);
  const strips = QUARTERS.map((colour) =>
    Buffer.from(
      Array.from(
        { length: 6 * width },
        (_, at) => colour[at % 3] + noise[Math.floor(at / 3)] + random(9) - 4,
      ),
    ),
  );
  for (let y = 0; y < height; y++) {
    for (const [side, x] of [0, width >> 1].entries()) {
      const from = 3 * random(width);
      const strip = strips[side + (2 * y < height ? 0 : 2)];
      strip.copy(file, header.length + 3 * (y * width + x), from, from + 3 * (width - x));
    }
  }
  return file;
}

export function cjpeg(netpbm: Buffer, options: string): Buffer {
  return execFileSync("cjpeg", options.split(" ").filter(Boolean), {
    input: netpbm,
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
}
