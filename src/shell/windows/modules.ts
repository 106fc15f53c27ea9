import type { Place } from "../../base/diagnostics.ts";
import { quoted } from "../../base/printable.ts";
import { Signal } from "../../base/signal.ts";
import { didYouMean } from "../../base/suggestion.ts";
import { matchesPattern } from "../../base/wildcard.ts";
import { CommandError } from "../../commands/command-error.ts";
import type { Feel } from "../../theme/feel.ts";
import { optionsFor } from "../../theme/window-rule.ts";
import type { Applet } from "../applets/applets.ts";
import type { Docks } from "../dock/docks.ts";
import { ManagedWindow, namesOf } from "./managed-window.ts";
import type { Workbench } from "./workbench.ts";
import { restore, type WindowRecord } from "./workspace.ts";

/** Each keeps its own pictures, and no screen has room for this many. */
const MAX_WINDOWS = 64;

export interface Started {
  /** Undefined for a dock or a program. */
  readonly window?: ManagedWindow;
  /** It was running already; or the feel wants the visitor to place it. */
  readonly outcome?: "running" | "unplaced";
}

function keyOf(words: readonly string[]): string {
  return JSON.stringify(words).toLowerCase();
}

/** As in AfterStep, a title button shows only if a feel gives it a use. The one that pins a menu has none here. */
function usefulButtons({ bindings }: Feel): Record<number, boolean> {
  if (!bindings) return {};
  const isUseful = (number: number): boolean =>
    bindings.some(({ contexts, command }) => contexts.includes(number) && !/^PinMenu\b/i.test(command.text));
  return Object.fromEntries(Array.from({ length: 10 }, (_, index) => [index + 1, isUseful(index + 1)]));
}

/** What `Module` starts: a dock, an applet in a window, or an allowed program. The same words never start a second one. */
export class Modules {
  readonly opened = new Signal();
  private readonly opening = new Map<string, Promise<Started>>();
  private count = 0;
  private starts = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly docks: () => Docks,
  ) {}

  /** Undefined for a dock or a program. Refuses what the theme does not have. */
  appletFor(words: readonly string[], at?: Place): Applet | undefined {
    const { applets, theme, externalModules } = this.bench.around;
    const [name = ""] = words;
    if (this.isDock(name)) return undefined;
    const applet = applets.find(words, at);
    if (applet || externalModules.has(name)) return applet;
    const docks = theme.docks.map((dock) => dock.name);
    const hint =
      didYouMean(name, [...docks, ...applets.names]) ||
      "; name a dock, a skin object, Pager, WinList, Clock or a program that --allow names";
    throw new CommandError("not-found", `there is no module ${quoted(name)}${hint}`);
  }

  isOpen(pattern: string): boolean {
    return this.running(pattern).length > 0;
  }

  /** With `state`, a window is put back as it was. */
  start(
    words: readonly string[],
    { state, at }: { state?: WindowRecord; at?: Place } = {},
  ): Promise<Started> {
    const applet = this.appletFor(words, at);
    if (!applet) return this.startWindowless(words);
    return this.openWindow(applet, words, state);
  }

  openWindow(applet: Applet, words: readonly string[], state?: WindowRecord): Promise<Started> {
    const { all } = this.bench.windows;
    const key = applet.isOneOfMany ? `#${++this.starts}` : keyOf(words);
    const window = all.find(({ birth }) => keyOf(birth.words) === key);
    const underWay = this.opening.get(key) ?? (window && Promise.resolve({ window }));
    if (underWay) return underWay.then((started) => ({ ...started, outcome: "running" }));
    if (all.length + this.opening.size >= MAX_WINDOWS)
      throw new CommandError("limit", `${MAX_WINDOWS} windows are open; close one`);
    const opening = this.open(applet, words, state).finally(() => this.opening.delete(key));
    this.opening.set(key, opening);
    return opening;
  }

  /** Returns the words that would start each of them again. */
  stop(pattern: string, which: "first" | "all"): (readonly string[])[] {
    const stopped = this.running(pattern).slice(0, which === "first" ? 1 : undefined);
    for (const module of stopped) module.stop();
    return stopped.map(({ words }) => words);
  }

  private isDock(name: string): boolean {
    return this.bench.around.theme.docks.some((dock) => dock.name.toLowerCase() === name.toLowerCase());
  }

  private running(pattern: string): { readonly words: readonly string[]; stop(): void }[] {
    const [docks, { windows, around }] = [this.docks(), this.bench];
    return [
      ...docks.names
        .filter((name) => docks.isRunning(name) && matchesPattern(pattern, name))
        .map((name) => ({ words: [name], stop: () => docks.stop(name) })),
      ...windows.all
        .filter(({ names }) => names.some((name) => matchesPattern(pattern, name)))
        .map((window) => ({ words: window.birth.words, stop: () => windows.close(window) })),
      ...around.externalModules
        .matching(pattern)
        .map((words) => ({ words, stop: () => around.externalModules.stop(words) })),
    ];
  }

  private async startWindowless(words: readonly string[]): Promise<Started> {
    const [name = ""] = words;
    if (this.isDock(name)) await this.docks().start(name);
    else this.bench.around.externalModules.start(words);
    this.opened.emit();
    return {};
  }

  private async open(
    wanted: Applet,
    words: readonly string[],
    state: WindowRecord | undefined,
  ): Promise<Started> {
    const { windows, icons, arranger, around } = this.bench;
    const { theme, desks, workshop } = around;
    const applet = wanted.load ? await wanted.load() : wanted;
    const options = optionsFor(namesOf(applet), theme.rules, {
      ...applet.options,
      buttons: usefulButtons(theme.feel),
    });
    const number = state?.number ?? this.count + 1;
    this.count = Math.max(this.count, number);
    const window = await ManagedWindow.load({ number, applet, words, options }, windows.viewport, around);
    const desk = state?.desk ?? options.desk;
    window.set({
      desk: typeof desk === "number" && desks.has(desk) ? desk : desks.current,
      sticky: options.sticky ?? false,
    });
    const isUnplaced = state === undefined && arranger.place(window, icons.showing);
    if (state) restore(window, state, this.bench);
    await window.setBounds(window.bounds);
    if (workshop.owner.disposed || window.wantsToClose || window.failure) {
      window.dispose();
      if (window.failure) throw window.failure;
      return {};
    }
    windows.add(window);
    window.asked.listen((request) => (request === "close" ? windows.close(window) : icons.restore(window)));
    if (state?.focused ?? (window.frame.visible && options.focusedAtFirst !== false))
      windows.setFocus(window);
    const iconifying = (state?.iconic ?? options.iconic) && icons.iconify(window);
    if (state?.fullscreen ?? options.fullscreen) await arranger.toggleFullscreen(window);
    await iconifying;
    this.opened.emit();
    return { window, ...(isUnplaced && window.frame.visible && { outcome: "unplaced" }) };
  }
}
