import type { Size } from "../base/geometry.ts";
import { Template } from "../commands/template.ts";
import { Image } from "../graphics/image.ts";
import { Path } from "../graphics/path.ts";
import { drawShapes } from "../graphics/shapes.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Skin } from "../theme/skin.ts";
import type { QrCode } from "../theme/widget.ts";
import { follow } from "./binding.ts";
import { DrawnLayer } from "./drawn-layer.ts";
import type { Workshop } from "./workshop.ts";

/** The clear margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;
/** The bytes that the largest code holds at each level of error correction. */
const CAPACITY: Readonly<Record<QrCode["level"], number>> = { L: 2953, M: 2331, Q: 1663, H: 1273 };

type Modules = readonly (readonly boolean[])[];

/** Each module is a whole number of pixels, so that a camera sees hard edges. The margin takes what is left over. */
export function drawCode(
  modules: Modules,
  size: Size,
  { colour, background }: Pick<QrCode, "colour" | "background">,
): Image {
  const side = Math.min(size.width, size.height);
  const module = Math.floor(side / (modules.length + 2 * QUIET_ZONE));
  const [left = 0, top = 0] = [size.width, size.height].map((length) =>
    Math.floor((length - module * modules.length) / 2),
  );
  const path = new Path();
  for (const [row, cells] of modules.entries()) {
    for (const column of cells.keys()) {
      const [x, y] = [left + column * module, top + row * module];
      if (cells[column]) path.polygon([x, y], [x + module, y], [x + module, y + module], [x, y + module]);
    }
  }
  const card = {
    x: Math.floor((size.width - side) / 2),
    y: Math.floor((size.height - side) / 2),
    width: side,
    height: side,
  };
  const ground = new Path().roundedRect(card, 2 * module);
  return drawShapes(size, [
    [ground, background],
    [path, colour],
  ]);
}

/** A code that could not be read is not shown, and the log says why. */
export async function buildQrCode(
  node: SceneNode,
  code: QrCode,
  workshop: Workshop,
  { at }: Skin,
): Promise<void> {
  const { encode } = await import("uqr");
  const template = new Template(code.template);
  let text: string | undefined;
  const modulesFor = (content: string): Modules | undefined => {
    const bytes = new TextEncoder().encode(content);
    if (bytes.length === 0) return undefined;
    if (bytes.length > CAPACITY[code.level]) {
      workshop.warn(
        at,
        `<qr>: ${bytes.length} bytes are over the ${CAPACITY[code.level]} that a code holds; shorten the text`,
      );
      return undefined;
    }
    const { data } = encode(content, { ecc: code.level, border: 0 });
    const needed = data.length + 2 * QUIET_ZONE;
    if (needed <= Math.min(node.width, node.height)) return data;
    workshop.warn(
      at,
      `<qr>: this text needs ${needed} pixels a side; make the code larger, or the text shorter`,
    );
    return undefined;
  };
  const draw = (): Image => {
    const modules = modulesFor(text ?? "");
    return modules ? drawCode(modules, node, code) : Image.solid(node, 0);
  };
  const layer = node.add(new DrawnLayer("value", node, draw));
  follow(node, template.formulas, workshop.variables, () => {
    const filled = template.fill(workshop.variables);
    if (filled !== text) layer.redraw();
    text = filled;
  });
  // So that `quayside check` finds a fault in a code on a page that is not showing.
  if (template.formulas.length === 0) modulesFor(text ?? "");
}
