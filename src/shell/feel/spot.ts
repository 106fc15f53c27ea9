import type { Point } from "../../base/geometry.ts";
import type { Context } from "../../theme/feel.ts";
import type { FramePart } from "../frame/frame.ts";
import type { ManagedWindow } from "../windows/managed-window.ts";
import type { Workbench } from "../windows/workbench.ts";

/** What lies at a point, as a binding sees it. */
export interface Spot {
  readonly context: Context;
  readonly window?: ManagedWindow;
  readonly part?: FramePart;
  /** A button or the like is there, which has the first claim on a plain press. */
  readonly hasControl: boolean;
}

function contextOf(part: FramePart): Context {
  if (part.kind === "button") return part.number;
  return part.kind === "content" ? "window" : part.kind;
}

/** Undefined on a dock, a menu or a script's window. */
export function spotAt(point: Point, { windows, icons, around: { scene } }: Workbench): Spot | undefined {
  const node = scene.nodeAt(point);
  const hasControl = node?.control !== undefined;
  const iconified = icons.windowOf(node);
  if (iconified) return { context: "icon", window: iconified, hasControl };
  const window = windows.holding(node);
  if (window) {
    const part = window.frame.partAt(point) ?? { kind: "content" };
    return { context: contextOf(part), window, part, hasControl };
  }
  const [desk] = scene.windowsIn("desk");
  return desk && node?.isWithin(desk) ? { context: "root", hasControl } : undefined;
}
