import { join } from "node:path";
import { writeDurably } from "../../base/durable-file.ts";
import { alternatives, quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";
import { type Command, command, type Right } from "../../commands/command.ts";
import { CommandError } from "../../commands/command-error.ts";
import { optional, phrase, word, wordList } from "../../commands/parameters.ts";
import { readSystemFile } from "../../device/system-files.ts";
import { FILE_KINDS, type FileKind } from "./file-kinds.ts";
import type { Session } from "./session.ts";

export interface FileCommand {
  readonly name: string;
  readonly summary: string;
  readonly right: Right;
  readonly kind: FileKind;
  readonly reloads: boolean;
  use(file: string): Promise<unknown>;
}

const RESTART_PARTS: readonly string[] = [
  "look",
  "feel",
  "all",
  "theme",
  "startmenu",
  "base",
  "database",
  "background",
  "colorscheme",
];
/** The names by which real files restart the window manager that they are written for. */
const OWN_NAMES = /(^|\/)(afterstep|quayside|fvwm)[\w.-]*$|^-/i;

function parseRestartParts(text: string): string {
  const unknown = text.split(/[+&,]/).find((part) => !RESTART_PARTS.includes(part.toLowerCase()));
  if (unknown === undefined) return text;
  throw new Refusal(`${quoted(unknown)} is not ${alternatives(RESTART_PARTS)}`);
}

function restartFault([program]: readonly string[] = []): CommandError | undefined {
  if (program === undefined || OWN_NAMES.test(program)) return undefined;
  return new CommandError(
    "unsupported",
    `Restart cannot hand the screen to ${quoted(program)}; leave the name out`,
  );
}

/** A command that does something with one file of the theme or its search paths. */
export function fileCommand(
  session: Session,
  { name, summary, right, kind, reloads, use }: FileCommand,
): Command {
  return command({
    name,
    summary,
    right,
    titled: true,
    parameters: { file: phrase },
    check: ({ file }) => {
      try {
        return void session.find(kind, file);
      } catch (error) {
        if (error instanceof CommandError) return error;
        throw error;
      }
    },
    run: ({ file }, call) => {
      // A missing file is refused at once, unless a change that comes first may bring it.
      if (!session.isBusy) session.find(kind, file);
      return session[reloads ? "reloading" : "inTurn"](call, () => use(session.find(kind, file)));
    },
  });
}

function choosingCommands(session: Session): Command[] {
  const changing = (name: string, summary: string, kind: FileKind, use: FileCommand["use"]): Command =>
    fileCommand(session, { name, summary, right: "theme", kind, reloads: true, use });
  const { look, feel, colorscheme, background, theme } = FILE_KINDS;
  const setBackground = async (file: string): Promise<void> =>
    session.apply(await (await import("./backgrounds.ts")).backgroundChoice(file, session));
  const setTheme = async (file: string): Promise<void> =>
    session.apply(await (await import("./theme-files.ts")).readThemeFile(file, session));
  return [
    changing("ChangeLook", "Use this look in place of the theme's.", look, (file) =>
      session.apply({ look: file }),
    ),
    changing("ChangeFeel", "Use this feel in place of the theme's.", feel, (file) =>
      session.apply({ feel: file }),
    ),
    changing("ChangeColorscheme", "Use this colour scheme in place of the theme's.", colorscheme, (file) =>
      session.apply({ colorscheme: file }),
    ),
    changing("Background", "Show this picture behind every desk.", background, setBackground),
    changing("BackgroundForeign", "The same as Background.", background, setBackground),
    changing(
      "ChangeTheme",
      "Read this file after the theme's own, and choose what its ApplyTheme names.",
      theme,
      setTheme,
    ),
  ];
}

/** The commands that change the theme while it shows. `workspace` gives the lines that open its windows again. */
export function changeCommands(session: Session, workspace: () => readonly string[]): Command[] {
  const reload = (): Promise<void> => session.apply({});
  const saveWorkspace = async (lines: readonly string[]): Promise<void> => {
    session.requireState();
    const file = join(await session.folder(), "workspace");
    const body = lines.map((line) => `  ${line.trim().replace(/\p{Cc}/gu, " ")}`);
    const text = ['Function "WorkspaceState"', ...body, "EndFunction"].join("\n");
    if (readSystemFile(file) !== text) writeDurably(file, `${text}\n`);
    await session.keep({ workspace: file });
  };
  return [
    ...choosingCommands(session),
    command({
      name: "QuickRestart",
      summary: "Read the theme again. All of it is read, whichever part is named.",
      right: "theme",
      titled: true,
      parameters: { part: optional(word(parseRestartParts)) },
      run: (_, call) => session.reloading(call, reload),
    }),
    command({
      name: "Restart",
      summary: "Read the theme again. No other window manager can be named.",
      right: "theme",
      titled: true,
      parameters: { afterstep: optional(wordList) },
      check: ({ afterstep }) => restartFault(afterstep),
      run: ({ afterstep }, call) => {
        const fault = restartFault(afterstep);
        if (fault) throw fault;
        return session.reloading(call, reload);
      },
    }),
    command({
      name: "ForgetChoices",
      summary:
        "Go back to the theme's own look, feel, scheme and background, and forget its saved workspace.",
      right: "theme",
      titled: true,
      run: (_, call) => session.reloading(call, () => session.forget()),
    }),
    command({
      name: "SaveWorkspace",
      summary: "Store the open windows as the theme's function WorkspaceState. A file's name is ignored.",
      right: "theme",
      titled: true,
      parameters: { file: optional(phrase) },
      run: (_, call) => session.inTurn(call, () => saveWorkspace(workspace())),
    }),
  ];
}
