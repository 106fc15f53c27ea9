/** The terminal as an applet. Only its options are read here; all the rest is loaded when one is first opened. */

import { basename } from "node:path";
import type { Place } from "../../base/diagnostics.ts";
import type { Size } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import { settingsOf } from "../../theme/terminal/resources.ts";
import {
  assignmentsFor,
  readTerminalLine,
  TERMINAL_NAMES,
  type TerminalRequest,
} from "../../theme/terminal/terminal-line.ts";
import type { TerminalHost } from "../../widgets/terminal/host.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Applet, AppletKind } from "./applets.ts";
import type { TerminalOrder } from "./terminal-parts.ts";

export const USUAL_GRID: Size = { width: 80, height: 24 };
/** Of the usual font, for a dock that sizes a button before anything is loaded. */
const USUAL_CELL: Size = { width: 7, height: 14 };

/** Refuses what is wrong with the words. */
export function terminalOrder(words: readonly string[], around: Surroundings): TerminalOrder {
  const { theme } = around;
  const request = readTerminalLine(words.at(-1) === "&" ? words.slice(0, -1) : words);
  const usual = request.serial === undefined ? [] : [["newlineMode", "on"] as const];
  const settings = settingsOf([...usual, ...assignmentsFor(request, theme.resources)], theme.folder.scheme);
  const subject = request.program?.[0] ?? request.serial?.split(":")[0];
  const title =
    settings.title ?? settings.iconName ?? (subject === undefined ? request.name : basename(subject));
  return { request, settings, title, isUnlocked: false };
}

export function requireAllowed(request: TerminalRequest, host: TerminalHost, isAtScreen: boolean): void {
  const fault = host.faultOf(request, isAtScreen);
  if (fault) throw fault;
}

export function terminalApplet(order: TerminalOrder, around: Surroundings): Applet {
  const { request, settings, title } = order;
  const { geometry, borderLess, borderWidth, iconic, iconName } = settings;
  const grid = geometry?.size ?? USUAL_GRID;
  const load = async (): Promise<Applet> =>
    (await import("./terminal-parts.ts")).loadTerminal(applet, order, around);
  const applet: Applet = {
    name: title,
    className: "XTerm",
    aliases: ["aterm", request.name],
    iconName,
    isOneOfMany: true,
    naturalSize: { width: grid.width * USUAL_CELL.width, height: grid.height * USUAL_CELL.height },
    ...(geometry && { position: geometry }),
    options: {
      ...(borderLess && { title: false, handles: false, borderWidth: 0 }),
      ...(borderWidth !== undefined && { borderWidth }),
      ...(iconic && { iconic }),
    },
    load,
    build: async (size, workshop, lodging) => (await load()).build(size, workshop, lodging),
  };
  return applet;
}

export function terminalKind(around: Surroundings): AppletKind {
  return {
    names: TERMINAL_NAMES,
    make(words: readonly string[], name: string, at: Place | undefined): Applet {
      const order = { ...terminalOrder([name, ...words], around), at };
      const { asksFor } = order.request;
      if (asksFor) throw new Refusal(`-${asksFor} opens no terminal; send aterm -${asksFor} from a console`);
      requireAllowed(order.request, around.terminals, false);
      return terminalApplet(order, around);
    },
  };
}
