import { formatSize, parseSize, type Size } from "../../base/geometry.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { numberedDevices } from "../system-files.ts";
import { Card } from "./card.ts";
import type { Display, DisplayOptions } from "./display.ts";
import { Framebuffer } from "./framebuffer.ts";
import { CARD_FOLDER, cardsWithScreens } from "./screens.ts";
import { desktopIsRunning } from "./terminal.ts";
import { VirtualDisplay } from "./virtual-display.ts";

export type DisplayChoice =
  | { readonly kind: "auto" }
  | { readonly kind: "virtual"; readonly panel: Size }
  | { readonly kind: "device"; readonly path: string };

/** The common 7-inch panel. */
export const DEFAULT_PANEL: Size = { width: 800, height: 480 };

export function parseDisplayChoice(text: string): DisplayChoice {
  const typed = text.trim();
  if (typed.toLowerCase() === "auto") return { kind: "auto" };
  if (typed.startsWith("/")) return { kind: "device", path: typed };
  const virtual = /^virtual(?::(.*))?$/i.exec(typed);
  if (!virtual)
    throw new Refusal(`${quoted(text)} is not auto, a device such as /dev/fb0, or virtual:800x480`);
  return { kind: "virtual", panel: virtual[1] === undefined ? DEFAULT_PANEL : parseSize(virtual[1]) };
}

export function formatDisplayChoice(choice: DisplayChoice): string {
  if (choice.kind === "virtual") return `virtual:${formatSize(choice.panel)}`;
  return choice.kind === "device" ? choice.path : "auto";
}

function openDevice(path: string, options: DisplayOptions): Display {
  return path.startsWith(CARD_FOLDER) ? new Card(path, options) : new Framebuffer(path, options);
}

/** `auto` takes the first card with a screen, or else the first framebuffer; but never a desktop's. */
export function openDisplay(choice: DisplayChoice, options: DisplayOptions): Display {
  if (choice.kind === "virtual") return new VirtualDisplay(choice.panel, options);
  if (choice.kind === "device") return openDevice(choice.path, options);
  const [path] = [...cardsWithScreens(), ...numberedDevices("/dev", "fb")];
  const isFree = path !== undefined && (options.leaveTerminal || !desktopIsRunning());
  return isFree ? openDevice(path, options) : new VirtualDisplay(DEFAULT_PANEL, options);
}
