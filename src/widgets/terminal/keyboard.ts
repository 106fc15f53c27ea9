import type { KeyEvent } from "../../base/input-events.ts";
import type { Releasable } from "../../base/owner.ts";
import type { TerminalSettings } from "../../theme/terminal/resources.ts";
import type { TerminalHost } from "./host.ts";
import { encodeKey } from "./keys.ts";
import type { TerminalSession } from "./session.ts";

/** The keys that the terminal acts on itself, and the way of all others to its program. */
export class TerminalKeyboard implements Releasable {
  private greek: Releasable | undefined;

  constructor(
    private readonly session: TerminalSession,
    private readonly settings: TerminalSettings,
    private readonly host: TerminalHost,
    private readonly changeFont: (steps: number) => void,
  ) {}

  /** Returns whether it took the key. Control+Tab is left to move the focus, since Tab is the program's. */
  key(event: KeyEvent): boolean {
    const { session, settings } = this;
    const { down, stroke, modifiers = [] } = event;
    if (!down || !stroke || (event.key === "KEY_TAB" && modifiers.includes("control"))) return false;
    const own = this.actionFor(event);
    own?.();
    if (own || settings.readOnly) return own !== undefined;
    const { emulator } = session;
    const { applicationCursorKeysMode: applicationCursor, applicationKeypadMode: applicationKeypad } =
      emulator.terminal.modes;
    const modes = { applicationCursor, applicationKeypad, swapsBackspace: emulator.swapsBackspace };
    const text = encodeKey(stroke, modifiers, modes, settings);
    if (text === undefined) return false;
    if (settings.scrollKey) emulator.scrollTo(emulator.terminal.buffer.active.baseY);
    session.selection.clear();
    if (session.isLocked && text === "\r") void session.unlock();
    session.send(text);
    return true;
  }

  /** The kiosk gets its own layout back. */
  dispose(): void {
    this.greek?.dispose();
    this.greek = undefined;
  }

  private actionFor({ stroke, modifiers = [] }: KeyEvent): (() => void) | undefined {
    const { session, settings, host } = this;
    const { smallfont_key: smaller = "less", bigfont_key: larger = "greater", modifier = "meta" } = settings;
    const { rows, buffer } = session.emulator.terminal;
    const symbol = stroke?.symbol ?? "";
    const [shift, control] = [modifiers.includes("shift"), modifiers.includes("control")];
    const pages = { Prior: -1, Next: 1 }[symbol];
    const byShift = shift ? { KP_Subtract: -1, KP_Add: 1 }[symbol] : undefined;
    const steps =
      byShift ?? (modifiers.includes(modifier) ? { [smaller]: -1, [larger]: 1 }[symbol] : undefined);
    if (shift && pages) return () => session.emulator.scrollTo(buffer.active.viewportY + pages * (rows - 1));
    if (steps) return () => this.changeFont(steps);
    if (shift && (symbol === "Insert" || (control && stroke?.plainSymbol === "v")))
      return () => session.paste(host.clipboard);
    if (symbol === "Print" && !settings.readOnly) return () => this.print(shift || control);
    return settings.greek_keyboard && /^(Mode_switch|Scroll_Lock)$/.test(symbol)
      ? () => this.toggleGreek()
      : undefined;
  }

  private print(withSaved: boolean): void {
    const { emulator } = this.session;
    const { viewportY, length } = emulator.terminal.buffer.active;
    const lines = withSaved
      ? emulator.linesFrom(0, length)
      : emulator.linesFrom(viewportY, emulator.terminal.rows);
    this.host.print(this.settings["print-pipe"] ?? "lpr", `${lines.join("\n")}\n`);
  }

  private toggleGreek(): void {
    if (this.greek) this.dispose();
    else this.greek = this.host.useLayout("gr");
  }
}
