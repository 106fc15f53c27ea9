import { encode } from "uqr";
import type { Rect } from "../../base/geometry.ts";
import type { Edges } from "../../graphics/edges.ts";
import { ImageLayer } from "../../scene/layers.ts";
import type { Painting } from "../../scene/node.ts";
import { drawCode } from "../../skin/qr-code.ts";
import { BADGE_SIDE, COLOURS, type Sheet } from "./sheet.ts";

/** How to reach the web console. */
export interface Invitation {
  /** Undefined if no other device can reach it. */
  readonly address: string | undefined;
  /** What the code holds: the address and the token. */
  readonly link: string | undefined;
  /** What to do with the code, or why there is none. */
  readonly text: string;
}

class CodeLayer extends ImageLayer {
  constructor(
    link: string,
    place: Rect,
    private readonly isWithheld: () => boolean,
  ) {
    const { data } = encode(link, { ecc: "L", border: 0 });
    super("code", drawCode(data, place, { colour: COLOURS.ink, background: COLOURS.paper }), place);
  }

  override collect(painting: Painting, x: number, y: number, within: Edges, alpha: number): void {
    if (!(painting.isCapture && this.isWithheld())) super.collect(painting, x, y, within, alpha);
  }
}

/** A QR code in a frame, or a sign that there is none. While `isWithheld`, it is only on the glass, and in no screenshot. */
export function drawSignInCode(
  sheet: Sheet,
  square: Rect,
  { link }: Invitation,
  isWithheld: () => boolean,
): void {
  sheet.box("frame", square, COLOURS.key, 16);
  const inner = { x: square.x + 6, y: square.y + 6, width: square.width - 12, height: square.height - 12 };
  const [x, y] = [square.x + square.width / 2, square.y + square.height / 2];
  const why = { size: 15, colour: COLOURS.faint, centred: true };
  if (!link) {
    sheet.badge("network", { x: x - BADGE_SIDE / 2, y: y - BADGE_SIDE + 6 }, COLOURS.faint);
    sheet.text("why", "No code to scan yet", { ...inner, y: y + 16 }, why);
    return;
  }
  // This is what a screenshot shows in its place.
  sheet.glyph("lock", { x, y }, COLOURS.faint);
  sheet.node.add(new CodeLayer(link, sheet.inPixels(inner), isWithheld));
}
