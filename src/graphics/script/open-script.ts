import type { Size } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import { decodeFile } from "../codecs/decode.ts";
import type { Picture, Request } from "../codecs/picture.ts";
import { NATURAL_SIZE } from "../fit.ts";
import { runScript } from "./run-script.ts";

const DEFAULT_SCREEN: Size = { width: 800, height: 480 };

/** The area that the picture is to fill; or else the screen, in the pixels that the picture has before its zoom. */
function screenFor({ fit, screen = DEFAULT_SCREEN }: Request): Size {
  if (fit.mode !== "zoom") return { width: fit.width, height: fit.height };
  return { width: Math.ceil(screen.width / fit.factor), height: Math.ceil(screen.height / fit.factor) };
}

/** A script has no header that gives its size, so it is run at once. It keeps to the memory by itself. */
export async function openScript(_: Buffer, request: Request): Promise<Picture> {
  const { script, gamma, magentaIsClear } = request;
  if (!script)
    throw new Refusal("this XML is not an SVG drawing; if it is an image script, save it as a plain file");
  const image = await runScript(script, {
    screen: screenFor(request),
    memory: request.memory,
    decode: (file, memory) => decodeFile(file, { fit: NATURAL_SIZE, gamma, magentaIsClear, memory }),
  });
  const size = { width: image.width, height: image.height };
  // Its pictures have been corrected for the screen already.
  return { ...size, gamma: gamma && 1 / gamma, plan: () => ({ size, memory: 0, decode: () => image }) };
}
