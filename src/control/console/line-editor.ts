import { createInterface, type Interface } from "node:readline";
import { Readable, Writable } from "node:stream";
import type { Releasable } from "../../base/owner.ts";
import type { Completion } from "../../commands/completion.ts";
import { COLUMNS, completerResult, holdsToken, PROMPT } from "./for-people.ts";

/** A dozen rows of a terminal. An edit redraws the whole line, so noise in a longer one would take long. */
const MAX_TYPED_LENGTH = 1000;
/** More than anyone steps back through. */
const HISTORY_LINES = 100;
const ERASE_ROW = "\r\x1b[K";
const CONTROL_D = 0x04;

export interface EditorOptions {
  readonly send: (text: string) => void;
  readonly complete: (line: string) => Completion;
}

/** A line that has been entered, or the wish to leave the prompt. */
export type Typed = { readonly text: string; readonly isCut: boolean } | "leave";

/** Echo, editing, history and completion for a terminal at the other end of a wire. */
export class LineEditor implements Releasable {
  /** Keys are handed to it directly, so that each has had its effect before the next is looked at. */
  private readonly keys = new Readable({ read: () => undefined });
  private readonly editor: Interface;
  private typed: Typed | undefined;
  private isCut = false;
  private isPrompting = false;

  constructor(private readonly options: EditorOptions) {
    const output = new Writable({
      decodeStrings: false,
      write: (text: string, _, done): void => {
        options.send(text.replace(/\r?\n/g, "\r\n"));
        done();
      },
    });
    this.editor = createInterface({
      input: this.keys,
      output: Object.assign(output, { columns: COLUMNS }),
      terminal: true,
      prompt: PROMPT,
      historySize: HISTORY_LINES,
      crlfDelay: Number.POSITIVE_INFINITY,
      completer: (line: string) => completerResult(line, options.complete(line)),
    });
    this.editor.on("line", (text) => {
      this.typed = { text, isCut: this.isCut };
      this.isCut = this.isPrompting = false;
    });
    this.editor.on("history", (history) => holdsToken(history[0] ?? "") && history.shift());
    this.editor.on("SIGINT", () => this.abandon());
    // Without a listener, Ctrl+Z would suspend the kiosk.
    this.editor.on("SIGTSTP", () => undefined);
  }

  press(byte: number): Typed | undefined {
    if (byte === CONTROL_D && this.editor.line === "") return "leave";
    this.typed = undefined;
    const isFull = this.editor.line.length >= MAX_TYPED_LENGTH && byte >= 0x20 && byte !== 0x7f;
    if (isFull) this.isCut = true;
    else this.keys.emit("data", Buffer.of(byte));
    return this.typed;
  }

  prompt(): void {
    this.isPrompting = true;
    this.editor.prompt(true);
  }

  /** Prints above the line that is being typed. */
  print(lines: readonly string[]): void {
    const erase = this.isPrompting ? ERASE_ROW : "";
    this.options.send(`${erase}${lines.map((line) => `${line}\r\n`).join("")}`);
    if (this.isPrompting) this.prompt();
  }

  dispose(): void {
    if (this.isPrompting) this.options.send("\r\n");
    this.editor.close();
  }

  private abandon(): void {
    for (const name of ["e", "u"]) this.editor.write(null, { ctrl: true, name });
    this.isCut = false;
  }
}
