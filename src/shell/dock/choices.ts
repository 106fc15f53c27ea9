/** Which of a button's lines count on this device. */
import { basename } from "node:path";
import type { MouseButton } from "../../base/input-events.ts";
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { matchesPattern } from "../../base/wildcard.ts";
import type { Alternative, ButtonCommand, DockButton, DropTarget, Swallow } from "../../theme/dock.ts";
import { BUTTON_VERBS } from "../../theme/dock-verbs.ts";
import type { PictureFile } from "../../theme/theme.ts";
import type { Applet, Applets } from "../applets/applets.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ThemeCommands } from "../theme-commands.ts";
import { dropLine } from "./drop.ts";

export interface Choices {
  readonly icons: readonly PictureFile[];
  /** Where none can run, the first is here all the same, so that a press logs why. */
  readonly commands: Readonly<Record<MouseButton, ButtonCommand | undefined>>;
  readonly swallowed: (Swallow & { readonly applet: Applet }) | undefined;
  readonly drop: DropTarget | undefined;
  /** It is meant to do something, and can do nothing. */
  readonly dimmed: boolean;
}

interface Trial<Line> {
  readonly line: Line;
  readonly fault: string | undefined;
  /** The fault would be one on any device. */
  readonly isMistake?: boolean;
}

/** The first line with no fault. A missing program is warned of only where nothing stands in for it. */
function firstWorking<Line extends Alternative>(
  trials: readonly Trial<Line>[],
  { workshop }: Surroundings,
): Line | undefined {
  const working = trials.find(({ fault }) => fault === undefined)?.line;
  for (const { line, fault, isMistake } of trials) {
    if (fault !== undefined && (isMistake || !working)) workshop.warn(line.at, fault);
  }
  return working;
}

function isWellFormed(line: ButtonCommand, commands: ThemeCommands): boolean {
  try {
    commands.parse(line);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Wharf's files give any command a quoted title, where a kiosk's own may have a quoted argument. */
function tryCommand(line: ButtonCommand, commands: ThemeCommands): Trial<ButtonCommand> {
  const fault = commands.faultOf(line);
  if (fault === undefined) return { line, fault };
  const titled = { ...line, titled: true } as const;
  if (commands.faultOf(titled) === undefined) return { line: titled, fault: undefined };
  const isMistake = !isWellFormed(titled, commands) && !isWellFormed(line, commands);
  const [verb = ""] = line.text.split(/[\s"]/);
  const hint = fault.startsWith("unknown command") && didYouMean(verb, Object.keys(BUTTON_VERBS));
  return {
    line,
    isMistake,
    fault: `${quoted(line.text)}: ${hint ? `unknown command ${quoted(verb)}${hint}` : fault}`,
  };
}

function chooseCommand(
  button: DockButton,
  mouseButton: MouseButton,
  around: Surroundings,
): { readonly command: ButtonCommand | undefined; readonly works: boolean } {
  const { commands, workshop } = around;
  const lines = button.commands.filter((line) => line.mouseButton === mouseButton);
  const isFolder = mouseButton === "left" && button.folder !== undefined;
  const trials = isFolder ? [] : lines.map((line) => tryCommand(line, commands));
  const working = firstWorking(trials, around);
  const worksAnywhere = working && !commands.parse(working).command.check;
  const idle = isFolder ? lines : lines.filter(({ at }) => worksAnywhere && at.line > working.at.line);
  for (const { at } of idle)
    workshop.warn(at, `this line has no effect: another says what ${quoted(button.label)} does`);
  return { command: working ?? trials[0]?.line, works: working !== undefined };
}

/** By the program's name, or else by its window's. */
function appletFor(
  { words: [program = "", ...rest], windowName, at }: Swallow,
  applets: Applets,
): Applet | undefined {
  const fitting = applets.names.find((name) => matchesPattern(windowName, name)) ?? windowName;
  return applets.find([basename(program), ...rest], at) ?? applets.find([fitting]);
}

function trySwallow(swallow: Swallow, applets: Applets): Trial<Swallow & { readonly applet?: Applet }> {
  const name = swallow.words[0] ?? swallow.windowName;
  try {
    const applet = appletFor(swallow, applets);
    if (applet) return { line: { ...swallow, applet }, fault: undefined };
    const hint = didYouMean(name, applets.names) || `; name one of ${applets.names.join(", ")}`;
    return {
      line: swallow,
      fault: `${quoted(name)} is no applet or skin object, so it cannot be swallowed${hint}`,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { line: swallow, fault: `${name}: ${error.message}`, isMistake: true };
  }
}

/** Warns of what cannot work. */
export function choicesOf(button: DockButton, around: Surroundings): Choices {
  const left = chooseCommand(button, "left", around);
  const middle = chooseCommand(button, "middle", around);
  const right = chooseCommand(button, "right", around);
  const swallow = firstWorking(
    button.swallows.map((line) => trySwallow(line, around.applets)),
    around,
  );
  const drop = firstWorking(
    button.drops.map((line) => {
      const fault = around.commands.faultOf(dropLine(line));
      return { line, fault: fault && `DropExec: ${fault}` };
    }),
    around,
  );
  const isMeantToAct = button.commands.length + button.swallows.length + button.drops.length > 0;
  const acts = swallow || drop || button.folder || [left, middle, right].some(({ works }) => works);
  const own = (swallow ?? left.command)?.icons ?? [];
  return {
    icons: own.length > 0 ? own : button.icons,
    commands: { left: left.command, middle: middle.command, right: right.command },
    swallowed: swallow?.applet && { ...swallow, applet: swallow.applet },
    drop: drop ?? button.drops[0],
    dimmed: isMeantToAct && !acts,
  };
}
